// Dragging across the signal's plot marks a part, and the plot shades the parts that the form holds.
const panel = document.getElementById("signal");
const plot = panel.querySelector(".plot");
const form = document.getElementById("parts");
const list = form.querySelector(".parts");

const fieldsOf = (row) => [row.querySelector("select"), ...row.querySelectorAll("[type=number]")];
const plain = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

function addRow() {
  const total = form.elements["form-TOTAL_FORMS"];
  list.insertAdjacentHTML("beforeend", form.querySelector("template").innerHTML.replaceAll("__prefix__", total.value++));
  return list.lastElementChild;
}

function shapes() {
  const upright = plot.clientWidth < 120 * list.children.length;
  return [...list.children]
    .map(fieldsOf)
    .filter(([task, start, end]) => task.value !== "none" && start.value && end.value)
    .map(([task, start, end]) => ({
      type: "rect",
      yref: "paper",
      x0: start.valueAsNumber,
      x1: end.valueAsNumber,
      y0: 0,
      y1: 1,
      fillcolor: "rgba(0, 158, 115, 0.14)",
      line: { color: "#00694d", width: 1 },
      label: { text: task.value && plain(task.selectedOptions[0].text), textposition: upright ? "middle center" : "bottom center", textangle: upright ? -90 : 0, font: { size: 12 } },
    }));
}

function mark(selected) {
  if (!selected?.range) return;
  const row = [...list.children].find((each) => fieldsOf(each).slice(1).every(({ value }) => !value)) ?? addRow();
  const [task, start, end] = fieldsOf(row);
  const within = (seconds) => Math.min(Number(Math.max(seconds, 0).toFixed(2)), Number(form.dataset.duration));
  [start.value, end.value] = selected.range.x.map(within).sort((a, b) => a - b);
  task.focus({ preventScroll: true });
  Plotly.relayout(plot, { selections: [], shapes: shapes() });
}

panel.addEventListener("drawing", ({ detail: { layout } }) => Object.assign(layout, { dragmode: "select", selectdirection: "h", shapes: shapes() }));
panel.addEventListener("drawn", () => {
  plot.removeListener("plotly_selected", mark);
  plot.on("plotly_selected", mark);
});
form.addEventListener("change", () => plot.layout && Plotly.relayout(plot, { shapes: shapes() }));
form.querySelector("[data-add]").addEventListener("click", () => fieldsOf(addRow())[0].focus());
