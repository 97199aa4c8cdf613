// The weight grid is one tab stop, and the arrow keys move within it.
const grid = document.querySelector("#matrix");
const mirror = document.querySelector("#mirror");
const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

const cellAt = (row, column) => grid.elements.namedItem(`${row}-${column}`);
const placeOf = (cell) => cell.name.split("-").map(Number);
const table = grid.querySelector("table");
let current = table.querySelector("[aria-invalid]") ?? cellAt(1, 1);
let unsaved = false;

mirror.hidden = false;
for (const cell of table.querySelectorAll("input")) cell.tabIndex = cell === current ? 0 : -1;

table.addEventListener("focusin", ({ target }) => {
  current.tabIndex = -1;
  current = target;
  current.tabIndex = 0;
  current.select();
});

table.addEventListener("keydown", (event) => {
  const step = STEPS[event.key];
  if (!step || event.shiftKey || event.altKey) return;
  const { selectionStart: start, selectionEnd: end, value } = event.target;
  // While a number is being typed, left and right move the caret until it reaches an end.
  if ((step[1] < 0 && start > 0) || (step[1] > 0 && end < value.length)) return;
  const [row, column] = placeOf(event.target);
  cellAt(row + step[0], column + step[1])?.focus();
  event.preventDefault();
});

table.addEventListener("input", ({ target }) => {
  const [row, column] = placeOf(target);
  for (const cell of mirror.control.checked ? [target, cellAt(column, row)] : [target]) {
    if (cell !== target) cell.value = target.value;
    cell.classList.toggle("changed", cell.value !== cell.defaultValue);
  }
  unsaved = true;
});

document.addEventListener("submit", (event) => (unsaved &&= event.defaultPrevented));
addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
