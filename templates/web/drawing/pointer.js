// The mouse and the finger.

/** @import {Part, Point} from "./types.js" */
/** @import {Surface} from "./surface.js" */
import { coincide, distance, minus, nearestOn, placeOf } from "./geometry.js";
import { endsOf, move } from "./moving.js";

/** @param {Event} event */
export const keyAt = event => /** @type {Element} */ (event.target).closest("[data-key]")?.getAttribute("data-key") ?? "";

/** @param {Surface} surface */
export function followPointer(surface) {
  const { paper, pen, store } = surface;
  /** @type {{part: Part, start: Point, dragged: boolean, move: ReturnType<typeof move>} | null} */
  let held = null;
  /** Whether the coming click only ends a drag, or only closes something. */
  let spent = false;
  let closing = false;
  /** What the press landed on, which an edit may redraw before the click. */
  let pressed = "";

  /** @param {MouseEvent} event */
  function pixelOf(event) {
    const { x, y } = paper.getBoundingClientRect();
    return [event.clientX - x, event.clientY - y];
  }

  /** @param {Part} part @param {Point} pixel */
  function select(part, pixel) {
    const view = surface.view();
    const member = part.kind === "member" && surface.sketch().members.find(each => each.id === part.id);
    if (!member) return surface.select(part);
    const [start, end] = endsOf(member);
    surface.select({ ...part, along: distance(start, nearestOn(view.toProblem(pixel), start, end)) });
  }

  /** @param {Point} pixel @param {Part | undefined} part */
  function clickWithPen(pixel, part) {
    const point = pen.aim(pixel, surface.plate.reach);
    const [from, joint] = [pen.from, pen.jointAt(point)];
    if (!from || !(coincide(from, point) || pen.overlaps(from, point))) return pen.drawTo(point);
    // No member can go there, so the click means what it would without the pen.
    pen.lift();
    surface.settle();
    if (joint) surface.select({ kind: "joint", id: joint.id });
    else if (part) select(part, pixel);
  }

  /** @param {Point} pixel */
  function clickGrid(pixel) {
    const { joints, members } = surface.sketch();
    const point = pen.aim(pixel, 0);
    if (members.length) return pen.propose(point);
    pen.start(joints.map(placeOf).at(-1));
    pen.drawTo(point);
  }

  // Before the popover or a value's field closes itself.
  window.addEventListener("pointerdown", () => {
    closing = Boolean(store.selection || surface.sheet.querySelector("input"));
    spent = false;
  }, true);

  paper.addEventListener("click", event => {
    if (spent || !store.sketch) return;
    const [pixel, key, offer] = [pixelOf(event), keyAt(event) || pressed, pen.offer];
    const part = surface.plate.parts.get(key);
    if (pen.down) return clickWithPen(pixel, part);
    pen.lift();
    if (offer && distance(surface.view().toScreen(offer[1]), pixel) <= surface.plate.reach + 6) {
      pen.start(offer[0]);
      pen.drawTo(offer[1]);
    } else if (part) select(part, pixel);
    else if (key) surface.openValue(key);
    else if (closing) store.select(null);
    else clickGrid(pixel);
    if (pen.down || pen.offer) paper.focus({ preventScroll: true });
  });

  paper.addEventListener("pointerdown", event => {
    pressed = keyAt(event);
    const part = surface.plate.parts.get(pressed);
    const movable = /** @type {Element} */ (event.target).closest(".movable");
    if (part && movable && store.sketch && !pen.down && event.isPrimary && !event.button) held = { part, start: pixelOf(event), dragged: false, move: null };
  });

  window.addEventListener("pointermove", event => {
    if (!held || !event.isPrimary) return;
    const [pixel, view] = [pixelOf(event), surface.view()];
    if (!held.dragged && distance(pixel, held.start) < surface.plate.reach / 2) return;
    if (store.selection) store.select(null);
    held.dragged = true;
    held.move = move(surface.sketch(), view, held.part, minus(view.toProblem(pixel), view.toProblem(held.start))) ?? held.move;
    surface.showPreview(held.move?.sketch ?? null);
  });

  /** @param {boolean} keep */
  async function drop(keep) {
    const dropped = held;
    held = null;
    if (!dropped?.dragged) return;
    spent = true;
    if (keep && dropped.move?.edit) await surface.edit(dropped.move.edit);
    surface.showPreview(null);
  }
  window.addEventListener("pointerup", () => drop(true));
  window.addEventListener("pointercancel", () => drop(false));
  window.addEventListener("keydown", event => event.key === "Escape" && drop(false));
  // A finger on a joint drags it; anywhere else it scrolls the page.
  paper.addEventListener("touchmove", event => held && event.cancelable && event.preventDefault(), { passive: false });

  paper.addEventListener("pointermove", event => {
    const drawing = pen.down || (store.sketch && !surface.sketch().joints.length);
    if (drawing && event.pointerType !== "touch") pen.hover(pen.aim(pixelOf(event), surface.plate.reach));
  });
  paper.addEventListener("pointerleave", event => event.pointerType !== "touch" && pen.cursor && pen.hover(null));
}
