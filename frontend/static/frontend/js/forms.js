// A double click must not save a record twice, and a long upload should show that it has begun.
document.addEventListener("submit", ({ target: form, submitter: button }) => {
  if (form.method !== "post" || !button) return;
  const label = button.textContent;
  button.disabled = true;
  button.textContent = button.dataset.busy ?? label;
  const restore = () => Object.assign(button, { disabled: false, textContent: label });
  window.addEventListener("pageshow", restore, { once: true });
});

document.querySelector('[aria-invalid="true"]')?.focus();
