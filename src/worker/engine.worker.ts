import { expose, wrap } from "comlink";
import type { DescribedFamily } from "../analysis/consensus/families.ts";
import type { StudyNews, StudyResults } from "../analysis/consensus/findings.ts";
import type { Loaded, LoadRequest } from "../analysis/dataset/loadTrees.ts";
import { formatsFor, loadTrees } from "../analysis/dataset/loadTrees.ts";
import type { ExperimentDesign, Trial } from "../analysis/experiment.ts";
import type { ConsensusChoice } from "../core/consensus/choices.ts";
import type { StudiedSet } from "../core/consensus/countedSet.ts";
import type { CloudEdge } from "../core/consensus/findings/cloud.ts";
import type { BareInputs, Inputs } from "../core/consensus/inputs.ts";
import type { Batch, Measurer } from "../core/distance/measure.ts";
import type { Helper } from "../core/distance/pool.ts";
import type { BoundedSequence } from "../core/distance/thoroughPlanner.ts";
import type { Tour } from "../core/distance/tour.ts";
import { type McatSequence, mcatSequence } from "../core/mcat/mcatSequence.ts";
import type { Move } from "../core/moves/move.ts";
import { fitToTips } from "../core/mutation/fitMoves.ts";
import type { OtherMeasure } from "../core/mutation/measures.ts";
import type { MutationTree } from "../core/mutation/mutationTree.ts";
import type { Tree, Units } from "../core/tree/tree.ts";
import type { NamedBlob } from "../formats/text/decode.ts";
import { InputError, type Source } from "../formats/text/source.ts";
import { writeOrders } from "../formats/writers/writeOrders.ts";

const PROGRESS_EVERY_MS = 100;
/** Unrelated large trees can take hundreds of thousands of MCAT moves, and laying those out would freeze the page. */
const MOST_PLAYED_MOVES = 50_000;

/**
 * News of a running job goes out as a plain message. It then stays in order with the job's result, which a comlink
 * callback, on a channel of its own, would not.
 */
const tell = (news: unknown): void => self.postMessage({ news });

let lastProgress = 0;
function tellProgress(news: unknown): void {
  if (performance.now() - lastProgress < PROGRESS_EVERY_MS) return;
  lastProgress = performance.now();
  tell(news);
}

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
  const { createPool, helperCountFor } = await consensus();
  const helperCount = helperCountFor(navigator.hardwareConcurrency);
  pool ??= createPool({ helperCount, startHelper, breathe, now: () => performance.now() });
  return pool(batch, onProgress);
};

// Fetched when first needed, since the first tree needs none of it.
const planning = (): Promise<typeof import("./planningEngine.ts")> => import("./planningEngine.ts");
const measures = (): Promise<typeof import("./measuresEngine.ts")> => import("./measuresEngine.ts");
const consensus = (): Promise<typeof import("./consensusEngine.ts")> => import("./consensusEngine.ts");

const engine = {
  loadTrees: async (request: LoadRequest): Promise<Loaded> => loadTrees(request, await formatsFor(request.sources)),

  measureBatch: async (batch: Batch): Promise<Int32Array> => (await planning()).measureBatch(batch),

  /** Takes a lock for as long as this worker lives. Whoever waits for that lock learns of its death, however it came. */
  hello(lock?: string): Promise<boolean> {
    return new Promise((resolve) => {
      if (!lock || !navigator.locks) return resolve(false);
      navigator.locks.request(lock, () => new Promise(() => resolve(true))).catch(() => resolve(false));
    });
  },

  async decode(files: readonly NamedBlob[]): Promise<Source[] | string> {
    const { decodeFiles } = await import("./readingEngine.ts");
    return decodeFiles(files).catch((error: unknown) => {
      if (error instanceof InputError) return error.message;
      if (error instanceof DOMException) return "A file could not be read. It may have been moved or changed.";
      throw error;
    });
  },

  /** News: the share done. */
  mcat(from: Tree, to: Tree): { moveCount: number; sequence?: McatSequence } {
    const sequence = mcatSequence(from, to, tellProgress);
    return {
      moveCount: sequence.moves.length,
      sequence: sequence.moves.length <= MOST_PLAYED_MOVES ? fitToTips(from, sequence, to) : undefined,
    };
  },

  /** News: each improvement. */
  shortest: async (from: Tree, to: Tree): Promise<BoundedSequence> =>
    (await planning()).thoroughSequence(from, to, (found) => tell(fitToTips(from, found, to))),

  misplaced: async (from: Tree, to: Tree): Promise<number[]> => (await planning()).misplacedLeaves(from, to),

  /** News: the share done. */
  tour: async (trees: readonly Tree[]): Promise<Tour> =>
    (await planning()).planTour(trees, MOST_PLAYED_MOVES, tellProgress),

  gather: async (trees: readonly Tree[], goal: Tree): Promise<Move[][]> => (await planning()).gather(trees, goal),

  /** News: `StudyNews`. */
  async study(set: StudiedSet, choices: readonly ConsensusChoice[], known: StudyResults): Promise<void> {
    const onNews = (news: StudyNews): void => ("share" in news && news.share > 0 ? tellProgress(news) : tell(news));
    await (await consensus()).runStudy(set, choices, known, measure, onNews);
  },

  families: async (
    set: StudiedSet,
    cells: BareInputs,
    familyOf: readonly number[],
    choice: ConsensusChoice,
  ): Promise<DescribedFamily[]> => (await consensus()).describeFamilies(set, cells, familyOf, choice, measure),

  /** News: the next few `GroupSummary`s. */
  groups: async (sets: readonly (StudiedSet | undefined)[], level: number): Promise<void> =>
    (await consensus()).summariseGroups(sets, level, tell),

  cloud: async (inputs: Inputs, rows: readonly number[]): Promise<CloudEdge[]> =>
    (await consensus()).cloudOf(inputs, rows),

  /** News: the share done. */
  measureAllPairs: async (
    name: OtherMeasure,
    trees: readonly Tree[],
    counts: readonly number[],
  ): Promise<Float64Array[]> => (await measures()).measureAllPairs(name, trees, counts, tellProgress),

  measurePair: async (name: OtherMeasure, a: Tree, b: Tree, counts: readonly number[]): Promise<number> =>
    (await measures()).measurePair(name, a, b, counts),

  ordersCsv: (inputs: Inputs<MutationTree>, units: Units): Blob => new Blob([...writeOrders(inputs, units)]),

  trial: async (design: ExperimentDesign, trial: number): Promise<Trial> =>
    (await consensus()).runTrial(design, trial, measure),
};

export type Engine = typeof engine;

expose(engine);
