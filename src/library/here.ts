import { badValue, optionNames } from "../analysis/options/values.ts";
import { without } from "../core/collections.ts";
import { createPool } from "../core/distance/pool.ts";
import { editDistance } from "../core/tree/labels.ts";
import { InputError } from "../formats/text/source.ts";
import { STAGE_NAMES } from "../wording/describeScore.ts";
import type { Note } from "../wording/notes/note.ts";
import { DATASET_OPTIONS, type HandedDataset, warningOf } from "./dataset.ts";
import { type Host, isGenerator, type Output } from "./verb.ts";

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

export const CONTROLS = ["signal", "onProgress"];

/** Programs may already pass keys that mean nothing, so those are named and not refused. */
export function strayOptions(options: object, taker: string, known: readonly string[]): Note[] {
  if (typeof options === "string" || options === null)
    throw new InputError(`Give the options of ${taker} as an object.`);
  const given = Object.entries(options).flatMap(([option, value]) => (value === undefined ? [] : option));
  return without(given, known).map((option) => {
    const belongsTo = optionNames(DATASET_OPTIONS).includes(option) ? "readDataset" : undefined;
    const meant = belongsTo
      ? undefined
      : known.find((one) => editDistance(one.toLowerCase(), option.toLowerCase(), 2) <= 2);
    return { kind: "stray-option", option, taker, meant, belongsTo };
  });
}

/** The calling thread. */
export function hostHere({ signal, onProgress }: Controls): Host {
  if (signal && typeof signal.throwIfAborted !== "function") badValue("signal", "an AbortSignal", signal);
  if (onProgress !== undefined && onProgress !== null && typeof onProgress !== "function")
    badValue("onProgress", "a function", onProgress);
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
    notes: [],
    pause,
    onProgress(stage, share) {
      onProgress?.({ stage: STAGE_NAMES[stage], share });
      signal?.throwIfAborted();
    },
  };
}

/** Runs a verb there, and gives its JSON as plain data. */
export async function runHere<Json, Options extends object>(
  verb: (dataset: HandedDataset, options: Options, host: Host) => Promise<Output<Json>>,
  dataset: HandedDataset,
  options: Options & Controls,
  strays: readonly Note[],
): Promise<Json & { warnings: string[] }> {
  const host = hostHere(options);
  await host.pause();
  const output = await verb(dataset, options, host);
  await host.pause();
  return {
    ...(plain(output.json()) as Json),
    warnings: [...dataset.warnings, ...[...strays, ...host.notes].map(warningOf)],
  };
}

/** As it would be after printing and parsing: with lists for generators, and without what is undefined. */
function plain(json: object): unknown {
  const copy = (value: unknown): unknown => JSON.parse(JSON.stringify(value));
  const fields = Object.entries(json).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    fields.map(([name, value]) => [name, isGenerator(value) ? Array.from(value, copy) : copy(value)]),
  );
}
