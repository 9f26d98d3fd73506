import { range, without } from "../core/collections.ts";
import type { ConsensusChoice } from "../core/consensus/choices.ts";
import { ConsensusStudy } from "../core/consensus/consensusStudy.ts";
import type { StudiedSet } from "../core/consensus/countedSet.ts";
import { CountedSet, partOf } from "../core/consensus/countedSet.ts";
import type { Family } from "../core/consensus/familyConsensus.ts";
import { consensusOfFamilies } from "../core/consensus/familyConsensus.ts";
import type { Hallmark } from "../core/consensus/findings/hallmarks.ts";
import { branchHallmark, orderHallmark } from "../core/consensus/findings/hallmarks.ts";
import type { BareInputs } from "../core/consensus/inputs.ts";
import { clusterSupport } from "../core/consensus/support/clusterSupport.ts";
import type { Support } from "../core/consensus/support/support.ts";
import type { Measurer } from "../core/distance/measure.ts";
import { quickDistance } from "../core/distance/quick/quickPlanner.ts";

export interface DescribedFamily extends Family {
  /** What tells it from the others, in the cell trees and, if they are such, in the mutation trees. */
  readonly branch: Hallmark;
  readonly order?: Hallmark;
  /** The support of its cell tree. */
  readonly branches: Support;
  /** From its consensus to that of each family. */
  readonly distances: readonly number[];
}

/** For two or more families. `familyOf` numbers the family of each distinct cell tree. */
export async function describeFamilies(
  set: StudiedSet,
  cells: BareInputs,
  familyOf: readonly number[],
  choice: ConsensusChoice,
  measure: Measurer,
): Promise<DescribedFamily[]> {
  const families = await consensusOfFamilies(set, cells, familyOf, (part) =>
    new ConsensusStudy(part, measure).tree(choice),
  );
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
