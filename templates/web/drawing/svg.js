// SVG elements. Typed text enters only as text nodes and attribute values.

/** @import {Point} from "./geometry.js" */
import { plus, square, towards } from "./geometry.js";

/** @param {string} tag @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
export function svg(tag, attributes = {}, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** @param {Point[]} points */
export const through = points => `M${points.map(point => `${point[0].toFixed(1)} ${point[1].toFixed(1)}`).join("L")}`;
/** @param {Point[]} points @param {string} style */
export const line = (points, style) => svg("path", { d: through(points), class: style });
/** @param {Point} centre @param {number} r @param {string} style */
export const circle = (centre, r, style) => svg("circle", { cx: centre[0], cy: centre[1], r, class: style });

/** @param {Point} tip @param {Point} direction @param {number} size */
export function arrowhead(tip, direction, size) {
  const base = plus(tip, direction, -size);
  return line([tip, plus(base, square(direction), size / 3), plus(base, square(direction), -size / 3)], "head");
}

/** @param {Point} tail @param {Point} tip @param {number} size */
export function arrow(tail, tip, size) {
  const direction = towards(tail, tip);
  return [line([tail, plus(tip, direction, -size / 2)], size > 8 ? "shaft" : "thin"), arrowhead(tip, direction, size)];
}

/** An unseen band about a line, which takes the pointer. @param {Point} a @param {Point} b @param {number} reach */
export function target(a, b, reach) {
  const across = square(towards(a, b));
  return line([plus(a, across, reach), plus(b, across, reach), plus(b, across, -reach), plus(a, across, -reach)], "target");
}
