// An answer may come for a part of the page that a newer one has replaced meanwhile. It is out of date.
function dropIfOvertaken(event) {
  if (!event.detail.target.isConnected) event.preventDefault();
}

// On the element itself: once it has left the page, its events no longer reach the document.
document.addEventListener("htmx:beforeSend", ({ target }) => target.addEventListener("htmx:beforeOnLoad", dropIfOvertaken));

// A page that updates itself says when it no longer can.
document.addEventListener("htmx:afterRequest", ({ detail }) => {
  if (detail.successful) document.getElementById("offline").hidden = true;
});

for (const failure of ["htmx:sendError", "htmx:responseError"]) {
  document.addEventListener(failure, () => (document.getElementById("offline").hidden = false));
}
