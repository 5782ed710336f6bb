// What the browser keeps between visits: the work in hand with its history, and the recent problems.

/** @import { Work, View } from "./store.js" */
/**
 * @typedef {Work & View & {past: Work[], future: Work[], opened: string}} Saved
 * @typedef {Work & {title: string, when: number}} Recent
 */

// Two sites on one host each keep their own work.
const FOLDER = location.pathname.replace(/[^/]*$/, "");
const WORK = `handcalc-workbench${FOLDER === "/" ? "" : FOLDER}`;
const RECENT = `${WORK}:recent`;
const MOST_RECENT = 20;
const HISTORY_CHARACTERS = 300_000;

export const newId = () => Math.random().toString(36).slice(2);

/** @param {string} key @returns {any} */
function read(key) {
  try { return JSON.parse(localStorage.getItem(key) ?? "null"); } catch { return null; }
}

/** False where the store is full, or the window has none. @param {string} key @param {unknown} value */
function write(key, value) {
  try { localStorage.setItem(key, JSON.stringify(value)); } catch { return false; }
  return true;
}

/** @param {unknown} value */
const textOf = value => (typeof value === "string" ? value : "");
/** @param {any} value */
const recordOf = value => (value && typeof value === "object" ? value : {});
/** @param {unknown} value @returns {any[]} */
const listOf = value => (Array.isArray(value) ? value.filter(each => typeof each?.text === "string") : []);
/** Earlier releases called every new problem so. @param {unknown} name */
const nameOf = name => (name === "problem.yaml" ? "" : textOf(name));
/** @param {any} kept @returns {Work} */
const workOf = kept => ({ id: textOf(kept.id) || newId(), text: textOf(kept.text), name: nameOf(kept.name), answers: recordOf(kept.answers) });

/** @returns {Saved} */
export function recall() {
  const kept = recordOf(read(WORK));
  const past = listOf(kept.past).map(workOf);
  // Earlier releases kept one problem to go back to, and no history.
  if (Array.isArray(kept.before)) {
    const [text, name, answers] = kept.before;
    const before = workOf({ text, name, answers });
    past.push(before);
    remember(before, "");
  }
  const unfolded = Array.isArray(kept.unfolded) ? kept.unfolded : [];
  const view = { method: textOf(kept.method), mode: textOf(kept.mode), switches: recordOf(kept.switches), unfolded };
  return { ...workOf(kept), ...view, past, future: listOf(kept.future).map(workOf), opened: textOf(kept.opened) };
}

/** The last steps, as many as fit. @param {Work[]} steps */
function nearest(steps) {
  let room = HISTORY_CHARACTERS;
  return steps.slice(steps.findLastIndex(step => (room -= JSON.stringify(step).length) < 0) + 1);
}

/** @param {Saved} saved */
export function keep(saved) {
  if (!write(WORK, { ...saved, past: nearest(saved.past), future: nearest(saved.future) })) write(WORK, { ...saved, past: [], future: [] });
}

/** @param {(work: Work) => void} listener Hears what another tab has kept. */
export function onKeptElsewhere(listener) {
  addEventListener("storage", ({ key }) => key === WORK && listener(workOf(recordOf(read(WORK)))));
}

/** Newest first. @returns {Recent[]} */
export const recent = () => listOf(read(RECENT)).map(kept => ({ ...workOf(kept), title: textOf(kept.title), when: Number(kept.when) || 0 }));

/** The list is read afresh, since another tab may have added to it. @param {Work} work @param {string} title */
export function remember(work, title) {
  if (!work.text.trim()) return;
  const all = recent();
  /** @param {Work} other */
  const addsNothing = other => other.text === work.text && !Object.values(other.answers).some(Boolean);
  const entry = { ...work, title: title || (all.find(({ id }) => id === work.id)?.title ?? ""), when: Date.now() };
  const list = [entry, ...all.filter(other => other.id !== work.id && !addsNothing(other))].slice(0, MOST_RECENT);
  while (list.length && !write(RECENT, list)) list.pop();
}
