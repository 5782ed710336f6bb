// Moving a joint or a point load: where it would land, how that looks, and the edit that makes it so.

/** @import {Edit, Joint, Load, Member, Part, Point, Sketch} from "./types.js" */
/** @import {View} from "./view.js" */
/** @typedef {{sketch: Sketch, edit: Edit | null}} Move */
import { originOf } from "./dimensions.js";
import { between, coincide, distance, least, minus, nearestOn, partWay, placeOf, plus, tidy } from "./geometry.js";
import { symbolsIn } from "./view.js";

/** @param {Member} member */
export const endsOf = member => [member.path[0], member.path[member.path.length - 1]];

/** The place on a member nearest a point, as a round distance from its start. @param {Member} member @param {Point} point @param {View} view */
function placeAlong(member, point, view) {
  const [start, end] = endsOf(member);
  const chord = distance(start, end);
  const step = symbolsIn(member.lengthText).length ? chord / 12 : Math.min(view.step, 10 ** Math.floor(Math.log10(chord)) / 2);
  const exact = distance(start, nearestOn(point, start, end));
  const inside = [Math.floor, Math.ceil].map(round => round(exact / step) * step).filter(along => along > 1e-9 && along < chord - 1e-9);
  return tidy(least([...inside, Number((chord / 2).toPrecision(9))], along => Math.abs(along - exact)) ?? exact);
}

/** A number, or a fraction of a length in symbols. @param {Member} member @param {number} along */
function writtenPlace({ length, lengthText }, along) {
  if (!symbolsIn(lengthText).length) return String(tidy(along));
  const twelfths = Math.round((12 * along) / length);
  const common = [6, 4, 3, 2].find(factor => twelfths % factor === 0) ?? 1;
  return `${twelfths === common ? "" : twelfths / common}${/^[A-Za-z]$/.test(lengthText) ? lengthText : `(${lengthText})`}/${12 / common}`;
}

/** @param {Sketch} sketch @param {View} view @param {Joint} joint @param {Point} point @returns {Move | null} */
function moveJoint(sketch, view, joint, point) {
  const others = sketch.joints.filter(other => other !== joint);
  const to = view.snap(point, sketch.joints.map(placeOf));
  if (others.some(other => coincide(placeOf(other), to))) return null;
  const shift = minus(to, placeOf(joint));
  /** Where a point of a member goes. @param {Point} at @param {string | undefined} id */
  function carried(at, id) {
    const member = sketch.members.find(each => each.id === id);
    if (!member || ![member.start, member.end].includes(joint.id)) return coincide(at, placeOf(joint)) ? to : at;
    const [start, end] = endsOf(member);
    const share = distance(start, nearestOn(at, start, end)) / (distance(start, end) || 1);
    return [...plus(at, shift, member.end === joint.id ? share : 1 - share), ...at.slice(2)];
  }
  const [x, y] = /** @type {const} */ (["x", "y"]).map((axis, index) =>
    [joint, ...others].find(each => each[axis] === to[index])?.typed[axis] || view.write(to[index]));
  const members = sketch.members.map(member => {
    if (![member.start, member.end].includes(joint.id)) return member;
    const path = member.path.map(at => carried(at, member.id));
    const length = distance(path[0], path[path.length - 1]);
    return { ...member, path, length, lengthText: view.write(length) };
  });
  const loads = sketch.loads.map(load => ({
    ...load,
    typed: {},
    marks: load.marks.map(mark => ({ ...mark, at: mark.at && carried(mark.at, mark.member), points: mark.points?.map(at => carried(at, mark.member)) })),
  }));
  const joints = sketch.joints.map(each => (each === joint ? { ...joint, x: to[0], y: to[1], typed: { x, y } } : each));
  return {
    sketch: { ...sketch, joints, members, loads, asked: [], mechanism: null },
    edit: coincide(shift, [0, 0]) ? null : { op: "move-joint", id: joint.id, x, y },
  };
}

/** @param {Sketch} sketch @param {View} view @param {Load} load @param {Point} point @returns {Move | null} */
function moveLoad(sketch, view, load, point) {
  const origin = originOf(sketch, load);
  // A load square to its member has no direction at a joint.
  const joints = load.typed.direction === "normal" ? [] : sketch.joints;
  /** @type {{at: Point, member?: string, values: Record<string, string | null>}[]} */
  const landings = joints.map(joint => ({ at: placeOf(joint), values: { joint: joint.id, member: null, at: null } }));
  for (const member of sketch.members.filter(each => !each.bar)) {
    const [start, end] = endsOf(member);
    const along = placeAlong(member, point, view);
    const share = along / distance(start, end);
    const backward = member.id === load.marks[0].member && origin?.id === member.end && load.typed.member;
    const values = { joint: null, member: backward || member.id, at: writtenPlace(member, backward ? distance(start, end) - along : along) };
    landings.push({ at: member.path.length > 2 ? partWay(member.path, share) : between(start, end, share), member: member.id, values });
  }
  const landing = least(landings, ({ at }) => distance(at, point));
  if (!landing) return null;
  const { member, at } = landing.values;
  const typed = { ...load.typed, ...(member && at ? { member, at } : { member: "" }) };
  const moved = { ...load, typed, marks: [{ ...load.marks[0], at: landing.at, member: landing.member }] };
  return {
    sketch: { ...sketch, loads: sketch.loads.map(each => (each === load ? moved : each)), mechanism: null },
    edit: coincide(landing.at, load.marks[0].at) ? null : { op: "set-load", id: load.id, values: landing.values },
  };
}

/** A joint or load shifted by some distance, or null where it cannot land. @param {Sketch} sketch @param {View} view @param {Part} part @param {Point} shift */
export function move(sketch, view, part, shift) {
  const joint = part.kind === "joint" && sketch.joints.find(each => each.id === part.id);
  if (joint) return moveJoint(sketch, view, joint, plus(placeOf(joint), shift));
  const load = part.kind === "load" && sketch.loads.find(each => each.id === part.id);
  return load ? moveLoad(sketch, view, load, plus(load.marks[0].at, shift)) : null;
}

/** The least move in a direction that changes anything. @param {Sketch} sketch @param {View} view @param {Part} part @param {Point} direction */
export function nudge(sketch, view, part, direction) {
  for (let steps = part.kind === "joint" ? 1 : 0.25; steps < 20; steps += 0.25) {
    const moved = move(sketch, view, part, plus([0, 0], direction, steps * view.step));
    if (!moved || moved.edit) return moved?.edit ?? null;
  }
  return null;
}
