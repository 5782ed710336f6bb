// Reveals the working one step at a time, and a distribution table one row at a time.

import { byId } from "../dom.js";

/** @typedef {{parts: HTMLElement[], title: string, step?: HTMLElement, joints?: string[]}} Stage */

const SVG = "http://www.w3.org/2000/svg";

/** @param {string} selector */
const partsOf = selector => /** @type {HTMLElement[]} */ ([...byId("working").querySelectorAll(selector)]);

export class Stepper {
  /** @type {Stage[]} */
  stages = [];
  place = 0;

  constructor() {
    byId("next").onclick = () => this.go(this.place + 1, true);
    byId("back").onclick = () => this.go(this.place - 1, true);
  }

  /** Each stage lists what it uncovers. The answer in brief comes last. @param {boolean} on */
  start(on) {
    partsOf("[hidden]").forEach(part => (part.hidden = false));
    byId("stepper").hidden = !on;
    if (!on) return;
    partsOf("nav, details").forEach(part => (part.hidden = true));
    const steps = partsOf(".handcalc > .step");
    /** @param {HTMLElement} step */
    const isAnswer = step => step.dataset.kind === "answer";
    this.stages = [...steps.filter(step => !isAnswer(step)), ...steps.filter(isAnswer)].flatMap(stagesOf);
    this.go(this.place, false);
  }

  /** @param {number} place @param {boolean} scroll */
  go(place, scroll) {
    this.place = Math.max(0, Math.min(place, this.stages.length - 1));
    this.stages.forEach((stage, index) => stage.parts.forEach(part => (part.hidden = index > this.place)));
    const { parts = [], title = "", joints = [], step } = this.stages[this.place] ?? {};
    const balancing = joints.length ? `: balancing ${joints.join(", ")}` : "";
    byId("where").textContent = `${this.place + 1} of ${this.stages.length}. ${title}${balancing}`;
    byId("back").setAttribute("aria-disabled", String(this.place === 0));
    byId("next").setAttribute("aria-disabled", String(this.place === this.stages.length - 1));
    byId("marked").replaceChildren(...(parts[0]?.matches("tr") ? marked(joints) : []));
    if (scroll) parts[0]?.scrollIntoView({ block: parts[0] === step ? "start" : "nearest" });
  }
}

/** @param {HTMLElement} step */
function stagesOf(step) {
  const title = step.querySelector("h2")?.textContent.replace(/^\d+\s*/, "") ?? "";
  /** @type {Stage[]} */
  const stages = [{ parts: [step], title, step }];
  for (const block of /** @type {HTMLElement[]} */ ([...step.children])) {
    if (stages.length > 1) stages.at(-1)?.parts.push(block);
    if (!block.querySelector("[data-joints]")) continue;
    const rows = [...(block.querySelector("tbody")?.rows ?? [])];
    for (const row of rows.slice(rows.findIndex(each => each.dataset.joints))) {
      stages.push({ parts: [row], title: row.cells[0].textContent, joints: row.dataset.joints?.split(" ") ?? [] });
    }
  }
  return stages;
}

/** A copy of the figure, with a ring round the name of each joint. @param {string[]} joints */
function marked(joints) {
  const figure = byId("working").querySelector(".drawings")?.children ?? [];
  const drawings = [...figure].map(drawing => /** @type {Element} */ (drawing.cloneNode(true)));
  for (const name of drawings.flatMap(drawing => [...drawing.querySelectorAll("text[font-weight]")])) {
    if (!joints.includes(name.textContent)) continue;
    const ring = document.createElementNS(SVG, "circle");
    const shape = { cx: name.getAttribute("x"), cy: Number(name.getAttribute("y")) - 4.5, r: 12, fill: "#ffd54a55", stroke: "#1f2329", "stroke-width": 2, class: "ring" };
    Object.entries(shape).forEach(([key, value]) => ring.setAttribute(key, String(value)));
    name.before(ring);
  }
  return drawings;
}
