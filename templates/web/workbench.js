// Ties the parts together: sends the problem to be solved, shows what comes back, and keeps the work.

import { Checking } from "./checking.js";
import { byId, element, inWords, post, saveFile } from "./dom.js";
import { Forms } from "./forms.js";
import { beam, frame } from "./source.js";
import { Stepper } from "./steps.js";

const STORE = "handcalc-workbench";
const PAUSE = 120;
const SUFFIXES = { html: "html", latex: "tex", pdf: "pdf" };
const COMPARE = { title: "Compare", options: [] };

const state = { text: "", name: "problem.yaml", method: "", mode: "read", switches: {}, answers: {}, ...recalled() };
const switches = byId("switches").elements;
const forms = new Forms(() => edited(false));
const stepper = new Stepper();
const checking = new Checking(asked, () => state.answers, keep);
let turn = 0, timer, formsAreOld = true;

function recalled() {
  try { return JSON.parse(localStorage.getItem(STORE)) ?? {}; } catch { return {}; }
}

function keep() {
  try { localStorage.setItem(STORE, JSON.stringify(state)); } catch { /* A private window has no store. */ }
}

function asked() {
  const { shortcuts, sign, decimals, order, fractions } = switches;
  const options = {
    shortcuts: shortcuts.value, sign: sign.value || null, order: order.value,
    decimals: decimals.value ? Number(decimals.value) : null, fractions: fractions.checked,
  };
  return { text: state.text, method: state.method, otherwise: "auto", combination: state.switches.combination, options };
}

function edited(inText) {
  state.text = byId("text").value;
  // Forms that lag behind the text would write old rows over it.
  formsAreOld ||= inText;
  byId("forms").inert = formsAreOld;
  keep();
  turn += 1;
  clearTimeout(timer);
  timer = setTimeout(solve, PAUSE);
}

async function solve() {
  const ours = ++turn;
  const slow = setTimeout(() => ours === turn && (byId("status").textContent = "Working…"), 400);
  const reply = await post("solve", asked());
  clearTimeout(slow);
  if (ours !== turn) return;
  if (reply.forms) formsAreOld ? forms.fill(reply.forms) : forms.renumber(reply.forms);
  formsAreOld &&= !reply.forms;
  byId("forms").inert = formsAreOld;
  byId("forms").classList.toggle("stale", formsAreOld);
  showError(reply.error);
  if (reply.methods) showTabs(reply.methods, { ...reply.tabs, compare: COMPARE }, reply.method);
  if (reply.methods) showCombinations(reply);
  // The server's templates have escaped all that was typed.
  if (reply.figure) byId("figure").innerHTML = reply.figure;
  if (reply.html) {
    byId("working").innerHTML = reply.html;
    byId("figure").replaceChildren(byId("working").querySelector(".drawings").cloneNode(true));
    showMode();
  }
}

function showError(error) {
  byId("error").hidden = !error;
  byId("error").textContent = (error ? [error, ...(error.others ?? [])] : [])
    .map(fault => `${fault.line ? `Line ${fault.line}: ` : ""}${inWords(fault)}`)
    .join("\n");
  byId("text").setAttribute("aria-invalid", Boolean(error));
  byId("working").classList.toggle("stale", Boolean(error));
  byId("status").textContent = error && byId("working").firstChild ? "This working is from before the error." : "";
  Object.assign(byId("go-to-line"), { hidden: !error?.line, textContent: `Go to line ${error?.line}`, onclick: () => selectLine(error.line) });
  forms.showError(formsAreOld ? null : error);
}

function selectLine(number) {
  const lines = byId("text").value.split("\n");
  const start = lines.slice(0, number - 1).reduce((sum, line) => sum + line.length + 1, 0);
  byId("text").focus();
  byId("text").setSelectionRange(start, start + (lines[number - 1] ?? "").length);
}

