// The options of the working: shortcuts, sign, digits, order and load combination.

import { byId, element } from "../dom.js";

/** @import { Store, View } from "../store.js" */

const fields = () => /** @type {(HTMLInputElement | HTMLSelectElement)[]} */ ([...byId("switches").querySelectorAll("input, select")]);

/** Those of a link's options that the page could have set itself. @param {Record<string, string>} options */
export function switchesAmong(options) {
  /** @type {View["switches"]} */
  const switches = {};
  for (const field of fields().filter(({ name }) => options[name])) {
    const { name } = field, wanted = options[name];
    if (field instanceof HTMLInputElement) switches[name] = wanted === "true";
    else if (name === "combination" || [...field.options].some(({ value }) => value === wanted)) switches[name] = wanted;
  }
  for (const name of ["quantity", "at", "path"].filter(each => options[each])) switches[name] = options[name];
  return switches;
}

/** @param {Store} store */
export function mountSwitches(store) {
  const form = byId("switches", HTMLFormElement);
  form.onchange = event => {
    const field = /** @type {HTMLInputElement} */ (event.target);
    store.setView({ switches: { ...store.view.switches, [field.name]: field.type === "checkbox" ? field.checked : field.value } });
  };

  const show = () => {
    for (const field of fields()) {
      const value = store.view.switches[field.name];
      if (field instanceof HTMLInputElement) field.checked = Boolean(value);
      else field.selectedIndex = Math.max(0, [...field.options].findIndex(option => option.value === value));
    }
  };
  show();
  store.addEventListener("view", show);

  store.addEventListener("solved", () => {
    const { tabs, method, combinations = [], combination } = store.solved ?? {};
    if (!tabs) return;
    byId("order").hidden = !tabs[method]?.options.includes("order");
    byId("combinations").hidden = !combinations.length;
    form.combination.replaceChildren(...combinations.map((/** @type {string} */ name) => element("option", { value: name }, name)));
    form.combination.value = combination;
  });
}
