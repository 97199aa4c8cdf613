// Saves the form as a draft a moment after each change, and keeps trying while it cannot.

const PAUSE = 800;
const RETRY = 4000;

const form = document.querySelector("form[data-autosave]");
const status = form.querySelector("[data-autosave-status]");
const sentFiles = new WeakSet();
let timer = null;
let saving = null;
let isUnsaved = false;
let isSubmitted = false;

function saveIn(milliseconds) {
  clearTimeout(timer);
  timer = setTimeout(save, milliseconds);
}

// Signing in again, in another tab, changes the token.
function refreshToken() {
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/);
  if (token) form.elements.csrfmiddlewaretoken.value = token[1];
}

async function send() {
  refreshToken();
  const body = new FormData(form);
  body.set("autosave", "1");
  const file = form.elements.recording?.files[0];
  const isUploading = file && !sentFiles.has(file);
  if (!isUploading) body.delete("recording");
  const keepalive = document.hidden && !isUploading;
  const response = await fetch(location.href, { method: "POST", body, keepalive, redirect: "manual" });
  if (response.type === "opaqueredirect" || response.status === 403) return form.dataset.signedOut;
  const answer = await response.json();
  status.textContent = answer.error ?? form.dataset.saved;
  if (answer.error) return null;
  form.elements.draft.value = answer.draft;
  if (isUploading && answer.audio) {
    sentFiles.add(file);
    form.elements.audio.value = answer.audio;
  }
  history.replaceState(null, "", answer.url);
  return null;
}

async function save() {
  if (saving || !isUnsaved || isSubmitted) return;
  isUnsaved = false;
  status.textContent = form.dataset.saving;
  saving = send().catch(() => form.dataset.offline);
  const trouble = await saving;
  saving = null;
  if (trouble) {
    status.textContent = trouble;
    isUnsaved = true;
  }
  if (isUnsaved) saveIn(trouble ? RETRY : PAUSE);
}

form.addEventListener("input", () => {
  isUnsaved = true;
  isSubmitted = false;
  saveIn(PAUSE);
});

// Posting waits for a save under way, which would otherwise leave a second draft behind.
form.addEventListener("submit", async (event) => {
  isSubmitted = true;
  refreshToken();
  if (!saving) return;
  event.preventDefault();
  await saving;
  setTimeout(() => form.requestSubmit(event.submitter));
});

document.addEventListener("visibilitychange", save);
