// The small panel beside the selected joint, member or load.

import { element } from "../dom.js";
import { jointAdditions, memberAdditions, placeOn } from "./additions.js";
import { Controls, arrange, button, faultsOn, withTypeAhead } from "./controls.js";
import { jointFields, loadFields, loadName, memberFields } from "./fields.js";
import { around, placeBeside } from "./placing.js";

/** @import { Addition } from "./additions.js" */
/** @import { Field, Kind, Sketch, Store } from "./types.js" */
/** @typedef {{kind: Kind, id: string | number, along?: number}} Selected */
/** @typedef {{key: "at" | "deflection", place: string}} Question */

const QUICK_SUPPORTS = { "": "No support", pin: "Pin", roller: "Roller", fixed: "Fixed" };
const QUESTIONS = { at: "Section here", deflection: "Deflection here" };

/**
 * What the panel offers for a selection, or null if that is no longer in the sketch.
 * @param {Selected} selected @param {Sketch} sketch
 * @returns {{title: string, fields: Field[], additions: Addition[], questions?: Question[], first?: string} | null}
 */
function offerFor({ kind, id, along }, sketch) {
  const joint = kind === "joint" && sketch.joints.find(one => one.id === id);
  if (joint) {
    /** @type {Question[]} */
    const questions = joint.support ? [] : [{ key: "deflection", place: joint.id }];
    return { title: `Joint ${id}`, fields: jointFields(joint, sketch), additions: jointAdditions(joint, sketch), questions };
  }
  const member = kind === "member" && sketch.members.find(one => one.id === id);
  if (member) {
    const place = `${id}@${placeOn(member, along)}`;
    /** @type {Question[]} */
    const questions = member.bar ? [] : [{ key: "at", place }, { key: "deflection", place }];
    const title = `${member.bar ? "Bar" : "Member"} ${id}`;
    return { title, fields: memberFields(member, sketch), additions: memberAdditions(member, sketch, along), questions, first: "length" };
  }
  const load = kind === "load" && sketch.loads.find(one => one.id === id);
  if (!load) return null;
  const place = load.on ? ` ${load.on.kind === "joint" ? "at" : "on"} ${load.on.id}` : "";
  return { title: loadName(load) + place, fields: loadFields(load, sketch), additions: [], first: load.sizeKey ?? "" };
}

/** The drawing makes it anew for each sketch. @param {Selected} selected @returns {SVGElement | null} */
const drawn = ({ kind, id }) => document.querySelector(`#drawing [data-key="${CSS.escape(`${kind} ${id}`)}"]`);

class Panel {
  /** @param {Store} store @param {Selected} selected @param {() => void} onResize */
  constructor(store, selected, onResize) {
    this.store = store;
    this.selected = { ...selected };
    this.controls = new Controls(store);
    /** @type {Map<string, HTMLButtonElement>} */
    this.buttons = new Map();
    this.title = element("strong");
    const remove = button("Remove", () => this.remove(), { className: "quiet remove" });
    const close = button("×", () => store.select(null), { className: "quiet", "aria-label": "Close" });
    this.supports = element("div", { className: "choices" });
    this.adds = element("div", { className: "adds" });
    this.fields = element("div", { className: "fields" });
    this.asks = element("div", { className: "asks" });
    this.mends = element("div", { className: "fields" });
    this.rare = element("div", { className: "fields" });
    this.more = element("details", { ontoggle: onResize }, element("summary", {}, "More"), this.rare);
    const heading = element("div", { className: "heading" }, this.title, remove, close);
    this.box = element("div", { className: "popover", role: "dialog", tabIndex: -1 }, heading, this.supports, this.fields, this.controls.message, this.mends, this.adds, this.asks, this.more);
    this.box.addEventListener("keydown", event => event.key === "Enter" && this.enter(event));
    /** @type {Set<string> | undefined} Which fields are folded is settled on opening, so that none jumps while in use. */
    this.unfolded = undefined;
    this.first = "";
  }

