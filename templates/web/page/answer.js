// Beside the drawing: the reactions and diagrams, or why there are none.

import { byId, element, inWords } from "../dom.js";
import { faultByLine } from "./file.js";

/** @import { Store } from "../store.js" */

export const NOTICEABLE = 350;
const SCALES = [1, 0.93, 0.86, 0.8, 0.75, 0.7, 0.65]; // any smaller, and the values cannot be read

/** Shrinks the diagrams until all are in view, or leaves them to scroll if they never are. @param {HTMLElement} panel */
function fitDiagrams(panel) {
  const diagrams = panel.querySelector(".diagrams");
  /** @param {number} scale */
  const fitsAt = scale => {
    panel.style.setProperty("--scale", String(scale));
    return !diagrams || diagrams.getBoundingClientRect().bottom + panel.scrollTop <= panel.getBoundingClientRect().bottom - 8;
  };
  if (!SCALES.some(fitsAt)) panel.style.removeProperty("--scale");
}

/** @param {Store} store @param {boolean} hidesSolutions */
export function mountAnswer(store, hidesSolutions) {
  const glance = byId("glance"), reasons = byId("error"), panel = byId("answer-panel");
  if (hidesSolutions) byId("panel").prepend(reasons);

  const showFaults = () => {
    const error = store.solved?.error;
    // A structure that is still being drawn is no mistake, and the drawing says what it lacks.
    const isUnfinished = store.sketch?.lacks?.length && !store.sketch.faults?.length;
    const faults = error ? [error, ...(error.others ?? [])] : [];
    // The sketch words them for a form. With the file open, they go by its lines.
    /** @type {{text: string}[]} */
    const sketched = store.sketch?.faults ?? [];
    const words = sketched.length ? sketched.map(({ text }) => text) : faults.map(inWords);
    reasons.hidden = !error;
    reasons.replaceChildren(...(isUnfinished
      ? [element("p", { className: "aside" }, "The answer appears here once the structure is complete.")]
      : store.view.unfolded.includes("file-fold") ? faults.map(faultByLine) : words.map(text => element("p", { className: "error" }, text))));
  };

  const show = () => {
    const isWithheld = store.view.mode === "check";
    glance.hidden = isWithheld;
    byId("withheld").hidden = !isWithheld || Boolean(store.solved?.error);
    showFaults();
    fitDiagrams(panel);
  };
  addEventListener("resize", () => fitDiagrams(panel));
  document.fonts.addEventListener("loadingdone", () => fitDiagrams(panel));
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
    show();
  });
}
