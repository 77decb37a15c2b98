// An examination's box ticks all of its tasks, and shows whether all, some or none of them are ticked.
for (const all of document.querySelectorAll(".tasks [name=examination]")) {
  const group = all.closest("[role=group]");
  const tasks = [...group.querySelectorAll("input")].filter((box) => box !== all);
  const follow = () => {
    all.checked = tasks.every((box) => box.checked);
    all.indeterminate = !all.checked && tasks.some((box) => box.checked);
  };
  group.addEventListener("change", ({ target }) => {
    if (target !== all) return follow();
    for (const box of tasks) box.checked = all.checked;
    const { recipe } = all.form.elements;
    if (recipe && all.checked) recipe.value = all.dataset.recipe;
  });
  follow();
}
