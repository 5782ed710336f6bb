// The fields of a joint, a member and a load. The popover and the forms both show these.

import { isColumn } from "./additions.js";

/** @import { Declaration, Edit, Field, Joint, Load, Member, Sketch } from "./types.js" */

/**
 * A member's keys. A new one is one line here; a key with no line is still shown, under its own name.
 * @type {Record<string, Declaration & {offered?: (member: Member, sketch: Sketch) => boolean}>}
 */
const MEMBER_KEYS = {
  EI: { label: "EI", offered: member => !member.bar },
  EA: { label: "EA", offered: member => !("sag" in member.typed) },
  rise: { label: "Arch rise", unit: "L", offered: (member, sketch) => !member.bar && sketch.kind !== "grid" },
  shape: { label: "Arch shape", choices: ["", "circular"], blank: "parabolic", offered: member => "rise" in member.typed },
  tie: { label: "Tie's EA", offered: member => "rise" in member.typed },
  hinge: { label: "Arch hinge", choices: ["", "crown"], blank: "none", offered: member => "rise" in member.typed },
  haunch: { label: "Haunch", blank: "{end: B, length: 3, depth: 2, shape: straight}", offered: (member, sketch) => !member.bar && !("rise" in member.typed) && sketch.kind !== "grid" },
  cable: { label: "Cable", check: true, offered: member => member.bar },
  sag: { label: "Sag", unit: "L", offered: member => "cable" in member.typed },
  sag_at: { label: "Sag at", unit: "L", offered: member => "sag" in member.typed },
  GJ: { label: "GJ", offered: (_, sketch) => sketch.kind === "grid" },
  Mp: { label: "Mp", unit: "F·L", offered: (member, sketch) => !member.bar && !("rise" in member.typed) && sketch.kind !== "grid" },
};

/** @type {Record<string, Declaration & {types?: string[]}>} `types` are the supports that leave it free. */
const SUPPORT_KEYS = {
  angle: { label: "Slope", unit: "°", types: ["roller"] },
  kx: { label: "Spring kx", unit: "F/L", types: ["", "roller", "guided-horizontal"] },
  ky: { label: "Spring ky", unit: "F/L", types: ["", "wall-roller", "guided"] },
  kr: { label: "Spring kr", unit: "F·L/rad", types: ["", "pin", "roller", "wall-roller"] },
};
const SUPPORTS = ["", "pin", "roller", "fixed", "wall-roller", "guided", "guided-horizontal"];

const ARROWS = ["down", "up", "left", "right"];
const TURNS = ["clockwise", "anticlockwise"];
const SPREAD = ["direction", "from", "to", "per"];

/** @type {Record<string, Declaration & {name: string, others: string[], turns?: boolean}>} By the key of its size. */
const LOAD_KINDS = {
  point: { name: "Point load", label: "Size", unit: "F", others: ["at", "direction"] },
  udl: { name: "Uniform load", label: "Size", unit: "F/L", others: SPREAD },
  linear: { name: "Varying load", label: "Size", unit: "F/L", others: SPREAD },
  distributed: { name: "Varying load", label: "Size", unit: "F/L", others: SPREAD },
  moment: { name: "Couple", label: "Size", unit: "F·L", others: ["at", "direction"], turns: true },
  settlement: { name: "Settlement", label: "Size", others: ["direction"] },
  rotation: { name: "Support rotation", label: "Size", unit: "rad", others: ["direction"], turns: true },
  temperature: { name: "Heating", label: "Size", others: ["alpha"] },
  misfit: { name: "Misfit", label: "Size", others: [] },
  "self-weight": { name: "Self-weight", label: "Size", unit: "F/L", others: [] },
};

/** @type {Record<string, Declaration & {rare?: boolean}>} */
const LOAD_KEYS = {
  at: { label: "At", unit: "L" },
  direction: { label: "Direction", blank: "choose" },
  from: { label: "From", unit: "L", blank: "start", rare: true },
  to: { label: "To", unit: "L", blank: "end", rare: true },
  per: { label: "Per", choices: ["", "projection"], blank: "length", rare: true },
  alpha: { label: "Alpha" },
  member: { label: "Member" },
  joint: { label: "Joint" },
};

/** @param {Record<string, string>} typed @param {string[]} known */
const otherKeys = (typed, known) => Object.keys(typed).filter(key => !known.includes(key));

