// Which task a file holds. Only a name that says so plainly is taken at its word: all else is a guess.

// `head` is the file's first text, and `muscles` has a pattern for the arms' and one for the legs'.
// `tasks` are { value, label, base, expected, wanted, limbs, names, hints, givesWayTo }, in the protocol's order.
export function suggestTask(name, head, tasks, muscles) {
  const matching = (kind) => tasks.filter((task) => task[kind] && new RegExp(task[kind]).test(wordsOf(name)));
  const named = mostSpecific(matching("names"));
  if (named.length === 1) {
    const variants = named[0].expected ? [] : tasks.filter(({ expected, base }) => expected && base === named[0].value);
    if (variants.length) return guess(likeliest(variants), `The file’s name says “${named[0].label}”, on which this task is based.`);
    return { task: named[0].value, guess: false, why: "The task is from the file’s name." };
  }

  const hinted = named.length ? named : matching("hints");
  if (hinted.length) return guess(likeliest(hinted), "The file’s name only hints at it.");

  const wanted = tasks.filter((task) => task.wanted);
  const words = wordsOf(head);
  const found = Object.keys(muscles).filter((limbs) => new RegExp(muscles[limbs]).test(words));
  if (found.length !== 1) return guess(wanted[0], "It is only the protocol’s next missing task.");
  const why = `It is the protocol’s next missing task for the ${found[0]}, whose muscles the file names.`;
  return guess(wanted.find(({ limbs }) => limbs === found[0]), why);
}

const likeliest = (tasks) => tasks.find(({ wanted }) => wanted) ?? tasks[0];

const mostSpecific = (named) => named.filter(({ givesWayTo }) => !named.some(({ value }) => givesWayTo.includes(value)));

function guess(task, why) {
  if (!task) return { task: "", guess: false, why: "The file does not tell its task. Choose it." };
  return { task: task.value, guess: true, why: `${why} Confirm or change it: a wrong task gives wrong numbers.` };
}

const wordsOf = (name) =>
  name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/([a-z])(?=[A-Z])/g, "$1 ")
    .toLowerCase()
    .replace(/([a-z])(?=\d)/g, "$1 ")
    .replace(/[^\p{L}\d]+/gu, " ");
