// The box for typed working, the blanks, their marks, and help that comes only as it is asked for: a hint, the slip, the answer.

import { byId, element, inWords, post } from "./dom.js";

const MARKS = { correct: "✓ correct", "follow-through": "→ follows through", wrong: "✗ wrong" };

// The box is kept with the blanks, under a key that no quantity has.
const TYPED = "";

function typeset(name) {
  const [letter, ...rest] = name.replace("*", " ").replace("theta", "θ").replace("Delta", "Δ").split("_");
  return element("span", { className: "quantity" }, letter, element("sub", {}, rest.join(",")), " =");
}

export class Checking {
  // `asked` gives the problem and method, and `answers` is kept by the caller.
  constructor(asked, answers, keep) {
    Object.assign(this, { asked, answers, keep, turn: 0 });
    byId("check").onsubmit = event => { event.preventDefault(); this.mark("hint"); };
    byId("slip").onclick = () => this.mark("slip");
    byId("answer").onclick = () => this.mark("answer");
    byId("typed").oninput = () => {
      this.answers()[TYPED] = byId("typed").value;
      this.keep();
      this.clear();
    };
  }

  async showBlanks() {
    byId("typed").value = this.answers()[TYPED] ?? "";
    const turn = this.clear();
    const reply = await post("blanks", this.asked());
    if (turn !== this.turn) return;
    const groups = (reply.groups ?? []).map(([title, names]) =>
      element("fieldset", {}, element("legend", {}, title), ...names.map(name => this.blank(name))));
    byId("blanks").replaceChildren(...groups);
    if (reply.error) this.say([inWords(reply.error)]);
  }

  blank(name) {
    const verdict = element("span", { className: "verdict", id: `verdict-${name}` });
    const input = element("input", { name, value: this.answers()[name] ?? "", autocomplete: "off", "aria-label": name, "aria-describedby": verdict.id });
    input.oninput = () => {
      this.answers()[name] = input.value;
      this.keep();
      this.clear();
    };
    return element("label", { className: "blank-line" }, typeset(name), input, verdict);
  }

  clear() {
    byId("blanks").hidden = Boolean(byId("typed").value.trim());
    byId("typed").rows = Math.min(16, Math.max(4, byId("typed").value.split("\n").length + 1));
    byId("blanks").querySelectorAll(".verdict").forEach(verdict => (verdict.textContent = ""));
    byId("slip").hidden = byId("answer").hidden = true;
    byId("report").replaceChildren();
    this.say([]);
    return ++this.turn;
  }

  say(lines) {
    byId("advice").replaceChildren(...lines.map(line => element("p", {}, line)));
  }

  async mark(level) {
    const turn = this.turn;
    const inputs = [...byId("blanks").querySelectorAll("input")];
    const isTyped = byId("blanks").hidden;
    const answers = isTyped ? byId("typed").value : Object.fromEntries(inputs.map(input => [input.name, input.value]));
    const reply = await post("check", { ...this.asked(), answers, level });
    if (turn !== this.turn) return;
    if (reply.error) return this.say([inWords(reply.error)]);
    for (const [name, { verdict }] of isTyped ? [] : Object.entries(reply.answers)) {
      Object.assign(byId(`verdict-${name}`), { textContent: MARKS[verdict], className: `verdict ${verdict}` });
    }
    const right = reply.lines.every(({ verdict }) => verdict === "correct" || verdict === "not-marked");
    const unbalanced = reply.diagnoses.length ? [] : reply.out_of_balance.map(place => `${place} does not balance.`);
    this.say(reply.html ? [] : [...reply.advice, ...unbalanced]);
    byId("slip").hidden = right || isTyped || !reply.diagnoses.length;
    byId("answer").hidden = right;
    byId("report").innerHTML = reply.html ?? "";
    if (reply.html) byId("report").scrollIntoView();
  }
}
