// Conveniences for the dictionary's pages. Everything works without them.

// Buttons that type the Maltese letters.
for (const keys of document.querySelectorAll("[data-types-into]")) {
  const field = document.getElementById(keys.dataset.typesInto);
  keys.hidden = false;
  keys.addEventListener("click", ({ target }) => {
    if (!target.matches("button")) return;
    field.setRangeText(target.textContent, field.selectionStart, field.selectionEnd, "end");
    field.focus();
    field.dispatchEvent(new Event("input", { bubbles: true }));
  });
}

// "/" goes to the search box, and the arrow keys walk from it through the results.
document.addEventListener("keydown", (event) => {
  const box = document.getElementById("q");
  if (!box || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === "/" && !event.target.matches("input, textarea, select")) {
    event.preventDefault();
    box.focus();
    box.select();
  }
  const stops = [box, ...document.querySelectorAll("#results :is(a.lemma, .did-you-mean a)")];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const next = step && stops.includes(event.target) && stops[stops.indexOf(event.target) + step];
  if (next) {
    event.preventDefault();
    next.focus();
  }
});

// Screen readers hear the outcome of a search, not the whole list.
const searchForm = document.getElementById("search");
const searchStatus = document.getElementById("search-status");
searchForm?.addEventListener("htmx:afterRequest", ({ detail }) => {
  if (!detail.successful) return;
  searchStatus.className = "visually-hidden";
  searchStatus.textContent = document.querySelector("#results [data-status]")?.textContent ?? "";
});
for (const failure of ["htmx:sendError", "htmx:responseError"]) {
  searchForm?.addEventListener(failure, () => {
    searchStatus.className = "notice error";
    searchStatus.textContent = searchStatus.dataset.offline;
  });
}

document.getElementById("bookmarklet")?.addEventListener("click", (event) => event.preventDefault());
