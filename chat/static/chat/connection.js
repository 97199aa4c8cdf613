// A socket that comes back by itself, asks for what it missed, and sends again what was not stored.

const SIGNED_OUT = 4401, NO_SUCH_ROOM = 4404, HISTORY_REPLACED = 4409;
const SILENCE_MS = 40_000; // The server speaks at least every 15 seconds.
const RESEND_MS = 8000;

export class Connection {
  #socket;
  #failures = 0;
  #retry;
  #watchdog;
  #unsent = new Map();

  // `on` has: messages, people, settled(key, text, reason), state("open" | "away" | "signedOut").
  constructor(address, revision, on) {
    Object.assign(this, { address, revision, on });
    this.#open();
    addEventListener("online", () => this.#reopen());
    addEventListener("beforeunload", (event) => this.#unsent.size && event.preventDefault());
    setInterval(() => this.#sendNext(RESEND_MS), 1000);
  }

  // Returns the key under which the server stores the message, once however often it is sent.
  send(text) {
    const key = crypto.getRandomValues(new Uint32Array(4)).join("-");
    this.#unsent.set(key, { text, sentAt: -Infinity });
    this.#sendNext(RESEND_MS);
    return key;
  }

  markRead(number) {
    return this.#tell({ type: "read", number });
  }

  // One at a time, so that a message sent again cannot fall behind a later one.
  #sendNext(patience) {
    const [key, message] = this.#unsent.entries().next().value ?? [];
    if (!message || performance.now() - message.sentAt < patience) return;
    if (this.#tell({ type: "send", key, text: message.text })) message.sentAt = performance.now();
  }

  #tell(frame) {
    const isOpen = this.#socket?.readyState === WebSocket.OPEN;
    if (isOpen) this.#socket.send(JSON.stringify(frame));
    return isOpen;
  }

  #open() {
    const url = new URL(`${this.address}socket/?after=${this.revision}`, location.href);
    url.protocol = url.protocol.replace("http", "ws");
    this.#socket = new WebSocket(url);
    this.#socket.onopen = () => {
      this.on.state("open");
      this.#sendNext(0);
    };
    this.#socket.onmessage = (event) => this.#hear(JSON.parse(event.data));
    this.#socket.onclose = (event) => this.#lose(event.code);
    this.#watch();
  }

  #reopen() {
    this.#drop();
    this.#open();
  }

  #drop() {
    clearTimeout(this.#retry);
    clearTimeout(this.#watchdog);
    if (this.#socket) Object.assign(this.#socket, { onmessage: null, onclose: null }).close();
    this.#socket = null;
  }

  #watch() {
    clearTimeout(this.#watchdog);
    this.#watchdog = setTimeout(() => this.#lose(), SILENCE_MS);
  }

  #hear(frame) {
    this.#failures = 0;
    this.#watch();
    if (frame.type === "messages") {
      this.revision = frame.messages.at(-1).revision;
      this.on.messages(frame.messages);
    } else if (frame.type === "people") {
      this.on.people(frame.people);
    } else if (this.#unsent.has(frame.key)) {
      this.on.settled(frame.key, this.#unsent.get(frame.key).text, frame.reason);
      this.#unsent.delete(frame.key);
      this.#sendNext(RESEND_MS);
    }
  }

  async #lose(code) {
    this.#drop();
    if (code === NO_SUCH_ROOM || code === HISTORY_REPLACED) return location.reload();
    // The jitter keeps a whole room from returning at the same instant.
    const wait = Math.min(500 * 2 ** this.#failures++, 8000) * (0.5 + Math.random());
    this.#retry = setTimeout(() => this.#open(), wait);
    if (this.#failures === 1) this.on.state(code === SIGNED_OUT ? "signedOut" : "away");
    // A browser does not say why a socket was refused, but an ordinary request does.
    const answer = await fetch(`${this.address}history/?before=1`, { redirect: "manual" }).catch(() => {});
    if (answer?.type === "opaqueredirect" && this.#socket?.readyState !== WebSocket.OPEN) {
      this.on.state("signedOut");
    }
  }
}
