// Fills the exclusion's times with the stretch that the signal's plot shows.

document.addEventListener("click", ({ target }) => {
  const shown = document.querySelector("#signal .plot")?.layout?.xaxis.range;
  if (!shown || !target.matches("[data-take-zoom]")) return;
  const { start_s: start, end_s: end } = target.form.elements;
  [start.value, end.value] = shown.map((seconds) => Number(Math.max(seconds, 0).toFixed(3)));
});
