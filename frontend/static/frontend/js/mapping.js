// Setting the unit or the rate of all channels at once.

for (const control of document.querySelectorAll("[data-all]")) {
  const trait = control.dataset.all;
  control.addEventListener("input", () => {
    if (!control.value) return;
    for (const field of document.querySelectorAll(`[data-trait="${trait}"]`)) {
      const kind = field.closest(".channel").querySelector('[data-trait="kind"]').value;
      if (trait !== "unit" || kind === control.selectedOptions[0].dataset.kind) field.value = control.value;
    }
  });
}

document.querySelector(".for-all").hidden = false;
