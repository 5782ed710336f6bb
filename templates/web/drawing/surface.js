// What is on the screen: the grid, the figure, the pen's marks, the tools and the words beneath.

/** @import {Part, Sketch, Store} from "./types.js" */
import { drawFigure } from "./figure.js";
import { boundsOf, dot, least, ARROW_KEYS } from "./geometry.js";
import { Pen } from "./pen.js";
import { keyOf } from "./plate.js";
import { svg } from "./svg.js";
import { openValue } from "./value-field.js";
import { outlineOf, View } from "./view.js";

/** @type {Sketch} */
const EMPTY = { units: { force: "kN", length: "m" }, kind: "beam", bySpans: false, joints: [], members: [], loads: [], asked: [], lacks: [], faults: [], mechanism: null };
const FRAME = `
  <div class="drawing-sheet"></div>
  <div class="drawing-foot">
    <p class="drawing-words" role="status"></p>
    <form class="drawing-length" hidden>
      <input aria-label="Length of the next member" placeholder="Length" autocomplete="off" autocapitalize="off" enterkeyhint="go">
      <button type="button" aria-label="Turn the next member">→</button>
    </form>
    <button type="button" class="drawing-pen"></button>
  </div>`;

export class Surface {
  #sketch = EMPTY;
  #view = new View(EMPTY, 600, 400);
  /** The bounds that the view was last settled for. */
  #settled = "";
  #said = "";

