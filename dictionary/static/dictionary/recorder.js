// Records from the microphone into the form's file input, and plays what that input holds.

const LONGEST_RECORDING = 20_000;

const box = document.querySelector("[data-recorder]");
const button = box.querySelector("button");
const player = box.querySelector("audio");
const status = box.querySelector("[role=status]");
const input = button.form.elements.recording;
let recorder = null;

function keep(pieces) {
  const chosen = new DataTransfer();
  const type = pieces[0].type;
  chosen.items.add(new File(pieces, `recording.${type.match(/\/(\w+)/)?.[1] ?? "webm"}`, { type }));
  input.files = chosen.files;
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

async function record() {
  const stream = await navigator.mediaDevices.getUserMedia({ audio: true });
  const pieces = [];
  const limit = setTimeout(() => recorder.stop(), LONGEST_RECORDING);
  recorder = new MediaRecorder(stream);
  recorder.addEventListener("dataavailable", (event) => event.data.size && pieces.push(event.data));
  recorder.addEventListener("stop", () => {
    clearTimeout(limit);
    for (const track of stream.getTracks()) track.stop();
    recorder = null;
    button.textContent = box.dataset.record;
    status.textContent = "";
    if (pieces.length) keep(pieces);
  });
  recorder.start();
  button.textContent = box.dataset.stop;
  status.textContent = box.dataset.recording;
}

button.hidden = !(navigator.mediaDevices && window.MediaRecorder);
button.addEventListener("click", () => {
  if (recorder) recorder.stop();
  else record().catch(() => (status.textContent = box.dataset.refused));
});

input.addEventListener("input", () => {
  URL.revokeObjectURL(player.src);
  player.hidden = !input.files.length;
  if (input.files.length) player.src = URL.createObjectURL(input.files[0]);
});
