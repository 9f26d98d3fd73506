import { parentPort } from "node:worker_threads";
import { type Batch, measureBatch } from "../core/distance/measure.ts";

parentPort?.on("message", (batch: Batch) => parentPort?.postMessage(measureBatch(batch)));
parentPort?.postMessage("ready");
