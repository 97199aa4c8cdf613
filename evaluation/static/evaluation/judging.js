// Show the next family at once, and send each answer in the background.

import { enhance, focusHeadword, restore } from "./family.js";
import { Outbox, Shelf, csrfToken } from "./outbox.js";

// The second half of a double tap must not rate the next family.
const DOUBLE_TAP = 500;

const byId = (id) => document.getElementById(id);

class Deck {
  #answered = new Set();
  #shownAt = null;
  #leaving = null;
  #refusal = null;

  constructor(element) {
    this.element = element;
    this.text = element.dataset;
    this.drafts = new Shelf(`${this.text.store}:draft`);
    this.outbox = new Outbox(new Shelf(`${this.text.store}:outbox`), this.text.action, this);
    this.#answered = new Set(this.outbox.shelf.tickets);
    const hadFamilies = Boolean(this.current);
    this.#take([...element.querySelectorAll(".family")]);
    if (hadFamilies) this.#show();
    for (const form of [byId("undo"), byId("stop")]) {
      form.addEventListener("submit", (event) => this.#leave(event));
    }
    document.addEventListener("visibilitychange", () => this.#keepDraft());
    this.outbox.send();
  }

  get current() {
    return this.element.querySelector(".family");
  }

  saving() {
    byId("saving").textContent = this.text.saving;
  }

  saved(ticket, { cards, progress }) {
    byId("saving").textContent = this.text.saved;
    byId("trouble").hidden = true;
    byId("progress").innerHTML = progress;
    byId("undo").elements.ticket.value = ticket;
    const template = document.createElement("template");
    template.innerHTML = cards;
    const wasEmpty = !this.current;
    const held = new Set([...this.element.children].map((form) => form.dataset.ticket));
    const sent = [...template.content.querySelectorAll(".family")];
    this.#take(sent.filter((form) => !held.has(form.dataset.ticket)));
    if (wasEmpty) this.#show();
  }

  refused(reason) {
    this.#refusal = reason;
    this.stuck(reason);
  }

  stuck(reason, status) {
    this.#leaving = null;
    byId("saving").textContent = this.text.unsaved;
    const [message, link] = byId("trouble").children;
    const text = reason ?? this.text.offline;
    if (message.textContent !== text) message.textContent = text;
    link.hidden = status !== 401;
    byId("trouble").hidden = false;
  }

  empty() {
    if (this.#leaving) this.#submit(this.#leaving);
    // The server knows why there is nothing more. A refusal stays up long enough to be read.
    else if (!this.current) setTimeout(() => location.reload(), this.#refusal ? 5000 : 0);
    this.#refusal = null;
  }

  #take(forms) {
    for (const form of forms) {
      const { ticket } = form.dataset;
      if (this.#answered.has(ticket)) {
        form.remove();
        continue;
      }
      form.hidden = true;
      this.element.append(form);
      enhance(form);
      if (this.drafts.get(ticket)) restore(form, this.drafts.get(ticket));
      form.addEventListener("input", () => this.#keepDraft());
      form.addEventListener("submit", (event) => this.#answer(event));
    }
  }

  #show() {
    const form = this.current;
    byId("waiting").hidden = Boolean(form);
    this.#shownAt = form && !document.hidden ? performance.now() : null;
    if (!form) return byId("waiting").focus();
    form.hidden = false;
    form.querySelector('[form="undo"]').disabled = !this.#canUndo;
    focusHeadword(form);
    if (!this.#answered.size) return;
    const buttons = form.querySelectorAll('[name="verdict"]');
    for (const button of buttons) button.disabled = true;
    setTimeout(() => buttons.forEach((button) => (button.disabled = false)), DOUBLE_TAP);
  }

  get #canUndo() {
    return Boolean(this.#answered.size || byId("undo").elements.ticket.value);
  }

  // The choices, with the time for which the family has been on the screen.
  #choices(form) {
    const now = performance.now();
    form.dataset.seconds = Number(form.dataset.seconds) + (now - (this.#shownAt ?? now)) / 1000;
    this.#shownAt = document.hidden ? null : now;
    const choices = new URLSearchParams(new FormData(form));
    choices.delete("csrfmiddlewaretoken");
    choices.set("seconds", Number(form.dataset.seconds).toFixed(2));
    return choices;
  }

  #keepDraft() {
    const form = this.current;
    if (form) this.drafts.set(form.dataset.ticket, this.#choices(form).toString());
  }

  #answer(event) {
    event.preventDefault();
    const form = event.target;
    const { ticket } = form.dataset;
    const choices = this.#choices(form);
    choices.set("verdict", event.submitter.value);
    this.#answered.add(ticket);
    this.outbox.add(ticket, choices.toString());
    this.drafts.delete(ticket);
    form.remove();
    this.#show();
  }

  // Undoing and stopping wait until every answer is saved.
  #leave(event) {
    event.preventDefault();
    if (this.outbox.isEmpty) return this.#submit(event.target);
    this.#leaving = event.target;
    this.outbox.send();
  }

  #submit(form) {
    if (!navigator.onLine) return this.stuck();
    form.elements.csrfmiddlewaretoken.value = csrfToken();
    form.submit();
  }
}

if (byId("deck")) {
  new Deck(byId("deck"));
} else {
  // The practice family and the preview are sent as plain forms.
  for (const form of document.querySelectorAll(".family")) {
    enhance(form);
    focusHeadword(form);
  }
}
