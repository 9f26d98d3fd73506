/** Put in front of this script by the build. */
declare const BUILD: { readonly version: string; readonly files: string[] };

/** The little of a service worker's scope that is used here; its full types clash with the page's. */
interface WorkerEvent {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  readonly registration: { readonly scope: string };
  readonly clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const { scope } = self.registration;
const PREFIX = `sbm-explorer ${scope} `;
const CACHE = PREFIX + BUILD.version;
const PAGES = [scope, `${scope}index.html`];
const FILES = BUILD.files.map((file) => new URL(file, scope).href);
const PATIENCE_MS = 3000;

async function install(): Promise<void> {
  await (await caches.open(CACHE)).addAll(BUILD.files.map((file) => new Request(file, { cache: "no-cache" })));
  await self.skipWaiting();
}

/** The build before this one is kept, for tabs that are still open on it. */
async function activate(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

/** The page comes from the network whenever that answers, so nobody is held on an old version. */
async function respond(request: Request): Promise<Response> {
  if (request.mode !== "navigate") return (await cached(request)) ?? fetch(request);
  const fresh = fetch(request.url, { cache: "no-cache", redirect: "manual" }).catch(() => Response.error());
  const page = await caches.match(scope, { cacheName: CACHE, ignoreVary: true });
  if (!page) return fresh;
  const stalled = new Promise<Response>((resolve) => setTimeout(() => resolve(Response.error()), PATIENCE_MS));
  const response = await Promise.race([fresh.then(whenComplete), stalled]);
  return response.type === "error" || response.status >= 500 ? page : response;
}

/** From this build or the one before it, and never from a cache of another program on the same site. */
async function cached(request: Request): Promise<Response | undefined> {
  const ours = (await caches.keys()).filter((name) => name.startsWith(PREFIX)).reverse();
  const found = await Promise.all(ours.map((cacheName) => caches.match(request, { cacheName, ignoreVary: true })));
  return found.find(Boolean);
}

/** A server may also stall after its headers. */
function whenComplete(response: Response): Promise<Response> {
  return response
    .clone()
    .arrayBuffer()
    .then(() => response, Response.error);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { method, mode, url } = event.request;
  const path = url.replace(/[?#].*/, "");
  // Whatever else lies in our folder, such as a lecturer's notes, is not ours to answer for.
  const isOurs =
    mode === "navigate" ? PAGES.includes(path) : path.startsWith(`${scope}assets/`) || FILES.includes(path);
  if (method === "GET" && isOurs) event.respondWith(respond(event.request));
});

export {};
