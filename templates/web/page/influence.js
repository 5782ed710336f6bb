// The Influence tab: a quantity is chosen, and a unit load is moved along the structure above its line.

import { byId, element, inWords } from "../dom.js";

/** @import { Store } from "../store.js" */
/** @import { Tab } from "./tabs.js" */
/**
 * @typedef {object} Stop A place for the load. Lengths are the drawing's, from its top left corner.
 * @property {number} across
 * @property {number} deck
 * @property {number} line
 * @property {string} words The place and its ordinate, as Python's templates set them.
 */

const NAME = "influence";
const SVG = "http://www.w3.org/2000/svg";

/** @param {string} tag @param {Record<string, string | number>} attributes */
function shape(tag, attributes) {
  const made = document.createElementNS(SVG, tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, String(value)));
  return made;
}

class Track {
  /** @type {Stop[]} */ #stops = [];
  #place = 0;
  /** How far along the load was left, so that it stays there for the next line. */
  #share = 0.3;
  #box = byId("track");
  #marks = shape("g", { class: "travelling" });

  constructor() {
    const box = this.#box;
    box.onpointerdown = event => {
      box.setPointerCapture(event.pointerId);
      this.#follow(event);
    };
    box.onpointermove = event => box.hasPointerCapture(event.pointerId) && this.#follow(event);
    box.onkeydown = event => {
      const all = this.#stops.length;
      const step = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 10, PageDown: -10, End: all, Home: -all }[event.key];
      if (!step) return;
      event.preventDefault();
      this.#go(this.#place + step);
    };
  }

  /** @param {{svg: string, stops: Stop[]} | undefined} track An envelope has none. */
  show(track) {
    this.#stops = track?.stops ?? [];
    this.#box.innerHTML = track?.svg ?? "";
    byId("ordinate").replaceChildren();
    if (!track) return;
    this.#box.querySelector("text")?.before(this.#marks); // under the labels
    this.#box.setAttribute("aria-valuemax", String(this.#stops.length - 1));
    const share = this.#share, [first, last] = this.#ends;
    this.#goNear(first + share * (last - first));
    this.#share = share;
  }

  get #ends() {
    return [this.#stops[0].across, this.#stops[this.#stops.length - 1].across];
  }

  /** @param {PointerEvent} event */
  #follow({ clientX, clientY }) {
    const toDrawing = this.#box.querySelector("svg")?.getScreenCTM()?.inverse();
    if (toDrawing) this.#goNear(new DOMPoint(clientX, clientY).matrixTransform(toDrawing).x);
  }

  /** At a jump, the side that the pointer is on. @param {number} across */
  #goNear(across) {
    const gaps = this.#stops.map(stop => Math.abs(stop.across - across)), least = Math.min(...gaps);
    const first = gaps.indexOf(least);
    this.#go(across > this.#stops[first].across ? gaps.lastIndexOf(least) : first);
  }

  /** @param {number} place */
  #go(place) {
    this.#place = Math.max(0, Math.min(place, this.#stops.length - 1));
    const { across, deck, line, words } = this.#stops[this.#place], [first, last] = this.#ends;
    this.#share = (across - first) / (last - first);
    const size = shape("text", { x: across, y: deck - 36 });
    size.textContent = "1";
    this.#marks.replaceChildren(
      shape("path", { class: "plumb", d: `M${across} ${deck}V${line}` }),
      shape("path", { class: "load", d: `M${across} ${deck - 32}v22m-3.5 0h7l-3.5 8z` }),
      shape("circle", { class: "grip", cx: across, cy: deck - 41, r: 10 }),
      size,
      shape("circle", { class: "point", cx: across, cy: line, r: 4.5 }),
    );
    byId("ordinate").innerHTML = words;
    this.#box.setAttribute("aria-valuenow", String(this.#place));
    this.#box.setAttribute("aria-valuetext", byId("ordinate").textContent);
  }
}

/** @param {Store} store @returns {Tab} */
export function influenceTab(store) {
  const form = byId("line-choice", HTMLFormElement), fault = byId("line-fault"), track = new Track();
  let turn = 0;

  /** @param {Record<string, string>} choice */
  const choose = choice => store.setView({ switches: { ...store.view.switches, ...choice } });
  form.onsubmit = event => event.preventDefault();
  form.onchange = () => choose({ quantity: form.quantity.value, at: form.at.value, path: form.path.value });
  // The places of one problem mean nothing in the next.
  store.addEventListener("load", () => store.view.switches.quantity && choose({ quantity: "", at: "", path: "" }));
  store.addEventListener("view", () => {
    if (store.view.method !== NAME) byId(NAME).hidden = true;
    byId(NAME).dataset.mode = store.view.mode;
  });
  store.addEventListener("solved", () => {
    if (!store.solved?.influence || store.solved.error) byId(NAME).hidden = true;
  });

  /** @param {{quantities: string[], quantity: string, at: string | null, path: string, usual: string}} choice */
  const showChoice = ({ quantities, quantity, at, path, usual }) => {
    form.quantity.replaceChildren(...quantities.map(name => element("option", { value: name }, name)));
    form.quantity.value = quantity;
    byId("section").hidden = at === null;
    for (const [field, value] of [[form.at, at ?? ""], [form.path, path]]) {
      if (field !== document.activeElement || !field.value) field.value = value;
    }
    form.path.placeholder = usual;
  };

  return {
    name: NAME,
    title: "Influence",
    isOffered: () => Boolean(store.solved?.influence),
    async html() {
      const own = ++turn, reply = await store.transport.ask(NAME, store.asked);
      if (own !== turn || store.view.method !== NAME) return "";
      if (reply.choice) showChoice(reply.choice);
      fault.hidden = !reply.error;
      fault.textContent = reply.error ? inWords(reply.error) : "";
      track.show(reply.track);
      byId(NAME).dataset.mode = store.view.mode;
      byId(NAME).hidden = false;
      return reply.html ?? "";
    },
  };
}
