// The box for typed working, the blanks, their marks, and help that comes only as it is asked for: a hint, the slip, the answer.

import { byId, element, inWords } from "../dom.js";
import { NOTICEABLE } from "./answer.js";
import { fillArea } from "./file.js";

/** @import { Store } from "../store.js" */

/** @type {Record<string, string>} */
const MARKS = { correct: "✓ correct", "follow-through": "→ follows through", wrong: "✗ wrong", "not-marked": "not marked" };

/** An id can have no space in it. @param {string} name */
const verdictId = name => `verdict-${name.replaceAll(" ", "-")}`;

// The box is kept with the blanks, under a key that no quantity has.
const TYPED = "";

/**
 * Python has set the names in these words, and escaped the rest.
 * @param {string} words @param {Record<string, string>} typeset
 */
const asTypeset = (words, typeset) => (Object.hasOwn(typeset, words) ? { innerHTML: typeset[words] } : { textContent: words });

export class Checking {
  #box = byId("typed", HTMLTextAreaElement);
  /** Counts changes, since marks that come back after one are out of date. */
  #turn = 0;
  /** What the blanks on the page were asked for. */
  #blanksFor = "";

  /** @param {Store} store */
  constructor(store) {
    this.store = store;
    byId("check").onsubmit = event => { event.preventDefault(); this.#mark("hint"); };
    byId("slip").onclick = () => this.#mark("slip");
    byId("answer").onclick = () => this.#mark("answer");
    this.#box.oninput = () => store.setAnswer(TYPED, this.#box.value);
    store.addEventListener("text", () => this.#fill());
    let { method, switches } = store.view;
    store.addEventListener("view", () => {
      if (method !== store.view.method || switches !== store.view.switches) this.#clear();
      ({ method, switches } = store.view);
    });
  }

  async showBlanks() {
    const asked = JSON.stringify(this.store.asked);
    if (asked === this.#blanksFor) return;
    this.#blanksFor = asked;
    const reply = this.store.solved?.error ? {} : await this.store.transport.ask("blanks", this.store.asked);
    if (asked !== this.#blanksFor) return;
    /** @type {[string, string[]][]} */
    const groups = reply.groups ?? [];
    if (!reply.groups) this.#blanksFor = "";
    byId("blanks").replaceChildren(...groups.map(([title, names]) =>
      element("fieldset", {}, element("legend", {}, title), ...names.map(name => this.#blank(name, reply.typeset)))));
    if (reply.error) this.#say([inWords(reply.error)]);
  }

  get #inputs() {
    return [...byId("blanks").querySelectorAll("input")];
  }

  /** @param {string} name @param {Record<string, string>} typeset */
  #blank(name, typeset) {
    const quantity = element("span", { className: "quantity" }, element("span", asTypeset(name, typeset)), " =");
    const verdict = element("span", { className: "verdict", id: verdictId(name) });
    const input = element("input", { name, value: this.store.answers[name] ?? "", autocomplete: "off", "aria-label": name, "aria-describedby": verdict.id });
    input.oninput = () => this.store.setAnswer(name, input.value);
    return element("label", { className: "blank-line" }, quantity, input, verdict);
  }

  #fill() {
    const { answers } = this.store, typed = answers[TYPED] ?? "";
    fillArea(this.#box, typed);
    this.#box.rows = Math.min(16, Math.max(4, typed.split("\n").length + 1));
    for (const input of this.#inputs) input.value = answers[input.name] ?? "";
    byId("blanks").hidden = Boolean(typed.trim());
    this.#clear();
  }

  #clear() {
    byId("blanks").querySelectorAll(".verdict").forEach(verdict => (verdict.textContent = ""));
    byId("slip").hidden = byId("answer").hidden = true;
    byId("report").replaceChildren();
    this.#say([]);
    this.#turn += 1;
  }

  /** @param {string[]} lines @param {Record<string, string>} typeset */
  #say(lines, typeset = {}) {
    byId("advice").replaceChildren(...lines.map(line => element("p", asTypeset(line, typeset))));
  }

  /** @param {"hint" | "slip" | "answer"} level */
  async #mark(level) {
    const turn = this.#turn, isTyped = byId("blanks").hidden;
    const answers = isTyped ? this.#box.value : Object.fromEntries(this.#inputs.map(input => [input.name, input.value]));
    const timer = setTimeout(() => turn === this.#turn && this.#say(["Checking…"]), NOTICEABLE);
    const reply = await this.store.transport.ask("check", { ...this.store.asked, answers, level });
    clearTimeout(timer);
    if (turn !== this.#turn) return;
    if (reply.error) return this.#say([inWords(reply.error)]);
    for (const [name, { verdict }] of isTyped ? [] : Object.entries(reply.answers)) {
      Object.assign(document.getElementById(verdictId(name)) ?? {}, { textContent: MARKS[verdict], className: `verdict ${verdict}` });
    }
    /** @type {{verdict: string}[]} */
    const lines = reply.lines;
    const isRight = lines.every(({ verdict }) => verdict === "correct" || verdict === "not-marked");
    /** @type {string[]} */
    const unbalanced = reply.diagnoses.length ? [] : reply.out_of_balance;
    this.#say(reply.html ? [] : [...reply.advice, ...unbalanced.map(place => `${place} does not balance.`)], reply.typeset);
    byId("slip").hidden = isRight || isTyped || !reply.diagnoses.length;
    byId("answer").hidden = isRight;
    byId("report").innerHTML = reply.html ?? "";
    if (reply.html) byId("report").scrollIntoView({ block: "nearest" });
  }
}
