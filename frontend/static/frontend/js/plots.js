// Draws each [data-figure] into its .plot, from the address in that attribute. The fields of a form inside it are
// sent as parameters; with [data-zoom], so are `start` and `end` of the time axis, and a zoom fetches its detail.

function attach(panel) {
  const plot = panel.querySelector(".plot");
  const form = panel.querySelector("form") ?? undefined;
  const problem = panel.querySelector("[data-problem]");
  let range = {};
  let latest;

  async function draw() {
    latest?.abort();
    const { signal } = (latest = new AbortController());
    const query = new URLSearchParams([...new FormData(form), ...Object.entries(range)]);
    plot.ariaBusy = "true";
    try {
      const reply = await fetch(`${panel.dataset.figure}?${query}`, { signal, redirect: "error" });
      if (!reply.ok) throw new Error(`The figure was answered with ${reply.status}.`);
      const figure = await reply.json();
      // A responsive plot takes its element's size, so the element must hold the figure's height.
      plot.style.height = `${figure.layout.height}px`;
      await Plotly.react(plot, figure);
      problem.hidden = true;
      if ("zoom" in panel.dataset) {
        plot.removeListener("plotly_relayout", follow);
        plot.on("plotly_relayout", follow);
      }
    } catch (error) {
      if (signal.aborted) return;
      problem.hidden = false;
      console.error(error);
    }
    plot.ariaBusy = "false";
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

  form?.addEventListener("change", draw);
  panel.querySelector("[data-whole]")?.addEventListener("click", () => show({}));
  draw();
}

const attached = new WeakSet();

function attachAll() {
  for (const panel of document.querySelectorAll("[data-figure]")) {
    if (!attached.has(panel)) attach(panel);
    attached.add(panel);
  }
}

document.addEventListener("htmx:load", attachAll);
attachAll();
