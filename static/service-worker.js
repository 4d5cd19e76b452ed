// Keeps one whole version of the app for use with no network.
// The builder puts `build` before this text: the version's id, its page, its first program, and its files with their hashes.

const scope = self.registration.scope;
const cachePrefix = `genprot ${scope} `; // other copies of the app may share this origin
const cacheName = cachePrefix + build.id;
const files = new Map(build.files.map((file) => [new URL(file.url, scope).href, file.integrity]));

// A version is installed whole or not at all. If this fails, the browser keeps the version that it has.
self.addEventListener("install", (event) => event.waitUntil(keepAll()));

self.addEventListener("activate", (event) => event.waitUntil(takeOver()));

self.addEventListener("message", (event) => {
  if (event.data === "take-over") event.waitUntil(self.skipWaiting());
  if (event.data === "keep-all") {
    const answer = (kept) => event.ports[0].postMessage(kept);
    event.waitUntil(keepAll().then(() => answer(true), () => answer(false)));
  }
});

self.addEventListener("fetch", (event) => {
  if (event.request.method !== "GET") return;
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname;
  if (address === scope || address === `${scope}index.html`) {
    event.respondWith(new Response(build.page, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
  } else if (files.has(address)) {
    event.respondWith(caches.match(address, { cacheName }).then((kept) => kept ?? fetch(event.request)));
  }
});

// keepAll fetches whatever the cache lacks. It also mends a cache that the browser has cleared.
async function keepAll() {
  const cache = await caches.open(cacheName);
  for (const [address, integrity] of files) {
    if (!(await cache.match(address))) await cache.put(address, await download(address, integrity));
  }
}

// download rejects a file whose hash is wrong. It goes past the HTTP cache only if that holds a bad copy.
async function download(address, integrity) {
  const response = await fetch(address, { integrity }).catch(() => fetch(address, { integrity, cache: "reload" }));
  if (!response.ok) throw new Error(`${address}: ${response.status}`);
  // The first screen's program is kept unpacked, so that a visit compiles it straight from the cache, off the page's thread.
  const kept = address === new URL(build.app, scope).href ? unpack(response) : response;
  return new Response(await kept.blob(), { headers: { "Content-Type": kept.headers.get("Content-Type") ?? "" } });
}

async function takeOver() {
  for (const name of await caches.keys()) {
    if (name.startsWith(cachePrefix) && name !== cacheName) await caches.delete(name);
  }
  await self.clients.claim();
}
