import type { Candidate } from "../analysis/consensus/analysis.ts";
import type { Family } from "../analysis/consensus/families.ts";
import type { ConsensusRequest, Findings } from "../analysis/consensus/findings.ts";
import type { Kinship } from "../analysis/dataset/kinship.ts";
import { type Loaded, type LoadRequest, treeLoader } from "../analysis/dataset/loadTrees.ts";
import type { ScoringGroup } from "../analysis/dataset/selection.ts";
import type { ExperimentDesign, Trial } from "../analysis/experiment.ts";
import type { Excursion } from "../analysis/paths.ts";
import type { Trace } from "../analysis/runs.ts";
import type { Scoring } from "../analysis/scoring.ts";
import type { ConsensusChoice } from "../core/consensus/choices.ts";
import type { CloudEdge } from "../core/consensus/findings/cloud.ts";
import type { Inputs } from "../core/consensus/inputs.ts";
import type { RivalBranch } from "../core/consensus/support/rivalBranch.ts";
import type { Support } from "../core/consensus/support/support.ts";
import type { BranchVotes, Voter } from "../core/consensus/support/votes.ts";
import type { Batch, Measurer, Planner } from "../core/distance/measure.ts";
import type { BoundedSequence } from "../core/distance/thoroughPlanner.ts";
import type { Tour } from "../core/distance/tour.ts";
import { finish } from "../core/inSteps.ts";
import { type McatSequence, mcatInSteps } from "../core/mcat/mcatSequence.ts";
import type { Move } from "../core/moves/movingTree.ts";
import type { OtherMeasure } from "../core/mutation/measures.ts";
import { cellTreeOf } from "../core/mutation/mutationTree.ts";
import { fitToTips } from "../core/mutation/rideTips.ts";
import { mutationCounts } from "../core/mutation/units.ts";
import type { RunsToCompare } from "../core/runs/comparison.ts";
import { type Branches, meanLengths, type Phylogeny } from "../core/tree/branches.ts";
import { resolvingMoves } from "../core/tree/conflict/branchKinds.ts";
import type { PairComparison } from "../core/tree/conflict/pairComparison.ts";
import type { MutationTree, Tree, Trees, Units } from "../core/tree/tree.ts";
import type { Formats } from "../formats/collectTrees.ts";
import { excerptOf } from "../formats/excerpt.ts";
import { plainNewick } from "../formats/readers/newick/newick.ts";
import type { TreeRecord } from "../formats/records.ts";
import type { NamedBlob } from "../formats/text/decode.ts";
import { InputError, type Source } from "../formats/text/source.ts";
import { writeOrders } from "../formats/writers/writeOrders.ts";
import type { Stage } from "../wording/describeScore.ts";
import type { ProvenanceStep } from "../wording/provenance.ts";

const PROGRESS_EVERY_MS = 100;
const GROUPS_PER_NEWS = 25;
/** Unrelated large trees can take hundreds of thousands of MCAT moves, and laying those out would freeze the page. */
const MOST_PLAYED_MOVES = 50_000;

/** The opening example and its like are read without fetching any other reader. */
async function formatsFor(sources: readonly Source[]): Promise<Formats> {
  const [{ text }] = sources;
  const isBare = sources.length === 1 && text.length < 2000 && /^(\([\w(),]+\);\n?)+$/.test(text);
  if (isBare && plainNewick.recognises([text], sources[0])) return { readers: [plainNewick] };
  return (await import("../formats/readTrees.ts")).ALL_FORMATS;
}

export type ExploringNews = Partial<Findings> | { readonly stage: Stage; readonly share: number };

/**
 * Every task that the page can give a worker. `tell` sends news of a running one, and a number is the share that is
 * done. Most tasks fetch their code late, since the first tree needs none of it.
 */
