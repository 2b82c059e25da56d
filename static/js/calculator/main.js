// The live result: the server rates the form after each change.
import { announce, byId, latestFetch } from "../dom.js";
import { TextView } from "./text-view.js";

const form = byId("vote");
const text = new TextView(form.elements.text);
const ask = latestFetch(byId("outcome"));
let timer;

async function refresh() {
  const answer = await ask(form.dataset.preview, { method: "POST", body: new FormData(form) });
  if (!answer) return;
  text.mark(answer.error?.line);
  byId("mistake").hidden = !answer.error;
  byId("mistake").textContent = answer.error?.message ?? "";
  byId("outcome").classList.toggle("stale", Boolean(answer.error));
  byId("steps").innerHTML = answer.steps ?? "";
  if (answer.error) return;
  byId("outcome").innerHTML = answer.result;
  byId("unlisted").hidden = !answer.truncated;
  announce(answer.headline);
}

form.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(refresh, 200);
});
refresh();
