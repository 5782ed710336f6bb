// Asks Python in this browser, on a site that `handcalc site` wrote.
import { NOT_LOADED, Pool } from "./pyodide-pool.js";

/** @import { Start } from "./index.js" */

/** More than any problem file may have, so Python refuses one that is cut off here. */
const MOST_BYTES = 400_000;

export default class PyodideTransport extends EventTarget {
  #root = new URL(".", location.href).href;
  #site = fetch(new URL("../site.json", import.meta.url)).then((reply) => reply.json());
  #pool = this.#site.then(({ python }) => new Pool({ ...python, root: this.#root }, {
    progress: (detail) => this.dispatchEvent(new CustomEvent("progress", { detail })),
    // Not sooner, or the service worker would download the large files a second time.
    downloaded: () => navigator.serviceWorker?.register(`${this.#root}service-worker.js`).catch(console.warn),
  }));

  /** @returns {Promise<Start>} */
  async start() {
    return (await this.#site).start;
  }

  /** @param {string} job @param {Record<string, any>} data */
  async ask(job, data) {
    const reply = await (await this.#pool).run(job, data);
    const { opening, ready } = (await this.#site).start;
    // Where the runtime cannot be had, the opening problem can still be read.
    return (reply === NOT_LOADED && data.text === opening.text && ready[job]) || reply;
  }

  /** @param {Uint8Array<ArrayBuffer>} bytes */
  async open(bytes) {
    return (await this.#pool).run("open", [...bytes.subarray(0, MOST_BYTES)]);
  }
}