export function createEngine(tell: (news: unknown) => void, measure: Measurer) {
  const loadTrees = treeLoader();
  let lastProgress = 0;
  function tellProgress(news: unknown): void {
    if (performance.now() - lastProgress < PROGRESS_EVERY_MS) return;
    lastProgress = performance.now();
    tell(news);
  }

  return {
    loadTrees: async (request: LoadRequest): Promise<Loaded> => loadTrees(request, await formatsFor(request.sources)),

    async kinship(present: readonly Source[], added: readonly Source[]): Promise<Kinship> {
      const [{ kinshipOf }, { ALL_FORMATS }] = await Promise.all([
        import("../analysis/dataset/kinship.ts"),
        import("../formats/readTrees.ts"),
      ]);
      return kinshipOf(ALL_FORMATS, present, added);
    },

    excerpt: async (records: readonly TreeRecord[], provenance: readonly ProvenanceStep[]): Promise<Source> =>
      excerptOf(records, provenance),

    measureBatch: async (batch: Batch): Promise<Int32Array> =>
      (await import("../core/distance/measure.ts")).measureBatch(batch),

    /**
     * Takes a lock for as long as this worker lives. Whoever waits for that lock learns of its death, however it came.
     */
    hello(lock?: string): Promise<boolean> {
      return new Promise((resolve) => {
        if (!lock || !navigator.locks) return resolve(false);
        navigator.locks.request(lock, () => new Promise(() => resolve(true))).catch(() => resolve(false));
      });
    },

    async decode(files: readonly NamedBlob[]): Promise<Source[] | string> {
      const { decodeFiles } = await import("../formats/text/decode.ts");
      return decodeFiles(files).catch((error: unknown) => {
        if (error instanceof InputError) return error.message;
        if (error instanceof DOMException) return "A file could not be read. It may have been moved or changed.";
        throw error;
      });
    },

    mcat(from: Tree, to: Tree): { moveCount: number; sequence?: McatSequence } {
      const sequence = finish(mcatInSteps(from, to), tellProgress);
      return {
        moveCount: sequence.moves.length,
        sequence: sequence.moves.length <= MOST_PLAYED_MOVES ? fitToTips(from, sequence, to) : undefined,
      };
    },

    /** News: each improvement. */
    shortest: async (from: Tree, to: Tree, effort?: number): Promise<BoundedSequence> =>
      (await import("../core/distance/thoroughPlanner.ts")).thoroughSequence(
        from,
        to,
        (found) => tell(fitToTips(from, found, to)),
        effort,
      ),

    compare: async (
      from: Tree,
      fromBranches: Branches | undefined,
      to: Tree,
      toBranches: Branches | undefined,
      isRerooted?: boolean,
    ): Promise<PairComparison> =>
      (await import("../analysis/paths.ts")).comparisonOf(
        { tree: from, branches: fromBranches },
        { tree: to, branches: toBranches },
        isRerooted,
      ),

    resolvingMoves: async (from: Tree, moves: readonly Move[], to: Tree): Promise<boolean[]> =>
      resolvingMoves(from, moves, to),

    meanLengths: async (
      tree: Tree,
      inputs: readonly Phylogeny[],
      weights?: readonly number[],
    ): Promise<Float64Array | undefined> => meanLengths(tree, inputs, weights),

    votes: async (tree: Tree, voters: readonly Voter[], isUnrooted: boolean): Promise<BranchVotes[]> =>
      (await import("../core/consensus/support/votes.ts")).votesOn(cellTreeOf(tree), voters, isUnrooted),

    /** Null where no tree has one. */
    rival: async (
      tree: Tree,
      node: number,
      voters: readonly Voter[],
      isUnrooted: boolean,
    ): Promise<RivalBranch | null> =>
      (await import("../core/consensus/support/rivalBranch.ts")).rivalOf(cellTreeOf(tree), node, voters, isUnrooted) ??
      null,

    async supportOf(set: Trees, tree: Tree): Promise<Support> {
      const { CountedSet } = await import("../core/consensus/countedSet.ts");
      return new CountedSet(set).support(tree);
    },

    excursion: async (
      from: Tree,
      to: Tree,
      misplaced: readonly number[],
      group: readonly number[],
    ): Promise<Excursion> => (await import("../analysis/paths.ts")).excursionOf(from, to, misplaced, group),

    tour: async (trees: readonly Tree[]): Promise<Tour> =>
      (await import("../core/distance/tour.ts")).planTour(trees, MOST_PLAYED_MOVES, tellProgress),

    gather: async (trees: readonly Tree[], goal: Tree): Promise<Move[][]> =>
      (await import("../analysis/paths.ts")).gather(trees, goal),

    /** News: `ExploringNews`. */
    async explore(set: Trees, request: ConsensusRequest, known: Findings): Promise<void> {
      const onProgress = (stage: Stage, share: number): void => (share > 0 ? tellProgress : tell)({ stage, share });
      await (await import("../analysis/consensus/findings.ts")).explore(
        set,
        request,
        { measure, onProgress },
        known,
        tell,
      );
    },

    families: async (
      set: Trees,
      parts: readonly (readonly number[])[],
      choice: ConsensusChoice,
      allPairs?: boolean,
    ): Promise<Family[]> =>
      (await import("../analysis/consensus/families.ts")).describeFamilies(set, parts, choice, { measure, allPairs }),

    score: async (scoringGroups: readonly ScoringGroup[]): Promise<Scoring> =>
      finish((await import("../analysis/scoring.ts")).scoreAll(scoringGroups), tellProgress),

    async consensusTree(set: Trees, choice: ConsensusChoice): Promise<Pick<Candidate, "tree" | "support">> {
      const { explore } = await import("../analysis/consensus/findings.ts");
      return (await explore(set, { choices: [choice], isTreesOnly: true }, { measure })).consensus(choice);
    },

    distances: async (trees: readonly Tree[], planner: Planner): Promise<Int32Array[]> =>
      (await import("../core/distance/measure.ts")).distanceMatrix(measure, trees, planner),

    traces: async (set: Trees, runs: RunsToCompare, tree: Tree): Promise<Trace[]> =>
      (await import("../analysis/runs.ts")).tracesOf(set, runs, tree, measure),

    /** News: the next few `GroupSummary`s. */
    async groups(sets: readonly (Trees | undefined)[], level: number): Promise<void> {
      const { CountedSet } = await import("../core/consensus/countedSet.ts");
      for (let first = 0; first < sets.length; first += GROUPS_PER_NEWS)
        tell(sets.slice(first, first + GROUPS_PER_NEWS).map((set) => set && new CountedSet(set).summary(level)));
    },

    cloud: async (inputs: Inputs, rows: readonly number[]): Promise<CloudEdge[]> =>
      (await import("../core/consensus/findings/cloud.ts")).cloudOf(inputs, rows),

    async measureAllPairs(name: OtherMeasure, trees: readonly Tree[], units: Units = []): Promise<Float64Array[]> {
      const { measureAllPairs } = await import("../core/mutation/measures.ts");
      return finish(measureAllPairs(name, trees, mutationCounts(units)), tellProgress);
    },

    /** The values come in the order of `OTHER_MEASURES`. */
    async measurePair(a: Tree, b: Tree, units: Units): Promise<number[]> {
      const { measurePair, OTHER_MEASURES } = await import("../core/mutation/measures.ts");
      return OTHER_MEASURES.map((name) => measurePair(name, a, b, mutationCounts(units)));
    },

    ordersCsv: (inputs: Inputs<MutationTree>, units: Units): Blob => new Blob([...writeOrders(inputs, units)]),

    trial: async (design: ExperimentDesign, trial: number): Promise<Trial> =>
      (await import("../analysis/experiment.ts")).runTrial(design, trial, measure),
  };
}

export type Engine = ReturnType<typeof createEngine>;
