// Answers wait on the device until the server says that it has committed them.

const TIMEOUT = 20_000;
const LONGEST_WAIT = 15_000;

// Falls back on memory where the browser forbids storage.
export class Shelf {
  #memory = new Map();

  constructor(prefix) {
    this.prefix = `nisel:1:${prefix}:`;
    this.#stored((storage) => {
      for (const key of Object.keys(storage).filter((key) => key.startsWith(this.prefix))) {
        this.#memory.set(key.slice(this.prefix.length), storage.getItem(key));
      }
    });
  }

  get tickets() {
    return [...this.#memory.keys()];
  }

  get(ticket) {
    return this.#memory.get(ticket);
  }

  set(ticket, value) {
    this.#memory.set(ticket, value);
    this.#stored((storage) => storage.setItem(this.prefix + ticket, value));
  }

  delete(ticket) {
    this.#memory.delete(ticket);
    this.#stored((storage) => storage.removeItem(this.prefix + ticket));
  }

  #stored(action) {
    try {
      action(localStorage);
    } catch {
      // The copy in memory lasts as long as the page.
    }
  }
}

export class Outbox {
  #sending = false;
  #wait = 0;
  #timer;

  // `on` has saving(), saved(ticket, reply), refused(reason), stuck(reason, status) and empty().
  constructor(shelf, url, on) {
    Object.assign(this, { shelf, url, on });
    addEventListener("online", () => this.send());
  }

  get isEmpty() {
    return !this.shelf.tickets.length;
  }

  add(ticket, answer) {
    this.shelf.set(ticket, answer);
    this.send();
  }

  async send() {
    if (this.#sending || this.isEmpty) return;
    clearTimeout(this.#timer);
    this.#sending = true;
    while (!this.isEmpty && (await this.#sendOne(this.shelf.tickets[0]))) this.#wait = 0;
    this.#sending = false;
    if (this.isEmpty) return this.on.empty();
    this.#wait = Math.min(this.#wait * 2 || 1000, LONGEST_WAIT);
    this.#timer = setTimeout(() => this.send(), this.#wait);
  }

  // Returns whether the answer has left the outbox. Sending one twice is harmless.
  async #sendOne(ticket) {
    if (!this.#wait) this.on.saving();
    let status, reply;
    try {
      const response = await fetch(this.url, {
        method: "POST",
        body: new URLSearchParams(this.shelf.get(ticket)),
        headers: { Accept: "application/json", "X-CSRFToken": csrfToken() },
        signal: AbortSignal.timeout(TIMEOUT),
      });
      status = response.status;
      reply = await response.json();
    } catch {
      reply = {};
    }
    // A Wi-Fi login page also answers 200, so only our own reply counts.
    if (status === 200 && "cards" in reply) {
      this.shelf.delete(ticket);
      this.on.saved(ticket, reply);
    } else if (status === 400 && reply.error) {
      this.shelf.delete(ticket);
      this.on.refused(reply.error);
    } else {
      this.on.stuck(reply.error, status);
      return false;
    }
    return true;
  }
}

// From the cookie, because signing in again in another tab changes it.
export function csrfToken() {
  return document.cookie.match(/(?:^|; )csrftoken=(\w+)/)?.[1] ?? "";
}
