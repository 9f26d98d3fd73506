import { ConsensusStudy } from "../analysis/consensus/analysis.ts";
import type { DescribedFamily } from "../analysis/consensus/families.ts";
import { consensusOfFamilies, withHallmarks } from "../analysis/consensus/families.ts";
import type { ConsensusChoice } from "../core/consensus/choices.ts";
import type { StudiedSet } from "../core/consensus/countedSet.ts";
import type { BareInputs } from "../core/consensus/inputs.ts";
import type { Measurer } from "../core/distance/measure.ts";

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
  return withHallmarks(set, families);
}
