// A room's page: joins the connection, the transcript and the controls.

import { Connection } from "./connection.js";
import { Transcript, fromTemplate } from "./transcript.js";

const element = (id) => document.getElementById(id);
const settings = element("room").dataset;
const log = element("log");
const box = element("composer").elements.text;
const transcript = new Transcript(element("messages"), settings);
const unsent = new Map();
const title = document.title;
let followsNewest = true;
let readUpTo = 0;
let markedAt = -Infinity;
let unseen = 0;

function report(problem) {
  Object.assign(element("problem"), { textContent: problem ?? "", hidden: !problem });
}

function showHistory(messages) {
  [...messages].reverse().forEach((message) => transcript.show(message));
  element("earlier").hidden = messages.length < Number(settings.page);
  element("silence").hidden = transcript.newest > 0;
}

function forgetUnsent(key) {
  unsent.get(key)?.remove();
  unsent.delete(key);
}

showHistory(JSON.parse(element("history").textContent));

const connection = new Connection(settings.address, Number(settings.revision), {
  messages(messages) {
    for (const message of messages) {
      // The deletion of a message above those shown: it comes with its page of history.
      if (message.number < transcript.oldest && !element("earlier").hidden) continue;
      if (document.hidden && message.number > transcript.newest) unseen += 1;
      if (String(message.author?.id) === settings.user) forgetUnsent(message.key);
      transcript.show(message);
    }
    element("silence").hidden = true;
    if (unseen) document.title = `(${unseen}) ${title}`;
  },
  people(people) {
    const names = people.map(({ name }) => name).sort(new Intl.Collator("mt").compare);
    element("online-count").textContent = names.length;
    element("online").replaceChildren(
      ...names.map((name) => Object.assign(document.createElement("li"), { textContent: name })),
    );
  },
  settled(key, text, refusal) {
    if (!refusal) return;
    forgetUnsent(key);
    report(refusal);
    box.value = [box.value, text].filter(Boolean).join("\n");
  },
  state(state) {
    element("room").dataset.state = state;
    report(state === "open" ? null : settings[state]);
  },
});

element("composer").addEventListener("submit", (event) => {
  event.preventDefault();
  const text = box.value.trim();
  if (!text) return;
  const item = fromTemplate("unsent-message");
  item.querySelector(".text").textContent = text;
  element("unsent").append(item);
  unsent.set(connection.send(text), item);
  if (settings.state === "open") report(null);
  box.value = "";
  box.focus();
  followsNewest = true;
});

box.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  element("composer").requestSubmit();
});

element("earlier").addEventListener("click", async () => {
  try {
    const answer = await fetch(`${settings.address}history/?before=${transcript.oldest}`);
    const { messages } = await answer.json();
    const fromBottom = log.scrollHeight - log.scrollTop;
    followsNewest = false;
    showHistory(messages);
    log.scrollTop = log.scrollHeight - fromBottom;
  } catch {
    report(settings.failed);
  }
});

element("messages").addEventListener("click", async ({ target }) => {
  if (!target.matches(".delete") || !confirm(settings.confirm)) return;
  const answer = await fetch(`${settings.address}${target.closest("li").dataset.number}/delete/`, {
    method: "POST",
    headers: { "X-CSRFToken": settings.csrf },
  }).catch(() => {});
  if (answer?.status !== 204) report(settings.failed);
});

// Stay at the newest message as messages and cards arrive, unless the reader has scrolled up.
let lastTop = 0;
log.addEventListener("scroll", () => {
  if (log.scrollHeight - log.scrollTop - log.clientHeight < 40) followsNewest = true;
  else if (log.scrollTop < lastTop) followsNewest = false;
  lastTop = log.scrollTop;
});
const growth = new ResizeObserver(() => followsNewest && (log.scrollTop = log.scrollHeight));
[log, element("messages"), element("unsent")].forEach((part) => growth.observe(part));

function markRead() {
  if (followsNewest && transcript.newest > readUpTo && connection.markRead(transcript.newest)) {
    readUpTo = transcript.newest;
    markedAt = performance.now();
  }
}

// Each mark is a write, so in a busy room a page makes one every ten seconds, and one on leaving.
setInterval(() => document.hidden || performance.now() - markedAt < 10_000 || markRead(), 1000);
addEventListener("beforeunload", () => document.hidden || markRead());
document.addEventListener("visibilitychange", () => {
  unseen = 0;
  document.title = title;
  markRead();
});
