// What the drawing reads of a sketch, and what it makes of it.

/**
 * @typedef {import("./geometry.js").Point} Point
 * @typedef {{kind: "joint" | "member" | "load", id: any, along?: number}} Part
 * @typedef {{op: string} & Record<string, any>} Edit
 * @typedef {{type: string, holds: {x: boolean, y: boolean, turn: boolean}, springs: Record<string, string>, angle: number}} Support
 * @typedef {{id: string, x: number, y: number, typed: {x: string, y: string}, support: Support | null, hinge: boolean}} Joint
 * @typedef {{id: string, start: string, end: string, path: Point[], length: number, lengthText: string,
 *   label: string, typed: Record<string, string>, bar: boolean, hinged: boolean[], springs: string[], haunches: number[][][]}} Member
 * @typedef {{shape: string, at: Point, direction: Point, member?: string, along?: number, clockwise?: boolean,
 *   points: number[][]}} Mark
 * @typedef {{id: number, on: Part | null, typed: Record<string, string>, sizeKey: string, label: string, marks: Mark[]}} Load
 * @typedef {{units: {force: string, length: string}, kind: string, bySpans: boolean, joints: Joint[], members: Member[],
 *   loads: Load[], asked: {key: string, place: string, at: Point}[], lacks: string[],
 *   faults: {on: Part | null, text: string}[], mechanism: Record<string, Point> | null}} Sketch
 * @typedef {EventTarget & {sketch: Sketch | null, selection: Part | null,
 *   select(part: Part | null, anchor?: DOMRect): void, edit(...edits: Edit[]): Promise<any>}} Store
 */

/**
 * A value that is edited where it stands.
 * @typedef {{name: string, typed: string, edits: (typed: string) => Edit[]}} Value
 */

/**
 * What the pen, the mover and the value's field share.
 * @typedef {{sketch(): Sketch, view(): import("./view.js").View, edit(...edits: Edit[]): Promise<any>,
 *   say(text: string): void}} Board
 */

export {};
