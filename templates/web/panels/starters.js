// The structures to start from.

import { element } from "../dom.js";
import { button, change, refusal, selectOnFocus } from "./controls.js";

/** @import { Store } from "./types.js" */

/** @type {{shape: string, name: string, icon: string, counts?: Record<string, [usual: number, least: number, most: number]>}[]} */
const STARTERS = [
  { shape: "beam", name: "Beam", icon: "M2 13H46M4 13l-3 6h6zM24 13l-3 6h6zM44 13l-3 6h6z", counts: { spans: [2, 1, 12] } },
  { shape: "portal", name: "Portal", icon: "M10 26V4H38V26M6 26h8M34 26h8" },
  { shape: "frame", name: "Frame", icon: "M8 26V2H40V26M24 2V26M8 14H40M5 26h6M21 26h6M37 26h6", counts: { bays: [2, 1, 6], storeys: [2, 1, 8] } },
  { shape: "pratt", name: "Pratt truss", icon: "M2 22H46L35 8H13zM13 22V8L24 22 35 8V22M24 8V22", counts: { panels: [4, 2, 12] } },
  { shape: "warren", name: "Warren truss", icon: "M3 22H45L38 8H10zM10 8l7 14 7-14 7 14 7-14", counts: { panels: [3, 1, 12] } },
  { shape: "arch", name: "Arch", icon: "M5 22Q24-10 43 22M5 22l-3 5h6zM43 22l-3 5h6z" },
  { shape: "truss", name: "Free truss", icon: "M8 23H40L20 5z" },
  { shape: "blank", name: "Blank", icon: "M24 7V21M17 14H31" },
];

/** @param {string} outline */
function icon(outline) {
  const [svg, path] = ["svg", "path"].map(tag => document.createElementNS("http://www.w3.org/2000/svg", tag));
  svg.setAttribute("viewBox", "0 0 48 28");
  svg.setAttribute("aria-hidden", "true");
  path.setAttribute("d", outline);
  svg.append(path);
  return svg;
}

/** A field for each span, since a textbook's spans are seldom equal. @param {HTMLInputElement} count */
function spanLengths(count) {
  const box = element("span", { className: "lengths" });
  const inputs = Array.from({ length: Number(count.max) }, (_, index) =>
    selectOnFocus(element("input", { value: "6", required: true, autocomplete: "off", "aria-label": `Span ${index + 1}` })));
  const inUse = () => inputs.slice(0, count.valueAsNumber || 1);
  const show = () => box.replaceChildren(...inUse());
  count.addEventListener("input", show);
  show();
  return { box, values: () => inUse().map(input => input.value) };
}

/** The New button and its dialog. @param {HTMLElement} host @param {Store} store */
export function mountStarters(host, store) {
  const message = element("p", { className: "field-error", role: "alert", hidden: true });
  const dialog = element("div", { className: "starters", popover: "auto", role: "dialog", "aria-label": "Start a new structure" });
  const opener = button("New", () => dialog.style.setProperty("--top", `${opener.getBoundingClientRect().bottom + 4}px`), { "aria-haspopup": "dialog" });
  opener.popoverTargetElement = dialog;
  const forms = STARTERS.map(({ shape, name, icon: outline, counts = {} }) => {
    const inputs = Object.entries(counts).map(([key, [usual, min, max]]) =>
      selectOnFocus(element("input", { type: "number", name: key, value: String(usual), min: String(min), max: String(max), required: true })));
    const sizeBox = element("span", { className: "sizes" }, ...inputs.map(input => element("label", {}, input, ` ${input.name}`)));
    const form = element("form", { "aria-label": `New ${name.toLowerCase()}` }, element("button", {}, icon(outline), name), sizeBox);
    const lengths = "spans" in counts && spanLengths(inputs[0]);
    if (lengths) sizeBox.append("of", lengths.box);
    form.addEventListener("submit", async event => {
      event.preventDefault();
      const sizes = lengths ? { spans: lengths.values() } : Object.fromEntries(inputs.map(input => [input.name, input.valueAsNumber]));
      const reply = await change(store, () => [{ op: "start", shape, ...sizes }]);
      message.textContent = refusal(reply);
      message.hidden = !reply.error;
      if (!reply.error) dialog.hidePopover();
    });
    return form;
  });
  dialog.append(...forms, message);
  host.append(opener, dialog);
}
