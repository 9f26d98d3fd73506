import type { Planner } from "../distance/measure.ts";
import type { TreeSet } from "../tree/tree.ts";
import type { Objective } from "./scores.ts";

export const METHODS = ["refined", "mcat", "pair-merging", "greedy", "majority", "strict"] as const;
/** Mutation trees have one more, which is the only one that sees their tips. */
export const MUTATION_METHODS = ["ancestry", ...METHODS] as const;
export type Method = (typeof MUTATION_METHODS)[number];

/** The best method for such trees comes first. */
export const methodsFor = ({ units }: Pick<TreeSet, "units">): readonly Method[] =>
  units ? MUTATION_METHODS : METHODS;

/** The method whose tree is shown while a slower one is at work. */
export const firstMethodFor = ({ units }: Pick<TreeSet, "units">): Method => (units ? "ancestry" : "majority");

export interface ConsensusChoice {
  readonly method: Method;
  readonly objective: Objective;
  /** Of pair merging, which is also one of the starts of `refined`. */
  readonly planner: Planner;
}

/** Names a result by the settings that it depends on. */
export function candidateKey({ method, objective, planner }: ConsensusChoice): string {
  if (method === "refined") return `${method} ${objective} ${planner}`;
  return method === "pair-merging" ? `${method} ${planner}` : method;
}
