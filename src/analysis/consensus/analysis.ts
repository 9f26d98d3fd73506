import { sumOf } from "../../core/collections.ts";
import { ancestryConsensus } from "../../core/consensus/ancestry/ancestryConsensus.ts";
import { type ConsensusChoice, candidateKey, fitsMethod, type Method } from "../../core/consensus/choices.ts";
import { CountedSet } from "../../core/consensus/countedSet.ts";
import { FamilyFinder } from "../../core/consensus/findings/families.ts";
import type { Inputs } from "../../core/consensus/inputs.ts";
import { greedyConsensus, majorityConsensus, strictConsensus } from "../../core/consensus/methods/baselines.ts";
import { type ConsensusRound, generalizedMcat } from "../../core/consensus/methods/generalizedMcat.ts";
import { type Merge, pairMerging } from "../../core/consensus/methods/pairMerging.ts";
import { refine } from "../../core/consensus/methods/refine.ts";
import { withTips } from "../../core/consensus/methods/treeOfClones.ts";
import { type Sample, sampleOf } from "../../core/consensus/sample.ts";
import {
  boundOf,
  compareScores,
  isMatrixProven,
  type Objective,
  type Scale,
  type Scored,
  type Scores,
  score,
} from "../../core/consensus/scores.ts";
import { DEFAULT_LEVEL } from "../../core/consensus/settled/level.ts";
import { hasDashes, markingOf, type Support } from "../../core/consensus/support/support.ts";
import { distanceMatrix, distanceRows, type Measurer, measureHere, type Planner } from "../../core/distance/measure.ts";
import { cellTreeOf, isMutationTree } from "../../core/mutation/mutationTree.ts";
import { mutationCounts } from "../../core/mutation/units.ts";
import { type Tree, type Trees, treeKey } from "../../core/tree/tree.ts";
import type { Stage } from "../../wording/describeScore.ts";

/** A method's tree, with the steps that built it where the method has them. Of mutation trees, it is one too. */
interface Construction extends Partial<Scores> {
  readonly tree: Tree;
  readonly rounds?: readonly ConsensusRound[];
  /** The steps of pair merging, which merges the trees of the sample. */
  readonly merges?: readonly Merge[];
}

/** A method's tree with what the inputs say of its branches. The scores follow a moment after the tree. */
export interface Candidate extends Construction {
  readonly method: Method;
  /** The level that it was made at, if it is a settled tree. */
  readonly level?: number;
  /** False until it is scored, and for the best tree so far of a search. */
  readonly isFinal: boolean;
  /** `support` is for the tree as it is, and `branches` for its cell tree. */
  readonly support: Support;
  readonly branches: Support;
  /** The place in the set of the first tree that equals it. */
  readonly given?: number;
}

export interface AnalysisOptions {
  /** By default, distances are worked out on this thread. */
  readonly measure?: Measurer;
  /** Whether to compare all pairs however long that takes, rather than those of a sample. */
  readonly allPairs?: boolean;
  /** It may throw, to end the work. */
  onProgress?(stage: Stage, share: number): void;
  /** A method's tree: as soon as it is built, with each improvement of a search, and at last final with its scores. */
  onTree?(choice: ConsensusChoice, candidate: Candidate): void;
}

/** Up to this many pairs times leaves, `refined` also starts from pair merging by the slower MCAT planner. */
const BOTH_PLANNERS_LIMIT = 8000;
/** Up to this many trees times leaves squared, it starts from the generalized MCAT, whose cost grows like that. */
const MCAT_START_LIMIT = 3_000_000;

/**
 * Up to this many leaves times moves from one input to the others, it starts from pair merging, which makes about so
 * many.
 */
const MERGING_START_LIMIT = 20_000_000;

/**
 * Every consensus of one set of trees, and the distances behind them. Each answer is worked out once, when first
 * needed.
 */
export class Analysis {
  readonly counts: CountedSet;
  /** The distinct cell trees. */
  readonly inputs: Inputs;
  private drawn: Sample | undefined;
  private finder: FamilyFinder | undefined;
  private readonly scores = new Map<string, Scored>();
  private readonly matrices = new Map<Planner, Int32Array[]>();
  private readonly constructions = new Map<string, Construction>();
  private readonly measure: Measurer;

  constructor(
    readonly set: Trees,
    readonly options: AnalysisOptions = {},
  ) {
    this.measure = options.measure ?? measureHere;
    this.counts = new CountedSet(set);
    this.inputs = this.counts.cells;
  }

  get sample(): Sample {
    this.drawn ??= sampleOf(this.inputs, this.options.allPairs);
    return this.drawn;
  }

