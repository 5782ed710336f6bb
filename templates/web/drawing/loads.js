// Loads, drawn from their marks.

/** @import {Load, Mark, Point, Value} from "./types.js" */
/** @import {Plate} from "./plate.js" */
import { between, distance, dot, partWay, plus, reversed, square, towards } from "./geometry.js";
import { arrow, arrowhead, line, target } from "./svg.js";

const SPREAD_HEIGHT = 26;
const AROUND = [[0, -1], [1, 0], [-1, 0], [0.7, -0.7], [-0.7, -0.7], [0, 1]];

/**
 * Draws one mark, and gives the spots for its label. `stacks` says how high the loads already stand on each member.
 * @typedef {(plate: Plate, group: SVGElement, mark: Mark, stacks: Map<string, number>) => Point[][]} Shape
 */

/** @param {Mark} mark */
const onScreen = mark => towards([0, 0], [mark.direction[0], -mark.direction[1]]);
/** @param {string | undefined} member @param {Point} direction */
const sideOf = (member, direction) => `${member} ${direction[1] > 0.01 || (direction[1] > -0.01 && direction[0] > 0)}`;
/** @param {Point} at @param {number} radius */
const around = (at, radius) => AROUND.map(away => [plus(at, away, radius), away]);

/** @type {Shape} */
function force(plate, group, mark, stacks) {
  const at = plate.view.toScreen(mark.at);
  const direction = onScreen(mark);
  const members = plate.leaving(at);
  const blocked = (/** @type {Point} */ side) => members.some(member => dot(member, side) > 0.65);
  const pulls = blocked(reversed(direction)) && !blocked(direction);
  const away = pulls ? direction : reversed(direction);
  const beneath = mark.member ? stacks.get(sideOf(mark.member, direction)) ?? 0 : 0;
  const [near, far] = [plus(at, away, members.length ? 5 : 2), plus(at, away, Math.max(46, beneath + 8))];
  group.append(target(near, far, plate.reach - 3), ...(pulls ? arrow(near, far, 10) : arrow(far, near, 10)));
  plate.occupyLine([near, far], 4);
  const end = [plus(far, away, 7), away];
  const beside = [square(away), reversed(square(away))].map(side => [plus(plus(far, away, -12), side, 8), side]);
  return Math.abs(away[0]) > 0.9 ? [...beside.sort((a, b) => a[0][1] - b[0][1]), end] : [end, ...beside];
}

/** @type {Shape} */
function couple(plate, group, mark) {
  const at = plate.view.toScreen(mark.at);
  const sense = mark.clockwise ? 1 : -1;
  const arc = Array.from({ length: 21 }, (_, index) => {
    const angle = sense * (index / 10 - 1) * 2.2;
    return plus(at, [Math.sin(angle), -Math.cos(angle)], 21);
  });
  group.append(line(arc, "wide-target"), line(arc.slice(0, -1), "shaft"), arrowhead(arc[20], towards(arc[18], arc[20]), 10));
  plate.occupyLine(arc);
  return around(at, 28);
}

/** @type {Shape} */
function spread(plate, group, mark, stacks) {
  const places = mark.points.map(plate.view.toScreen);
  const along = towards(places[0], places[places.length - 1]);
  const direction = onScreen(mark);
  // A load that runs along its member is drawn beside it.
  const axial = Math.abs(dot(direction, along)) > 0.97;
  const away = axial ? reversed(square(along)) : reversed(direction);
  const side = sideOf(mark.member, direction);
  const base = stacks.get(side) ?? 2;
  stacks.set(side, base + SPREAD_HEIGHT + 22);
  const feet = places.map(place => plus(place, away, axial ? base + 8 : base));
  const tops = feet.map((foot, index) => plus(foot, away, axial ? 0 : SPREAD_HEIGHT * mark.points[index][2]));
  group.append(line([...feet, ...[...tops].reverse()], "wash"), line(tops, axial ? "wide-target" : "thin"));
  const count = Math.max(2, Math.round(distance(feet[0], feet[feet.length - 1]) / 20));
  for (let index = 0; index <= count; index++) {
    const foot = partWay(feet, index / count);
    const top = axial ? plus(foot, direction, -14) : partWay(tops, index / count);
    if (distance(foot, top) > 7) group.append(...arrow(top, foot, 6));
    plate.occupyLine([foot, top], 4);
  }
  plate.occupyLine(tops);
  return [0.5, 0.3, 0.7, 0.15, 0.85].map(share => {
    const [foot, top] = [partWay(feet, share), partWay(tops, share)];
    const outward = distance(foot, top) > 1 ? towards(foot, top) : away;
    return [plus(top, outward, 5), outward];
  });
}

/** @type {Shape} */
function note(plate, group, mark) {
  const at = plate.view.toScreen(mark.at);
  const end = plus(at, [12, -22]);
  group.append(target(between(at, end, 0.3), end, 9), line([at, end], "thin"));
  return [[plus(end, [0, -2]), [0, -1]], [plus(end, [3, 0]), [1, 0]], ...around(at, 24)];
}

/** @type {Record<string, Shape>} */
const SHAPES = { force, couple, spread, note };

/** Whether a load stands at one point, and so can be dragged. @param {Load} load */
export const isMovable = load => load.marks.length === 1 && ["force", "couple"].includes(load.marks[0].shape);

/** @param {Load} load @returns {Value | null} */
function sizeOf(load) {
  const size = load.typed[load.sizeKey];
  if (size === undefined || size.startsWith("{")) return null;
  const listed = size.startsWith("[");
  return {
    name: `Size of load ${load.id + 1}`,
    typed: listed ? size.slice(1, -1) : size,
    edits: typed => [{ op: "set-load", id: load.id, values: { [load.sizeKey]: listed ? typed.split(/,\s*| to /) : typed } }],
  };
}

/** @param {Plate} plate */
export function drawLoads(plate) {
  const stacks = new Map();
  const isSpread = (/** @type {Load} */ load) => load.marks.some(mark => mark.shape === "spread");
  // Spread loads come first, so that a point load can stand clear of them.
  for (const load of [...plate.sketch.loads].sort((a, b) => Number(isSpread(b)) - Number(isSpread(a)))) {
    if (!load.marks.length) continue;
    const name = `Load ${load.id + 1}: ${load.label}${load.on ? ` on ${load.on.id}` : ""}`;
    const group = plate.part({ kind: "load", id: load.id }, name, plate.layers[isSpread(load) ? "spreads" : "loads"]);
    group.classList.toggle("movable", isMovable(load));
    load.marks.forEach((mark, index) => {
      const spots = (SHAPES[mark.shape] ?? note)(plate, group, mark, stacks);
      if (index === 0 || !isSpread(load)) plate.label(load.label, "load-text", spots, (index === 0 && sizeOf(load)) || group);
    });
  }
}
