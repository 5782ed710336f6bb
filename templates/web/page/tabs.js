// A tab for each method that applies, and after them the tabs that are not methods.

import { byId, element } from "../dom.js";

/** @import { Store } from "../store.js" */
/**
 * @typedef {object} Tab
 * @property {string} name It is kept, and shared, as the view's `method`.
 * @property {string} title
 * @property {(store: Store) => string | Promise<string>} html Its page. It may ask a job of its own.
 * @property {(store: Store) => boolean} [isOffered] Always, if left out.
 */

/** @param {Store} store */
const workingOf = store => store.solved?.html ?? "";

/** @type {Tab} */
export const COMPARE = { name: "compare", title: "Compare", html: workingOf };

export class Tabs {
  /** @param {Store} store @param {Tab[]} others */
  constructor(store, others) {
    this.store = store;
    this.others = others;
  }

  /** Draws the row for the last reply. @returns {Tab | undefined} The chosen one. */
  show() {
    const { methods = [], tabs: described, method } = this.store.solved ?? {};
    if (!methods.length) return undefined;
    /** @type {Tab[]} */
    const tabs = methods.map((/** @type {string} */ name) => ({ name, title: described[name].title, html: workingOf }));
    tabs.push(...this.others.filter(tab => tab.isOffered?.(this.store) ?? true));
    const chosen = tabs.find(({ name }) => name === this.store.view.method) ?? tabs.find(({ name }) => name === method) ?? tabs[0];
    this.#draw(tabs, chosen);
    return chosen;
  }

  /** @param {Tab[]} tabs @param {Tab} chosen */
  #draw(tabs, chosen) {
    const row = byId("tabs"), hadFocus = row.contains(document.activeElement);
    /** @param {Tab} tab */
    const pick = tab => {
      this.#draw(tabs, tab);
      this.store.setView({ method: tab.name });
    };
    row.replaceChildren(...tabs.map((tab, index) => element("button", {
      id: `tab-${tab.name}`, role: "tab", "aria-selected": tab === chosen, "aria-controls": "panel", tabIndex: tab === chosen ? 0 : -1,
      onclick: () => pick(tab),
      onkeydown: (/** @type {KeyboardEvent} */ { key }) => {
        const step = { ArrowRight: 1, ArrowLeft: tabs.length - 1 }[key];
        if (step) pick(tabs[(index + step) % tabs.length]);
      },
    }, tab.title)));
    const button = byId(`tab-${chosen.name}`);
    byId("panel").setAttribute("aria-labelledby", button.id);
    row.scrollLeft += button.getBoundingClientRect().left - row.getBoundingClientRect().left - (row.clientWidth - button.clientWidth) / 2;
    if (hadFocus) button.focus({ preventScroll: true });
  }
}
