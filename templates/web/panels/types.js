/**
 * @typedef {import("../store.js").Store} Store
 * @typedef {import("../store.js").Edit} Edit
 * @typedef {"joint" | "member" | "load"} Kind
 */

/**
 * What the panels read of a sketch.
 * @typedef {Record<string, string>} Typed Values by their keys, as the file has them.
 * @typedef {{kind: Kind, id: string | number}} Part
 * @typedef {{id: string, x: number, typed: Typed, support: {type: string, typed: Typed} | null, hinge: boolean}} Joint
 * @typedef {{id: string, start: string, end: string, path: number[][], length: number, lengthText: string, typed: Typed, bar: boolean, hinged: boolean[], springs: string[]}} Member
 * @typedef {{id: number | string, on: Part | null, typed: Typed, sizeKey: string | null, marks: unknown[]}} Load
 *
 * @typedef {object} Sketch
 * @property {string} kind
 * @property {boolean} bySpans
 * @property {{force: string, length: string}} units
 * @property {Typed} typed
 * @property {Joint[]} joints
 * @property {Member[]} members
 * @property {Load[]} loads
 * @property {{key: "at" | "deflection", place: string}[]} asked
 * @property {{on: Part | null, key: string | null, text: string}[]} faults
 */

/**
 * How one key of the file is offered.
 * @typedef {object} Declaration
 * @property {string} label
 * @property {string} [unit] In terms of F and L, the problem's units of force and length.
 * @property {string} [blank] What leaving it blank means.
 * @property {string[]} [choices]
 * @property {boolean} [check] A tick box.
 * @property {boolean} [wide]
 */

/**
 * One value on show, and the edits that change it.
 * @typedef {object} Binding
 * @property {string} key
 * @property {string} value A tick box has "true" or "".
 * @property {(value: string) => Edit[]} edits
 * @property {string} [needed] Said if it is left blank.
 * @property {boolean} [rare] Folded away while it is blank.
 *
 * @typedef {Declaration & Binding} Field
 */

export {};
