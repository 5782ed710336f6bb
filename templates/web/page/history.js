// Undo and Redo, by button and by key.

import { byId } from "../dom.js";

/** @import { Store } from "../store.js" */

/** @param {Store} store */
export function mountHistory(store) {
  byId("undo").onclick = () => store.undo();
  byId("redo").onclick = () => store.redo();
  store.addEventListener("text", () => {
    byId("undo").setAttribute("aria-disabled", String(!store.canUndo));
    byId("redo").setAttribute("aria-disabled", String(!store.canRedo));
  });

  // A small field keeps the browser's own undo, until what was typed in it is committed.
  /** @type {EventTarget | null} */
  let typedIn = null;
  document.addEventListener("input", ({ target }) => {
    typedIn = target instanceof HTMLInputElement && !target.closest("#check") ? target : null;
  });
  document.addEventListener("change", () => (typedIn = null));
  document.addEventListener("keydown", event => {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key)) return;
    if (event.defaultPrevented || event.target === typedIn) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) store.redo();
    else store.undo();
  });
}
