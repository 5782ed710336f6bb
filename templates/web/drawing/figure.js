// A sketch drawn as a textbook's figure.

/** @import {Joint, Member, Sketch} from "./types.js" */
/** @import {View} from "./view.js" */
import { drawDimensions } from "./dimensions.js";
import { distance, partWay, plus, reversed, square, towards } from "./geometry.js";
import { drawLoads } from "./loads.js";
import { Plate } from "./plate.js";
import { drawSupport } from "./supports.js";
import { circle, line, svg, target, through } from "./svg.js";

const CORNERS = [[-0.7, -0.7], [0.7, -0.7], [0.7, 0.7], [-0.7, 0.7], [0, -1], [0, 1], [-1, 0], [1, 0]];

/** @param {Plate} plate @param {Member} member */
function drawMember(plate, member) {
  const path = member.path.map(plate.view.toScreen);
  const group = plate.part({ kind: "member", id: member.id }, `Member ${member.id}`, plate.layers.members);
  group.append(...path.slice(1).map((end, index) => target(path[index], end, plate.reach - 3)), line(path, member.bar ? "bar-line" : "member-line"));
  plate.occupyLine(path, 3);
  for (const soffit of member.haunches) {
    const side = square(towards(path[0], path[1]));
    group.prepend(line(soffit.map(([share, drop]) => plus(partWay(path, share), side, side[1] < 0 ? -drop : drop)), "hollow"));
  }
  [path, [...path].reverse()].forEach(([end, next], index) => {
    const whole = plate.sketch.joints.find(joint => joint.id === (index ? member.end : member.start))?.hinge;
    if (member.hinged[index] && !member.bar && !whole) group.append(circle(plus(end, towards(end, next), 9), 4, "hollow"));
    if (member.springs[index]) group.append(...[7, 3].map(radius => circle(plus(end, towards(end, next), 12), radius, "hollow")));
  });
}

/** @param {Plate} plate @param {Member} member */
function labelMember(plate, member) {
  const path = member.path.map(plate.view.toScreen);
  const across = square(towards(path[0], path[path.length - 1]));
  const sides = across[1] >= 0 ? [across, reversed(across)] : [reversed(across), across];
  const spots = sides.flatMap(side => [0.5, 0.35, 0.65, 0.22, 0.78].map(share => [plus(partWay(path, share), side, 9), side]));
  /** @param {string} name @param {string} key @param {string} typed */
  const value = (name, key, typed) => ({
    name: `${name} of ${member.id}`,
    typed,
    edits: (/** @type {string} */ text) => [{ op: "set-member", id: member.id, values: { [key]: text } }],
  });
  const key = member.bar ? "EA" : "EI";
  plate.label(member.label, "rigidity-text", spots, value("Rigidity", key, String(member.typed[key] ?? member.label)));
  const rise = member.typed.rise;
  if (rise) plate.label(`rise ${plate.view.show(String(rise))}`, "dimension-text", spots, value("Rise", "rise", String(rise)));
}

/** @param {Plate} plate @param {Joint} joint */
function drawJoint(plate, joint) {
  const at = plate.places.get(joint.id) ?? [0, 0];
  const name = [`Joint ${joint.id}`, joint.support?.type, joint.hinge && "hinge"].filter(Boolean).join(", ");
  const group = plate.part({ kind: "joint", id: joint.id }, name, plate.layers.joints);
  group.classList.add("movable");
  if (joint.support) drawSupport(plate, group, at, joint.support);
  const meeting = plate.sketch.members.filter(member => [member.start, member.end].includes(joint.id));
  const pinned = joint.hinge || (meeting.length && meeting.every(member => member.bar));
  const neighbour = Math.min(...[...plate.places.values()].map(place => distance(place, at) || Infinity));
  group.append(circle(at, Math.min(plate.reach, Math.max(neighbour / 2.5, 6)), "target halo"), circle(at, pinned ? 4.5 : 3, pinned ? "hollow" : "dot"));
  plate.occupy(at, 8);
  plate.label(joint.id, "joint-text", CORNERS.map(away => [plus(at, away, 8), away]), group);
}

/** A mechanism's movement: it swings a few times, then rests displaced. @param {Plate} plate */
function drawMechanism(plate) {
  const { mechanism, members } = plate.sketch;
  const largest = Math.max(0, ...Object.values(mechanism ?? {}).map(([x, y]) => Math.hypot(x, y)));
  if (!mechanism || !largest) return;
  /** @param {number} pixels */
  const displaced = pixels => members.map(member => {
    const ends = [member.start, member.end].map(id => mechanism[id] ?? [0, 0]);
    const [first, last] = [member.path[0], member.path[member.path.length - 1]];
    const across = square(towards(first, last));
    const turn = ((ends[1][0] - ends[0][0]) * across[0] + (ends[1][1] - ends[0][1]) * across[1]) / (distance(first, last) || 1);
    return through(member.path.map(point => {
      const [x, y] = plus(ends[0], square(plus(point, first, -1)), turn);
      return plus(plate.view.toScreen(point), [x, -y], pixels / largest);
    }));
  }).join("");
  const ghost = svg("path", { class: "mechanism", d: displaced(22) });
  if (!matchMedia("(prefers-reduced-motion: reduce)").matches) {
    const values = [22, -22, 22].map(displaced).join(";");
    const easing = { calcMode: "spline", keySplines: ".4 0 .6 1;.4 0 .6 1" };
    ghost.append(svg("animate", { attributeName: "d", values, dur: "2.4s", repeatCount: 4, begin: "indefinite", ...easing }));
  }
  plate.layers.under.append(ghost);
}

/** @param {Sketch} sketch @param {View} view @param {string} font */
export function drawFigure(sketch, view, font) {
  const plate = new Plate(sketch, view, font);
  const { members, joints } = sketch;
  for (const member of members) drawMember(plate, member);
  drawLoads(plate);
  for (const joint of joints) drawJoint(plate, joint);
  drawDimensions(plate);
  // One rigidity written on every member of a large structure is only clutter.
  const alike = members.length > 6 && members.every(member => member.label === members[0].label);
  if (!alike) for (const member of members) labelMember(plate, member);
  for (const { at } of sketch.asked) if (at) plate.layers.under.append(circle(view.toScreen(at), 7, "asked"));
  drawMechanism(plate);
  for (const write of plate.waiting) write();
  return plate;
}
