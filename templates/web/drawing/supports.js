// The symbols for supports, chosen by what each one holds.

/** @import {Point, Support} from "./types.js" */
/** @import {Plate} from "./plate.js" */
import { dot, least, plus } from "./geometry.js";
import { circle, svg } from "./svg.js";

const [DOWN, LEFT, RIGHT, UP] = [[0, 1], [-1, 0], [1, 0], [0, -1]];

// Each symbol is drawn with its joint at the origin and the ground below.
/** @param {string} d */
const stroke = (d, style = "thin") => svg("path", { d, class: style });
/** @param {number} y */
const ground = y => [stroke(`M-16 ${y}H16`, "shaft"), stroke([-12, -6.5, -1, 4.5, 10, 15.5].map(x => `M${x} ${y}l-5 6`).join(""))];
/** @param {number} y */
const wheels = y => [-6, 6].map(x => circle([x, y], 3, "hollow"));
const SYMBOLS = {
  fixed: () => ground(0),
  pin: () => [stroke("M0 0L10 17H-10Z", "hollow"), ...ground(17)],
  roller: () => [stroke("M0 0L10 13H-10Z", "hollow"), ...wheels(16), ...ground(19)],
  guided: () => [stroke("M-13 0H13", "shaft"), ...wheels(4), ...ground(7)],
  spring: () => [stroke("M0 0V6l6 2l-12 4l12 4l-12 4l6 2V27"), ...ground(27)],
  coil: () => [stroke("M0 0a3 3 0 0 1 6 0a7 7 0 0 1-14 0a10 10 0 0 1 20 0a13 14 0 0 1-12 15V19"), ...ground(19)],
};

/** Draws a support into its joint's group. @param {Plate} plate @param {SVGElement} group @param {Point} at @param {Support} support */
export function drawSupport(plate, group, at, support) {
  const members = plate.leaving(at);
  /** @param {Point} side */
  const blocked = side => Math.max(-1, ...members.map(member => dot(member, side)));
  /** @param {Point[]} sides */
  const firstClear = (...sides) => sides.find(side => blocked(side) < 0.8) ?? sides[0];
  /** @param {Point[]} sides */
  const opposite = (...sides) => least(sides, blocked) ?? DOWN;
  /** @param {keyof typeof SYMBOLS} symbol @param {Point} side */
  function put(symbol, side) {
    const turn = (Math.atan2(-side[0], side[1]) * 180) / Math.PI;
    const depth = symbol === "fixed" ? 8 : 26;
    const reach = svg("rect", { x: -16, y: 0, width: 32, height: depth, class: "target" });
    group.append(svg("g", { transform: `translate(${at}) rotate(${turn})` }, reach, ...SYMBOLS[symbol]()));
    const foot = plus(at, side, depth - 5);
    plate.occupyLine([at, foot], 12);
    plate.occupyLine([plus(foot, [side[1], -side[0]], 13), plus(foot, [side[1], -side[0]], -13)], 8);
  }

  const { x, y, turn } = support.holds;
  const slope = (support.angle * Math.PI) / 180;
  if (x && y) put(turn ? "fixed" : "pin", turn ? (blocked(DOWN) < -0.5 ? DOWN : opposite(DOWN, LEFT, RIGHT, UP)) : firstClear(DOWN, LEFT, RIGHT, UP));
  else if (slope) put(turn ? "guided" : "roller", [Math.sin(slope), Math.cos(slope)]);
  else if (y) put(turn ? "guided" : "roller", firstClear(DOWN, UP));
  else if (x) put(turn ? "guided" : "roller", opposite(LEFT, RIGHT));
  const springs = Object.keys(support.springs);
  if (springs.includes("ky")) put("spring", firstClear(DOWN, UP));
  if (springs.includes("kx")) put("spring", opposite(LEFT, RIGHT));
  if (springs.includes("kr")) put("coil", x || y ? opposite(LEFT, RIGHT, UP) : DOWN);
}
