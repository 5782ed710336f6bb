// The keys, and the tools beneath the drawing.

/** @import {Surface} from "./surface.js" */
import { ARROW_KEYS, distance, dot, least, placeOf, plus, square } from "./geometry.js";
import { nudge } from "./moving.js";
import { keyAt } from "./pointer.js";

/** @param {Surface} surface */
export function followKeys(surface) {
  const { paper, pen, store, lengthField, penButton } = surface;
  let nudging = Promise.resolve();

  function finish() {
    const drawing = pen.down;
    lengthField.value = "";
    pen.lift();
    if (drawing) surface.fit();
  }

  /** @param {KeyboardEvent} event @returns {boolean} whether the key was used */
  function withPen(event) {
    const view = surface.view();
    const cursor = pen.cursor ?? pen.from ?? [0, 0];
    const way = ARROW_KEYS[event.key];
    if (way) {
      const next = view.snap(plus(cursor, way, view.step), [cursor]);
      // The cursor stops at a joint that lies between the lines of the grid.
      const passed = surface.sketch().joints.map(placeOf).filter(joint =>
        distance(joint, next) < 0.75 * view.step && dot(joint, way) > dot(cursor, way) + 1e-6);
      const point = least(passed, joint => distance(joint, cursor)) ?? next;
      if (view.shows(point, 0)) pen.hover(point);
      surface.say(`${pen.jointAt(point)?.id ?? "Cursor"} at ${point.map(view.write, view).join(", ")}. Enter places it.`);
    } else if (event.key === "Enter" || event.key === " ") pen.drawTo(cursor);
    else if (pen.from && /^[\w.(]$/.test(event.key)) {
      lengthField.focus({ preventScroll: true });
      return false;
    } else return false;
    return true;
  }

  /** @param {KeyboardEvent} event @returns {boolean} whether the key was used */
  function onPart(event) {
    const key = keyAt(event);
    const part = surface.plate.parts.get(key);
    const way = ARROW_KEYS[event.key];
    if (key && (event.key === "Enter" || event.key === " ")) {
      if (part) surface.select(part);
      else surface.openValue(key);
    } else if (part && (event.key === "Delete" || event.key === "Backspace")) {
      store.select(null);
      paper.focus({ preventScroll: true });
      surface.edit({ op: "remove", kind: part.kind, id: part.id });
    } else if (part && way && surface.find(key)?.classList.contains("movable")) {
      nudging = nudging.then(async () => {
        const edit = nudge(surface.sketch(), surface.view(), part, way);
        if (edit) await surface.edit(edit);
      });
    } else return false;
    return true;
  }

  paper.addEventListener("keydown", event => {
    if (event.ctrlKey || event.metaKey || event.altKey || !store.sketch) return;
    if (pen.down ? withPen(event) : onPart(event)) event.preventDefault();
  });

  window.addEventListener("keydown", event => {
    if (event.key !== "Escape" || !(pen.down || pen.offer)) return;
    if (surface.element.contains(document.activeElement)) penButton.focus({ preventScroll: true });
    finish();
  });

  // The popover closes as the button is pressed, so its joint is noted first.
  let chosen = store.selection;
  window.addEventListener("pointerdown", () => (chosen = store.selection), true);
  penButton.addEventListener("click", event => {
    if (pen.down) return finish();
    if (!store.sketch) return;
    const selection = event.detail ? chosen : store.selection;
    const { joints } = surface.sketch();
    const joint = joints.find(each => selection?.kind === "joint" && each.id === selection.id);
    store.select(null);
    pen.start(joint && placeOf(joint));
    surface.fit();
    paper.focus({ preventScroll: true });
    if (!event.detail && !joint) {
      pen.hover(joints.map(placeOf).at(-1) ?? [0, 0]);
      surface.say("The arrow keys move the cursor, and Enter places a joint.");
    }
  });

  surface.lengthForm.addEventListener("submit", event => {
    event.preventDefault();
    if (lengthField.value.trim()) pen.drawLength(lengthField.value.trim());
    lengthField.value = "";
    paper.focus({ preventScroll: true });
  });

  surface.turnButton.addEventListener("click", () => {
    const ways = Object.values(ARROW_KEYS);
    pen.heading = least(ways, way => -dot(way, square(pen.heading))) ?? ways[0];
    pen.changed();
  });
}
