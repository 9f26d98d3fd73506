import type { Tree } from "../tree/tree.ts";
import { type Batch, type Measurer, measureBatch } from "./measure.ts";

export type Helper = (batch: Batch) => Promise<Int32Array>;

/** What a pool needs from the page or from Node. The clock only sizes the shares; it never changes a result. */
interface PoolHost {
  readonly helperCount: number;
  /** Resolves once the new thread is ready for work. */
  startHelper(): Promise<Helper>;
  now(): number;
  /** Lets waiting messages in. */
  breathe(): Promise<void>;
}

const OWN_SHARE_MS = 8;
const HELPER_SHARE_MS = 30;
/** A thread takes a while to start and to warm up, so helpers wait until this much work is done or in sight. */
const WORTH_STARTING_MS = 400;
const WORTH_SENDING_MS = 1.5;

/** The thread that shares out the work does its part too. Beyond eight, threads mostly cost memory. */
export const helperCountFor = (threadCount: number): number => Math.max(0, Math.min(8, threadCount) - 1);

/** Shares batches between this thread and helpers, which start only when there is enough to do. */
export function createPool(host: PoolHost): Measurer {
  const helpers: Helper[] = [];
  let helpersWanted = false;
  let failure: unknown;
  let spentMs = 0;
  let msPerPair = 1;

  const startHelpers = (): void => {
    helpersWanted = true;
    for (let count = 0; count < host.helperCount; count++) {
      host.startHelper().then(
        // Two shares in flight keep a helper busy while this thread is.
        (helper) => helpers.push(helper, helper),
        // Without helpers the work only takes longer.
        () => undefined,
      );
    }
  };

  return async (batch, onProgress) => {
    const distances = new Int32Array(batch.pairs.length / 2);
    const inFlight = new Map<number, Promise<void>>();
    let next = 0;
    const take = (ms: number): [start: number, end: number] => {
      const fairShare = (distances.length - next) / (helpers.length + 2);
      const start = next;
      next += Math.max(1, Math.floor(Math.min(ms / msPerPair, fairShare)));
      return [start, next];
    };

    for (let ownPairs = 0, ownMs = 0; next < distances.length;) {
      for (const [thread, helper] of helpers.entries()) {
        const leftMs = (distances.length - next) * msPerPair;
        if (inFlight.has(thread) || distances.length - next < 2 || leftMs < WORTH_SENDING_MS * (helpers.length + 2))
          continue;
        const [start, end] = take(HELPER_SHARE_MS);
        const sent = helper(portion(batch, start, end)).then(
          (result) => distances.set(result, start),
          (error: unknown) => {
            failure = error;
          },
        );
        inFlight.set(
          thread,
          sent.then(() => void inFlight.delete(thread)),
        );
      }
      const [start, end] = take(OWN_SHARE_MS);
      const began = host.now();
      distances.set(measureBatch({ ...batch, pairs: batch.pairs.subarray(2 * start, 2 * end) }), start);
      const elapsed = host.now() - began;
      spentMs += elapsed;
      ownMs += elapsed;
      ownPairs += end - start;
      msPerPair = Math.max(0.002, ownMs / ownPairs);
      // The first pairs are slow, before the code is compiled, and must not be taken for the pace.
      const inSightMs = ownMs > WORTH_STARTING_MS / 4 ? (distances.length - next) * msPerPair : 0;
      if (!helpersWanted && spentMs + inSightMs > WORTH_STARTING_MS) startHelpers();
      onProgress?.(next / distances.length);
      if (helpersWanted && (inFlight.size > 0 || start === 0 || elapsed > 1)) await host.breathe();
      if (failure) break;
    }
    await Promise.all(inFlight.values());
    if (failure) throw failure;
    return distances;
  };
}

/** Some pairs of a batch, with only the trees that they need. */
function portion({ planner, trees, pairs }: Batch, start: number, end: number): Batch {
  const places = new Map<number, number>();
  const needed: Tree[] = [];
  const renumbered = pairs.slice(2 * start, 2 * end).map((tree) => {
    if (!places.has(tree)) places.set(tree, needed.push(trees[tree]) - 1);
    return places.get(tree) as number;
  });
  return { planner, trees: needed, pairs: renumbered };
}
