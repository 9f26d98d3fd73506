import { range, sumOf, without } from "../../core/collections.ts";
import type { ConsensusChoice } from "../../core/consensus/choices.ts";
import { CountedSet } from "../../core/consensus/countedSet.ts";
import { branchHallmark, type Hallmark, orderHallmark } from "../../core/consensus/findings/hallmarks.ts";
import { quickDistance } from "../../core/distance/quick/quickPlanner.ts";
import { partOf, type Trees } from "../../core/tree/tree.ts";
import { InputError } from "../../formats/text/source.ts";
import { Analysis, type AnalysisOptions, type Candidate } from "./analysis.ts";
import { membersOfFamilies } from "./outcome.ts";

/** The consensus of some of a set's trees, beside that of the others. */
export interface Family extends Pick<Candidate, "tree" | "support" | "branches"> {
  /** The places of its trees in the set. */
  readonly members: readonly number[];
  /** The family's share of the trees' weight. */
  readonly share: number;
  /** What tells it from the others, if there are any: in the cell trees and, if they are such, in the mutation trees. */
  readonly branch?: Hallmark;
  readonly order?: Hallmark;
  /** From its consensus to that of each family. */
  readonly distances: readonly number[];
}

export async function describeFamilies(
  set: Trees,
  parts: readonly (readonly number[])[],
  choice: ConsensusChoice,
  { measure, allPairs }: AnalysisOptions,
): Promise<Family[]> {
  const weights = set.weights && sumOf(set.weights) > 0 ? set.weights : set.trees.map(() => 1);
  const families: Omit<Family, "distances">[] = [];
  for (const members of parts) {
    const analysis = new Analysis(partOf(set, members), { measure, allPairs });
    const own = analysis.counts;
    const others =
      parts.length > 1 ? new CountedSet(partOf(set, without(range(set.trees.length), members))) : undefined;
    const { tree, support, branches } = await analysis.consensus(choice);
    families.push({
      tree,
      support,
      branches,
      members,
      share: sumOf(members.map((tree) => weights[tree])) / sumOf(weights),
      branch: others && branchHallmark(own.variants, others.variants),
      order: own.mutations && others?.mutations && orderHallmark(own.mutations.inputs, others.mutations.inputs),
    });
  }
  return families.map((family) => ({
    ...family,
    distances: families.map(({ tree }) => quickDistance(family.tree, tree)),
  }));
}

/** So many families of a set, or those that it falls into. The heaviest comes first. */
export async function familiesOf(
  analysis: Analysis,
  wanted: number | "auto",
  choice: ConsensusChoice,
): Promise<Family[]> {
  const { set, inputs, sample, options } = analysis;
  if (wanted !== "auto" && wanted > sample.places.length) {
    const cause = sample.isPartial ? "the sample that they are formed from has" : "there are only";
    throw new InputError(`${wanted} families need as many distinct cell trees, and ${cause} ${sample.places.length}.`);
  }
  const finder = await analysis.familyFinder();
  const count = wanted === "auto" ? finder.naturalCount() : wanted;
  if (count > 1) return describeFamilies(set, membersOfFamilies(inputs, finder.partition(count)), choice, options);
  return [{ ...(await analysis.consensus(choice)), members: range(set.trees.length), share: 1, distances: [0] }];
}
