// The messages on the page, in the order of their numbers. People's text only ever becomes text nodes.

const today = new Intl.DateTimeFormat(document.documentElement.lang, { timeStyle: "short", hourCycle: "h23" });
const earlier = new Intl.DateTimeFormat(document.documentElement.lang, { dateStyle: "medium", timeStyle: "short", hourCycle: "h23" });

export function fromTemplate(id) {
  return document.getElementById(id).content.firstElementChild.cloneNode(true);
}

export class Transcript {
  #items = new Map();
  #revisions = new Map();
  oldest = Infinity;
  newest = 0;

  constructor(list, settings) {
    Object.assign(this, { list, settings });
  }

  // Adds a message, or replaces it with a later revision of itself.
  show(message) {
    const { number, revision } = message;
    if (revision <= this.#revisions.get(number)) return;
    const item = this.#draw(message);
    if (this.#items.has(number)) this.#items.get(number).replaceWith(item);
    else if (number > this.newest) this.list.append(item);
    else [...this.list.children].find((other) => other.dataset.number > number).before(item);
    this.#items.set(number, item);
    this.#revisions.set(number, revision);
    this.oldest = Math.min(this.oldest, number);
    this.newest = Math.max(this.newest, number);
  }

  #draw({ number, author, parts, sent_at, deleted }) {
    const item = fromTemplate("message");
    const isOwn = String(author?.id) === this.settings.user;
    item.dataset.number = number;
    item.classList.toggle("own", isOwn);
    item.classList.toggle("deleted", deleted);
    item.querySelector(".author").textContent = author?.name ?? this.settings.anonymous;

    const sent = new Date(sent_at);
    const format = sent.toDateString() === new Date().toDateString() ? today : earlier;
    Object.assign(item.querySelector("time"), { dateTime: sent_at, textContent: format.format(sent) });

    const mute = item.querySelector(".mute");
    if (mute && author && !isOwn) mute.href = this.settings.mute.replace("/0/", `/${author.id}/`);
    else mute?.remove();

    const text = item.querySelector(".text");
    if (deleted) {
      text.textContent = this.settings.deleted;
      item.querySelector(".delete")?.remove();
    }
    for (const part of parts) {
      text.append(part.url ? link(part) : part.text);
      if (part.card) addCard(item, part.card);
    }
    return item;
  }
}

function link({ text, url }) {
  return Object.assign(document.createElement("a"), { href: url, textContent: text, rel: "nofollow noreferrer" });
}

// The server gives a card's path only for its own entry and family pages, so the HTML is ours.
async function addCard(item, path) {
  const card = Object.assign(document.createElement("div"), { className: "link-card", hidden: true });
  item.append(card);
  const answer = await fetch(path).catch(() => {});
  if (!answer?.ok || !answer.url.endsWith("?card=1")) return;
  card.innerHTML = await answer.text();
  card.hidden = false;
}
