import { groupBy, range } from "../../core/collections.ts";
import type { BareInputs } from "../../core/consensus/inputs.ts";
import { familyName } from "../../wording/words.ts";

/** A run or a family, among the others of its kind. */
export interface Part {
  readonly name: string;
  /** Only a family has one. */
  readonly letter?: string;
  /** The number of its colour. */
  readonly hue: number;
  /** The places of its trees in the set. */
  readonly members: readonly number[];
}

export const familyParts = (families: readonly (readonly number[])[]): Part[] =>
  families.map((members, hue) => ({ name: `Family ${familyName(hue)}`, letter: familyName(hue), hue, members }));

/** The places in the set of each family's trees. `familyOf` numbers the family of each of the distinct `inputs`. */
export function membersOfFamilies({ placeOf }: BareInputs, familyOf: readonly number[]): number[][] {
  const members = groupBy(range(placeOf.length), (tree) => familyOf[placeOf[tree]]);
  return range(members.size).map((family) => members.get(family) as number[]);
}