  /** Takes over the results of an earlier analysis of the same trees, by their `candidateKey`. */
  resume(matrix: Int32Array[] | undefined, candidates: Readonly<Record<string, Candidate>>): void {
    if (matrix) this.matrices.set("shortest", matrix);
    for (const [key, candidate] of Object.entries(candidates))
      if (candidate.isFinal || candidate.method !== "refined") this.constructions.set(key, candidate);
  }

  /** Between the trees of the sample. */
  async matrix(planner: Planner = "shortest"): Promise<Int32Array[]> {
    const onProgress = (share: number): void => this.options.onProgress?.("matrix", share);
    const matrix =
      this.matrices.get(planner) ?? (await distanceMatrix(this.measure, this.sample.inputs.trees, planner, onProgress));
    this.matrices.set(planner, matrix);
    return matrix;
  }

  async scale(objective: Objective): Promise<Scale> {
    const [{ place, scored }] = await this.bestInputs(objective);
    const lowerBound = boundOf(this.inputs, this.sample.inputs, await this.matrix(), objective);
    return { lowerBound, bestInput: scored[objective], bestInputPlace: place };
  }

  /** Whether the bound is a proof, which one from a sample never is. */
  async isBoundProven(): Promise<boolean> {
    return !this.sample.isPartial && isMatrixProven(this.inputs, await this.matrix());
  }

  async familyFinder(): Promise<FamilyFinder> {
    this.finder ??= new FamilyFinder(this.inputs, this.sample, await this.matrix());
    return this.finder;
  }

  /** A method's tree with its distances to the inputs. */
  async candidate(choice: ConsensusChoice): Promise<Candidate & Scores> {
    const built = await this.construction(choice);
    if (built.distances) return this.reviewed(choice, built as Construction & Scores, true);
    return this.keep(choice, { ...built, ...(await this.scored(built.tree)), tree: built.tree });
  }

  /** The same without them, which most methods can give without measuring any distance. */
  async consensus(choice: ConsensusChoice): Promise<Candidate> {
    const built = await this.construction(choice);
    return this.reviewed(choice, built, built.distances !== undefined);
  }

  async tree(choice: ConsensusChoice): Promise<Tree> {
    return (await this.construction(choice)).tree;
  }

  private async construction(choice: ConsensusChoice): Promise<Construction> {
    const known = this.constructions.get(candidateKey(choice));
    if (known) return known;
    const built = await this.construct(choice);
    this.constructions.set(candidateKey(choice), built);
    this.options.onTree?.(choice, this.reviewed(choice, built, built.distances !== undefined));
    return built;
  }

  private keep(choice: ConsensusChoice, built: Construction & Scores): Candidate & Scores {
    const candidate = this.reviewed(choice, built, true);
    this.constructions.set(candidateKey(choice), built);
    this.options.onTree?.(choice, candidate);
    return candidate;
  }

  private reviewed<Built extends Construction>(
    { method, level }: ConsensusChoice,
    built: Built,
    isFinal: boolean,
  ): Built & Candidate {
    const { counts } = this;
    const { tree } = built;
    const [support, branches] = [counts.support(tree), counts.support(cellTreeOf(tree))];
    // A box that is only somewhere below claims less than an input that is drawn the same way.
    const isVague =
      method === "settled" && isMutationTree(tree) && hasDashes(markingOf(support, level ?? DEFAULT_LEVEL));
    return {
      ...built,
      method,
      level,
      isFinal,
      support,
      branches,
      given: isVague ? undefined : counts.firstGiven(tree),
    };
  }

  /** Against all the inputs, as a cell tree. */
  private async scored(tree: Tree): Promise<Scored> {
    const known = this.scores.get(treeKey(tree));
    if (known) return known;
    const onProgress = (share: number): void => this.options.onProgress?.("scores", share);
    const [distances] = await distanceRows(this.measure, [cellTreeOf(tree)], this.inputs.trees, "shortest", onProgress);
    const scored = score(cellTreeOf(tree), distances, this.inputs);
    this.scores.set(treeKey(tree), scored);
    return scored;
  }

