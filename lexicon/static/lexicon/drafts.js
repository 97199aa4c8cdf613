const form = document.getElementById("drafts");

if (form) {
  const all = form.querySelector("[data-tick-all]");
  all.parentElement.hidden = false;
  all.addEventListener("change", () => {
    for (const box of form.querySelectorAll("[name=draft]")) box.checked = all.checked;
  });
  form.addEventListener("submit", (event) => {
    const question = event.submitter?.dataset.confirm;
    if (question && !confirm(question)) event.preventDefault();
  });
}
