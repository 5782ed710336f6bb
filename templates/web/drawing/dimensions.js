// Dimension lines: the spans and heights of the structure, and the places of its loads.

/** @import {Edit, Joint, Load, Point, Sketch, Value} from "./types.js" */
/** @import {Plate} from "./plate.js" */
import { between, boundsOf, distance, dot, least, placeOf, plus, reversed, square, tidy, towards } from "./geometry.js";
import { line } from "./svg.js";
import { outlineOf, symbolsIn } from "./view.js";

const ROW = 29; // pixels between stacked dimensions

/** @param {Plate} plate @param {Point} a @param {Point} b @param {Point} outward @param {Value} value */
function dimension(plate, a, b, outward, value) {
  plate.layers.under.append(line([a, b], "dimension"));
  plate.occupyLine([a, b], 0);
  for (const end of [a, b]) {
    const witness = [plus(end, outward, -7), plus(end, outward, 4)];
    plate.layers.under.append(line(witness, "dimension"), line([plus(end, [-3, 3]), plus(end, [3, -3])], "dimension tick"));
  }
  const sides = Math.abs(outward[0]) > 0.9 ? [outward, reversed(outward)] : [reversed(outward), outward];
  const spots = [0.5, 0.3, 0.7].flatMap(share => sides.map(side => [plus(between(a, b, share), side, 5), side]));
  plate.label(plate.view.show(value.typed), "dimension-text", spots, value);
}

/** The joint from which a load's `at`, `from` and `to` count. @param {Sketch} sketch @param {Load} load */
export function originOf(sketch, load) {
  const named = load.typed.member;
  if (named === undefined) return least(sketch.joints, joint => joint.x);
  const spelled = String(named).replace("-", "").toUpperCase();
  return sketch.joints.find(first => sketch.joints.some(second => (first.id + second.id).toUpperCase() === spelled));
}

/** Dimensions each load's place from its origin, and gives how deep the rows are stacked. @param {Plate} plate */
function loadPlaces(plate) {
  const { sketch, view } = plate;
  /** @type {{a: Point, b: Point, row: number}[]} */
  const drawn = [];
  const wanted = sketch.loads.flatMap(load => {
    const origin = originOf(sketch, load);
    const places = load.marks.flatMap(mark => mark.points ?? [mark.at]).map(view.toScreen);
    if (!origin || !places.length) return [];
    const a = view.toScreen(placeOf(origin));
    places.sort((p, q) => distance(a, p) - distance(a, q));
    return Object.entries({ at: places[0], from: places[0], to: places[places.length - 1] })
      .filter(([key, b]) => load.typed[key] !== undefined && distance(a, b) > 1)
      .map(([key, b]) => ({ load, key, a, b }));
  });
  for (const { load, key, a, b } of wanted.sort((p, q) => distance(p.a, p.b) - distance(q.a, q.b))) {
    const member = sketch.members.find(each => each.id === (load.marks[0].member ?? load.on?.id));
    const chord = member && member.path.length > 2 ? [member.path[0], member.path[member.path.length - 1]].map(view.toScreen) : [a, b];
    const along = towards(chord[0], chord[1]);
    const end = plus(a, along, dot([b[0] - a[0], b[1] - a[1]], along));
    const push = load.marks[0].direction ?? [0, -1];
    const wish = Math.abs(along[0]) > 0.1 ? [0, 1] : [push[0] || 1, 0];
    const outward = dot(square(along), wish) > 0 ? square(along) : reversed(square(along));
    const overlaps = drawn.filter(other => distance(between(a, end), between(other.a, other.b)) < (distance(a, end) + distance(other.a, other.b)) / 2 - 1
      && Math.abs(dot(outward, a) - dot(outward, other.a)) < 1 && Math.abs(dot(outward, a) - dot(outward, other.b)) < 1);
    let row = 0;
    while (overlaps.some(other => other.row === row)) row++;
    drawn.push({ a, b: end, row });
    const overSupports = outward[1] > 0.9 && sketch.joints.some(joint => joint.support && Math.abs(view.toScreen(placeOf(joint))[1] - a[1]) < 1);
    const offset = (overSupports || sketch.kind === "beam" ? 56 : 44) + row * ROW;
    dimension(plate, plus(a, outward, offset), plus(end, outward, offset), outward, {
      name: `${{ at: "Place", from: "Start", to: "End" }[key]} of load ${load.id + 1}`,
      typed: String(load.typed[key]),
      edits: typed => [{ op: "set-load", id: load.id, values: { [key]: typed } }],
    });
  }
  return Math.max(0, ...drawn.map(each => each.row + 1));
}

