// A form sends only the names of a folder's files, so their paths go with them in a field of their own.
document.addEventListener("change", ({ target: input }) => {
  if (!input.matches("[webkitdirectory]")) return;
  const files = [...input.files];
  input.form.elements.paths.value = files.map((file) => file.webkitRelativePath).join("\n");
  const tooMany = files.length > Number(input.dataset.most);
  input.setCustomValidity(tooMany ? `This folder has more than ${input.dataset.most} files. Send it as a ZIP.` : "");
  input.reportValidity();
});

document.addEventListener("submit", ({ target: form }) => {
  if (form.elements.paths) form.querySelector("[role=status]").textContent = "Sending. Keep this page open.";
});
