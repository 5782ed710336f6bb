// The whole problem as compact tables, with the same fields and edits as the drawing.

import { element } from "../dom.js";
import { jointAdditions, memberAdditions } from "./additions.js";
import { Controls, arrange, button, faultsOn, selectOnFocus, withTypeAhead } from "./controls.js";
import { jointFields, loadFields, loadName, memberFields, problemFields } from "./fields.js";

/** @import { Edit, Field, Kind, Sketch, Store } from "./types.js" */
/** @typedef {{id: string | number, title: string, subject: string, fields: Field[]}} Entry */

class Row {
  /** @param {Store} store @param {Kind} kind @param {() => void} onRemoved */
  constructor(store, kind, onRemoved) {
    this.kind = kind;
    /** @type {string | number} */
    this.id = "";
    this.controls = new Controls(store);
    this.title = element("strong");
    this.fields = element("div", { className: "fields" });
    this.more = button("…", () => {
      this.more.setAttribute("aria-expanded", String(this.box.classList.toggle("unfolded")));
    }, { className: "quiet", "aria-expanded": "false" });
    this.remove = button("×", async () => {
      const { id } = this;
      // A second click would take whatever moves up into this row.
      if (this.box.ariaBusy) return;
      this.box.ariaBusy = "true";
      const { error } = await this.controls.act(() => [{ op: "remove", kind, id }]);
      this.box.ariaBusy = null;
      if (!error && !this.box.isConnected) onRemoved();
    }, { className: "quiet" });
    this.box = element("div", { className: "form-row", role: "group" }, this.title, this.fields, this.more, this.remove, this.controls.message);
    commitByKeys(this.box, this.controls);
  }

  /** @param {Entry} entry @param {Sketch} sketch */
  update({ id, title, subject, fields }, sketch) {
    const { controls } = this;
    this.id = id;
    this.title.textContent = title;
    this.title.hidden = !title;
    this.box.setAttribute("aria-label", subject);
    this.more.setAttribute("aria-label", `More for ${subject}`);
    this.remove.setAttribute("aria-label", `Remove ${subject}`);
    this.more.style.visibility = fields.some(field => field.rare) ? "" : "hidden";
    controls.update(fields, subject, sketch, faultsOn(sketch, this.kind, id));
    for (const { box, field } of controls.byKey.values()) {
      box.classList.toggle("rare", !!field.rare && (!field.value || field.key === "bar") && !controls.isFaulty(field.key));
    }
    arrange(this.fields, controls.boxes(() => true));
  }
}

/** @param {HTMLElement} box @param {Controls} controls */
function commitByKeys(box, controls) {
  box.addEventListener("keydown", event => {
    const control = controls.owning(event.target);
    if (event.key === "Enter") control?.commit();
    if (event.key !== "Escape") return;
    control?.discard();
    controls.showErrors();
  });
}

/** Rows are kept by position, so that renaming a joint leaves the focus where it is. */
class Table {
  /** @param {Store} store @param {Kind} kind @param {string} title */
  constructor(store, kind, title) {
    this.store = store;
    this.kind = kind;
    /** @type {Row[]} */
    this.rows = [];
    this.controls = new Controls(store);
    this.body = element("div");
    this.adder = element("div", { className: "adder" });
    this.box = element("fieldset", { className: `${kind}s` }, element("legend", {}, title), this.body, this.adder, this.controls.message);
  }

  /** @param {Entry[]} entries @param {Sketch} sketch */
  update(entries, sketch) {
    const focusAdder = () => [...this.adder.querySelectorAll("button")].find(one => !one.hidden)?.focus();
    this.rows = entries.map((_, index) => this.rows[index] ?? new Row(this.store, this.kind, focusAdder));
    entries.forEach((entry, index) => this.rows[index].update(entry, sketch));
    this.controls.update([], "", sketch, []);
    arrange(this.body, this.rows.map(row => row.box));
  }

  /** Adds a row, and selects its first value for typing over. @param {() => Edit[]} edits @param {(sketch: Sketch, id: string | number) => string} keyOf */
  add(edits, keyOf) {
    return withTypeAhead(this.adder, async () => {
      const { made, error } = await this.controls.act(edits);
      const row = this.rows.find(one => made?.kind === this.kind && one.id === made.id) ?? this.rows.at(-1);
      if (!error && row && this.store.sketch) row.controls.focus(keyOf(this.store.sketch, row.id));
    });
  }
}

/** @param {HTMLSelectElement} select @param {string[]} choices @param {string} [usual] */
function offer(select, choices, usual = choices[0]) {
  if (choices.join() === [...select.options].map(option => option.value).join()) return;
  const chosen = select.value;
  select.replaceChildren(...choices.map(value => element("option", { value }, value)));
  select.value = choices.includes(chosen) ? chosen : usual;
}

/** @param {string} label @returns {HTMLSelectElement} */
const chooser = label => element("select", { "aria-label": label });

/** @param {Store} store */
function jointTable(store) {
  const table = new Table(store, "joint", "Joints");
  const besideTheRest = () => {
    /** @type {Sketch["joints"]} */
    const joints = store.sketch?.joints ?? [];
    return [{ op: "add-joint", x: joints.length ? Math.ceil(Math.max(...joints.map(joint => joint.x))) + 4 : 0, y: 0 }];
  };
  table.adder.append(button("Add a joint", () => table.add(besideTheRest, () => "x")));
  /** @param {Sketch} sketch */
  const update = sketch => table.update(sketch.joints.map(joint => ({ id: joint.id, title: "", subject: `joint ${joint.id}`, fields: jointFields(joint, sketch) })), sketch);
  return { box: table.box, update };
}

