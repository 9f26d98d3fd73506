import { expose } from "comlink";
import { onTestFinished, vi } from "vitest";

export function stubGlobals(globals) {
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  onTestFinished(() => vi.unstubAllGlobals());
}

/** Lets promises, messages and storage run their course. */
export async function settle(turns = 20) {
  for (let turn = 0; turn < turns; turn++) await new Promise(setImmediate);
}

/** Workers that run in this thread. `engineOf` gets a way to send news. Returns those that are alive. */
export function stubWorkers(engineOf) {
  const alive = new Set();
  class Worker extends EventTarget {
    constructor() {
      super();
      const to = (target) => (data) =>
        queueMicrotask(() => alive.has(this) && target.dispatchEvent(new MessageEvent("message", { data })));
      const inside = Object.assign(new EventTarget(), { postMessage: to(this) });
      this.postMessage = to(inside);
      this.addEventListener("message", (event) => this.onmessage?.(event));
      expose({ hello: () => false, ...engineOf((news) => inside.postMessage({ news })) }, inside);
      alive.add(this);
    }

    terminate() {
      alive.delete(this);
    }
  }
  stubGlobals({ Worker });
  return alive;
}