/** One typed length less another, with like terms collected where both are plain sums. @param {string} whole @param {string} part */
function difference(whole, part) {
  /** @type {Map<string, number>} */
  const totals = new Map();
  for (const [index, typed] of [whole, part].entries())
    for (const term of typed.replaceAll(" ", "").split(/(?=[-+])/)) {
      const found = /^([-+]?)([\d.]*)\*?([A-Za-z]?)$/.exec(term);
      if (!found) return `${whole} - (${part})`;
      const [, sign, size, symbol] = found;
      totals.set(symbol, tidy((totals.get(symbol) ?? 0) + Number(sign + (size || 1)) * (index ? -1 : 1)));
    }
  const terms = [...totals].filter(([, size]) => size).map(([symbol, size]) =>
    `${size < 0 ? "-" : "+"} ${symbol && Math.abs(size) === 1 ? "" : Math.abs(size)}${symbol}`);
  return terms.join(" ").replace(/^\+ /, "").replace(/^- /, "-") || "0";
}

/** The gap along an axis between two neighbouring lines of joints. @param {Plate} plate @param {"x" | "y"} axis @param {Joint} near @param {Joint} far @returns {Value} */
function gap({ sketch, view }, axis, near, far) {
  const size = far[axis] - near[axis];
  const inLine = (/** @type {string} */ id, /** @type {Joint} */ other) => sketch.joints.some(joint => joint.id === id && tidy(joint[axis] - other[axis]) === 0);
  const member = sketch.members.find(({ start, end, length, path }) =>
    path.length === 2 && Math.abs(length - size) < 1e-7 && ((inLine(start, near) && inLine(end, far)) || (inLine(start, far) && inLine(end, near))));
  if (member) return { name: `Length of ${member.id}`, typed: member.lengthText, edits: length => [{ op: "set-length", id: member.id, length }] };

  const [from, to] = [near, far].map(joint => joint.typed[axis]);
  // With several symbols, the drawn sizes are only samples, and say nothing of one in terms of another.
  const symbols = sketch.joints.flatMap(joint => symbolsIn(joint.typed[axis]));
  const measured = symbols.every(symbol => symbol === view.symbol?.name);
  const old = Number(from) === 0 ? to : measured ? view.write(size) : difference(to, from);
  /** @param {string} typed @returns {Edit[]} */
  function edits(typed) {
    const growth = Number(typed) - size;
    if (Number(typed) <= 0) return [];
    const beyond = sketch.joints.filter(joint => tidy(joint[axis] - far[axis]) >= 0);
    // In this order no joint lands on one that has yet to move.
    beyond.sort((a, b) => (a[axis] - b[axis]) * (growth < 0 ? 1 : -1));
    return beyond.map(joint => {
      const rest = measured ? view.write(joint[axis] - size) : joint.typed[axis] === to ? from : difference(joint.typed[axis], old);
      const sum = Number(rest) + Number(typed);
      const moved = Number.isFinite(sum) ? tidy(sum) : rest === "0" ? typed : `${rest} + ${typed}`;
      return { op: "move-joint", id: joint.id, ...joint.typed, [axis]: moved };
    });
  }
  return { name: `${axis === "x" ? "Width" : "Height"} from ${near.id} to ${far.id}`, typed: old, edits };
}

/** @param {Plate} plate */
export function drawDimensions(plate) {
  const { sketch, view } = plate;
  if (!sketch.members.length) return;
  const rows = loadPlaces(plate);
  const { low, high } = boundsOf(outlineOf(sketch).map(view.toScreen));
  const hanging = sketch.kind !== "beam" && sketch.loads.some(({ marks }) =>
    marks.some(mark => mark.shape === "force" && view.toScreen(mark.at)[1] > high[1] - 1 && mark.direction[1]));
  const below = Math.min(high[1] + (hanging ? 84 : 56) + (high[1] - low[1] < 1 ? rows * ROW : 0), view.height - 8);
  const beside = Math.min(high[0] + 50, view.width - 34);
  for (const axis of /** @type {const} */ (["x", "y"])) {
    const lines = [...sketch.joints]
      .sort((a, b) => a[axis] - b[axis])
      .filter((joint, index, all) => !index || tidy(joint[axis] - all[index - 1][axis]) > 0);
    const ends = lines.map(joint => view.toScreen(placeOf(joint))).map(([x, y]) => (axis === "x" ? [x, below] : [beside, y]));
    for (let index = 1; index < lines.length; index++)
      dimension(plate, ends[index - 1], ends[index], axis === "x" ? [0, 1] : [1, 0], gap(plate, axis, lines[index - 1], lines[index]));
  }
}
