import { range } from "../collections.ts";
import { distanceMatrix, distanceRows, type Measure, type Planner } from "../distance/measure.ts";
import type { Tree } from "../tree/tree.ts";
import { majorityConsensus, strictConsensus } from "./baselines.ts";
import { type ConsensusRound, generalizedMcat } from "./generalizedMcat.ts";
import { foldForAllPairs, type Inputs } from "./inputs.ts";
import { type Merge, pairMerging } from "./pairMerging.ts";
import { refine } from "./refine.ts";
import { compareScores, type Objective, type Scale, type Scored, scaleOf, score } from "./scores.ts";

export const METHODS = ["refined", "mcat", "pair-merging", "majority", "strict"] as const;
export type Method = (typeof METHODS)[number];

/** A scored consensus tree, with the steps that built it where the method has them. */
export interface Candidate extends Scored {
  readonly rounds?: readonly ConsensusRound[];
  readonly merges?: readonly Merge[];
}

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
  readonly inputs: Inputs;
  private readonly matrices = new Map<Planner, Int32Array[]>();
  private readonly candidates = new Map<string, Candidate>();

  constructor(
    trees: readonly Tree[],
    private readonly measure: Measure,
    private readonly listener: StudyListener = {},
  ) {
    this.inputs = foldForAllPairs(trees);
  }

  /** Takes over the results of an earlier study of the same trees. */
  resume(matrix: Int32Array[] | undefined, candidates: Iterable<[string, Candidate]>): void {
    if (matrix) this.matrices.set("shortest", matrix);
    for (const [key, candidate] of candidates) this.candidates.set(key, candidate);
  }

  /** Between the distinct inputs. */
  async matrix(planner: Planner = "shortest"): Promise<Int32Array[]> {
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

  private async build(choice: ConsensusChoice): Promise<Candidate> {
    const { inputs, measure } = this;
    const onProgress = (share: number): void => this.listener.onProgress?.(choice.method, share);
    onProgress(0);
    switch (choice.method) {
      case "majority":
        return this.scored({ tree: majorityConsensus(inputs) });
      case "strict":
        return this.scored({ tree: strictConsensus(inputs) });
      case "mcat":
        return this.scored(generalizedMcat(inputs, onProgress));
      case "pair-merging":
        return this.scored(
          await pairMerging(inputs, await this.matrix(choice.planner), choice.planner, measure, onProgress),
        );
      case "refined": {
        const starts = await this.startsFor(choice);
        const onBest = (best: Scored): void => this.listener.onCandidate?.(choice, best, false);
        const { lowerBound } = await this.scale(choice.objective);
        return refine(inputs, starts, choice.objective, lowerBound, measure, { onBest, onProgress });
      }
    }
  }

  private async scored(built: Omit<Candidate, "distances" | Objective>): Promise<Candidate> {
    const [distances] = await distanceRows(this.measure, [built.tree], this.inputs.trees);
    return { ...built, ...score(built.tree, distances, this.inputs) };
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
      starts.push(score(tree, distances, this.inputs));
      // There is a best tree to show, and to keep on Stop, long before the search itself begins.
      this.listener.onCandidate?.(choice, starts.toSorted(byScore)[0], false);
    }
    return starts;
  }
}
