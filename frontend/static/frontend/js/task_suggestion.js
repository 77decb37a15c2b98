// Which task a file holds. Only a name that says so plainly is taken at its word: all else is a guess.
const NAMES = {
  walk_10m: /\b(10 ?(m|mwt?|met(er|re)s?)|ten met(er|re)s?)\b/,
  heel_toe: /\bheel ?(to )?toe/,
  foot_rotation: /\b(foot|ankle) ?(rotation|circl)/,
  seesaw: /\bsee ?saw\b/,
  free_walk: /\b(free|long) ?walk/,
  elbow_hold: /\belbow ?hold\b/,
  rest: /\brest(ing)?\b/,
  finger_lift: /\bfinger ?lift/,
  contraction: /\bcontraction\b/,
};
const HINTS = {
  walk_10m: /\b(walk|gait)/,
  free_walk: /\b(walk|gait)/,
  heel_toe: /\b(heel|tapping)\b/,
  foot_rotation: /\brotation\b/,
  elbow_hold: /\b(elbow|hold|postur)/,
  finger_lift: /\bfinger\b/,
  contraction: /\b(mvc|isometric|sustained)\b/,
};
const LEG_MUSCLES = /tibialis|tib\.? ?ant|gastroc|soleus|femoris|vastus|peroneus/i;
const ARM_MUSCLES = /brachi|biceps(?![ _.]*f)|triceps(?![ _.]*s)|carpi|deltoid|pollicis|interosse/i;

// `head` is the file's first text. `tasks` are { value, wanted, legs }, in the protocol's order.
export function suggestTask(name, head, tasks) {
  const matching = (patterns) => tasks.filter(({ value }) => patterns[value]?.test(wordsOf(name)));
  const named = matching(NAMES);
  if (named.length === 1) return { task: named[0].value, guess: false, why: "The task is from the file’s name." };

  const hinted = named.length ? named : matching(HINTS);
  if (hinted.length) return guess(hinted.find(({ wanted }) => wanted) ?? hinted[0], "The file’s name only hints at it.");

  const wanted = tasks.filter((task) => task.wanted);
  const [legs, arms] = [LEG_MUSCLES.test(head), ARM_MUSCLES.test(head)];
  if (legs === arms) return guess(wanted[0], "It is only the protocol’s next missing task.");
  const why = `It is the protocol’s next missing task for the ${legs ? "leg" : "arm"} muscles in the file.`;
  return guess(wanted.find((task) => task.legs === legs), why);
}

function guess(task, why) {
  if (!task) return { task: "", guess: false, why: "The file does not tell its task. Choose it." };
  return { task: task.value, guess: true, why: `${why} Confirm or change it: a wrong task gives wrong numbers.` };
}

const wordsOf = (name) =>
  name
    .replace(/([a-z])(?=[A-Z])/g, "$1 ")
    .toLowerCase()
    .replace(/([a-z])(?=\d)/g, "$1 ")
    .replace(/[^\p{L}\d]+/gu, " ");