/** @param {Joint} joint @returns {Record<string, string>} */
function supportOf({ support }) {
  if (!support) return {};
  return { ...support.typed, type: support.type === "free" ? "" : support.type || support.typed.type || "" };
}

/** @param {Joint} joint @param {Record<string, string>} values @returns {Edit[]} */
function setSupport(joint, values) {
  const kept = Object.fromEntries(Object.entries(values).filter(([, value]) => value));
  const value = otherKeys(kept, ["type"]).length ? kept : (kept.type ?? null);
  return [{ op: "set-support", id: joint.id, value }];
}

/** @param {Joint} joint @param {Sketch} sketch @returns {Field[]} */
export function jointFields(joint, sketch) {
  const { id, typed } = joint;
  const support = supportOf(joint);
  /** @param {string} key @param {string} type */
  const suits = (key, type) => SUPPORT_KEYS[key]?.types?.includes(type) ?? false;
  const supportKeys = Object.keys(SUPPORT_KEYS).filter(key => key in support || suits(key, support.type ?? ""));
  /** @type {Field[]} */
  const fields = [
    { key: "name", label: "Name", value: id, needed: "A joint needs a name.", edits: name => [{ op: "rename-joint", id, name }] },
    ...["x", "y"].map(key => ({
      key, label: key, unit: "L", value: key === "x" ? typed.x : typed.y, needed: `Give the ${key} of ${id}.`,
      edits: (/** @type {string} */ value) => [{ op: "move-joint", id, ...typed, [key]: value }],
    })),
    {
      key: "support", label: "Support", choices: SUPPORTS, blank: joint.support && !support.type ? "springs" : "none", value: support.type ?? "",
      edits: type => {
        const kept = Object.entries(support).filter(([key]) => type && suits(key, type));
        return setSupport(joint, { type, ...Object.fromEntries(kept) });
      },
    },
    { key: "hinge", label: "Hinge", check: true, value: joint.hinge ? "true" : "", edits: value => [{ op: "set-hinge", id, value: !!value }] },
    ...supportKeys.map(key => ({
      ...SUPPORT_KEYS[key], key, rare: true, value: support[key] ?? "",
      edits: (/** @type {string} */ value) => setSupport(joint, { ...support, [key]: value }),
    })),
  ];
  return fields.filter(field => field.key !== "hinge" || joint.hinge || sketch.kind !== "truss");
}

/** @param {Member} member @param {Sketch} sketch @returns {Field[]} */
export function memberFields(member, sketch) {
  const { id, typed } = member;
  const rigidity = member.bar ? "EA" : "EI";
  /** @param {Record<string, string | null>} values @returns {Edit[]} */
  const set = values => [{ op: "set-member", id, values }];
  const declared = Object.keys(MEMBER_KEYS).filter(key => key in typed || MEMBER_KEYS[key].offered?.(member, sketch));
  const ends = member.bar ? [] : [member.start, member.end];
  const kindIsFixed = ["truss", "grid"].includes(sketch.kind) && "kind" in sketch.typed;
  /** @type {Field[]} */
  const fields = [
    {
      key: "length", label: "sag" in typed ? "Span" : "Length", unit: "L", value: member.lengthText, needed: `Give the length of ${id}.`,
      edits: length => [{ op: "set-length", id, length, alone: true }],
    },
    ...[...declared, ...otherKeys(typed, declared)].map(key => ({
      ...(MEMBER_KEYS[key] ?? { label: key }), ...(key === rigidity && { label: "Rigidity" }), key, rare: key !== rigidity, value: typed[key] === "false" ? "" : (typed[key] ?? ""),
      edits: (/** @type {string} */ value) => set({ [key]: value || null, ...(key === "sag" && (value ? { EA: null } : { EA: "EA", sag_at: null })) }),
    })),
    {
      key: "bar", label: "Bar", check: true, rare: true, value: member.bar ? "true" : "",
      edits: bar => set(bar ? { EI: null, I: null, GA: null, haunch: null, rise: null, shape: null, hinge: null, tie: null, EA: typed.EA ?? "EA" } : { EI: "EI", EA: null, cable: null, sag: null, sag_at: null }),
    },
    ...ends.map((joint, end) => ({
      key: `hinge-${end}`, label: `Hinge at ${joint}`, check: true, rare: true, value: member.hinged[end] ? "true" : "",
      edits: (/** @type {string} */ value) => [{ op: "set-hinge", id: joint, member: id, value: !!value }],
    })),
    ...(member.bar || kindIsFixed ? [] : ends).map((joint, end) => ({
      key: `spring-${end}`, label: `Spring kr at ${joint}`, rare: true, value: member.springs[end],
      edits: (/** @type {string} */ kr) => [{ op: "set-hinge", id: joint, member: id, value: !kr && member.hinged[end], kr }],
    })),
  ];
  return fields.filter(field => field.key !== "bar" || !kindIsFixed);
}

