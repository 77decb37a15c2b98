// A double click must not save a record twice, and a long upload should show that it has begun.
document.addEventListener("submit", (event) => {
  const { target: form, submitter: button } = event;
  if (form.dataset.confirm && !confirm(form.dataset.confirm)) return event.preventDefault();
  if (form.method !== "post" || !button) return;
  const label = button.textContent;
  button.disabled = true;
  button.textContent = button.dataset.busy ?? label;
  const restore = () => Object.assign(button, { disabled: false, textContent: label });
  window.addEventListener("pageshow", restore, { once: true });
});

// Files that are too large are refused as they are chosen, before any of them is sent.
document.addEventListener("change", ({ target: input }) => {
  if (!input.dataset.mostBytes) return;
  const bytes = [...input.files].reduce((sum, file) => sum + file.size, 0);
  input.setCustomValidity(bytes > Number(input.dataset.mostBytes) ? input.dataset.tooLarge : "");
  input.reportValidity();
});

// As soon as the page is read. By the time that deferred scripts have run, the user may be typing in another field.
document.addEventListener("readystatechange", () => document.querySelector('[aria-invalid="true"]')?.focus(), { once: true });
