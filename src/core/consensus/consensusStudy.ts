import { range } from "../collections.ts";
import { distanceMatrix, distanceRows, type Measure, type Planner } from "../distance/measure.ts";
import { cellTreeOf, type MutationTree } from "../mutation/mutationTree.ts";
import { mutationCounts } from "../mutation/units.ts";
import type { Tree, TreeSet, Units } from "../tree/tree.ts";
import { ancestryConsensus } from "./ancestry/ancestryConsensus.ts";
import { checkFitsAllPairs, foldRepeats, type Inputs } from "./inputs.ts";
import { majorityConsensus, strictConsensus } from "./methods/baselines.ts";
import { type ConsensusRound, generalizedMcat } from "./methods/generalizedMcat.ts";
import { type Merge, pairMerging } from "./methods/pairMerging.ts";
import { refine } from "./methods/refine.ts";
import { withTips } from "./methods/withTips.ts";
import { compareScores, type Objective, type Scale, type Scored, scaleOf, score } from "./scores.ts";

export const METHODS = ["refined", "mcat", "pair-merging", "majority", "strict"] as const;
/** Mutation trees have one more, which is the only one that sees their tips. */
export const MUTATION_METHODS = ["ancestry", ...METHODS] as const;
export type Method = (typeof MUTATION_METHODS)[number];

/** The best method for such trees comes first. */
export const methodsFor = ({ units }: Pick<TreeSet, "units">): readonly Method[] =>
  units ? MUTATION_METHODS : METHODS;

/** A scored consensus, with the steps that built it where the method has them. Of mutation trees, it is one too. */
export interface Candidate extends Scored {
  readonly rounds?: readonly ConsensusRound[];
  readonly merges?: readonly Merge[];
}

export type StudiedSet = Pick<TreeSet, "trees" | "units" | "weights">;

type Construction = Pick<Candidate, "tree"> & Partial<Candidate>;

export interface ConsensusChoice {
  readonly method: Method;
  readonly objective: Objective;
  /** Of pair merging, which is also one of the starts of `refined`. */
  readonly planner: Planner;
}

export interface StudyListener {
  onProgress?(stage: Method | "matrix", share: number): void;
  /** A method's tree. `refined` reports each improvement before its final tree. */
  onCandidate?(choice: ConsensusChoice, candidate: Candidate, isFinal: boolean): void;
}

const INPUT_STARTS = 3;
/** Up to this many pairs times leaves, `refined` also starts from pair merging by the slower MCAT planner. */
const BOTH_PLANNERS_LIMIT = 8000;

/** Names a result by the settings that it depends on. */
export function candidateKey({ method, objective, planner }: ConsensusChoice): string {
  if (method === "refined") return `${method} ${objective} ${planner}`;
  return method === "pair-merging" ? `${method} ${planner}` : method;
}

/** Everything that can be asked about one set of trees. Each answer is worked out once, when first needed. */
export class ConsensusStudy {
  /** The distinct cell trees, which are all that distances depend on. */
  readonly inputs: Inputs;
  readonly mutationInputs: Inputs<MutationTree> | undefined;
  private readonly units: Units;
  private readonly matrices = new Map<Planner, Int32Array[]>();
  private readonly candidates = new Map<string, Candidate>();

  constructor(
    { trees, units, weights }: StudiedSet,
    private readonly measure: Measure,
    private readonly listener: StudyListener = {},
  ) {
    this.inputs = foldRepeats(trees.map(cellTreeOf), weights);
    this.mutationInputs = units && foldRepeats(trees as MutationTree[], weights);
    this.units = units ?? [];
  }

  /** Takes over the results of an earlier study of the same trees. */
  resume(matrix: Int32Array[] | undefined, candidates: Iterable<[string, Candidate]>): void {
    if (matrix) this.matrices.set("shortest", matrix);
    for (const [key, candidate] of candidates) this.candidates.set(key, candidate);
  }

  /** Between the distinct inputs. */
  async matrix(planner: Planner = "shortest"): Promise<Int32Array[]> {
    checkFitsAllPairs(this.inputs);
    const onProgress = (share: number): void => this.listener.onProgress?.("matrix", share);
    const matrix =
      this.matrices.get(planner) ?? (await distanceMatrix(this.measure, this.inputs.trees, planner, onProgress));
    this.matrices.set(planner, matrix);
    return matrix;
  }

