// Fields as inputs that outlive each new sketch, so that focus and half-typed text are never lost.

import { element } from "../dom.js";

/** @import { Edit, Field, Sketch, Store } from "./types.js" */

/** @type {Promise<unknown>} */
let lastChange = Promise.resolve();

/**
 * Sends edits that are made up only when the change before has landed, since that may have renamed their subject.
 * @param {Store} store @param {() => Edit[]} edits
 */
export function change(store, edits) {
  const reply = lastChange.then(() => store.edit(...edits()));
  lastChange = reply.catch(() => {});
  return reply;
}

/** @param {{error?: {cause: string, mend?: string}}} reply */
export const refusal = ({ error }) => (error ? `${error.cause} ${error.mend ?? ""}`.trim() : "");

/**
 * Makes these the children of `parent` without moving those already there, since moving an input blurs it.
 * @param {Element} parent @param {Element[]} children
 */
export function arrange(parent, children) {
  for (const old of [...parent.children]) if (!children.includes(old)) old.remove();
  children.forEach((child, index) => {
    if (parent.children[index] !== child) parent.insertBefore(child, parent.children[index] ?? null);
  });
}

/** @param {string} text @param {() => unknown} onclick @param {Record<string, string>} [properties] */
export function button(text, onclick, properties = {}) {
  return element("button", { type: "button", onclick, ...properties }, text);
}

/** Selects an input's text on focus, so that typing replaces it. @param {HTMLInputElement} input */
export function selectOnFocus(input) {
  let byClick = false;
  input.addEventListener("pointerdown", () => (byClick = document.activeElement !== input));
  input.addEventListener("focus", () => input.select());
  input.addEventListener("click", () => {
    if (byClick && input.selectionStart === input.selectionEnd) input.select();
    byClick = false;
  });
  return input;
}

/**
 * Runs a task that ends by focusing a new field. Keys pressed meanwhile go to that field, or a quick "54" would be 4.
 * @param {HTMLElement} box Where the focus is until then. @param {() => Promise<unknown>} task
 */
export async function withTypeAhead(box, task) {
  if (box.ariaBusy) return;
  let [typed, entered] = ["", false];
  /** @param {KeyboardEvent} event */
  function hold(event) {
    if (event.ctrlKey || event.metaKey || !(event.key.length === 1 || ["Enter", "Backspace"].includes(event.key))) return;
    event.preventDefault();
    if (event.key === "Enter") entered = true;
    else typed = event.key === "Backspace" ? typed.slice(0, -1) : typed + event.key;
  }
  box.ariaBusy = "true";
  box.addEventListener("keydown", hold);
  const before = document.activeElement;
  await task().finally(() => {
    box.ariaBusy = null;
    box.removeEventListener("keydown", hold);
  });
  const input = document.activeElement;
  if (!typed || input === before || !(input instanceof HTMLInputElement) || !input.closest(".field")) return;
  input.value = typed;
  input.dispatchEvent(new Event("input"));
  if (entered) input.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
}

class Control {
  /** @param {Field} field @param {Store} store @param {() => void} onSettled */
  constructor(field, store, onSettled) {
    this.field = field;
    this.store = store;
    this.onSettled = onSettled;
    /** Whether the input holds something that the file does not have yet. */
    this.unsaved = false;
    /** @type {{value: string, accepted: Promise<boolean>} | null} */
    this.sending = null;
    this.refused = "";
    /** @type {HTMLInputElement | HTMLSelectElement} */
    this.input = field.choices ? element("select") : element("input", { type: field.check ? "checkbox" : "text" });
    if (this.input instanceof HTMLInputElement && !field.check) {
      Object.assign(selectOnFocus(this.input), { autocomplete: "off", autocapitalize: "off", spellcheck: false, enterKeyHint: "done" });
      this.input.addEventListener("blur", () => this.commit());
    } else {
      this.input.addEventListener("change", () => this.commit());
    }
    this.input.name = field.key;
    this.input.addEventListener("input", () => (this.unsaved = true));
    this.caption = element("span", { className: "caption" });
    this.box = element("label", { className: `field ${field.check ? "tick" : ""} ${field.wide ? "wide" : ""}` }, this.caption, this.input);
  }

  get value() {
    const { input } = this;
    return input instanceof HTMLInputElement && this.field.check ? (input.checked ? "true" : "") : input.value.trim();
  }

