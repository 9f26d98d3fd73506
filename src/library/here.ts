import type { Dataset } from "../analysis/dataset/selection.ts";
import { createPool } from "../core/distance/pool.ts";
import { STAGE_NAMES } from "../wording/describeScore.ts";
import type { Host, Output } from "./verb.ts";
import { isGenerator } from "./verb.ts";

export interface Progress {
  /** What is being done, in words. */
  readonly stage: string;
  /** How much of that stage is done, from 0 to 1. */
  readonly share: number;
}

export interface Controls {
  /** Once it is aborted, the answer is rejected with its reason. */
  readonly signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

const PAUSE_EVERY_MS = 50;

/** The calling thread. */
export function hostHere({ signal, onProgress }: Controls): Host {
  let lastPause = Number.NEGATIVE_INFINITY;
  const pause = async (): Promise<void> => {
    if (signal && performance.now() - lastPause > PAUSE_EVERY_MS) {
      await new Promise((resume) => setTimeout(resume));
      lastPause = performance.now();
    }
    signal?.throwIfAborted();
  };
  const startHelper = (): never => {
    throw new Error("The library starts no threads.");
  };
  const pool = createPool({ helperCount: 0, startHelper, now: () => performance.now(), breathe: pause });
  return {
    measure: async (batch, onShare) => {
      await pause();
      return pool(batch, onShare);
    },
    threadCount: 1,
    warnings: [],
    pause,
    onProgress(stage, share) {
      onProgress?.({ stage: STAGE_NAMES[stage], share });
      signal?.throwIfAborted();
    },
  };
}

/** Runs a verb there, and gives its JSON as plain data. */
export async function runHere<Json>(
  { warnings }: Dataset,
  controls: Controls,
  verb: (host: Host) => Promise<Output<Json>>,
): Promise<Json & { warnings: string[] }> {
  const host = { ...hostHere(controls), warnings: [...warnings] };
  await host.pause();
  const output = await verb(host);
  await host.pause();
  return { ...(plain(output.json()) as Json), warnings: host.warnings };
}

/** As it would be after printing and parsing: with lists for generators, and without what is undefined. */
function plain(json: object): unknown {
  const copy = (value: unknown): unknown => JSON.parse(JSON.stringify(value));
  const fields = Object.entries(json).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    fields.map(([name, value]) => [name, isGenerator(value) ? Array.from(value, copy) : copy(value)]),
  );
}
