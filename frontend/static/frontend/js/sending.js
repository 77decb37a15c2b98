// One recording on its way to the server. fetch cannot tell how far an upload has come.
const SIGN_IN = "You may have been signed out. Sign in in another tab, and try again here.";

export function send(url, { files, task, signal, onProgress }) {
  const body = new FormData();
  body.append("task", task);
  // A name may be a patient's. It leaves the browser only where files find each other by it.
  for (const file of files) body.append("file", file, files.length > 1 ? file.name : `recording${extension(file)}`);

  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", url);
    request.responseType = "json";
    // From the cookie, since signing in anew outdates the token in the page.
    request.setRequestHeader("X-CSRFToken", document.cookie.match(/(?:^|; )csrftoken=([^;]*)/)?.[1] ?? "");
    request.upload.onprogress = ({ loaded, total }) => total && onProgress(loaded / total);
    request.onloadend = () => (request.response?.id ? resolve(request.response) : reject(new Error(problem(request))));
    signal.addEventListener("abort", () => request.abort());
    request.send(body);
  });
}

const extension = ({ name }) => name.match(/\.\w{1,4}$/)?.[0] ?? "";

function problem({ status, response }) {
  if (response?.problem) return response.problem;
  if (status === 0) return "The connection broke, or the file can no longer be read. Check the network and try again.";
  if (status === 413) return "The server refuses a file of this size. Export a shorter part or fewer channels.";
  return status === 200 || status === 403 ? SIGN_IN : `The server answered with error ${status}. Try again.`;
}
