// The figure as the editor.

/** @import {Store} from "./types.js" */
import { followKeys } from "./keyboard.js";
import { keyOf } from "./plate.js";
import { followPointer } from "./pointer.js";
import { Surface } from "./surface.js";

/** @param {HTMLElement} element @param {any} shared the page's store */
export function mountDrawing(element, shared) {
  const store = /** @type {Store} */ (shared);
  const surface = new Surface(element, store);
  followPointer(surface);
  followKeys(surface);
  store.addEventListener("sketch", () => surface.update());
  store.addEventListener("load", () => surface.forget());
  let selected = "";
  store.addEventListener("selection", () => {
    surface.showSelection();
    // The part that opened the popover may have been redrawn since, so the popover cannot hand the focus back.
    const closed = store.selection ? "" : selected;
    if (closed) setTimeout(() => document.activeElement === document.body && surface.focus(closed));
    selected = store.selection ? keyOf(store.selection) : "";
  });
  new ResizeObserver(() => surface.fit()).observe(surface.sheet);
  surface.update();
}
