// The text of the file is the only state of a problem. The store holds it, with its history, and what Python makes of it.
//
// Events: `text` (the text or the answers changed), `load` (it is another problem), `sketch`, `selection`,
// `view` (the method, mode or a switch), `solving`, `solved`, and `note`, whose `detail` is a sentence for the user.

import { keep, newId, onKeptElsewhere, recall, remember } from "./storage.js";

/** @import { Reply, Transport } from "./transport/index.js" */
/**
 * @typedef {{id: string, text: string, name: string, answers: Record<string, string>}} Work One step of the history.
 * @typedef {{method: string, mode: string, switches: Record<string, string | boolean>, unfolded: string[]}} View
 * @typedef {{kind: "joint" | "member" | "load", id: string | number}} Selection
 * @typedef {{op: string, [key: string]: any}} Edit
 */

const TYPING_PAUSE = 120;
const SAME_BURST = 1500;
const MOST_STEPS = 200;
const OVERTAKEN = { cause: "The problem changed meanwhile.", mend: "Try again." };

/** A paste or a cut is a step of its own. @param {string} before @param {string} after */
const isKeystroke = (before, after) => Math.abs(after.length - before.length) <= 2;

export class Store extends EventTarget {
  /** What the `sketch` job gave, or null where the text cannot be taken apart. @type {any} */
  sketch = null;
  /** @type {Selection | null} */
  selection = null;
  /** Where the selection is on the screen. @type {DOMRect | null} */
  anchorRect = null;
  /** The last reply of the `solve` job. @type {Reply | null} */
  solved = null;
  /** Whether that reply is for the text and options as they stand. */
  isSolved = false;
  /** Texts that the menu has anyway, and that would push the user's own out of the recent list. @type {Set<string>} */
  examples = new Set();

  /** @type {Work} */ #work;
  /** @type {Work[]} */ #past;
  /** @type {Work[]} */ #future;
  /** @type {Promise<unknown>} */ #queue = Promise.resolve();
  #sketched = Promise.resolve();
  #burst = { field: "", until: 0 };
  #timer = 0;
  #turn = 0;
  #loads = 0;

