// Which of the chosen files make one recording. A group is { main, files, lacks }; `lacks` says why it cannot be sent.
const BIDS_DATA = /^sub-.+_emg\.[eb]df$/i;
const BIDS_SIDECAR = /(^|_)(emg\.json|coordsystem\.json|(channels|events|electrodes)\.(tsv|json))$/i;
const HEAD_BYTES = 65536;

export const headOf = (file) => file.slice(0, HEAD_BYTES).text().catch(() => "");

export async function groupFiles(files) {
  const groups = await Promise.all(files.map((main) => groupAround(main, files)));
  const companions = new Set(groups.flatMap((group) => group.files.slice(1)));
  return groups.filter(({ main }) => !companions.has(main));
}

async function groupAround(main, files) {
  if (BIDS_DATA.test(main.name)) return { main, files: [main, ...files.filter((file) => describes(file, main))] };
  if (isSidecar(main)) return { main, files: [main], lacks: "This only describes a recording. Add its _emg.edf or _emg.bdf file." };
  const found = new Set([main]);
  const missing = new Set();
  // A set's loop also visits what is added meanwhile: here, the headers of a record's segments.
  for (const file of found) {
    for (const name of await namedBy(file)) {
      const part = files.find((each) => each.name.toLowerCase() === name.toLowerCase());
      if (part) found.add(part);
      else missing.add(name);
    }
  }
  return { main, files: [...found], lacks: missing.size ? `Add ${[...missing].join(" and ")}, which this header names.` : undefined };
}

// A plain `events.tsv` or `leg_channels.tsv` may well be a recording.
const isSidecar = ({ name }) => BIDS_SIDECAR.test(name) && /(^|_)(sub|task)-|\.json$/i.test(name);

// In BIDS, a sidecar holds for every recording that has all of its entities.
function describes(sidecar, data) {
  const entities = ({ name }) => name.split("_").slice(0, -1);
  return BIDS_SIDECAR.test(sidecar.name) && entities(sidecar).every((entity) => entities(data).includes(entity));
}

// The files that a WFDB header names: its samples, or the headers of its segments.
async function namedBy(file) {
  if (!/\.hea$/i.test(file.name)) return [];
  const lines = (await headOf(file)).split("\n").map((line) => line.trim()).filter((line) => line && !line.startsWith("#"));
  const [record = "", ...names] = lines.map((line) => line.split(/\s/)[0]);
  const parts = names.filter((name) => name !== "~");
  return record.includes("/") ? parts.map((name) => `${name}.hea`) : parts.filter((name) => name.includes("."));
}
