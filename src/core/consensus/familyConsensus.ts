import { range, sumOf } from "../collections.ts";
import type { Measurer } from "../distance/measure.ts";
import type { Tree } from "../tree/tree.ts";
import type { ConsensusChoice } from "./choices.ts";
import { ConsensusStudy } from "./consensusStudy.ts";
import type { StudiedSet } from "./countedSet.ts";
import { CountedSet, partOf } from "./countedSet.ts";
import type { BareInputs } from "./inputs.ts";
import type { Sample } from "./sample.ts";
import type { Support } from "./support/support.ts";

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
