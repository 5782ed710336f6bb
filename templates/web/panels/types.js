/**
 * @typedef {import("../store.js").Store} Store
 * @typedef {NonNullable<Store["sketch"]>} Sketch
 * @typedef {Sketch["joints"][number]} Joint
 * @typedef {Sketch["members"][number]} Member
 * @typedef {Sketch["loads"][number]} Load
 * @typedef {Parameters<Store["edit"]>[0]} Edit
 * @typedef {"joint" | "member" | "load"} Kind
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
