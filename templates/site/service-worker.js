// Keeps a site for use offline. Every file but the page has a stamp in its path, so a kept one is never stale.

/** @type {{files: string[], ownCopy: string | null}} `handcalc site` fills this in. */
const SITE = { files: [], ownCopy: null };
const PATIENCE_MS = 3000;

const worker = /** @type {any} */ (self);
/** @type {string} */
const root = worker.registration.scope;
const absolute = (/** @type {string} */ path) => new URL(path, root).href;
const page = absolute("index.html");
const unstamped = [absolute("licences.txt"), page];
const stamped = SITE.files.map(absolute).filter((url) => !unstamped.includes(url));
// The page's own worker fills the same cache, so the large files are downloaded once.
const cache = () => caches.open(`handcalc ${root}`);

/** The page comes last: until all that it loads is here, the earlier page is the one to use offline. */
async function keepAll() {
  const kept = await cache();
  await Promise.all(stamped.map(async (url) => (await kept.match(url, { ignoreVary: true })) || kept.add(url)));
  for (const url of unstamped) {
    const response = await fetch(url, { cache: "no-cache" });
    if (!response.ok) throw new Error(`${url} is missing.`);
    // A copy, since some hosts redirect index.html, and a browser will not open a redirected response.
    await kept.put(url, new Response(response.body, { headers: response.headers }));
  }
  await worker.skipWaiting();
}

async function dropEarlierBuilds() {
  const kept = await cache();
  const wanted = [...stamped, ...unstamped, SITE.ownCopy && absolute(SITE.ownCopy)];
  for (const request of await kept.keys()) if (!wanted.includes(request.url)) await kept.delete(request);
  await worker.clients.claim();
}

/** @param {string} url */
const keptCopy = async (url) => (await cache()).match(url, { ignoreVary: true });

/** The host's copy if it comes soon, so that a rebuilt site shows at once.
 * @param {Request} request @param {string} url */
async function newest(request, url) {
  const fresh = fetch(request, { cache: "no-cache" });
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const prompt = await Promise.race([fresh.catch(() => null), late]);
  return prompt && prompt.status < 500 ? prompt : ((await keptCopy(url)) ?? fresh);
}

worker.addEventListener("install", (/** @type {any} */ event) => event.waitUntil(keepAll()));
worker.addEventListener("activate", (/** @type {any} */ event) => event.waitUntil(dropEarlierBuilds()));
worker.addEventListener("fetch", (/** @type {any} */ event) => {
  const asked = event.request.url.replace(/[?#].*/, "");
  const url = asked === root ? page : asked;
  if (unstamped.includes(url)) event.respondWith(newest(event.request, url));
  else if (stamped.includes(url)) event.respondWith(keptCopy(url).then((kept) => kept ?? fetch(event.request)));
});
