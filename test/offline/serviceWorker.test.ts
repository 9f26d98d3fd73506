import { expect, onTestFinished, test, vi } from "vitest";

const SCOPE = "https://course.example/trees/";

test("the service worker answers for the page and its files, and for nothing else in its folder", async () => {
  const listeners = {};
  onTestFinished(() => vi.unstubAllGlobals());
  vi.stubGlobal("BUILD", { version: "1", files: ["./", "icon.svg", "assets/index-1.js"] });
  vi.stubGlobal("self", {
    registration: { scope: SCOPE },
    addEventListener: (type, listener) => Object.assign(listeners, { [type]: listener }),
  });
  const kept = { [SCOPE]: "our page", [`${SCOPE}icon.svg`]: "our icon" };
  vi.stubGlobal("caches", {
    keys: async () => ["the course's own", `sbm-explorer ${SCOPE} 1`],
    match: async (request, { cacheName }) =>
      cacheName.startsWith("sbm")
        ? kept[request.url ?? request] && new Response(kept[request.url ?? request])
        : new Response("stale"),
  });
  vi.stubGlobal("fetch", async () => new Response("from the server", { status: 503 }));
  await import("../../src/offline/serviceWorker.ts");
  const answerTo = async (path, mode) => {
    const respondWith = vi.fn();
    listeners.fetch({ request: { method: "GET", mode, url: SCOPE + path }, respondWith });
    return (await respondWith.mock.lastCall?.[0])?.text();
  };

  for (const path of ["", "index.html", "?week=2#learn"]) expect(await answerTo(path, "navigate")).toBe("our page");
  expect(await answerTo("icon.svg", "no-cors")).toBe("our icon");
  expect(await answerTo("assets/course.css", "cors")).toBe("from the server");
  for (const path of ["notes.html", "week2/", "data.zip", "week2/index.html"])
    for (const mode of ["navigate", "cors"]) expect(await answerTo(path, mode)).toBeUndefined();
});
