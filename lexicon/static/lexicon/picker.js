// Offers Maltese letters or IPA symbols while a control with data-picker has the focus.
// Tab reaches the picker, the arrow keys move in it, and choosing a symbol returns to the text.

let picker = null;
let control = null;

function open(target) {
  picker?.remove();
  control = target;
  picker = document.getElementById(`picker-${control.dataset.picker}`).content.firstElementChild.cloneNode();
  for (const symbol of picker.dataset.symbols.split(" ")) {
    const button = document.createElement("button");
    button.type = "button";
    button.textContent = symbol;
    button.tabIndex = picker.children.length ? -1 : 0;
    button.addEventListener("click", () => insert(symbol));
    picker.append(button);
  }
  // Keeping the focus in the text keeps a phone's keyboard open.
  picker.addEventListener("mousedown", (event) => event.preventDefault());
  picker.addEventListener("keydown", move);
  control.after(picker);
  stayAboveKeyboard();
}

function insert(symbol) {
  control.setRangeText(symbol, control.selectionStart, control.selectionEnd, "end");
  control.focus();
  control.dispatchEvent(new Event("input", { bubbles: true }));
}

function move(event) {
  const next = {
    ArrowRight: event.target.nextElementSibling ?? picker.firstElementChild,
    ArrowLeft: event.target.previousElementSibling ?? picker.lastElementChild,
    Escape: control,
  }[event.key];
  if (next) {
    event.preventDefault();
    event.stopPropagation();
    next.focus();
  }
}

function stayAboveKeyboard() {
  const covered = innerHeight - visualViewport.height - visualViewport.offsetTop;
  picker?.style.setProperty("--keyboard", `${Math.max(covered, 0)}px`);
}

function follow(target) {
  if (target === control || picker?.contains(target)) return;
  if (target.dataset.picker) return open(target);
  picker?.remove();
  picker = control = null;
}

document.addEventListener("focusin", (event) => follow(event.target));
visualViewport.addEventListener("resize", stayAboveKeyboard);
visualViewport.addEventListener("scroll", stayAboveKeyboard);
follow(document.activeElement);