/** @param {Load} load */
export const loadName = load => LOAD_KINDS[load.sizeKey ?? ""]?.name ?? "Load";

/** @param {Load} load @param {Sketch} sketch @returns {Field[]} */
export function loadFields(load, sketch) {
  const { id, typed } = load;
  const sizeKey = load.sizeKey ?? "";
  const kind = LOAD_KINDS[sizeKey] ?? { label: sizeKey, others: [] };
  /** @param {Record<string, string | string[] | null>} values @returns {Edit[]} */
  const set = values => [{ op: "set-load", id, values }];
  const needed = "Give a size, or remove the load.";
  const pair = sizeKey === "linear" && typed.linear?.match(/^\[([^,]*),([^,]*)\]$/)?.slice(1).map(size => size.trim());
  /** @type {Field[]} */
  const sizes = pair
    ? ["Start", "End"].map((label, end) => ({
        key: end ? "linear" : "linear-start", label, unit: kind.unit, value: pair[end], needed,
        edits: value => set({ linear: end ? [pair[0], value] : [value, pair[1]] }),
      }))
    : [{ key: sizeKey, label: kind.label, unit: kind.unit, value: typed[sizeKey] ?? "", needed, edits: value => set({ [sizeKey]: value }) }];
  const onJoint = "joint" in typed;
  const offered = kind.others.filter(key => (key !== "at" || !onJoint) && (key !== "direction" || sketch.kind !== "grid"));
  const directions = kind.turns ? TURNS : onJoint ? ARROWS : [...ARROWS, "normal"];
  // A couple, or a force on a column, has no direction until one is chosen.
  const onColumn = sketch.kind !== "grid" && sketch.members.some(member => !onJoint && member.id === load.on?.id && isColumn(member));
  const usualDirection = kind.turns || onColumn ? "" : "down";
  const others = [...offered, ...otherKeys(typed, [sizeKey, ...offered])].map(key => ({
    ...(LOAD_KEYS[key] ?? { label: key }), ...(key === "direction" && { choices: directions }),
    key, value: typed[key] ?? (key === "direction" ? usualDirection : ""),
    edits: (/** @type {string} */ value) => set({ [key]: value || null }),
  }));
  /** @type {Field} */
  const angle = {
    key: "angle", label: "Angle, anticlockwise from the right", unit: "°", rare: true, value: typed.direction?.match(/^(.*?) ?(deg|°)$/)?.[1] ?? "",
    edits: value => set({ direction: value ? `${value.replace(/ ?(deg|°)$/, "")} deg` : "down" }),
  };
  return [...(sizeKey ? sizes : []), ...others, ...(sizeKey === "point" && offered.includes("direction") && !("angle" in typed) ? [angle] : [])];
}

/** "EI = 80000, w = 12" by name. A comma inside a value stays there, for the reader to refuse. @param {string} text */
function byName(text) {
  const pairs = text.split(/[,;]\s*(?=[^\s,;=:]+\s*[=:])/).map(pair => pair.replaceAll('"', "").split(/[=:](.*)/));
  return Object.fromEntries(pairs.map(([name, value]) => [name.trim(), value?.trim() || "?"]));
}

/** @param {Sketch} sketch @returns {Field[]} */
export function problemFields({ typed }) {
  /** @param {string} key @param {(value: string) => unknown} read @returns {Field["edits"]} */
  const set = (key, read = value => value) => value => [{ op: "set", key, value: value ? read(value) : null }];
  const bare = (list = "") => list.replace(/^[[{](.*)[\]}]$/, "$1").replaceAll(": ", " = ");
  return [
    { key: "title", label: "Title", wide: true, value: typed.title ?? "", edits: set("title") },
    { key: "units", label: "Units", blank: "kN, m", value: typed.units ?? "", edits: set("units") },
    { key: "symbols", label: "Symbols", value: bare(typed.symbols), edits: set("symbols", names => names.split(/[\s,;]+/).filter(Boolean)) },
    { key: "given", label: "Given", blank: "such as EI = 80000", wide: true, value: bare(typed.given), edits: set("given", byName) },
  ];
}
