// A key presses the control that names it in data-key. With data-needs, that field comes first.

const TEXT = "textarea, select, input:not([type=checkbox], [type=radio])";
let isLeaving = false;

document.addEventListener("keydown", (event) => {
  // A held or doubled key must not decide an amendment that nobody has read.
  if (event.repeat || event.altKey || isLeaving) return;
  if (event.ctrlKey || event.metaKey) {
    if (event.key === "Enter") event.target.closest("form.amending")?.requestSubmit();
    return;
  }
  if (event.target.matches(TEXT)) {
    if (event.key === "Escape") event.target.blur();
    return;
  }
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const control = document.querySelector(`[data-key="${CSS.escape(key)}"]:not(:disabled)`);
  if (!control) return;
  event.preventDefault();
  const needed = document.getElementById(control.dataset.needs);
  if (needed && !needed.value.trim()) needed.focus();
  else control.click();
});

document.addEventListener("submit", () => (isLeaving = true));
addEventListener("pageshow", () => (isLeaving = false));
document.querySelector("[data-focus-first] :is(textarea, input:not([type=hidden]))")?.focus();
