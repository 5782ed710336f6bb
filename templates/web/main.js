// Puts the page together.

import { byId, inWords } from "./dom.js";
import { Store } from "./store.js";
import { chooseTransport } from "./transport/index.js";
// import { mountDrawing } from "./drawing/index.js";

import { mountForms, mountPopover, mountStarters } from "./panels/index.js";

const transport = await chooseTransport();
const store = new Store(transport);

// mountDrawing(byId("drawing"), store);

mountPopover(byId("popover"), store);
mountForms(byId("forms"), store);
mountStarters(byId("starters"), store);

const text = byId("text", HTMLTextAreaElement);
text.oninput = () => store.setText(text.value);
store.addEventListener("text", () => (text.value = store.text));
store.addEventListener("solved", () => {
  const { error, html = "", glance = "" } = store.solved ?? {};
  Object.assign(byId("error"), { hidden: !error, textContent: error ? inWords(error) : "" });
  byId("working").innerHTML = html;
  byId("glance").innerHTML = glance;
});
byId("undo").onclick = () => store.undo();
byId("redo").onclick = () => store.redo();

const { examples, opening } = await transport.start();
const first = opening ?? examples.find(({ name }) => name === "overhang-beam") ?? examples[0];
if (store.text) store.begin();
else store.load(first.text, first.name);