  async scale(objective: Objective): Promise<Scale> {
    return scaleOf(this.inputs, await this.matrix(), objective);
  }

  async candidate(choice: ConsensusChoice): Promise<Candidate> {
    let candidate = this.candidates.get(candidateKey(choice));
    if (!candidate) {
      candidate = await this.build(choice);
      this.candidates.set(candidateKey(choice), candidate);
      this.listener.onCandidate?.(choice, candidate, true);
    }
    return candidate;
  }

  /** The tree alone, which most methods can give without measuring any distance. */
  async tree(choice: ConsensusChoice): Promise<Tree> {
    return (await this.construct(choice)).tree;
  }

  private async build(choice: ConsensusChoice): Promise<Candidate> {
    const built = await this.construct(choice);
    const distances =
      built.distances ?? (await distanceRows(this.measure, [cellTreeOf(built.tree)], this.inputs.trees))[0];
    return { ...built, ...score(built.tree, distances, this.inputs) };
  }

  private async construct(choice: ConsensusChoice): Promise<Construction> {
    const { inputs, mutationInputs, measure } = this;
    const { method, planner } = choice;
    const onProgress = (share: number): void => this.listener.onProgress?.(method, share);
    onProgress(0);
    switch (method) {
      case "ancestry":
        return { tree: ancestryConsensus(mutationInputs as Inputs<MutationTree>, mutationCounts(this.units)) };
      case "majority":
        return this.tipped({ tree: majorityConsensus(inputs) });
      case "strict":
        return this.tipped({ tree: strictConsensus(inputs) });
      case "mcat":
        return this.tipped(generalizedMcat(inputs, onProgress));
      case "pair-merging":
        return this.tipped(await pairMerging(inputs, await this.matrix(planner), planner, measure, onProgress));
      case "refined":
        return this.refined(choice, onProgress);
    }
  }

  private tipped<Built extends Construction>(built: Built): Built {
    return this.mutationInputs ? { ...built, tree: withTips(built.tree, this.mutationInputs) } : built;
  }

  private tellBestSoFar(choice: ConsensusChoice, best: Scored): void {
    this.listener.onCandidate?.(choice, this.tipped(best), false);
  }

  private async refined(choice: ConsensusChoice, onProgress: (share: number) => void): Promise<Scored> {
    const { objective } = choice;
    const starts = await this.startsFor(choice);
    const onBest = (best: Scored): void => this.tellBestSoFar(choice, best);
    const { lowerBound } = await this.scale(objective);
    const found = this.tipped(
      await refine(this.inputs, starts, objective, lowerBound, this.measure, { onBest, onProgress }),
    );
    // Not a start, so that the search is the same in both readings of the same cell trees.
    const ancestry = this.mutationInputs && (await this.candidate({ ...choice, method: "ancestry" }));
    return ancestry && ancestry[objective] < found[objective] ? ancestry : found;
  }

  private async startsFor(choice: ConsensusChoice): Promise<Scored[]> {
    const { trees } = this.inputs;
    const matrix = await this.matrix();
    const byScore = (a: Scored, b: Scored): number => compareScores(a, b, choice.objective);
    const starts = range(trees.length)
      .map((place) => score(trees[place], matrix[place], this.inputs))
      .sort(byScore)
      .slice(0, INPUT_STARTS);
    const others: Partial<ConsensusChoice>[] = [
      { method: "majority" },
      { method: "strict" },
      { method: "mcat" },
      { method: "pair-merging", planner: "shortest" },
    ];
    if (choice.planner === "mcat" || trees.length ** 2 * trees[0].leafCount <= BOTH_PLANNERS_LIMIT) {
      others.push({ method: "pair-merging", planner: "mcat" });
    }
    for (const other of others) {
      const { tree, distances } = await this.candidate({ ...choice, ...other });
      starts.push(score(cellTreeOf(tree), distances, this.inputs));
      // There is a best tree to show, and to keep on Stop, long before the search itself begins.
      this.tellBestSoFar(choice, starts.toSorted(byScore)[0]);
    }
    return starts;
  }
}
