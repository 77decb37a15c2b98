// The page shows before its deferred scripts have arrived. What is typed, dropped or pressed meanwhile is held back
// here, and happens once they have run. This script blocks the page, so nothing can come before it.
{
  const held = [];
  const loading = new AbortController();

  const holdBack = (type, isForScripts, again) => {
    const hold = (event) => {
      if (!isForScripts(event)) return;
      event.preventDefault();
      event.stopPropagation();
      if (again) held.push([event.target, again(event)]);
    };
    window.addEventListener(type, hold, { capture: true, signal: loading.signal });
  };
  const alike = ({ type }) => new Event(type, { bubbles: true });
  const bringsFiles = ({ dataTransfer, target }) => dataTransfer.types.includes("Files") && target.type !== "file";

  holdBack("input", ({ target }) => target.type === "search", alike);
  holdBack("click", ({ target }) => target.type === "button", alike);
  holdBack("dragover", bringsFiles);
  holdBack("drop", bringsFiles, (event) => {
    // The browser empties an event's own list as soon as the event is over.
    const dataTransfer = new DataTransfer();
    for (const file of event.dataTransfer.files) dataTransfer.items.add(file);
    return new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
  });

  // On the window, which hears of it after htmx has started from the document.
  window.addEventListener("DOMContentLoaded", () => {
    loading.abort();
    for (const [target, event] of held) target.dispatchEvent(event);
  });
}
