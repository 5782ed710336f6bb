// The loads that can be added to a joint or a member, each with values that make sense where it is put.

/** @import { Joint, Member, Sketch } from "./types.js" */
/** @typedef {{label: string, values: Record<string, string | string[]>, rare?: boolean}} Addition */

/** @param {Member} member */
export function isColumn({ path, length, bar }) {
  return !bar && Math.abs(path[0][0] - path[path.length - 1][0]) < 1e-6 * length;
}

/**
 * The place clicked, as it would be typed: the middle, a round distance, or a simple fraction of a length in symbols.
 * @param {Member} member @param {number | undefined} along
 */
export function placeOn({ length, lengthText }, along = length / 2) {
  const inSymbols = /[A-Za-z]/.test(lengthText.replace(/sqrt|(?<=[\d )])(mm|cm|m|in|ft)\b/g, ""));
  if (!inSymbols) {
    const decade = 10 ** Math.floor(Math.log10(length / 2));
    const step = length / decade < 4 ? decade / 4 : decade / 2;
    const round = step * Math.max(1, Math.min(Math.round(along / step), Math.ceil(length / step - 1e-6) - 1));
    return String(Number((Math.abs(length / 2 - along) < Math.abs(round - along) ? length / 2 : round).toPrecision(5)));
  }
  const miss = (/** @type {number[]} */ [top, bottom]) => Math.abs(top / bottom - along / length);
  const [top, bottom] = [[1, 2], [1, 3], [2, 3], [1, 4], [3, 4]].sort((one, other) => miss(one) - miss(other))[0];
  return `${top === 1 ? "" : top}${/^[A-Za-z]\w*$/.test(lengthText) ? lengthText : `(${lengthText})`}/${bottom}`;
}

/** @param {Sketch} sketch */
const smallLength = sketch => (["ft", "in"].includes(sketch.units.length) ? "0.5 in" : "10 mm");

/** @param {Joint} joint @param {Sketch} sketch @returns {Addition[]} */
export function jointAdditions({ id, support }, sketch) {
  // A force straight down a column bends nothing, so it is seldom what is meant.
  const sideways = sketch.kind === "frame" && sketch.members.some(member => [member.start, member.end].includes(id) && isColumn(member));
  const bends = sketch.kind !== "truss" && sketch.kind !== "grid";
  return [
    { label: "Force", values: { joint: id, point: "10", ...(sideways && { direction: "right" }) } },
    ...(bends ? [{ label: "Couple", values: { joint: id, moment: "10", direction: "clockwise" } }] : []),
    ...(support ? [{ label: "Settlement", values: { joint: id, settlement: smallLength(sketch) } }] : []),
  ];
}

/** @param {Member} member @param {Sketch} sketch @param {number} [along] @returns {Addition[]} */
export function memberAdditions(member, sketch, along) {
  const [id, at] = [member.id, placeOn(member, along)];
  const direction = sketch.kind !== "grid" && isColumn(member) && { direction: "right" };
  /** @type {Addition[]} */
  const strains = [
    { label: "Heating", values: { member: id, temperature: "30", alpha: "1.2e-5" }, rare: !member.bar },
    { label: "Misfit", values: { member: id, misfit: smallLength(sketch) }, rare: !member.bar },
  ];
  if (member.bar) return strains;
  /** @type {Addition[]} */
  const forces = [
    { label: "Uniform", values: { member: id, udl: "10", ...direction } },
    { label: "Point", values: { member: id, point: "10", at, ...direction } },
    { label: "Triangular", values: { member: id, linear: ["0", "10"], ...direction } },
  ];
  if (sketch.kind === "grid") return forces;
  return [...forces, { label: "Couple", values: { member: id, moment: "10", at, direction: "clockwise" } }, ...strains];
}
