import * as storageClasses from "fake-indexeddb";
import { onTestFinished, vi } from "vitest";
import { measureHere } from "../../src/core/distance/measure.ts";
import { decodeFiles } from "../../src/formats/text/decode.ts";
import { toFragment } from "../../src/state/saving/link.ts";
import { EMPTY_WORK } from "../../src/state/work.ts";
import { EXAMPLES } from "../../src/ui/examples/examples.ts";
import { createEngine } from "../../src/worker/engine.ts";
import { settle, stubGlobals, stubWorkers } from "./workers.ts";

const MODULES = [
  "start",
  "workStore",
  "notices",
  "openFiles",
  "addSources",
  "saving/autosave",
  "jobs/slowExport",
  "shown",
  "treesStore",
  "undo",
];

function webStorage() {
  const items = new Map();
  return { getItem: (key) => items.get(key), setItem: items.set.bind(items), removeItem: items.delete.bind(items) };
}

/**
 * The page's state in a new browser, without its views. `tab` has what those modules export since the last load. Files
 * whose names start with "slow" open only at `tab.finishOpening()`, and timers run only at `tab.wait()`.
 */
export async function openTab() {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => {
    vi.useRealTimers();
    // Test files share their modules, and the next must not inherit this page's state.
    vi.resetModules();
  });
  const [location, held, connections] = [{ hash: "" }, [], []];
  const setHash = (_state, _title, hash) => Object.assign(location, { hash });
  const indexedDB = new storageClasses.IDBFactory();
  const connect = indexedDB.open.bind(indexedDB);
  indexedDB.open = (...args) => {
    const request = connect(...args);
    request.addEventListener("success", () => connections.push(request.result));
    return request;
  };
  let listeners = {};
  stubGlobals({
    ...Object.fromEntries(Object.entries(storageClasses).filter(([name]) => name.startsWith("IDB"))),
    indexedDB,
    sessionStorage: webStorage(),
    localStorage: webStorage(),
    location,
    history: { pushState: setHash, replaceState: setHash },
    addEventListener: (type, listener) => Object.assign(listeners, { [type]: listener }),
  });
  const workers = stubWorkers((tell, engine = createEngine(tell, measureHere)) => ({
    ...engine,
    hello: () => false,
    loadTrees: (request) => (request.sources[0].text.length < 1e5 ? engine.loadTrees(request) : {}),
    async decode(files) {
      const sources = await decodeFiles(files);
      if (files[0].name.startsWith("slow")) await new Promise((resume) => held.push(resume));
      return sources;
    },
  }));

  const tab = {
    text: () => [tab.input().text, ...tab.input().files.map(({ text }) => text)].join("\n"),
    input: () => tab.useWork.getState().input,
    notices: () => tab.useNotices.getState().notices,
    said: () =>
      tab
        .notices()
        .map(({ text }) => text)
        .join("\n"),
    earlier: () => tab.otherEntries(tab.useShelf.getState().entries, tab.useWork.getState()),
    clear: () => tab.openWork({ ...EMPTY_WORK, input: { ...EMPTY_WORK.input } }),
    async drop(name, text) {
      tab.openFiles([new File([text], name)]);
      do await settle();
      while (!name.startsWith("slow") && held.length === 0 && tab.openingJob.state.status === "working");
    },
    async type(text) {
      tab.changeSources({ text });
      await tab.untilIdle();
    },
    /** Under the text that is there. */
    async paste(added) {
      const before = tab.input();
      tab.changeSources({ text: before.text + added });
      await Promise.all([tab.notePasted(added, before), settle()]);
    },
    async cancel() {
      tab.openingJob.stop();
      await settle();
    },
    async finishOpening() {
      do {
        for (const resume of held.splice(0)) resume();
        await settle();
      } while (tab.openingJob.state.status === "working");
    },
    followLink: (text) => tab.openLink({ ...EMPTY_WORK, input: { ...EMPTY_WORK.input, text } }),
    async openLink(work) {
      location.hash = `#${await toFragment(work)}`;
      await listeners.hashchange();
    },
    async press(label) {
      const notice = tab.notices().find(({ action }) => action?.label === label);
      notice?.action.run();
      await settle();
    },
    async wait() {
      await settle();
      vi.advanceTimersByTime(500);
      await settle();
    },
    /** Until the trees are read and all that is on screen is worked out. */
    async untilIdle() {
      do await tab.wait();
      while (tab.useTrees.getState().input !== tab.input() || tab.useShown.getState().isBusy);
    },
    /** As Safari does, with the event that should announce it or without. */
    async dropConnection(isAnnounced) {
      for (const connection of connections.splice(0))
        isAnnounced ? storageClasses.forceCloseDatabase(connection) : connection.close();
      await settle();
    },
    async reload() {
      listeners.pagehide?.();
      listeners = {};
      vi.clearAllTimers();
      workers.clear();
      await settle();
      vi.resetModules();
      for (const name of MODULES) Object.assign(tab, await import(/* @vite-ignore */ `../../src/state/${name}.ts`));
      await tab.start(EXAMPLES[0].work);
    },
  };
  await tab.reload();
  return tab;
}
