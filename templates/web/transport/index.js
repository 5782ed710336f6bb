// The page asks the same jobs of a server on this machine, or of Python in the browser.

/**
 * @typedef {{cause: string, mend: string, line?: number | null, others?: Fault[], [more: string]: any}} Fault
 * @typedef {{error?: Fault, [key: string]: any}} Reply What `handcalc.web.jobs.answer` gives.
 * @typedef {{name: string, title: string, text: string}} Example
 * @typedef {{text: string, fraction: number, done: boolean}} Progress The `detail` of a `progress` event.
 *
 * @typedef {object} Start
 * @property {Example[]} examples
 * @property {{name: string, text: string} | null} opening
 * @property {boolean} pdf Whether there is TeX.
 * @property {boolean} [hideSolutions]
 * @property {{sketch: Reply, solve: Reply}} [ready] The replies for the opening problem.
 *
 * @typedef {EventTarget & {
 *   start(): Promise<Start>,
 *   ask(job: string, data: Record<string, any>): Promise<Reply>,
 *   open(bytes: Uint8Array<ArrayBuffer>): Promise<Reply>,
 * }} Transport `ask` and `open` never reject: a failure is the reply's `error`.
 */

/** Each module's default export is its class. @returns {Promise<Transport>} */
export async function chooseTransport() {
  const isSite = document.querySelector("meta[name=handcalc-transport][content=pyodide]");
  const { default: Chosen } = await import(isSite ? "./pyodide.js" : "./server.js");
  return new Chosen();
}
