// The files of a visit, from being dropped to being stored. An entry is chosen, queued, sending, failed or stored.
import { groupFiles, headOf } from "./file_groups.js";
import { send } from "./sending.js";
import { suggestTask } from "./task_suggestion.js";

const AT_ONCE = 2;
const area = document.getElementById("uploads");
const entries = new Set();
const namesById = new Map();
let adding = Promise.resolve();
let outdated = false;

const inState = (...states) => [...entries].filter(({ state }) => states.includes(state));
const destination = () => document.getElementById("adding").dataset.uploadTo;
const { tasks, muscles } = JSON.parse(area?.dataset.recognition ?? "{}");
const isSettled = (entry) => entry.task && !entry.guess && !entry.lacks;
const identity = (file) => [file.name, file.size, file.lastModified].join("/");

async function add(files) {
  // Those not yet sent are grouped anew, so that a header finds samples that are dropped after it.
  const waiting = inState("chosen");
  const pool = new Map([...files, ...waiting.flatMap((entry) => entry.files)].map((file) => [identity(file), file]));
  const groups = await groupFiles([...pool.values()].sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true })));
  waiting.filter((entry) => !groups.some(({ main }) => main === entry.main)).forEach(remove);

  const fresh = [];
  for (const group of groups) {
    const bytes = group.files.reduce((sum, file) => sum + file.size, 0);
    const lacks = bytes > Number(area.dataset.mostBytes) ? area.dataset.tooLarge : group.lacks;
    const known = waiting.find(({ main }) => main === group.main);
    if (known) Object.assign(known, group, { lacks });
    else fresh.push(Object.assign(create(), group, { lacks, head: await headOf(group.main) }));
  }
  // Files that name their task claim it before any is guessed.
  const named = fresh.filter((entry) => isSettled(suggestion(entry)));
  for (const entry of new Set([...named, ...fresh])) entries.add(Object.assign(entry, suggestion(entry)));
  area.querySelector(".queue").append(...fresh.map(({ row }) => row));
  update();
}

function suggestion({ main, head }) {
  const claimed = inState("chosen", "queued", "sending", "failed").map(({ task }) => task);
  const wanted = document.getElementById("checklist").dataset.wanted.split(" ").filter((task) => !claimed.includes(task));
  return suggestTask(main.name, head, tasks.map((task) => ({ ...task, wanted: wanted.includes(task.value) })), muscles);
}

function create() {
  const row = area.querySelector("template").content.firstElementChild.cloneNode(true);
  const entry = { row, state: "chosen" };
  const select = row.querySelector("select");
  select.onchange = () => {
    Object.assign(entry, { task: select.value, guess: false, why: select.value ? "" : "Choose the task." });
    if (!entry.task) entry.state = "chosen";
    update();
  };
  row.querySelector("[data-send]").onclick = () => {
    Object.assign(entry, { state: "queued", guess: false, why: "" });
    update();
  };
  row.querySelector("[data-remove]").onclick = () => {
    remove(entry);
    area.querySelector("input").focus();
    update();
  };
  return entry;
}

function remove(entry) {
  entries.delete(entry);
  entry.sending?.abort();
  entry.row.remove();
}

function queueSettled() {
  for (const entry of inState("chosen", "failed").filter(isSettled)) entry.state = "queued";
  update();
}

async function upload(entry) {
  const bar = Object.assign(entry.row.querySelector("progress"), { value: 0 });
  Object.assign(entry, { state: "sending", sending: new AbortController() });
  try {
    const { files, task, sending: { signal } } = entry;
    const stored = await send(destination(), { files, task, signal, onProgress: (share) => (bar.value = share) });
    namesById.set(stored.id, entry.main.name);
    entry.state = "stored";
    entry.why = `This visit already has this very file, as “${stored.task}”. It was not added again.`;
    if (stored.task !== tasks.find(({ value }) => value === task).label) entry.why += " If that task is wrong, change it in the list below.";
    if (!stored.duplicate) remove(entry);
    refresh();
  } catch (error) {
    Object.assign(entry, { state: "failed", problem: `Not uploaded. ${error.message}` });
    // A cancellation may have come once the file was stored.
    if (entry.sending.signal.aborted) refresh();
  }
  update();
}

// A refresh that is under way may have been answered before this change, and takes any request queued behind it away.
function refresh() {
  outdated = document.getElementById("progress").matches(".htmx-request");
  htmx.trigger(document.body, "visit-changed");
}

function update() {
  if (destination()) inState("queued").slice(0, AT_ONCE - inState("sending").length).forEach(upload);
  entries.forEach(draw);
  const ready = inState("chosen", "failed").filter(isSettled).length;
  const button = area.querySelector("[data-send-all]");
  button.hidden = !ready || !destination();
  button.textContent = `Upload ${ready} recording${ready === 1 ? "" : "s"}`;
}

function draw({ row, main, files, state, task, guess, why, lacks, problem }) {
  const part = (selector, properties) => Object.assign(row.querySelector(selector), properties);
  const queued = destination() ? "Waiting for its turn." : "It is uploaded once you start the visit.";
  const note = lacks ?? { queued, sending: "Uploading…", failed: problem }[state] ?? why;
  const action = state === "failed" ? "Try again" : guess && !lacks ? "Confirm task" : "";
  const removal = { sending: "Cancel", stored: "Dismiss" }[state] ?? "Remove";
  part("[data-name]", { textContent: files.map(({ name }) => name).join(" + ") });
  part("[data-guess]", { hidden: !guess || Boolean(lacks) });
  part("[data-note]", { textContent: note, className: lacks || state === "failed" ? "problem" : "" });
  part("select", { value: task, hidden: state === "stored", disabled: state === "sending", ariaLabel: `Task of ${main.name}` });
  part("[data-send]", { textContent: action, hidden: !action, ariaLabel: `${action}: ${main.name}` });
  part("[data-remove]", { textContent: removal, ariaLabel: `${removal}: ${main.name}` });
  part("progress", { hidden: !["queued", "sending"].includes(state), ariaLabel: `Upload of ${main.name}` });
}

function take(fileList) {
  const files = [...fileList];
  adding = adding.then(() => add(files));
}

function listen() {
  area.hidden = false;
  area.querySelector("[data-send-all]").onclick = queueSettled;
  area.querySelector("input").onchange = ({ target }) => {
    take(target.files);
    target.value = "";
  };
  // Anywhere on the page: a browser would leave it to open a file that misses the mark.
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      area.classList.toggle("dragging", type === "dragover");
      if (type === "drop") take(event.dataTransfer.files);
    });
  }
  window.addEventListener("beforeunload", (event) => {
    if (inState("chosen", "queued", "sending", "failed").length) event.preventDefault();
  });

  let started = Boolean(destination());
  document.addEventListener("htmx:afterSettle", () => {
    for (const label of document.querySelectorAll("[data-name-of]")) label.textContent = namesById.get(label.dataset.nameOf) ?? "";
    if (outdated) refresh();
    if (started) return;
    started = Boolean(destination());
    if (started) queueSettled();
    else document.querySelector('[aria-invalid="true"]')?.focus();
  });
  // A form's button is disabled as it is sent, and here no new page comes to replace it.
  document.addEventListener("htmx:afterRequest", ({ detail }) => {
    const button = detail.requestConfig.triggeringEvent?.submitter;
    if (button) button.disabled = false;
  });
}

if (area) listen();
