// Dragging and keys for the cluster editor. Both only tick words and press the form's buttons.
const DRAG_PIXELS = 6;
const HOLD_MILLISECONDS = 300; // A finger must rest on a word first, so that it can still scroll.
const EDGE_PIXELS = 70;

const announcer = document.querySelector("#announcer");
const all = (selector, inside = document) => [...inside.querySelectorAll(selector)];
const boxes = (inside) => all(".member input", inside);
const wordOf = (box) => box.nextElementSibling.textContent;
let drag = null;
let returnTo = null;

// The whole board is one tab stop.
function setTabStop(chosen) {
  for (const box of boxes()) box.tabIndex = box === chosen ? 0 : -1;
  for (const button of all(".into")) button.tabIndex = -1;
  if (chosen) chosen.closest(".family").querySelector(".into").tabIndex = 0;
}

function moveTickedTo(family) {
  if (boxes().some((box) => box.checked)) family.querySelector(".into").click();
}

document.addEventListener("focusin", ({ target }) => {
  if (target.matches(".member input")) setTabStop(target);
});

document.addEventListener("keydown", (event) => {
  const { target, key } = event;
  if (event.altKey) return;
  if (key === "Escape") return endDrag();
  if (target.matches(".moves input") && key === "Enter") {
    event.preventDefault();
    return target.nextElementSibling.click();
  }
  if (!target.matches(".member input")) return;
  const family = target.closest(".family");
  const beside = (items, item, step) => items[items.indexOf(item) + step];
  const firstOf = (other) => other && boxes(other)[0];
  const actions = {
    ArrowLeft: () => beside(boxes(), target, -1)?.focus(),
    ArrowRight: () => beside(boxes(), target, 1)?.focus(),
    ArrowUp: () => firstOf(beside(all(".family"), family, -1))?.focus(),
    ArrowDown: () => firstOf(beside(all(".family"), family, 1))?.focus(),
    Enter: () => moveTickedTo(family),
  };
  if (event.ctrlKey || event.metaKey) {
    actions.a = () => boxes(family).forEach((box) => (box.checked = true));
    actions.z = () => document.querySelector("#undo").click();
  }
  if (actions[key]) {
    event.preventDefault();
    actions[key]();
  }
});

document.addEventListener("pointerdown", (event) => {
  const member = event.target.closest(".member");
  if (!member || event.button !== 0) return;
  drag = { member, x: event.clientX, y: event.clientY, isTouch: event.pointerType === "touch" };
  if (drag.isTouch) drag.timer = setTimeout(lift, HOLD_MILLISECONDS);
});

function lift() {
  drag.wasTicked = drag.member.control.checked;
  drag.member.control.checked = true;
  drag.ghost = document.createElement("div");
  drag.ghost.className = "ghost";
  drag.ghost.textContent = boxes().filter((box) => box.checked).map(wordOf).join(", ");
  document.body.append(drag.ghost);
  follow();
}

// Runs on every frame, so that the page scrolls while a word is held near its edge.
function follow() {
  if (!drag?.ghost) return;
  drag.ghost.style.translate = `${drag.x + 12}px ${drag.y - 40}px`;
  const over = familyUnderPointer();
  for (const family of all(".family")) family.classList.toggle("over", family === over);
  if (drag.y < EDGE_PIXELS) scrollBy(0, -12);
  if (drag.y > innerHeight - EDGE_PIXELS) scrollBy(0, 12);
  requestAnimationFrame(follow);
}

const familyUnderPointer = () => document.elementFromPoint(drag.x, drag.y)?.closest(".family");

document.addEventListener("pointermove", ({ clientX: x, clientY: y }) => {
  if (!drag || (!drag.ghost && Math.hypot(x - drag.x, y - drag.y) < DRAG_PIXELS)) return;
  Object.assign(drag, { x, y });
  if (!drag.ghost) (drag.isTouch ? endDrag : lift)();
});

document.addEventListener("pointerup", () => {
  if (!drag?.ghost) return endDrag();
  const target = familyUnderPointer();
  if (target && !target.contains(drag.member)) moveTickedTo(target);
  endDrag();
});

function endDrag() {
  if (!drag) return;
  clearTimeout(drag.timer);
  if (drag.ghost) drag.member.control.checked = drag.wasTicked;
  drag.ghost?.remove();
  for (const family of all(".over")) family.classList.remove("over");
  drag = null;
}

const whileDragging = (event) => drag?.ghost && event.preventDefault();
document.addEventListener("pointercancel", endDrag);
document.addEventListener("touchmove", whileDragging, { passive: false });
document.addEventListener("contextmenu", whileDragging);

// The board is replaced after each change, and the focus goes back to the word that moved.
document.addEventListener("htmx:beforeRequest", ({ target }) => {
  if (target.id !== "board") return;
  const box = boxes().find((each) => each.checked) ?? boxes().find((each) => each.tabIndex === 0);
  returnTo = box && { word: wordOf(box), place: boxes().indexOf(box) };
  announcer.textContent = "";
});

document.addEventListener("htmx:afterSettle", ({ target }) => {
  if (target.id !== "board") return;
  const same = boxes().find((box) => wordOf(box) === returnTo?.word);
  const next = same ?? boxes()[returnTo?.place] ?? boxes().at(-1);
  setTabStop(next);
  if (!document.activeElement.closest("#board")) next?.focus();
  announcer.textContent = target.dataset.status;
});

function reportFailure() {
  const notice = document.querySelector(".moves .notice");
  if (notice) Object.assign(notice, { textContent: announcer.dataset.offline, hidden: false });
}

document.addEventListener("htmx:sendError", reportFailure);
document.addEventListener("htmx:beforeSwap", ({ target, detail }) => {
  // An error page or the sign-in page has no board, and would leave nothing in its place.
  if (target.id === "board" && !detail.serverResponse.includes('id="board"')) {
    detail.shouldSwap = false;
    reportFailure();
  }
});

setTabStop(boxes()[0]);
