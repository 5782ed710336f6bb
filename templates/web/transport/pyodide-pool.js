// Gives jobs to the workers. One is enough until a job proves slow. A spare then takes the quick jobs,
// and takes over when the first has to be stopped, since ending a worker is the only way to stop Python.

/** @typedef {{job: string, asked: string, resolve: (reply: any) => void}} Task */
/** @typedef {{worker: Worker, isReady: boolean, hasSolved: boolean, task: Task | null, since: number, timers: number[]}} Hand */

const QUICK = ["sketch", "edit", "open"];
const SLOW_MS = 600;
/** A first solve has modules to import, and a spare that started then would only compete with it. */
const FIRST_SLOW_MS = 2500;
/** An overtaken solve may run for about as long as it takes to replace its worker. */
const OVERTAKEN_MS = 2500;
const LIMIT_MS = 20_000;

const refusal = (/** @type {string} */ cause, /** @type {string} */ mend) => ({ error: { cause, mend } });
const SIMPLIFY = "Give some symbols values, or solve it with handcalc solve.";
const OVERTAKEN = refusal("This problem was stopped, to make room for newer ones.", SIMPLIFY);
const TOO_SLOW = refusal(`This problem was stopped after ${LIMIT_MS / 1000} seconds.`, SIMPLIFY);
const CRASHED = refusal("This problem is more than the browser can work.", SIMPLIFY);
export const NOT_LOADED = refusal("The solver could not be loaded.", "Check the connection, and reload the page.");

const isQuick = (/** @type {Task} */ task) => QUICK.includes(task.job);

export class Pool {
  /** @type {Hand[]} */
  #hands = [];
  /** @type {Task[]} */
  #waiting = [];
  #setup;
  #events;

  /** @param {object} setup
   * @param {{progress: (progress: {text: string, fraction: number, done: boolean}) => void,
   *   downloaded: () => void}} events */
  constructor(setup, events) {
    this.#setup = setup;
    this.#events = events;
    this.#hire();
  }

  /** @param {string} job @param {unknown} data @returns {Promise<any>} */
  run(job, data) {
    return new Promise((resolve) => {
      const overtaken = this.#waiting.find((task) => task.job === "solve");
      if (job === "solve" && overtaken) this.#take(overtaken).resolve(OVERTAKEN);
      this.#waiting.push({ job, asked: JSON.stringify(data), resolve });
      if (!this.#hands.length) this.#hire();
      this.#deal();
    });
  }

  /** @param {Task} task */
  #take(task) {
    this.#waiting.splice(this.#waiting.indexOf(task), 1);
    return task;
  }

  #hire() {
    const worker = new Worker(new URL("pyodide-worker.js", import.meta.url), { type: "module" });
    /** @type {Hand} */
    const hand = { worker, isReady: false, hasSolved: false, task: null, since: 0, timers: [] };
    const isSpare = this.#hands.length > 0;
    this.#hands.push(hand);
    if (!isSpare) this.#events.progress({ text: "Loading the solver", fraction: 0, done: false });
    worker.onerror = (event) => this.#lose(hand, event.message);
    worker.onmessage = ({ data }) => {
      if (data.progress && !isSpare) this.#events.progress(data.progress);
      if (data.downloaded) this.#events.downloaded();
      if (data.failed) this.#lose(hand, data.failed);
      if (data.reply) this.#finish(hand, JSON.parse(data.reply));
      if (data.ready) {
        hand.isReady = true;
        this.#events.progress({ text: "", fraction: 1, done: true });
      }
      this.#deal();
    };
    worker.postMessage({ setup: { ...this.#setup, isSpare } });
  }

  /** Quick jobs go first, and slow ones go one at a time, so that a spare is always free for the quick. */
  #deal() {
    const slow = this.#hands.find(({ task }) => task && !isQuick(task));
    const isOvertaken = slow?.task?.job === "solve" && this.#waiting.some((task) => task.job === "solve");
    const canTakeOver = this.#hands.some((hand) => hand.isReady && hand !== slow);
    if (isOvertaken && canTakeOver && performance.now() - slow.since >= OVERTAKEN_MS) {
      this.#stop(slow, OVERTAKEN);
      return;
    }
    const free = this.#hands.find((hand) => hand.isReady && !hand.task);
    const task = this.#waiting.find(isQuick) ?? (slow ? undefined : this.#waiting[0]);
    if (!free || !task) return;
    this.#begin(free, this.#take(task));
    this.#deal();
  }

  /** @param {Hand} hand @param {Task} task */
  #begin(hand, task) {
    hand.task = task;
    hand.since = performance.now();
    hand.timers = [
      window.setTimeout(() => this.#hands.length < 2 && this.#hire(), hand.hasSolved ? SLOW_MS : FIRST_SLOW_MS),
      window.setTimeout(() => this.#deal(), OVERTAKEN_MS + 10),
      window.setTimeout(() => this.#stop(hand, TOO_SLOW), LIMIT_MS),
    ];
    hand.worker.postMessage({ job: task.job, asked: task.asked });
  }

  /** @param {Hand} hand @param {object} reply */
  #finish(hand, reply) {
    hand.timers.forEach((timer) => clearTimeout(timer));
    hand.task?.resolve(reply);
    hand.hasSolved ||= hand.task?.job === "solve";
    hand.task = null;
  }

  /** @param {Hand} hand @param {object} reply */
  #stop(hand, reply) {
    hand.worker.terminate();
    this.#hands = this.#hands.filter((other) => other !== hand);
    this.#finish(hand, reply);
    if (!this.#hands.length && this.#waiting.length) this.#hire();
    this.#deal();
  }

  /** The next job tries a new worker. @param {Hand} hand @param {string} reason */
  #lose(hand, reason) {
    console.warn(reason);
    if (!hand.isReady && this.#hands.length === 1) {
      for (const task of this.#waiting.splice(0)) task.resolve(NOT_LOADED);
      const { cause, mend } = NOT_LOADED.error;
      this.#events.progress({ text: `${cause} ${mend}`, fraction: 0, done: false });
    }
    this.#stop(hand, CRASHED);
  }
}
