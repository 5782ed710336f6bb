// Ways to another problem: a file, a recent one or an example. And which one the page starts with.

import { byId, element, inWords } from "../dom.js";
import { recent } from "../storage.js";

/** @import { Store } from "../store.js" */
/** @import { Example, Start } from "../transport/index.js" */

/** `limits.FILE_BYTES` in Python. */
export const FILE_BYTES = 200_000;

/** @param {number} when */
function briefly(when) {
  const date = new Date(when);
  const isToday = date.toDateString() === new Date().toDateString();
  return date.toLocaleString([], isToday ? { timeStyle: "short" } : { day: "numeric", month: "short" });
}

/** @param {Store} store @param {Example[]} examples */
export function mountOpening(store, examples) {
  const picker = byId("file", HTMLInputElement);
  byId("open").onclick = () => picker.click();
  picker.onchange = async () => {
    const file = picker.files?.[0];
    if (!file) return;
    // One byte too many is enough for Python to refuse it.
    const reply = await store.transport.open(new Uint8Array(await file.slice(0, FILE_BYTES + 1).arrayBuffer()));
    if (reply.error) store.note(inWords(reply.error));
    else store.load(reply.text, file.name);
    picker.value = "";
  };

  byId("examples").append(...examples.map(({ name, title, text }) =>
    element("button", { value: name, onclick: () => store.load(text) }, title || name)));

  byId("open-menu").addEventListener("click", () => {
    const others = recent().filter(({ id }) => id !== store.id);
    byId("recent").replaceChildren(...others.map(work => element(
      "button", { onclick: () => store.load(work.text, work.name, work) },
      work.title || work.name || "Untitled", element("small", {}, briefly(work.when)))));
  });
}

/**
 * A problem that the command line or the site names opens once; after that, a reload keeps the edits.
 * @param {Store} store @param {Start} start @param {boolean} isLinked Whether a link has already opened one.
 */
export function openFirst(store, { examples, opening, ready }, isLinked) {
  const first = opening ?? examples.find(({ name }) => name === "overhang-beam") ?? examples[0];
  const isNew = opening ? opening.text !== store.opened : false;
  if (opening) store.opened = opening.text;
  const isWanted = !isLinked && ((isNew && first.text !== store.text) || !(store.text || store.canUndo));
  if (isWanted) store.load(first.text, opening?.name.includes(".") ? opening.name : "");
  const isAsRendered = store.text === first.text && !store.view.method && !Object.keys(store.view.switches).length;
  if (ready && isAsRendered) store.begin(ready);
  else if (!isWanted) store.begin();
}