/** @param {Store} store */
function memberTable(store) {
  const table = new Table(store, "member", "Members");
  const [start, end] = [chooser("New member's start"), chooser("New member's end")];
  const span = button("Add a span", () => table.add(() => [{ op: "add-span", length: store.sketch?.members.at(-1)?.lengthText ?? "6" }], () => "length"));
  const member = button("Add a member", () => table.add(() => [{ op: "add-member", start: start.value, end: end.value }], sketch => (sketch.kind === "truss" ? "EA" : "EI")));
  const between = element("span", {}, member, " from ", start, " to ", end);
  table.adder.append(span, between);
  /** @param {Sketch} sketch */
  function update(sketch) {
    const names = sketch.joints.map(joint => joint.id);
    offer(start, names);
    offer(end, names, names.at(-1));
    span.hidden = sketch.kind !== "beam";
    between.hidden = sketch.bySpans || names.length < 2;
    table.update(sketch.members.map(one => ({ id: one.id, title: one.id, subject: `member ${one.id}`, fields: memberFields(one, sketch) })), sketch);
  }
  return { box: table.box, update };
}

/** @param {Store} store */
function loadTable(store) {
  const table = new Table(store, "load", "Loads");
  const [place, kind] = [chooser("New load's place"), chooser("New load's kind")];
  function additions() {
    /** @type {Sketch | null} */
    const sketch = store.sketch;
    const member = sketch?.members.find(one => `on ${one.id}` === place.value);
    const joint = sketch?.joints.find(one => `at ${one.id}` === place.value);
    return !sketch ? [] : member ? memberAdditions(member, sketch) : joint ? jointAdditions(joint, sketch) : [];
  }
  const offerKinds = () => offer(kind, additions().map(addition => addition.label));
  const edits = () => additions().filter(addition => addition.label === kind.value).map(({ values }) => ({ op: "add-load", values }));
  place.addEventListener("change", offerKinds);
  table.adder.append(place, kind, button("Add a load", () => table.add(edits, (sketch, id) => sketch.loads.find(load => load.id === id)?.sizeKey ?? "")));
  /** @param {Sketch} sketch */
  function update(sketch) {
    const [members, joints] = [sketch.members.map(one => `on ${one.id}`), sketch.joints.map(one => `at ${one.id}`)];
    offer(place, sketch.kind === "truss" ? [...joints, ...members] : [...members, ...joints]);
    offerKinds();
    table.adder.hidden = !joints.length;
    table.update(sketch.loads.map((load, index) => ({ id: load.id, title: loadName(load), subject: `load ${index + 1}`, fields: loadFields(load, sketch) })), sketch);
  }
  return { box: table.box, update };
}

/** @param {Store} store */
function questionTable(store) {
  const controls = new Controls(store);
  const list = element("div", { className: "adder" });
  const place = selectOnFocus(element("input", { placeholder: "AB@2.5", "aria-label": "Place to ask about", autocomplete: "off" }));
  const names = { at: "Section", deflection: "Deflection" };
  /** @param {string} key @param {string} where @param {boolean} value */
  const ask = (key, where, value) => controls.act(() => [{ op: "ask", key, place: where, value }]);
  const buttons = Object.entries(names).map(([key, name]) => button(`Ask for the ${name.toLowerCase()}`, () => (place.value.trim() ? ask(key, place.value.trim(), true) : place.focus())));
  const box = element("fieldset", {}, element("legend", {}, "Asked"), list, element("div", { className: "adder" }, place, ...buttons), controls.message);
  let shown = "";
  /** @param {Sketch} sketch */
  function update(sketch) {
    controls.update([], "", sketch, sketch.faults.filter(fault => !fault.on && fault.key === "ask"));
    const texts = sketch.asked.map(one => `${names[one.key]} at ${one.place}`);
    if (shown === (shown = texts.join())) return;
    list.replaceChildren(...sketch.asked.map((one, index) =>
      button(`${texts[index]} ×`, () => ask(one.key, one.place, false).then(() => place.focus()), { "aria-label": `Remove the ${texts[index]}` })));
  }
  return { box, update };
}

/** @param {Store} store */
function problemRow(store) {
  const controls = new Controls(store);
  const row = element("div", { className: "fields" });
  const box = element("div", { className: "problem" }, row, controls.message);
  commitByKeys(box, controls);
  /** @param {Sketch} sketch */
  function update(sketch) {
    const fields = problemFields(sketch);
    controls.update(fields, "", sketch, sketch.faults.filter(fault => !fault.on && fields.some(field => field.key === fault.key)));
    arrange(row, controls.boxes(() => true));
  }
  return { box, update };
}

/** @param {HTMLElement} host @param {Store} store */
export function mountForms(host, store) {
  const parts = [problemRow, jointTable, memberTable, loadTable, questionTable].map(part => part(store));
  const tables = element("div", { className: "forms" }, ...parts.map(part => part.box));
  const unread = element("p", {}, "The forms come back when the file can be read.");
  host.append(tables, unread);
  function update() {
    const { sketch } = store;
    [tables.hidden, unread.hidden] = [!sketch, !!sketch];
    if (sketch) parts.forEach(part => part.update(sketch));
  }
  store.addEventListener("sketch", update);
  update();
}
