// Asks `handcalc serve`.

/** @import { Reply, Start } from "./index.js" */

/** @param {string} route @param {BodyInit} body @param {string} type @returns {Promise<Reply>} */
async function post(route, body, type) {
  try {
    const reply = await fetch(`api/${route}`, { method: "POST", headers: { "Content-Type": type }, body });
    if (reply.ok) return await reply.json();
    return { error: { cause: reply.status === 413 ? "This is too large to be a problem file." : await reply.text(), mend: "" } };
  } catch {
    return { error: { cause: "The workbench is not answering.", mend: "Start handcalc serve again. Your work is kept." } };
  }
}

export default class ServerTransport extends EventTarget {
  /** @returns {Promise<Start>} */
  async start() {
    return (await fetch("api/start")).json();
  }

  /** @param {string} job @param {Record<string, any>} data */
  ask(job, data) {
    return post(job, JSON.stringify(data), "application/json");
  }

  /** @param {Uint8Array<ArrayBuffer>} bytes */
  open(bytes) {
    return post("open", bytes, "application/octet-stream");
  }
}
