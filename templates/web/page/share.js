// The Share button, and the opening of a link that it made.

import { byId } from "../dom.js";
import { fragmentOf, holdsProblem, readFragment } from "./link.js";
import { switchesAmong } from "./switches.js";

/** @import { Store } from "../store.js" */

const LONGEST_OPTION = 100;

/** @param {Store} store */
async function share({ text, view: { method, mode, switches } }) {
  const field = byId("link", HTMLInputElement), note = byId("link-note");
  const chosen = Object.entries({ method, mode, ...switches }).filter(([, value]) => value);
  field.value = note.textContent = "";
  try {
    const fragment = await fragmentOf(text, Object.fromEntries(chosen.map(([name, value]) => [name, String(value)])));
    field.value = new URL(fragment, location.href).href;
  } catch (refusal) {
    note.textContent = /** @type {Error} */ (refusal).message;
    return;
  }
  field.focus();
  field.setSelectionRange(0, field.value.length, "backward");
  field.scrollLeft = 0;
  const isCopied = await navigator.clipboard?.writeText(field.value).then(() => true, () => false);
  const isLocal = ["127.0.0.1", "localhost", "[::1]"].includes(location.hostname);
  note.textContent = `${isCopied ? "Link copied." : "Copy this link."} ${
    isLocal ? "It opens only where handcalc runs at this address." : "It holds the problem, but not your answers."}`;
}

/** Loads the problem in the address, as a step that can be undone. False if it has none. @param {Store} store */
export async function openLink(store) {
  const fragment = location.hash;
  if (!holdsProblem(fragment)) return false;
  const read = await readFragment(fragment);
  // Left in the address, it would come back over the edits at each reload.
  history.replaceState(null, "", location.pathname + location.search);
  if ("refusal" in read) {
    store.note(read.refusal);
    return false;
  }
  const options = Object.fromEntries(Object.entries(read.options).filter(([, value]) => value.length <= LONGEST_OPTION));
  if (read.text !== store.text) store.load(read.text);
  store.setView({ method: options.method ?? "", mode: options.mode ?? "", switches: switchesAmong(options) });
  return true;
}

/** @param {Store} store */
export function mountShare(store) {
  const button = byId("share");
  button.addEventListener("click", () => button.getAttribute("aria-expanded") === "true" && share(store));
  addEventListener("hashchange", () => openLink(store));
}
