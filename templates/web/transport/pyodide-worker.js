// The web worker in which Python runs. Its first message is the setup, and each later one is a job.
import { unpacked } from "./pyodide-archive.js";

/** @typedef {object} Setup Paths are from the site's `root`, or are whole addresses.
 * @property {string} root
 * @property {string} loader
 * @property {string} module
 * @property {string} wasm
 * @property {string} library
 * @property {string} lock
 * @property {string} archive
 * @property {string | null} ownCopy Where to keep the archive once compiled here, if it came as source.
 * @property {number} bytes About how much there is to download.
 * @property {boolean} isSpare */

const DOWNLOAD_SHARE = 0.7;
const IDLE_MS = 1500;
const network = fetch.bind(self);

/** @type {any} handcalc.web.site.in_browser */
let python;
let lastJobAt = 0;

const pause = (/** @type {number} */ ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** @param {string} text @param {number} fraction */
const report = (text, fraction) => postMessage({ progress: { text, fraction, done: false } });

/** Nothing is kept over plain http, in some private windows, or on a full disk.
 * @param {Setup} setup */
async function storage(setup) {
  const cache = await self.caches?.open(`handcalc ${setup.root}`).catch(() => undefined);
  const url = (/** @type {string} */ path) => new URL(path, setup.root).href;
  let received = 0;
  const find = async (/** @type {string} */ path) => (await cache?.match(url(path), { ignoreVary: true }))?.blob();
  const keep = async (/** @type {string} */ path, /** @type {Blob} */ blob) =>
    cache?.put(url(path), new Response(blob)).catch(() => {});
  const counted = () =>
    new TransformStream({
      transform(chunk, stream) {
        received += chunk.length;
        report("Downloading the solver", DOWNLOAD_SHARE * Math.min(1, received / setup.bytes));
        stream.enqueue(chunk);
      },
    });
  const download = async (/** @type {string} */ path) => {
    const response = await network(url(path));
    if (!response.ok) throw new Error(`${url(path)} is missing`);
    const blob = await new Response(response.body?.pipeThrough(counted())).blob();
    await keep(path, blob);
    return blob;
  };
  const get = async (/** @type {string} */ path) => (await find(path)) ?? download(path);
  return { url, find, keep, get, canKeep: Boolean(cache) };
}

/** @param {Setup} setup */
async function boot(setup) {
  const { url, find, keep, get, canKeep } = await storage(setup);
  const ownCopy = setup.ownCopy && (await find(setup.ownCopy));
  const [loader, module, wasm, library, lock, archive] = await Promise.all([
    import(url(setup.loader)),
    import(url(setup.module)),
    get(setup.wasm),
    get(setup.library),
    get(setup.lock),
    ownCopy || get(setup.archive),
  ]);
  postMessage({ downloaded: true });
  report("Starting the solver", DOWNLOAD_SHARE);
  // Pyodide fetches these two for itself, and needs a type that some hosts do not give.
  self.fetch = async (asked) =>
    String(asked) === url(setup.wasm)
      ? new Response(wasm, { headers: { "Content-Type": "application/wasm" } })
      : new Response(library);
  const files = unpacked(archive); // while the runtime is compiled
  const starting = loader.loadPyodide({
    indexURL: new URL(".", url(setup.wasm)).href,
    createPyodideModule: module.default,
    lockFileContents: await lock.text(),
    env: { PYTHONPATH: "/app", XDG_CACHE_HOME: "/app/cache", PYTHONNODEBUGRANGES: "1" },
    async fsInit(/** @type {any} */ FS) {
      for (const [path, content] of await files) {
        FS.mkdirTree(`/app/${path}`.replace(/\/[^/]*$/, ""));
        FS.writeFile(`/app/${path}`, content, { canOwn: true });
      }
    },
  });
  const [pyodide] = await Promise.all([starting, files]);
  report("Starting the solver", 0.85);
  python = pyodide.pyimport("handcalc.web.site.in_browser");
  python.start();
  postMessage({ ready: true });
  await pause(100);
  if (!lastJobAt && !setup.isSpare) python.warm_up();
  if (setup.ownCopy && !ownCopy && canKeep && !setup.isSpare) {
    const path = setup.ownCopy;
    whileIdle(python.compile_archive("/compiled", 1))
      .then(() => keep(path, new Blob([pyodide.FS.readFile("/compiled")])))
      .catch(console.warn);
  }
}

/** @param {Iterator<unknown>} steps */
async function whileIdle(steps) {
  lastJobAt = performance.now();
  for (;;) {
    await pause(lastJobAt + IDLE_MS - performance.now());
    if (performance.now() < lastJobAt + IDLE_MS) continue;
    const pauseAt = performance.now() + 30;
    while (performance.now() < pauseAt) if (steps.next().done) return;
  }
}

self.onmessage = async ({ data }) => {
  try {
    if (data.setup) return await boot(data.setup);
    postMessage({ reply: python.reply_to(data.job, data.asked) });
    lastJobAt = performance.now();
  } catch (error) {
    postMessage({ failed: String(error) });
  }
};
