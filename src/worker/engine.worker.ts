import { expose, wrap } from "comlink";
import type { Measurer } from "../core/distance/measure.ts";
import type { Helper } from "../core/distance/pool.ts";
import { createEngine, type Engine } from "./engine.ts";

/** Helpers are children of this worker, so stopping it stops them. */
async function startHelper(): Promise<Helper> {
  const worker = new Worker(self.location.href, { type: import.meta.env.MODE === "saved-page" ? "classic" : "module" });
  const died = new Promise<never>((_, reject) =>
    worker.addEventListener("error", () => reject(new Error("a helper thread stopped"))),
  );
  const helper = wrap<Engine>(worker);
  // An empty batch makes it fetch its code, so one that cannot is never given work.
  await Promise.race([helper.measureBatch({ planner: "shortest", trees: [], pairs: new Int32Array() }), died]);
  return (batch) => Promise.race([helper.measureBatch(batch), died]);
}

/** Unlike a timer, a message to oneself is not slowed down in a background tab. */
function breathe(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = (): void => resolve(port1.close());
    port2.postMessage(0);
  });
}

let pool: Measurer | undefined;
const measure: Measurer = async (batch, onProgress) => {
  const { createPool, helperCountFor } = await import("../core/distance/pool.ts");
  const helperCount = helperCountFor(navigator.hardwareConcurrency);
  pool ??= createPool({ helperCount, startHelper, breathe, now: () => performance.now() });
  return pool(batch, onProgress);
};

// News goes out as a plain message. It then stays in order with the job's result, which a comlink callback, on a
// channel of its own, would not.
expose(createEngine((news) => self.postMessage({ news }), measure));
