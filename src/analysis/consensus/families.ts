import { range, sumOf, without } from "../../core/collections.ts";
import type { ConsensusChoice } from "../../core/consensus/choices.ts";
import type { StudiedSet } from "../../core/consensus/countedSet.ts";
import { CountedSet, partOf } from "../../core/consensus/countedSet.ts";
import type { Hallmark } from "../../core/consensus/findings/hallmarks.ts";
import { branchHallmark, orderHallmark } from "../../core/consensus/findings/hallmarks.ts";
import type { BareInputs } from "../../core/consensus/inputs.ts";
import type { Sample } from "../../core/consensus/sample.ts";
import { clusterSupport } from "../../core/consensus/support/clusterSupport.ts";
import type { Support } from "../../core/consensus/support/support.ts";
import type { Measurer } from "../../core/distance/measure.ts";
import { quickDistance } from "../../core/distance/quick/quickPlanner.ts";
import type { Tree } from "../../core/tree/tree.ts";
import { ConsensusStudy } from "./analysis.ts";

export interface Family {
  /** The places of its trees among those given. */
  readonly members: readonly number[];
  /** Of the weight. */
  readonly share: number;
  /** Its consensus, and how its own trees bear that out. */
  readonly tree: Tree;
  readonly support: Support;
}

/** `familyOf` numbers the family of each of the distinct `inputs`. */
export async function consensusOfFamilies(
  set: StudiedSet,
  { placeOf, weights, totalWeight }: BareInputs,
  familyOf: readonly number[],
  treeOf: (part: StudiedSet) => Promise<Tree>,
): Promise<Family[]> {
  const families: Family[] = [];
  for (const family of range(new Set(familyOf).size)) {
    const members = range(placeOf.length).filter((tree) => familyOf[placeOf[tree]] === family);
    const part = partOf(set, members);
    const tree = await treeOf(part);
    const share = sumOf(weights.filter((_, place) => familyOf[place] === family)) / totalWeight;
    families.push({ members, share, tree, support: new CountedSet(part).support(tree) });
  }
  return families;
}

export class TooManyFamiliesError extends Error {
  override name = "TooManyFamiliesError";

  constructor(wanted: number, { inputs: { trees }, isPartial }: Sample) {
    const cause = isPartial
      ? `the sample that they are formed from has ${trees.length}`
      : `there are only ${trees.length}`;
    super(`${wanted} families need as many distinct cell trees, and ${cause}.`);
  }
}

/** So many families of a study's trees, or those that they fall into. The heaviest comes first. */
export async function familiesOf(
  study: ConsensusStudy,
  wanted: number | "auto",
  choice: ConsensusChoice,
  measure: Measurer,
): Promise<Family[]> {
  const { set, inputs, sample } = study;
  if (wanted !== "auto" && wanted > sample.places.length) throw new TooManyFamiliesError(wanted, sample);
  const finder = await study.families();
  const count = wanted === "auto" ? finder.naturalCount() : wanted;
  return consensusOfFamilies(set, inputs, finder.partition(count), async (part) =>
    count === 1 ? (await study.candidate(choice)).tree : new ConsensusStudy(part, measure).tree(choice),
  );
}

export interface DescribedFamily extends Family {
  /** What tells it from the others, in the cell trees and, if they are such, in the mutation trees. */
  readonly branch: Hallmark;
  readonly order?: Hallmark;
  /** The support of its cell tree. */
  readonly branches: Support;
  /** From its consensus to that of each family. */
  readonly distances: readonly number[];
}

/** For two or more families. */
export function withHallmarks(set: StudiedSet, families: readonly Family[]): DescribedFamily[] {
  return families.map((family) => {
    const [own, others] = [family.members, without(range(set.trees.length), family.members)].map(
      (members) => new CountedSet(partOf(set, members)),
    );
    return {
      ...family,
      branch: branchHallmark(own.variants, others.variants),
      order: own.mutations && others.mutations && orderHallmark(own.mutations.inputs, others.mutations.inputs),
      branches: clusterSupport(family.tree, own.variants),
      distances: families.map((other) => quickDistance(family.tree, other.tree)),
    };
  });
}
