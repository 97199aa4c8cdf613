// One family's form: the tally, the keyboard and the choices made so far.

const boxesOf = (form, name) => [...form.querySelectorAll(`[name="${name}"]`)];

export function enhance(form) {
  for (const part of form.querySelectorAll(".keys, .letters, [data-invert]")) part.hidden = false;
  // The whole list is one tab stop, so that a hundred words do not stand before the rating.
  for (const box of form.querySelectorAll(".words input")) box.tabIndex = -1;
  boxesOf(form, "removed")[0].tabIndex = 0;
  form.addEventListener("input", ({ target }) => {
    if (target.type === "checkbox" && target.checked) {
      for (const box of target.closest("li").querySelectorAll("input")) box.checked = box === target;
    }
    tally(form);
  });
  form.addEventListener("click", ({ target }) => {
    if (target.matches("[data-invert]")) invert(form);
    if (target.matches("[data-letter]")) type(form.elements.added, target.textContent);
  });
  form.addEventListener("keydown", (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.altKey && press(form, event)) event.preventDefault();
  });
  tally(form);
}

export function restore(form, saved) {
  const choices = new URLSearchParams(saved);
  for (const box of form.querySelectorAll(".words input")) {
    box.checked = choices.getAll(box.name).includes(box.value);
  }
  for (const field of form.querySelectorAll("details [name]")) {
    field.value = choices.get(field.name) ?? "";
    field.closest("details").open = Boolean(field.value);
  }
  form.dataset.seconds = choices.get("seconds") ?? 0;
  tally(form);
}

export function focusHeadword(form) {
  scrollTo(0, 0);
  form.querySelector("h1").focus({ preventScroll: true });
}

function tally(form) {
  const boxes = boxesOf(form, "removed");
  const line = form.querySelector(".tally");
  line.textContent = `${line.dataset.label} ${boxes.filter((box) => box.checked).length}/${boxes.length}`;
}

function invert(form) {
  const unknown = boxesOf(form, "unknown");
  boxesOf(form, "removed").forEach((box, place) => {
    box.checked = !box.checked && !unknown[place].checked;
  });
  form.dispatchEvent(new Event("input"));
}

function type(field, letter) {
  field.setRangeText(letter, field.selectionStart, field.selectionEnd, "end");
  field.focus();
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

// Returns whether the key was used.
function press(form, { key, target, repeat }) {
  if (target.matches("details [name]")) {
    const isDone = key === "Escape" || (key === "Enter" && target.name === "added");
    if (isDone) target.closest("details").querySelector("summary").focus();
    return isDone;
  }
  const words = boxesOf(form, "removed");
  const word = target.closest(".words li");
  const next = neighbour(words, words.indexOf(word?.querySelector("input")), key);
  if (next) {
    for (const box of words) box.tabIndex = box === next ? 0 : -1;
    next.focus();
    return true;
  }
  const control =
    (key === "?" && word?.querySelector('[name="unknown"]')) ||
    (key === "Enter" && word && target) ||
    [...form.querySelectorAll("[aria-keyshortcuts]")].find(
      (button) => button.getAttribute("aria-keyshortcuts") === key.toUpperCase(),
    );
  if (control && !repeat) control.click();
  return Boolean(control);
}

function neighbour(words, place, key) {
  if (key === "Home") return words[0];
  if (key === "End") return words.at(-1);
  if (!key.startsWith("Arrow")) return null;
  if (place < 0) return words.find((box) => box.tabIndex === 0);
  if (key === "ArrowRight") return words[place + 1];
  if (key === "ArrowLeft") return words[place - 1];
  const from = words[place].getBoundingClientRect();
  const direction = key === "ArrowDown" ? 1 : -1;
  const distance = (box) => {
    const to = box.getBoundingClientRect();
    const down = (to.top - from.top) * direction;
    return down > 1 ? down * 1000 + Math.abs(to.left - from.left) : Infinity;
  };
  return words.reduce((best, box) => (distance(box) < distance(best) ? box : best), words[place]);
}
