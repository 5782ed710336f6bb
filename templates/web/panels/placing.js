/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */

const GAP = 14;
const MARGIN = 8;

/**
 * Where a box of this size goes: below, above or beside the anchor, whichever covers least of it once on screen.
 * @param {Box} anchor @param {{width: number, height: number}} size @param {{width: number, height: number}} screen
 */
export function placeBeside(anchor, { width, height }, screen) {
  const [x, y] = [(anchor.left + anchor.right - width) / 2, (anchor.top + anchor.bottom - height) / 2];
  const beside = [[anchor.left - GAP - width, y], [anchor.right + GAP, y]];
  const [below, above] = [[x, anchor.bottom + GAP], [x, anchor.top - GAP - height]];
  const sides = anchor.bottom - anchor.top > height ? [...beside, below, above] : [below, ...beside, above];
  const places = sides.map(([left, top]) => ({
    left: Math.max(MARGIN, Math.min(left, screen.width - width - MARGIN)),
    top: Math.max(MARGIN, Math.min(top, screen.height - height - MARGIN)),
  }));
  /** @param {{left: number, top: number}} place */
  const covered = ({ left, top }) =>
    Math.max(0, Math.min(left + width, anchor.right + 1) - Math.max(left, anchor.left - 1)) *
    Math.max(0, Math.min(top + height, anchor.bottom + 1) - Math.max(top, anchor.top - 1));
  return places.reduce((best, place) => (covered(place) < covered(best) ? place : best));
}

/** @param {DOMRect | null} one @param {DOMRect} [other] */
export function around(one, other) {
  if (!one || !other) return one;
  const [left, top] = [Math.min(one.left, other.left), Math.min(one.top, other.top)];
  return new DOMRect(left, top, Math.max(one.right, other.right) - left, Math.max(one.bottom, other.bottom) - top);
}
