// The chosen tab's page: read whole, uncovered step by step, or put away while the student's answers are checked.

import { byId, element } from "../dom.js";
import { Checking } from "./checking.js";
import { Stepper } from "./steps.js";
import { Tabs } from "./tabs.js";

/** @import { Store } from "../store.js" */
/** @import { Tab } from "./tabs.js" */

/** What the problem gives in words, which the drawing does not show. @param {string} html */
const statementIn = html => element("template", { innerHTML: html }).content.querySelectorAll("[data-kind=problem] > p");

export class Working {
  #stepper = new Stepper();
  #html = "";
  #turn = 0;

  /** @param {Store} store @param {Tab[]} otherTabs @param {boolean} hidesSolutions */
  constructor(store, otherTabs, hidesSolutions) {
    this.store = store;
    this.hidesSolutions = hidesSolutions;
    this.tabs = new Tabs(store, hidesSolutions ? [] : otherTabs);
    this.checking = new Checking(store);
    byId("modes").onchange = () => store.setView({ mode: byId("modes", HTMLFormElement).mode.value });
    store.addEventListener("solved", () => this.#showSolved());
    store.addEventListener("load", () => this.#restart());
    let { method, mode } = store.view;
    store.addEventListener("view", () => {
      if (method !== store.view.method || mode !== store.view.mode) this.#restart();
      if (mode !== store.view.mode) this.#showMode();
      ({ method, mode } = store.view);
    });
    this.#showMode();
  }

  get #mode() {
    const { mode } = this.store.view;
    if (this.hidesSolutions) return "check";
    return ["steps", "check"].includes(mode) ? mode : "read";
  }

  /** The whole working, whatever the mode. The print styles leave out the rest of the page. */
  print() {
    this.#showMode("read");
    addEventListener("afterprint", () => this.#showMode(), { once: true });
    window.print();
  }

  #restart() {
    this.#stepper.place = 0;
  }

  async #showSolved() {
    const { store } = this, turn = ++this.#turn;
    const isFaulty = Boolean(store.solved?.error);
    const tab = this.tabs.show();
    const html = tab && !isFaulty && !this.hidesSolutions ? await tab.html(store) : "";
    if (turn !== this.#turn) return;
    // Python's templates have escaped all that was typed.
    if (html !== this.#html) byId("working").innerHTML = this.#html = html;
    if (this.hidesSolutions) byId("given").replaceChildren(...statementIn(store.solved?.html ?? ""));
    byId("status").textContent = isFaulty && !this.hidesSolutions ? "There is no working yet." : "";
    this.#showMode();
  }

  #showMode(mode = this.#mode) {
    byId("modes", HTMLFormElement).mode.value = mode;
    byId("working").hidden = mode === "check";
    byId("check").hidden = mode !== "check";
    this.#stepper.start(mode === "steps" && Boolean(this.#html));
    if (mode === "check" && this.store.solved) this.checking.showBlanks();
  }
}
