// The problem file as a text area, solved as it is typed, with its faults by line.

import { byId, element, inWords } from "../dom.js";

/** @import { Store } from "../store.js" */

/** @param {HTMLTextAreaElement} area @param {number} number */
function selectLine(area, number) {
  const lines = area.value.split("\n");
  const start = lines.slice(0, number - 1).reduce((sum, line) => sum + line.length + 1, 0);
  area.focus();
  area.setSelectionRange(start, start + (lines[number - 1] ?? "").length);
}

/** A fault in the file's words, with a button that goes to its line. @param {{cause: string, mend?: string, line?: number | null}} fault */
export function faultByLine(fault) {
  const { line } = fault;
  const button = line ? [element("button", { onclick: () => selectLine(byId("text", HTMLTextAreaElement), line) }, `Line ${line}`)] : [];
  return element("p", { className: "error" }, ...button, inWords(fault));
}

/** After an undo, the caret goes to the end of what changed. @param {HTMLTextAreaElement} area @param {string} text */
export function fillArea(area, text) {
  const old = area.value;
  if (old === text) return;
  area.value = text;
  if (area !== document.activeElement) return;
  let same = 0;
  while (same < Math.min(old.length, text.length) && old.at(-1 - same) === text.at(-1 - same)) same += 1;
  area.setSelectionRange(text.length - same, text.length - same);
}

/** @param {Store} store */
export function mountFile(store) {
  const area = byId("text", HTMLTextAreaElement);
  area.oninput = () => store.setText(area.value);
  store.addEventListener("text", () => {
    fillArea(area, store.text);
    area.rows = Math.min(20, Math.max(8, store.text.split("\n").length + 1));
  });
  store.addEventListener("solved", () => {
    const error = store.solved?.error;
    const faults = (error ? [error, ...(error.others ?? [])] : []).filter(({ line }) => line);
    area.setAttribute("aria-invalid", String(faults.length > 0));
    byId("file-errors").replaceChildren(...faults.map(faultByLine));
  });

  // The folds stay as they were left.
  for (const fold of /** @type {HTMLDetailsElement[]} */ ([byId("forms-fold"), byId("file-fold")])) {
    fold.open = store.view.unfolded.includes(fold.id);
    fold.ontoggle = () => store.setView({ unfolded: [...document.querySelectorAll(".folds > [open]")].map(({ id }) => id) });
  }
}