  /** @param {Transport} transport */
  constructor(transport) {
    super();
    const { past, future, opened, method, mode, switches, unfolded, ...work } = recall();
    this.transport = transport;
    /** @type {View} */
    this.view = { method, mode, switches, unfolded };
    /** The text of the last problem that the command line or the site opened. */
    this.opened = opened;
    this.#work = work;
    this.#past = past;
    this.#future = future;
    // Once another tab changes this problem, the two are separate in the recent list.
    onKeptElsewhere(other => {
      if (other.id === this.id && JSON.stringify(other) !== JSON.stringify(this.#work)) this.#work = { ...this.#work, id: newId() };
    });
  }

  get text() { return this.#work.text; }
  get name() { return this.#work.name; }
  get id() { return this.#work.id; }
  get answers() { return this.#work.answers; }
  get canUndo() { return this.#past.length > 0; }
  get canRedo() { return this.#future.length > 0; }

  /** The problem, method and options, as the jobs take them. */
  get asked() {
    const { shortcuts = "all", sign, decimals, order = "simultaneous", fractions, combination, quantity, at, path } = this.view.switches;
    const options = { shortcuts, sign: sign || null, order, decimals: decimals ? Number(decimals) : null, fractions: Boolean(fractions) };
    return { text: this.text, method: this.view.method, otherwise: "auto", combination, options, line: { quantity, at, path } };
  }

  /** Shows the work in hand. @param {{sketch: Reply, solve: Reply}} [ready] Its replies, if they are known. */
  begin(ready) {
    this.#keep();
    this.#emit("text");
    if (!ready) return this.#refresh();
    this.#showSketch(ready.sketch.sketch);
    this.#showSolved(ready.solve);
  }

  /** @param {Selection | null} selection @param {DOMRect | null} [anchorRect] */
  select(selection, anchorRect = null) {
    this.selection = selection;
    this.anchorRect = anchorRect;
    this.#emit("selection");
  }

  /** As it is typed: a burst of typing is one step. @param {string} text */
  setText(text) {
    if (text === this.text) return;
    this.#change({ ...this.#work, text }, isKeystroke(this.text, text) ? "text" : "");
    this.#turn += 1;
    this.isSolved = false;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#refresh(), TYPING_PAUSE);
  }

  /** @param {string} blank @param {string} value */
  setAnswer(blank, value) {
    if (value === this.answers[blank]) return;
    const field = isKeystroke(this.answers[blank] ?? "", value) ? `answer ${blank}` : "";
    this.#change({ ...this.#work, answers: { ...this.answers, [blank]: value } }, field);
  }

  /** @param {Partial<View>} changes */
  setView(changes) {
    this.view = { ...this.view, ...changes };
    this.#keep();
    this.#emit("view");
    if ("method" in changes || "switches" in changes) this.#solve();
  }

  /**
   * Opens another problem, as one step.
   * @param {string} text @param {string} name @param {Partial<Work>} [resumed] What was kept with a recent one.
   */
  load(text, name = "", { id = newId(), answers = {} } = {}) {
    this.#loads += 1;
    this.#remember("");
    this.#change({ id, text, name, answers });
    this.#refresh();
  }

  /** One step, after any that are waiting. A refusal leaves the text as it was. @param {Edit[]} edits @returns {Promise<Reply>} */
  edit(...edits) {
    const loads = this.#loads;
    return this.#inTurn(async () => {
      const { text } = this;
      const reply = await this.transport.ask("edit", { text, edits });
      if (reply.error) return reply;
      if (text !== this.text || loads !== this.#loads) return { error: OVERTAKEN };
      if (edits.some(({ op }) => op === "start")) this.#change({ id: newId(), text: reply.text, name: "", answers: {} });
      else if (reply.text !== text) this.#change({ ...this.#work, text: reply.text });
      this.#refresh(reply.sketch);
      if (reply.note) this.note(reply.note);
      return reply;
    });
  }

  undo() { return this.#inTurn(() => this.#travel(this.#past, this.#future)); }
  redo() { return this.#inTurn(() => this.#travel(this.#future, this.#past)); }

  /** @param {string} sentence */
  note(sentence) { this.#emit("note", sentence); }

  /** @template T @param {() => T | Promise<T>} task */
  #inTurn(task) {
    const done = this.#queue.then(task);
    this.#queue = done.catch(() => {});
    return done;
  }

  /** @param {Work[]} from @param {Work[]} to */
  #travel(from, to) {
    const work = from.pop(), left = this.#work;
    if (!work) return;
    to.push(left);
    this.#burst.until = 0;
    // A load is known by its place in the list, which may now be another's.
    this.select(null);
    this.#become(work);
    if (work.text !== left.text || work.id !== left.id) this.#refresh();
  }

  /** @param {Work} work @param {string} field What is being typed in, if anything. */
  #change(work, field = "") {
    const isSameBurst = field && field === this.#burst.field && Date.now() < this.#burst.until;
    const isFirst = !this.text && !this.canUndo && !field;
    if (!isSameBurst && !isFirst) this.#past = [...this.#past, this.#work].slice(-MOST_STEPS);
    this.#burst = { field, until: Date.now() + SAME_BURST };
    this.#future = [];
    this.#become(work);
  }

  /** @param {Work} work */
  #become(work) {
    const isAnother = work.id !== this.id;
    this.#work = work;
    this.#keep();
    this.#remember("");
    if (isAnother) {
      this.select(null);
      this.#emit("load");
    }
    this.#emit("text");
  }

  /** @param {string} title */
  #remember(title) {
    if (!this.examples.has(this.text) || Object.values(this.answers).some(Boolean)) remember(this.#work, title);
  }

  #keep() {
    keep({ ...this.#work, ...this.view, past: this.#past, future: this.#future, opened: this.opened });
  }

  /** @param {any} [sketch] The text's, if it is known. */
  #refresh(sketch) {
    clearTimeout(this.#timer);
    const earlier = this.#sketched;
    if (sketch === undefined) this.#sketched = earlier.then(this.#askSketch.bind(this, this.text));
    else this.#showSketch(sketch);
    this.#solve(earlier);
  }

  /** @param {string} text */
  async #askSketch(text) {
    if (text !== this.text) return;
    const reply = await this.transport.ask("sketch", { text });
    if (text === this.text) this.#showSketch(reply.sketch ?? null);
  }

  /** @param {any} sketch */
  #showSketch(sketch) {
    this.sketch = sketch;
    const { kind, id } = this.selection ?? {};
    if (kind && !sketch?.[`${kind}s`]?.some((/** @type {Selection} */ part) => part.id === id)) this.select(null);
    this.#emit("sketch");
  }

  /** @param {Promise<unknown>} earlier The sketches that are out of date. */
  async #solve(earlier = this.#sketched) {
    const turn = ++this.#turn;
    this.isSolved = false;
    this.#emit("solving");
    // A run of quick changes is solved once, while its drawing is being made. The drawing is shown first.
    await earlier;
    if (turn !== this.#turn) return;
    const [reply] = await Promise.all([this.transport.ask("solve", this.asked), this.#sketched]);
    if (turn === this.#turn) this.#showSolved(reply);
  }

  /** @param {Reply} reply */
  #showSolved(reply) {
    this.solved = reply;
    this.isSolved = true;
    this.#remember(this.sketch?.title || (reply.name ?? "").replaceAll("-", " "));
    this.#emit("solved");
  }

  /** @param {string} type @param {unknown} [detail] */
  #emit(type, detail) {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}
