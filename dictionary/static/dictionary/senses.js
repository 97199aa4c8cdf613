// The server sends one empty meaning after the others. This adds more.

const senses = document.querySelector("[data-senses]");
const button = senses.querySelector(":scope > button");
const blank = button.previousElementSibling.cloneNode(true);

if (senses.querySelectorAll(".sense").length > 1) button.previousElementSibling.remove();
button.hidden = false;
button.addEventListener("click", () => {
  button.before(blank.cloneNode(true));
  button.previousElementSibling.querySelector("textarea").focus();
});