  /** Shows this sketch, or returns false if the selection has gone from it. @param {Sketch} sketch */
  update(sketch) {
    const { controls, selected } = this;
    const offer = offerFor(selected, sketch);
    if (!offer) return false;
    this.first = offer.first ?? "";
    this.title.textContent = offer.title;
    this.box.setAttribute("aria-label", offer.title);
    controls.update(offer.fields, "", sketch, faultsOn(sketch, selected.kind, selected.id));
    const support = offer.fields.find(field => field.key === "support");
    /** @param {Field} field */
    const inUse = field => (field === support ? !(field.value in QUICK_SUPPORTS) : field.value && field.key !== "bar" && !["member", "joint"].includes(field.key));
    const unfolded = (this.unfolded ??= new Set(offer.fields.filter(field => inUse(field) || controls.isFaulty(field.key)).map(field => field.key)));
    /** @param {Field} field */
    const folded = field => (field.rare || ["support", "member", "joint"].includes(field.key)) && !unfolded.has(field.key);
    arrange(this.fields, controls.boxes(field => !folded(field)));
    arrange(this.supports, support ? this.supportButtons(support) : []);
    arrange(this.mends, this.mendButtons(sketch));
    arrange(this.adds, offer.additions.filter(addition => !addition.rare).map(addition => this.addButton(addition)));
    arrange(this.asks, (offer.questions ?? []).map(question => this.askButton(question, sketch)));
    arrange(this.rare, [...controls.boxes(folded), ...offer.additions.filter(addition => addition.rare).map(addition => this.addButton(addition))]);
    this.more.hidden = !this.rare.children.length;
    return true;
  }

  /** Whether the joint has just been given the name typed here, which the panel then follows. @param {Sketch} sketch */
  followsRenaming(sketch) {
    const id = this.controls.byKey.get("name")?.sending?.value;
    if (!id || offerFor(this.selected, sketch) || !offerFor({ kind: "joint", id }, sketch)) return false;
    this.selected.id = id;
    return true;
  }

  /** The same button for each sketch, or a click that straddled one would be lost. @param {string} text @param {() => unknown} onclick @param {boolean} [pressed] */
  button(text, onclick, pressed) {
    const made = this.buttons.get(text) ?? button(text, onclick);
    this.buttons.set(text, made);
    made.onclick = onclick;
    if (pressed !== undefined) made.setAttribute("aria-pressed", String(pressed));
    return made;
  }

  /** @param {Field} support */
  supportButtons(support) {
    const current = () => this.controls.byKey.get("support")?.field ?? support;
    return Object.entries(QUICK_SUPPORTS).map(([type, text]) => this.button(text, () => this.controls.act(() => current().edits(type)), support.value === type && (!!type || support.blank === "none")));
  }

  /** A load that cannot be read has no arrow to click, so it is reached from where it stands. @param {Sketch} sketch */
  mendButtons(sketch) {
    const { store, selected } = this;
    return sketch.loads.flatMap((load, index) =>
      !load.marks.length && load.on?.kind === selected.kind && load.on.id === selected.id
        ? [this.button(`Mend load ${index + 1}`, () => store.select({ kind: "load", id: load.id }, store.anchorRect))]
        : []);
  }

  /** @param {Addition} addition */
  addButton({ label }) {
    return this.button(`+ ${label}`, () => withTypeAhead(this.box, async () => {
      const { store } = this;
      const { made } = await this.controls.act(() => {
        const addition = store.sketch && offerFor(this.selected, store.sketch)?.additions.find(one => one.label === label);
        return addition ? [{ op: "add-load", values: addition.values }] : [];
      });
      if (made && this.box.isConnected) store.select(made, around(store.anchorRect, drawn(made)?.getBoundingClientRect()));
    }));
  }

