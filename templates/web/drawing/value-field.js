// The field that opens over a dimension, a rigidity or a load's size.

/** @import {Board, Value} from "./types.js" */

/**
 * Opens with the old value selected. Enter, Tab or a click elsewhere keeps what was typed; Escape does not.
 * @param {Board} board @param {HTMLElement} sheet @param {Element} label @param {Value} value
 * @param {(step: number) => void} leave takes the focus back, to the next value after Tab
 */
export function openValue(board, sheet, label, value, leave) {
  const [box, frame] = [label.getBoundingClientRect(), sheet.getBoundingClientRect()];
  const width = Math.max(box.width + 24, 76);
  const field = Object.assign(document.createElement("input"), { className: "value-field", value: value.typed, autocomplete: "off", spellcheck: false });
  field.setAttribute("aria-label", value.name);
  field.setAttribute("autocapitalize", "off");
  field.style.width = `${width}px`;
  field.style.left = `${Math.max(0, Math.min(box.x + box.width / 2 - frame.x - width / 2, frame.width - width))}px`;
  field.style.top = `${box.y + box.height / 2 - frame.y}px`;
  let busy = false;

  /** @param {boolean} keep @param {number | null} step null where the focus has already gone elsewhere */
  async function close(keep, step) {
    if (busy) return;
    busy = true;
    const typed = field.value.trim();
    if (keep && typed && typed !== value.typed) {
      const edits = value.edits(typed);
      if (!edits.length) board.say("A length must be more than zero.");
      const refused = !edits.length || (await board.edit(...edits)).error;
      if (refused && document.activeElement === field) {
        field.setAttribute("aria-invalid", "true");
        field.select();
        busy = false;
        return;
      }
    }
    const focused = document.activeElement === field;
    field.remove();
    if (focused && step !== null) leave(step);
  }

  field.addEventListener("blur", () => close(!field.hasAttribute("aria-invalid"), null));
  field.addEventListener("input", () => field.removeAttribute("aria-invalid"));
  field.addEventListener("keydown", event => {
    if (!["Enter", "Tab", "Escape"].includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    close(event.key !== "Escape", event.key === "Tab" ? (event.shiftKey ? -1 : 1) : 0);
  });
  sheet.append(field);
  field.focus({ preventScroll: true });
  field.select();
}
