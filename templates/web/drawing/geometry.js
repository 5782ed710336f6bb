// Points and directions, on the screen or in the problem.

/** @typedef {number[]} Point */

/** @type {(a: Point, b: Point, times?: number) => Point} */
export const plus = (a, b, times = 1) => [a[0] + times * b[0], a[1] + times * b[1]];
/** @type {(a: Point, b: Point) => Point} */
export const minus = (a, b) => plus(a, b, -1);
/** @type {(a: Point) => Point} */
export const reversed = a => [-a[0], -a[1]];
/** @type {(a: Point, b: Point) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
/** @type {(a: Point, b: Point, share?: number) => Point} */
export const between = (a, b, share = 0.5) => plus(a, minus(b, a), share);
/** @type {(a: Point) => Point} */
export const square = a => [-a[1], a[0]];
/** @type {(a: Point, b: Point) => boolean} */
export const coincide = (a, b) => distance(a, b) < 1e-6;
/** @type {(joint: {x: number, y: number}) => Point} */
export const placeOf = joint => [joint.x, joint.y];
/** Drops the dust that floating point leaves. @param {number} value */
export const tidy = value => Number(value.toFixed(9)) + 0;

/** The unit direction from a to b. @type {(a: Point, b: Point) => Point} */
export function towards(a, b) {
  const length = distance(a, b) || 1;
  return [(b[0] - a[0]) / length, (b[1] - a[1]) / length];
}

/** The point of the line from a to b that is nearest. @type {(point: Point, a: Point, b: Point) => Point} */
export function nearestOn(point, a, b) {
  const share = dot(minus(point, a), minus(b, a)) / (distance(a, b) ** 2 || 1);
  return between(a, b, Math.min(1, Math.max(0, share)));
}

/** @template T @param {T[]} items @param {(item: T) => number} cost @returns {T | undefined} */
export function least(items, cost) {
  const costs = items.map(cost);
  return items[costs.indexOf(Math.min(...costs))];
}

/** The place some share of the way through a member's path. @type {(path: Point[], share: number) => Point} */
export function partWay(path, share) {
  const place = share * (path.length - 1);
  const piece = Math.min(Math.floor(place), path.length - 2);
  return between(path[piece], path[piece + 1], place - piece);
}

/** @type {(points: Point[]) => {low: Point, high: Point}} */
export function boundsOf(points) {
  const [xs, ys] = [0, 1].map(axis => points.map(point => point[axis]));
  return { low: [Math.min(...xs), Math.min(...ys)], high: [Math.max(...xs), Math.max(...ys)] };
}

/** @type {Record<string, Point>} */
export const ARROW_KEYS = { ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowLeft: [-1, 0], ArrowDown: [0, -1] };