  /** @param {Question} question @param {Sketch} sketch */
  askButton({ key, place }, sketch) {
    const asked = sketch.asked.some(one => one.key === key && one.place === place);
    const made = this.button(QUESTIONS[key], () => this.controls.act(() => [{ op: "ask", key, place, value: !asked }]), asked);
    made.title = place;
    return made;
  }

  async remove() {
    const { selected } = this;
    const { error } = await this.controls.act(() => [{ op: "remove", kind: selected.kind, id: selected.id }]);
    // The next load has taken this one's number.
    if (!error && this.box.isConnected) this.store.select(null);
  }

  /** Enter commits a value and closes, unless something here is wrong. @param {KeyboardEvent} event */
  async enter(event) {
    const control = this.controls.owning(event.target);
    if (!control || control.field.choices) return;
    event.preventDefault();
    if ((await control.commit()) && !this.controls.faults.length && this.box.contains(document.activeElement)) this.store.select(null);
  }
}

/** The drawing decides for itself what a click on it selects. @param {EventTarget | null} target */
const isOnDrawing = target => target instanceof Element && !!target.closest("#drawing svg");

/** @param {HTMLElement} host @param {Store} store */
export function mountPopover(host, store) {
  /** @type {Panel | null} */
  let panel = null;
  /** @type {DOMRect | null} */
  let anchor = null;

  function place() {
    if (!panel) return;
    const screen = { width: document.documentElement.clientWidth, height: innerHeight };
    const { left, top } = placeBeside(anchor ?? new DOMRect(), panel.box.getBoundingClientRect(), screen);
    panel.box.style.setProperty("--left", `${left}px`);
    panel.box.style.setProperty("--top", `${top}px`);
    // A phone's keyboard covers the foot of the page, where the sheet is.
    const covered = visualViewport ? innerHeight - visualViewport.height - visualViewport.offsetTop : 0;
    panel.box.style.setProperty("--keyboard", `${Math.max(0, covered)}px`);
  }

  function close() {
    const closing = panel;
    panel = null;
    if (!closing) return;
    const focused = document.activeElement;
    if (focused instanceof HTMLElement && closing.box.contains(focused)) {
      focused.blur();
      drawn(closing.selected)?.focus({ preventScroll: true });
    }
    closing.box.remove();
  }

  function open() {
    const { selection, sketch } = store;
    if (panel && selection === panel.selected) return;
    if (!selection && sketch && panel?.followsRenaming(sketch)) return store.select(panel.selected, anchor);
    close();
    anchor = store.anchorRect;
    if (!selection || !sketch) return;
    const opened = new Panel(store, selection, place);
    if (!opened.update(sketch)) return;
    panel = opened;
    host.append(opened.box);
    place();
    const sheet = opened.box.getBoundingClientRect();
    const isSheet = sheet.left === 0;
    if (isSheet && anchor && anchor.bottom > sheet.top) scrollBy(0, Math.min(anchor.bottom - sheet.top + 16, Math.max(0, anchor.top)));
    // By touch, focusing a field would raise the keyboard over the buttons that are more often wanted.
    const typing = selection.kind === "load" || matchMedia("(pointer: fine)").matches;
    opened.box.focus({ preventScroll: true });
    if (typing) opened.controls.focus(opened.first);
  }

  store.addEventListener("selection", open);
  store.addEventListener("sketch", () => {
    if (panel && !(store.sketch && panel.update(store.sketch))) store.select(null);
    place();
  });
  document.addEventListener("pointerdown", event => {
    if (panel && !event.composedPath().includes(panel.box) && !isOnDrawing(event.target)) store.select(null);
  }, true);
  document.addEventListener("keydown", event => {
    if (!panel || event.key !== "Escape") return;
    panel.controls.owning(event.target)?.discard();
    store.select(null);
  });
  for (const type of ["resize", "scroll"]) {
    addEventListener(type, () => {
      anchor = (panel && drawn(panel.selected)?.getBoundingClientRect()) ?? anchor;
      place();
    });
  }
  visualViewport?.addEventListener("resize", place);
}
