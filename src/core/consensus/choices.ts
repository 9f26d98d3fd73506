import type { Planner } from "../distance/measure.ts";
import type { Tree, TreeKind, Trees } from "../tree/tree.ts";
import type { Objective } from "./scores.ts";
import { DEFAULT_LEVEL } from "./settled/level.ts";

export const METHODS = [
  "refined",
  "settled",
  "typical",
  "mcat",
  "pair-merging",
  "greedy",
  "majority",
  "strict",
] as const;
/** Mutation trees have one more, which orders every mutation. */
export const MUTATION_METHODS = [
  "settled",
  "ancestry",
  "typical",
  "refined",
  "mcat",
  "pair-merging",
  "greedy",
  "majority",
  "strict",
] as const;
export type Method = (typeof MUTATION_METHODS)[number];

/** Those that need nothing but one pass over the inputs. */
export const COUNTING_METHODS: readonly Method[] = ["settled", "typical", "ancestry", "greedy", "majority", "strict"];

/** The others make one move after another, and measure after each. */
export const fitsMethod = (method: Method, { leafCount }: Tree): boolean =>
  leafCount <= 2000 || COUNTING_METHODS.includes(method);

/** The one that we advise comes first. */
export const methodsFor = ({ kind, trees }: Trees): readonly Method[] =>
  MUTATION_METHODS.filter((method) => (kind === "mutations" || method !== "ancestry") && fitsMethod(method, trees[0]));

/** The method whose tree is shown while a slower one is at work. */
export const firstMethodFor = ({ kind }: TreeKind): Method => (kind === "mutations" ? "settled" : "majority");

/** The method that gives everything a place, whether the inputs know it or not. */
export const bestGuessFor = ({ kind }: TreeKind): Method => (kind === "mutations" ? "ancestry" : "greedy");

export interface ConsensusChoice {
  readonly method: Method;
  readonly objective: Objective;
  /** The planner that pair merging uses, also where that is one of the starts of `refined`. */
  readonly planner: Planner;
  /** In percent, above 50, by default 80. It makes the settled tree, and says what is firm in any other. */
  readonly level?: number;
}

/** Names a result by the settings that it depends on. */
export function candidateKey({ method, objective, planner, level = DEFAULT_LEVEL }: ConsensusChoice): string {
  if (method === "refined") return `${method} ${objective} ${planner}`;
  if (method === "settled") return `${method} ${level}`;
  return method === "pair-merging" ? `${method} ${planner}` : method;
}

/** Fills in the defaults: refined, median, 80%. */
export function fullChoice({
  method = "refined",
  objective = "median",
  planner = "shortest",
  level = DEFAULT_LEVEL,
}: Partial<ConsensusChoice>): Required<ConsensusChoice> {
  return { method, objective, planner, level };
}
