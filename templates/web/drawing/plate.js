// The figure being drawn: its layers, its parts and values, and the room that is left for labels.

/** @import {Part, Point, Sketch, Value} from "./types.js" */
/** @import {View} from "./view.js" */
import { between, distance, least, placeOf, plus, towards } from "./geometry.js";
import { svg } from "./svg.js";

const CELL = 4; // pixels
const LABEL_HEIGHT = 16;
const measurer = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/** @param {Part} part */
export const keyOf = part => `${part.kind} ${part.id}`;

export class Plate {
  /** @param {Sketch} sketch @param {View} view @param {string} font */
  constructor(sketch, view, font) {
    this.sketch = sketch;
    this.view = view;
    /** How far from a thing the pointer still takes it. */
    this.reach = matchMedia("(pointer: coarse)").matches ? 20 : 12;
    // Later layers take the pointer first.
    this.layers = { under: svg("g"), spreads: svg("g"), members: svg("g"), loads: svg("g"), values: svg("g"), joints: svg("g") };
    /** @type {Map<string, Part>} */
    this.parts = new Map();
    /** @type {Map<string, Value>} */
    this.values = new Map();
    /** Labels wait here until every line is drawn. @type {(() => void)[]} */
    this.waiting = [];
    /** @type {Set<number>} */
    this.inked = new Set();
    this.places = new Map(sketch.joints.map(joint => [joint.id, view.toScreen(placeOf(joint))]));
    measurer.font = font;
  }

  /** The directions in which members leave a point of the screen. @param {Point} at */
  leaving(at) {
    return this.sketch.members.flatMap(({ path }) =>
      [path.slice(0, 2), path.slice(-2).reverse()]
        .map(ends => ends.map(this.view.toScreen))
        .filter(([end]) => distance(end, at) < 0.5)
        .map(([end, next]) => towards(end, next)),
    );
  }

  /** The group that draws a joint, member or load. @param {Part} part @param {string} name @param {SVGElement} layer */
  part(part, name, layer) {
    const key = keyOf(part);
    const faulty = this.sketch.faults.some(fault => fault.on && keyOf(fault.on) === key);
    this.parts.set(key, part);
    const style = `part ${part.kind}${faulty ? " faulty" : ""}`;
    return layer.appendChild(svg("g", { class: style, "data-key": key, tabindex: 0, role: "button", "aria-label": name }));
  }

  /** @param {Point} centre @param {number} width @param {number} height */
  #cells(centre, width, height) {
    const cells = [];
    for (let x = Math.round((centre[0] - width / 2) / CELL); x <= Math.round((centre[0] + width / 2) / CELL); x++)
      for (let y = Math.round((centre[1] - height / 2) / CELL); y <= Math.round((centre[1] + height / 2) / CELL); y++)
        cells.push(x * 4096 + y);
    return cells;
  }

  /** Keeps labels off a box. @param {Point} centre @param {number} width */
  occupy(centre, width, height = width) {
    for (const cell of this.#cells(centre, width, height)) this.inked.add(cell);
  }

  /** Keeps labels off a line. @param {Point[]} points */
  occupyLine(points, width = 2) {
    points.slice(1).forEach((end, index) => {
      const count = Math.min(Math.ceil(distance(points[index], end) / CELL), 500) || 1;
      for (let each = 0; each <= count; each++) this.occupy(between(points[index], end, each / count), width);
    });
  }

  /**
   * Writes a label at the first clear spot, or else at the least crowded.
   * @param {string} text @param {string} style
   * @param {Point[][]} spots each a point, and the direction in which the label stands off from it
   * @param {Value | SVGElement} owner the value that a click edits, or the part that it selects
   */
  label(text, style, spots, owner) {
    if (!text) return;
    const shown = text.length > 30 ? `${text.slice(0, 29)}…` : text;
    this.waiting.push(() => {
      const width = measurer.measureText(shown).width + 2;
      const centres = [0, 9, 18].flatMap(further =>
        spots.map(([at, away]) => {
          const clear = plus(at, away, (Math.abs(away[0]) * width + Math.abs(away[1]) * LABEL_HEIGHT) / 2 + further);
          return [Math.min(Math.max(clear[0], width / 2 + 2), this.view.width - width / 2 - 2), Math.max(clear[1], 9)];
        }),
      );
      const crowding = (/** @type {Point} */ at) => this.#cells(at, width, LABEL_HEIGHT - 4).filter(cell => this.inked.has(cell)).length;
      const [x, y] = centres.find(centre => !crowding(centre)) ?? least(centres, crowding) ?? spots[0][0];
      // Two labels close together would read as one.
      this.occupy([x, y], width + 14, LABEL_HEIGHT - 2);
      const words = svg("text", { x, y: y + 4.5, class: style }, shown);
      if (owner instanceof SVGElement) owner.append(words);
      else {
        const tall = this.reach + 10;
        const box = svg("rect", { x: x - width / 2 - 4, y: y - tall / 2, width: width + 8, height: tall, rx: 4 });
        const name = `${owner.name}: ${text}`;
        this.values.set(owner.name, owner);
        this.layers.values.append(svg("g", { class: "value", "data-key": owner.name, tabindex: 0, role: "button", "aria-label": name }, box, words));
      }
    });
  }
}
