// Draws each [data-figure] into its .plot, from the address in that attribute. The fields of a form inside it are
// sent as parameters; with [data-zoom], so are `start` and `end` of the time axis, and a zoom fetches its detail.
// It tells of "drawing", with the figure for a page's script to add to, and of "drawn".
// With [data-lazy], nothing is fetched until the figure is about to come into view.

// The browser logs a request that fails. One that is cut off because the user leaves the page is no error.
const fetched = (address, signal) =>
  fetch(address, { signal, redirect: "error" })
    .then((reply) => (reply.ok ? reply.json() : null))
    .catch(() => null);

function attach(panel) {
  const plot = panel.querySelector(".plot");
  const form = panel.querySelector("form") ?? undefined;
  const problem = panel.querySelector("[data-problem]");
  let range = {};
  let latest;

  async function draw() {
    latest?.abort();
    const { signal } = (latest = new AbortController());
    const address = new URL(panel.dataset.figure, location);
    for (const [name, value] of [...new FormData(form), ...Object.entries(range)]) {
      if (value !== "") address.searchParams.append(name, value);
    }
    plot.ariaBusy = "true";
    const figure = await fetched(address, signal);
    if (signal.aborted) return;
    problem.hidden = Boolean(figure);
    try {
      if (figure) await render(figure);
    } catch (error) {
      problem.hidden = false;
      console.error(error);
    }
    if (!signal.aborted) plot.ariaBusy = "false";
  }

  async function render(figure) {
    // A responsive plot takes its element's size, so the element must hold the figure's height.
    plot.style.height = `${figure.layout.height}px`;
    panel.dispatchEvent(new CustomEvent("drawing", { detail: figure }));
    await Plotly.react(plot, figure);
    panel.dispatchEvent(new CustomEvent("drawn"));
    if (!("zoom" in panel.dataset)) return;
    plot.removeListener("plotly_relayout", follow);
    plot.on("plotly_relayout", follow);
  }

  function show(wanted) {
    range = wanted;
    draw();
  }

  function follow(change) {
    const [start, end] = plot.layout.xaxis.range;
    if (change["xaxis.autorange"]) show({});
    else if (Object.keys(change).some((key) => key.startsWith("xaxis.range"))) show({ start, end });
  }

  // [data-move] holds the new start and end, as fractions of the stretch now shown.
  function move({ currentTarget }) {
    if (!plot.layout) return;
    const [from, to] = plot.layout.xaxis.range;
    const [start, end] = currentTarget.dataset.move.split(" ").map((fraction) => from + fraction * (to - from));
    show({ start: Math.max(start, 0), end: end - Math.min(start, 0) });
  }

  for (const button of panel.querySelectorAll("[data-move]")) button.addEventListener("click", move);
  form?.addEventListener("change", draw);
  panel.querySelector("[data-whole]")?.addEventListener("click", () => show({}));
  draw();
}

const attached = new WeakSet();
const nearing = new IntersectionObserver(
  (entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      nearing.unobserve(target);
      attach(target);
    }
  },
  { rootMargin: "200px" },
);

function attachAll() {
  for (const panel of document.querySelectorAll("[data-figure]")) {
    if (attached.has(panel)) continue;
    attached.add(panel);
    if ("lazy" in panel.dataset) nearing.observe(panel);
    else attach(panel);
  }
}

document.addEventListener("htmx:load", attachAll);
attachAll();