  /** @param {Field} field @param {string} subject @param {Sketch["units"]} units */
  update(field, subject, units) {
    // The row now stands for something else, or an undo has changed the value under a refused entry.
    if (this.refused && field.value !== this.field.value) this.discard();
    this.field = field;
    const unit = field.unit?.replace(/[FL]/g, letter => (letter === "F" ? units.force : units.length));
    this.caption.textContent = field.label + (unit ? ` (${unit})` : "");
    this.input.setAttribute("aria-label", subject ? `${field.label} of ${subject}` : field.label);
    if (!this.unsaved) this.showValue();
  }

  showValue() {
    const { input, field } = this;
    if (input instanceof HTMLSelectElement) {
      const choices = [...new Set([...(field.choices ?? []), field.value])];
      if (choices.join() !== [...input.options].map(option => option.value).join()) {
        input.replaceChildren(...choices.map(value => element("option", { value }, value || (field.blank ?? ""))));
      }
      input.value = field.value;
    } else if (field.check) {
      input.checked = !!field.value;
    } else {
      input.placeholder = field.blank ?? "";
      if (input.value === field.value) return;
      input.value = field.value;
      if (document.activeElement === input) input.select();
    }
  }

  discard() {
    this.unsaved = false;
    this.refused = "";
    this.showValue();
  }

  /** Resolves to whether the file now has what the input holds. @returns {Promise<boolean>} */
  commit() {
    const { value } = this;
    if (!this.unsaved) return Promise.resolve(true);
    if (this.sending?.value !== value) this.sending = { value, accepted: this.send(value) };
    return this.sending.accepted;
  }

  /** @param {string} value */
  async send(value) {
    const unchanged = value === this.field.value && !this.sending;
    const missing = (!value && this.field.needed) || "";
    const reply = await (unchanged || missing ? {} : change(this.store, () => this.field.edits(value)));
    if (this.sending?.value === value) this.sending = null;
    const refused = missing || refusal(reply);
    if (this.value === value && (!refused || this.field.choices || this.field.check)) this.discard();
    this.refused = refused;
    this.onSettled();
    return !refused;
  }
}

/** The controls of one joint, member or load, and what is wrong with them. */
export class Controls {
  /** @param {Store} store */
  constructor(store) {
    this.store = store;
    /** @type {Map<string, Control>} */
    this.byKey = new Map();
    /** @type {Sketch["faults"]} */
    this.faults = [];
    this.refused = "";
    this.message = element("p", { className: "field-error", role: "alert", hidden: true });
  }

  /** @param {Field[]} fields @param {string} subject @param {Sketch} sketch @param {Sketch["faults"]} faults */
  update(fields, subject, sketch, faults) {
    this.faults = faults;
    this.refused = "";
    this.byKey = new Map(fields.map(field => [field.key, this.byKey.get(field.key) ?? new Control(field, this.store, () => this.showErrors())]));
    for (const field of fields) this.byKey.get(field.key)?.update(field, subject, sketch.units);
    this.showErrors();
  }

  /** @param {(field: Field) => unknown} wanted */
  boxes(wanted) {
    return [...this.byKey.values()].filter(control => wanted(control.field)).map(control => control.box);
  }

  /** Makes an edit that belongs to no one field, and says here if it is refused. @param {() => Edit[]} edits */
  async act(edits) {
    const reply = await change(this.store, edits);
    this.refused = refusal(reply);
    this.showErrors();
    return reply;
  }

  /** @param {string} key */
  focus(key) {
    this.byKey.get(key)?.input.focus();
  }

  /** @param {EventTarget | null} input */
  owning(input) {
    return [...this.byKey.values()].find(control => control.input === input);
  }

  /** @param {string} key */
  isFaulty(key) {
    return !!this.byKey.get(key)?.refused || this.faults.some(fault => fault.key === key);
  }

  showErrors() {
    for (const [key, { input }] of this.byKey) input.setAttribute("aria-invalid", String(this.isFaulty(key)));
    const refusals = [this.refused, ...[...this.byKey.values()].map(control => control.refused)].filter(Boolean);
    const text = [...new Set(refusals.length ? refusals : this.faults.map(fault => fault.text))].join("\n");
    if (this.message.textContent !== text) this.message.textContent = text;
    this.message.hidden = !text;
  }
}

/** @param {Sketch} sketch @param {string} kind @param {string | number} id */
export const faultsOn = (sketch, kind, id) => sketch.faults.filter(({ on }) => on?.kind === kind && on.id === id);
