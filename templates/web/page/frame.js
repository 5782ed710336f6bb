// What surrounds the work: the title, passing notes, the progress of loading, and a phone's bottom bar.

import { byId } from "../dom.js";

/** @import { Store } from "../store.js" */
/** @import { Progress } from "../transport/index.js" */

const NOTE_SHOWN = 7000;

/** @param {Store} store */
function mountNotices(store) {
  let timer = 0;
  /** @param {string} sentence */
  const say = sentence => {
    Object.assign(byId("note"), { textContent: sentence, hidden: !sentence });
    clearTimeout(timer);
    if (sentence) timer = setTimeout(() => say(""), NOTE_SHOWN);
  };
  store.addEventListener("note", event => say(/** @type {CustomEvent<string>} */ (event).detail));
  store.transport.addEventListener("progress", event => {
    const { text, fraction, done } = /** @type {CustomEvent<Progress>} */ (event).detail;
    Object.assign(byId("progress"), { value: fraction || 0, hidden: done });
    Object.assign(byId("loading"), { textContent: text, hidden: done });
  });
}

function mountJumps() {
  const jumps = [...byId("jumps").querySelectorAll("button")].map(button => ({ button, part: byId(button.dataset.to ?? "") }));
  for (const { button, part } of jumps) button.onclick = () => part.scrollIntoView();
  const markReached = () => {
    const reached = jumps.findLast(({ part }) => part.offsetParent && part.getBoundingClientRect().top < innerHeight / 5) ?? jumps[0];
    for (const jump of jumps) jump.button.setAttribute("aria-current", String(jump === reached));
  };
  for (const type of ["scroll", "resize"]) addEventListener(type, markReached, { passive: true });
}

/** @param {Store} store */
export function mountFrame(store) {
  mountNotices(store);
  mountJumps();
  // Until the new problem is drawn, a click on the old one would change the wrong structure.
  store.addEventListener("load", () => byId("drawing").classList.add("stale"));
  store.addEventListener("sketch", () => {
    byId("drawing").classList.remove("stale");
    const title = store.sketch?.title ?? "";
    byId("problem-title").textContent = title;
    document.title = title ? `${title} · handcalc` : "handcalc workbench";
  });
}
