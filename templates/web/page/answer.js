// Beside the drawing: the reactions and diagrams, or why there are none.

import { byId, element, inWords } from "../dom.js";

/** @import { Store } from "../store.js" */

const NOTICEABLE = 350;

/** @param {Store} store @param {boolean} hidesSolutions */
export function mountAnswer(store, hidesSolutions) {
  const glance = byId("glance"), reasons = byId("error");
  if (hidesSolutions) byId("panel").prepend(reasons);

  const showFaults = () => {
    const error = store.solved?.error;
    // A structure that is still being drawn is no mistake, and the drawing says what it lacks.
    const isUnfinished = store.sketch?.lacks?.length && !store.sketch.faults?.length;
    const faults = error ? [error, ...(error.others ?? [])] : [];
    // The sketch words them for a form. The file has its own list, by line.
    /** @type {{text: string}[]} */
    const sketched = store.sketch?.faults ?? [];
    const words = sketched.length ? sketched.map(({ text }) => text) : faults.map(inWords);
    reasons.hidden = !error;
    reasons.replaceChildren(...(isUnfinished
      ? [element("p", { className: "aside" }, "The answer appears here once the structure is complete.")]
      : words.map(text => element("p", { className: "error" }, text))));
  };

  const show = () => {
    const isWithheld = store.view.mode === "check";
    glance.hidden = isWithheld;
    byId("withheld").hidden = !isWithheld || Boolean(store.solved?.error);
  };
  byId("reveal").onclick = () => store.setView({ mode: "read" });
  store.addEventListener("view", show);

  // An old answer fades while a slow one is worked, so that it is not taken for the new.
  let timer = 0;
  /** @param {boolean} isOld */
  const fade = isOld => [glance, reasons, byId("working")].forEach(part => part.classList.toggle("stale", isOld));
  store.addEventListener("solving", () => {
    timer ||= setTimeout(() => {
      fade(true);
      byId("status").textContent = "Working…";
    }, NOTICEABLE);
  });
  store.addEventListener("load", () => fade(true));
  store.addEventListener("sketch", () => store.isSolved && showFaults());
  store.addEventListener("solved", () => {
    clearTimeout(timer);
    timer = 0;
    fade(false);
    // Python's templates have escaped all that was typed.
    glance.innerHTML = hidesSolutions || store.solved?.error ? "" : (store.solved?.glance ?? "");
    showFaults();
    show();
  });
}
