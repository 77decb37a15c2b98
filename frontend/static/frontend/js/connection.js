const whenAsked = new WeakMap();

// An answer may have been overtaken on its way by a newer one for the same part of the page.
function checkIfOvertaken(event) {
  const { target, xhr } = event.detail;
  const { search, rows } = whenAsked.get(xhr);
  if (!target.isConnected) {
    event.preventDefault();
  } else if (target.dataset.refreshOn && search !== location.search) {
    // A refresh from before a search would undo it.
    event.preventDefault();
    htmx.trigger(document.body, target.dataset.refreshOn);
  } else if (rows && !rows.isConnected) {
    // A search from before a refresh may lack its news.
    htmx.trigger(target, "input");
  }
}

document.addEventListener("htmx:beforeSend", ({ target, detail }) => {
  const rows = target.matches(".search") && document.querySelector(target.getAttribute("hx-select"));
  whenAsked.set(detail.xhr, { search: location.search, rows });
  // On the element itself: once it has left the page, its events no longer reach the document.
  target.addEventListener("htmx:beforeOnLoad", checkIfOvertaken);
});

// A page that updates itself says when it no longer can.
document.addEventListener("htmx:afterRequest", ({ detail }) => {
  if (detail.successful) document.getElementById("offline").hidden = true;
});

for (const failure of ["htmx:sendError", "htmx:responseError"]) {
  document.addEventListener(failure, () => (document.getElementById("offline").hidden = false));
}