  /** @param {HTMLElement} element @param {Store} store */
  constructor(element, store) {
    this.store = store;
    this.element = element;
    element.classList.add("drawing-editor");
    element.innerHTML = FRAME;
    const find = (/** @type {string} */ selector) => /** @type {HTMLElement} */ (element.querySelector(selector));
    this.sheet = find(".drawing-sheet");
    this.words = find(".drawing-words");
    this.penButton = find(".drawing-pen");
    this.lengthForm = find("form");
    this.lengthField = /** @type {HTMLInputElement} */ (find("input"));
    this.turnButton = find("form button");
    this.grid = svg("path", { class: "grid" });
    this.boldGrid = svg("path", { class: "bold-grid" });
    this.figure = svg("g", { class: "parts" });
    this.preview = svg("g", { class: "preview-parts", "aria-hidden": "true" });
    this.penMarks = svg("g", { class: "pen-marks", "aria-hidden": "true" });
    this.paper = svg("svg", { role: "application", "aria-label": "The structure", tabindex: -1 }, this.grid, this.boldGrid, this.figure, this.preview, this.penMarks);
    this.sheet.append(this.paper);
    this.pen = new Pen(this, () => this.#penChanged());
    this.plate = drawFigure(EMPTY, this.#view, "");
  }

  sketch = () => this.#sketch;
  view = () => this.#view;

  /** Makes an edit, and says beneath the drawing if it is refused. @param {import("./types.js").Edit[]} edits */
  async edit(...edits) {
    const reply = await this.store.edit(...edits);
    this.say(reply.error ? `${reply.error.cause} ${reply.error.mend ?? ""}` : "");
    return reply;
  }

  /** @param {string} text */
  say(text) {
    this.#said = text;
    this.#showWords();
  }

  /** Takes the store's sketch. The last one stays, faded, while the file cannot be read. */
  update() {
    this.#sketch = this.store.sketch ?? this.#sketch;
    this.#said = "";
    this.sheet.classList.toggle("unread", !this.store.sketch);
    this.pen.offer = null;
    this.pen.retrace();
    const outline = outlineOf(this.#sketch);
    const inSight = outline.every(point => this.#view.shows(point, 28));
    if (this.pen.down ? !inSight : this.#settled !== this.#bounds()) this.fit();
    else this.draw();
  }

  #bounds() {
    const { units, members } = this.#sketch;
    return JSON.stringify([boundsOf(outlineOf(this.#sketch)), units, members.map(member => /[a-z]/i.test(member.lengthText)).includes(true)]);
  }

  /** Drops what was under way, for another problem. */
  forget() {
    this.pen.lift();
    this.#settled = "";
  }

  /** Keeps the present view until the structure's size next changes. */
  settle() {
    this.#settled = this.#bounds();
  }

  fit() {
    const { clientWidth, clientHeight } = this.sheet;
    if (!clientWidth || !clientHeight) return;
    this.#view = new View(this.#sketch, clientWidth, clientHeight, this.pen.down);
    this.settle();
    this.draw();
  }

  draw() {
    const focused = this.figure.contains(document.activeElement) && document.activeElement?.getAttribute("data-key");
    this.plate = drawFigure(this.#sketch, this.#view, this.#font());
    this.grid.setAttribute("d", this.#view.grid(false));
    this.boldGrid.setAttribute("d", this.#view.grid(true));
    this.figure.replaceChildren(...Object.values(this.plate.layers));
    this.figure.querySelector("animate")?.beginElement();
    if (focused) this.focus(focused);
    this.showSelection();
  }

  #font() {
    const { fontSize, fontFamily } = getComputedStyle(this.paper);
    return `${fontSize} ${fontFamily}`;
  }

  /** Shows a move in place of the figure, which stays in the page to keep the touch. @param {Sketch | null} sketch */
  showPreview(sketch) {
    this.preview.replaceChildren(...(sketch ? Object.values(drawFigure(sketch, this.#view, this.#font()).layers) : []));
    this.sheet.classList.toggle("dragging", Boolean(sketch));
  }

  /** @param {string} key */
  find(key) {
    return /** @type {SVGElement | null} */ (this.figure.querySelector(`[data-key="${CSS.escape(key)}"]`));
  }

  /** @param {string} key */
  focus(key) {
    (this.find(key) ?? this.paper).focus({ preventScroll: true });
  }

  /** @param {Part} part */
  select(part) {
    this.say("");
    this.store.select(part, this.find(keyOf(part))?.getBoundingClientRect());
  }

  /** @param {string} key */
  openValue(key) {
    const [label, value] = [this.find(key), this.plate.values.get(key)];
    if (!label || !value) return;
    if (this.store.selection) this.store.select(null);
    openValue(this, this.sheet, label, value, step => {
      const keys = [...this.plate.values.keys()];
      const next = step ? keys[keys.indexOf(key) + step] : null;
      if (next) this.openValue(next);
      else this.focus(key);
    });
  }

  showSelection() {
    this.figure.querySelector(".selected")?.classList.remove("selected");
    if (this.store.selection) this.find(keyOf(this.store.selection))?.classList.add("selected");
    this.#showPen();
  }

  #penChanged() {
    const { from, cursor, down, pending } = this.pen;
    // The view moves mid-chain only when the pen would otherwise run off the sheet.
    if (down && from && !pending && !this.#view.shows(from, 28) && this.pen.jointAt(from)) this.fit();
    if (cursor && !this.#view.shows(cursor, 0) && !pending) this.pen.cursor = from ?? null;
    this.#showPen();
  }

  #showPen() {
    const { down, from, heading } = this.pen;
    const { selection } = this.store;
    this.penMarks.replaceChildren(...this.pen.marks());
    this.element.classList.toggle("pen-down", down);
    this.penButton.textContent = down ? "Done" : selection?.kind === "joint" ? `Draw from ${selection.id}` : "Draw";
    this.lengthForm.hidden = !from;
    const ways = Object.values(ARROW_KEYS);
    this.turnButton.textContent = "→↑←↓"[ways.indexOf(least(ways, way => -dot(way, heading)) ?? ways[0])];
    this.#showWords();
  }

  #hint() {
    const { joints, members, lacks } = this.#sketch;
    if (!this.store.sketch) return this.#sketch === EMPTY ? "" : "The file cannot be read as it stands, so this is the last drawing.";
    const click = matchMedia("(pointer: coarse)").matches ? "Tap" : "Click";
    if (this.pen.offer) return `${click} + to add this member.`;
    if (this.pen.from) return `${click} the next joint, or type a length.`;
    if (this.pen.down && joints.length) return `${click} a joint or the grid to start a member.`;
    if (!members.length) return `${click} the grid to place ${joints.length ? "the next" : "the first"} joint.`;
    return lacks.join(" ") || `${click} a joint, member or value to change it.`;
  }

  #showWords() {
    const text = this.#said.trim() || this.#hint();
    if (this.words.textContent !== text) this.words.textContent = text;
  }
}