  private async construct(choice: ConsensusChoice): Promise<Construction> {
    const { inputs, counts, measure } = this;
    const { method, planner, level = DEFAULT_LEVEL } = choice;
    const onProgress = (share: number): void => this.options.onProgress?.(method, share);
    if (!fitsMethod(method, inputs.trees[0])) throw new RangeError(`The ${method} method takes up to 2,000 leaves.`);
    onProgress(0);
    switch (method) {
      case "ancestry":
        if (!counts.mutations) throw new Error("The ancestry method needs mutation trees.");
        return { tree: ancestryConsensus(counts.mutations.inputs, mutationCounts(counts.mutations.units)) };
      case "settled":
        return { tree: counts.settled(level) };
      case "typical":
        return { tree: counts.typical() };
      case "majority":
        return this.tipped({ tree: majorityConsensus(inputs) });
      case "greedy":
        return this.tipped({ tree: greedyConsensus(inputs) });
      case "strict":
        return this.tipped({ tree: strictConsensus(inputs) });
      case "mcat":
        return this.tipped(generalizedMcat(inputs, onProgress));
      case "pair-merging":
        return this.tipped(
          await pairMerging(this.sample.inputs, await this.matrix(planner), planner, measure, onProgress),
        );
      case "refined":
        return this.refined(choice, onProgress);
    }
  }

  private tipped<Built extends Construction>(built: Built): Built {
    const { mutations } = this.counts;
    return mutations ? { ...built, tree: withTips(built.tree, mutations.inputs) } : built;
  }

  /**
   * The search sees the inputs of `sample.searched`. Where those are not all, its result is one of a few finalists that
   * are scored against all.
   */
  private async refined(choice: ConsensusChoice, onProgress: (share: number) => void): Promise<Construction> {
    const { objective } = choice;
    const { searched } = this.sample;
    const isWhole = searched === this.inputs;
    const bestOf = (trees: readonly Scored[]): Scored => trees.toSorted((a, b) => compareScores(a, b, objective))[0];
    const onBest = (best: Scored): void =>
      this.options.onTree?.(choice, this.reviewed(choice, this.tipped(isWhole ? best : { tree: best.tree }), false));
    const finalists: Scored[] = [];
    const starts: Scored[] = [];
    for await (const [tree, isFinalist] of this.startsFor(choice)) {
      if (isWhole || isFinalist) finalists.push(await this.scored(tree));
      const [distances] = isWhole ? [] : await distanceRows(this.measure, [cellTreeOf(tree)], searched.trees);
      starts.push(isWhole ? await this.scored(tree) : score(cellTreeOf(tree), distances, searched));
      // There is a best tree to show, and to keep on Stop, long before the search itself begins.
      onBest(bestOf(starts));
    }
    const lowerBound = isWhole ? (await this.scale(objective)).lowerBound : 0;
    const result = await refine({ inputs: searched, starts, objective, lowerBound }, this.measure, {
      onBest,
      onProgress,
    });
    const found = this.tipped(
      isWhole ? result : bestOf([await this.scored(result.tree), await this.scored(bestOf(starts).tree), ...finalists]),
    );
    // Not a start, so that the search is the same in both readings of the same cell trees.
    const ancestry = this.counts.mutations && (await this.candidate({ ...choice, method: "ancestry" }));
    return ancestry && ancestry[objective] < found[objective] ? ancestry : found;
  }

  /** The best few of the sample, each scored against all the inputs. */
  private async bestInputs(objective: Objective): Promise<{ place: number; scored: Scored }[]> {
    const { inputs, sample } = this;
    const matrix = await this.matrix();
    const byScore = (a: { scored: Scored }, b: { scored: Scored }): number =>
      compareScores(a.scored, b.scored, objective);
    const best = sample.places
      .map((place, rank) => ({ place, scored: score(inputs.trees[place], matrix[rank], sample.inputs) }))
      .sort(byScore)
      .slice(0, sample.bestInputCount);
    if (!sample.isPartial) for (const { scored } of best) this.scores.set(treeKey(scored.tree), scored);
    for (const input of best) input.scored = await this.scored(input.scored.tree);
    return best.sort(byScore);
  }

  /** Each with whether the result must be at least as good as it on all the inputs. */
  private async *startsFor(choice: ConsensusChoice): AsyncGenerator<[Tree, isFinalist: boolean]> {
    const treeOf = (other: Partial<ConsensusChoice>): Promise<Tree> => this.tree({ ...choice, ...other });
    for (const method of ["majority", "greedy", "strict"] as const)
      yield [await treeOf({ method }), method !== "strict"];
    for (const { scored } of await this.bestInputs(choice.objective)) yield [scored.tree, true];
    const { trees } = this.inputs;
    const [{ leafCount }] = trees;
    if (trees.length * leafCount ** 2 <= MCAT_START_LIMIT) yield [await treeOf({ method: "mcat" }), false];
    const matrix = await this.matrix();
    if (sumOf(matrix[0]) * leafCount > MERGING_START_LIMIT) return;
    yield [await treeOf({ method: "pair-merging", planner: "shortest" }), false];
    if (choice.planner === "mcat" || trees.length ** 2 * leafCount <= BOTH_PLANNERS_LIMIT) {
      yield [await treeOf({ method: "pair-merging", planner: "mcat" }), false];
    }
  }
}
