import { once } from "node:events";
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { Measurer } from "../core/distance/measure.ts";
import { createPool, type Helper, helperCountFor } from "../core/distance/pool.ts";

export const threadCount = (): number => 1 + helperCountFor(Number(process.env.SBM_THREADS) || availableParallelism());

/** Runs `work` with a pool of threads, and stops them afterwards. */
export async function withThreads<Result>(
  work: (measure: Measurer) => Promise<Result>,
  count: number = threadCount(),
): Promise<Result> {
  const workers: Worker[] = [];
  const startHelper = async (): Promise<Helper> => {
    // Built beside this file. The name is not a literal, or the bundler would copy the file as an asset.
    const worker = new Worker(new URL(["helper", "js"].join("."), import.meta.url));
    workers.push(worker);
    await once(worker, "message");
    const waiting: { resolve(distances: Int32Array): void; reject(error: unknown): void }[] = [];
    worker.on("message", (distances: Int32Array) => waiting.shift()?.resolve(distances));
    worker.on("error", (error) => {
      for (const { reject } of waiting.splice(0)) reject(error);
    });
    return (batch) =>
      new Promise((resolve, reject) => {
        waiting.push({ resolve, reject });
        worker.postMessage(batch);
      });
  };
  try {
    const host = {
      helperCount: helperCountFor(count),
      startHelper,
      now: () => performance.now(),
      breathe: () => setImmediate(),
    };
    return await work(createPool(host));
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