function showTabs(methods, tabs, chosen) {
  const names = [...methods, "compare"];
  const focused = byId("tabs").contains(document.activeElement);
  const pick = name => { state.method = name; stepper.place = 0; keep(); showTabs(methods, tabs, name); solve(); };
  byId("tabs").replaceChildren(...names.map((name, index) => {
    const tab = element("button", { id: `tab-${name}`, role: "tab", "aria-selected": name === chosen, "aria-controls": "panel", tabIndex: name === chosen ? 0 : -1 }, tabs[name].title);
    tab.onclick = () => pick(name);
    tab.onkeydown = event => {
      const step = { ArrowRight: 1, ArrowLeft: names.length - 1 }[event.key];
      if (step) pick(names[(index + step) % names.length]);
    };
    return tab;
  }));
  byId("panel").setAttribute("aria-labelledby", `tab-${chosen}`);
  byId("order").hidden = !tabs[chosen]?.options.includes("order");
  if (focused) byId(`tab-${chosen}`).focus();
}

function showCombinations({ combinations = [], combination }) {
  byId("combinations").hidden = !combinations.length;
  switches.combination.replaceChildren(...combinations.map(name => element("option", { value: name }, name)));
  switches.combination.value = combination;
}

function showMode() {
  byId("working").hidden = state.mode === "check";
  byId("check").hidden = state.mode !== "check";
  stepper.start(state.mode === "steps");
  if (state.mode === "check") checking.showBlanks();
}

// What it replaces is kept, so that a stray click loses nothing.
function load(text, name, answers = {}) {
  if (state.text.trim() && state.text !== text) state.before = [state.text, state.name, state.answers];
  Object.assign(state, { name, answers });
  stepper.place = 0;
  byId("undo").hidden = !state.before;
  byId("text").value = text;
  edited(true);
}

async function openFile(file) {
  const reply = await post("open", file, "application/octet-stream");
  reply.error ? showError(reply.error) : load(reply.text, file.name);
  byId("file").value = "";
}

async function download(format) {
  byId("status").textContent = "Preparing the file…";
  const reply = await post("download", { ...asked(), format });
  byId("status").textContent = reply.error ? inWords(reply.error) : "";
  if (reply.error) return;
  const bytes = Uint8Array.from(atob(reply.base64), character => character.charCodeAt(0));
  saveFile(`${state.name.replace(/\.\w+$/, "")}.${SUFFIXES[format]}`, bytes);
}

function starter(id, make) {
  byId(id).onsubmit = event => {
    event.preventDefault();
    load(make(...[...event.target.querySelectorAll("input")].map(input => input.valueAsNumber)), "problem.yaml");
  };
}

byId("text").oninput = () => edited(true);
byId("open").onclick = () => byId("file").click();
byId("file").onchange = event => event.target.files[0] && openFile(event.target.files[0]);
byId("save").onclick = () => saveFile(state.name, state.text);
byId("undo").onclick = () => load(...state.before);
document.querySelectorAll("[data-format]").forEach(button => (button.onclick = () => download(button.dataset.format)));
starter("new-beam", beam);
starter("new-frame", frame);
byId("switches").onchange = ({ target }) => {
  state.switches[target.name] = target.type === "checkbox" ? target.checked : target.value;
  keep();
  solve();
};
byId("modes").onchange = ({ target }) => {
  state.mode = target.value;
  stepper.place = 0;
  keep();
  showMode();
};

const { examples, opening, pdf } = await (await fetch("api/start")).json();
document.querySelector("[data-format=pdf]").hidden = !pdf;
byId("example").append(...examples.map(({ name, title }) => element("option", { value: name }, title)));
byId("example").onchange = ({ target }) => {
  const example = examples.find(({ name }) => name === target.value);
  if (example) load(example.text, `${example.name}.yaml`);
};
for (const [name, value] of Object.entries(state.switches)) switches[name][name === "fractions" ? "checked" : "value"] = value;
byId("modes").elements.mode.value = state.mode;
// A file named at the command line opens once; after that, a reload keeps the edits.
if (opening && opening.text !== state.opened) {
  state.opened = opening.text;
  load(opening.text, opening.name);
} else {
  load(state.text || examples.find(({ name }) => name === "overhang-beam").text, state.name, state.answers);
}
