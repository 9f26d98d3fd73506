import type { ConsensusChoice, Method } from "../core/consensus/choices.ts";
import type { Counting } from "../core/consensus/inputs.ts";
import type { Agreement, Diagnostics } from "../core/runs/comparison.ts";
import { describeDiagnostics } from "./describeRuns.ts";
import { OBJECTIVE_MEASURES } from "./describeScore.ts";
import { describeStep, type ProvenanceStep } from "./provenance.ts";
import { counted, countedNames, describeFirmness, listed } from "./words.ts";

const RULES: Readonly<Record<Method, string>> = {
  settled: "the settled tree",
  ancestry: "the ancestry consensus, a best guess that weighs the ancestors, parents and clades of the inputs",
  typical: "the input that agrees best with the others",
  refined: "a local search for the tree with the least OBJECTIVE to the inputs, in subtree movements",
  mcat: "the generalized maximum common almost v-tree (MCAT) consensus",
  "pair-merging": "pair merging, which replaces the closest two trees by one halfway between them in subtree movements",
  greedy: "the greedy (extended majority-rule) consensus",
  majority: "the majority-rule consensus",
  strict: "the strict consensus",
};

const PAPER =
  "Cunha L, Kuipers J and Nascimento T, Determining subtree movement distance and consensus between cell trees.";
const MAJORITY_RULE =
  "Margush T and McMorris FR (1981), Consensus n-trees, Bulletin of Mathematical Biology 43, 239–244.";
const COUNTS_CLUSTERS: readonly Method[] = ["settled", "greedy", "majority", "strict"];

interface Methods {
  readonly version: string;
  /** The trees that were used, and the names of the files that they came from. */
  readonly treeCount: number;
  readonly isWeighted: boolean;
  readonly files: readonly string[];
  /** Mutations of mutation trees, and otherwise leaves. */
  readonly nameCount: number;
  readonly areMutations: boolean;
  readonly provenance: readonly ProvenanceStep[];
  readonly choice: Required<ConsensusChoice>;
  /** The name of the input that equals the result. */
  readonly inputName?: string;
  readonly questionCount: number;
  readonly counting: Counting;
  readonly areRunsApart: boolean;
  readonly runReport?: Agreement & Diagnostics;
}

/** A paragraph for a paper. */
export function describeMethods(methods: Methods): string {
  const { version, treeCount, isWeighted, files, nameCount, areMutations, provenance, inputName, questionCount } =
    methods;
  const { method, objective, level } = methods.choice;
  const trees = counted(
    treeCount,
    `${isWeighted ? "weighted " : ""}${areMutations ? "mutation" : "leaf-labelled"} tree`,
  );
  const from = files.length > 0 ? ` from ${listed(files, 5)}` : "";
  const enough = describeFirmness(level, methods.counting, methods.areRunsApart);
  const settled = areMutations
    ? `, in which one mutation is shown before another only if it is so in ${enough}`
    : `, which has the clusters found in ${enough}`;
  return [
    `We summarised ${trees} of ${countedNames(nameCount, areMutations)}${from} with SBM Explorer ${version}.`,
    provenance.length > 0
      ? `Before that, ${listed(provenance.map(describeStep), provenance.length)}.`
      : "No tree was left out.",
    ...(methods.runReport ? [describeDiagnostics(methods.runReport, level)] : []),
    `We report ${RULES[method].replace("OBJECTIVE", OBJECTIVE_MEASURES[objective])}${method === "settled" ? settled : ""}.`,
    inputName === undefined
      ? "The result is none of the input trees."
      : `The result equals one of the inputs (${inputName}).`,
    `Solid lines hold in ${method === "settled" ? "as many" : enough}, and dashed lines do not; at that level ${method === "settled" ? "the trees leave" : "this tree leaves"} ${questionCount === 0 ? "no question" : counted(questionCount, "question")} open.`,
    "Support measures agreement among the trees, which may share errors.",
    !areMutations && COUNTS_CLUSTERS.includes(method) ? `References: ${MAJORITY_RULE} ${PAPER}` : `Reference: ${PAPER}`,
  ].join(" ");
}
