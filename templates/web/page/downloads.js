// The problem file and the working, named after the problem.

import { byId, element, inWords } from "../dom.js";

/** @import { Store } from "../store.js" */

/** @type {Record<string, string>} */
const SUFFIXES = { html: "html", latex: "tex", pdf: "pdf" };

/** A file that was opened keeps its name. @param {Store} store */
const stemOf = store => store.name.replace(/\.\w+$/, "") || store.solved?.name || store.sketch?.kind || "problem";

/** @param {string} name @param {BlobPart} content */
function saveFile(name, content) {
  const link = element("a", { href: URL.createObjectURL(new Blob([content])), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/** @param {Store} store @param {string} format */
async function download(store, format) {
  const name = `${stemOf(store)}.${SUFFIXES[format]}`;
  store.note("Preparing the file…");
  const reply = await store.transport.ask("download", { ...store.asked, format });
  store.note(reply.error ? inWords(reply.error) : "");
  if (!reply.error) saveFile(name, Uint8Array.from(atob(reply.base64), character => character.charCodeAt(0)));
}

/** @param {Store} store @param {() => void} print */
function printAsNamed(store, print) {
  if (store.solved?.error) return store.note(inWords(store.solved.error));
  // A browser names the PDF after the page.
  const { title } = document;
  document.title = stemOf(store);
  addEventListener("afterprint", () => (document.title = title), { once: true });
  print();
}

/** @param {Store} store @param {(() => void) | null} print What makes the PDF where there is no TeX. */
export function mountDownloads(store, print) {
  /** The name, and the page to print, are those of the text as it stands. @param {() => void} action */
  const whenSolved = action => (store.isSolved ? action() : store.addEventListener("solved", () => setTimeout(action), { once: true }));
  byId("save").onclick = () => saveFile(store.name || `${stemOf(store)}.yaml`, store.text);
  for (const button of byId("formats").querySelectorAll("button")) {
    const format = button.dataset.format ?? "";
    button.onclick = () => whenSolved(() => (format === "pdf" && print ? printAsNamed(store, print) : download(store, format)));
  }
}
