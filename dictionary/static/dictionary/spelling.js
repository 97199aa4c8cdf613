// Choosing a suggestion puts it into the checked text, and into the box above.

const checked = document.querySelector(".checked");
const box = document.getElementById("id_text");
let shown = checked?.textContent;

for (const row of document.querySelectorAll(".choices li")) {
  const marks = [...checked.querySelectorAll("mark")].filter((mark) => mark.textContent === row.dataset.word);
  row.addEventListener("click", ({ target }) => {
    if (!target.matches("button")) return;
    // A second press takes the choice back.
    const chosen = target.getAttribute("aria-pressed") !== "true";
    for (const button of row.querySelectorAll("button")) {
      button.setAttribute("aria-pressed", chosen && button === target);
      button.classList.toggle("quiet", !(chosen && button === target));
    }
    for (const mark of marks) {
      mark.textContent = chosen ? target.textContent : row.dataset.word;
      mark.classList.toggle("chosen", chosen);
    }
    // What the writer has typed since the check is never overwritten.
    if (box.value === shown) shown = box.value = checked.textContent;
  });
}

const copy = document.getElementById("copy");
if (copy && navigator.clipboard) {
  copy.hidden = false;
  copy.addEventListener("click", async () => {
    await navigator.clipboard.writeText(checked.textContent);
    copy.textContent = copy.dataset.done;
  });
}
