import { range, without } from "../core/collections.ts";
import type { Hallmark } from "../core/consensus/findings/hallmarks.ts";
import type { Resolutions } from "../core/consensus/findings/resolution.ts";
import type { Unstable } from "../core/consensus/findings/unstableLeaves.ts";
import { percentOf } from "../core/consensus/support/support.ts";
import type { TreeSet } from "../core/tree/tree.ts";
import { counted, listed, shortened } from "./words.ts";

/** From which share of the branches or parents each phrase holds. */
const EXTENTS = [
  [1, "the whole tree"],
  [0.9, "nearly all of the tree"],
  [0.6, "most of the tree"],
  [0.25, "only part of the tree"],
  [0, "almost none of the tree"],
] as const;
const ENOUGH_FOR_ONE_TREE = 0.6;
const ENOUGH_FOR_A_PART = 0.25;

const shareOf = ({ branches, parents }: Resolutions): number => {
  const { agreed, outOf } = parents ?? branches;
  return outOf === 0 ? 1 : agreed / outOf;
};

export function describeExtent(resolutions: Resolutions): string {
  if (!resolutions.parents && resolutions.branches.outOf === 0) return "The inputs have hardly any inner branch.";
  return `The inputs resolve ${EXTENTS.find(([least]) => shareOf(resolutions) >= least)?.[1]}.`;
}

/** The counts behind `describeExtent`. */
export function describeResolution({ branches, parents }: Resolutions): string {
  if (parents)
    return `Most inputs agree on the parent of ${parents.agreed} of the ${counted(parents.outOf, "mutation")}.`;
  const agreed = branches.agreed === 0 ? "no inner branch" : counted(branches.agreed, "inner branch", "inner branches");
  return `Most inputs agree on ${agreed}; a typical input has ${branches.outOf}.`;
}

/** Whether one tree can stand for the inputs. */
export function describeStanding(resolutions: Resolutions, familyCount: number): string {
  if (familyCount > 1) return `They fall into ${familyCount} families, so no one tree stands for them all.`;
  if (shareOf(resolutions) >= ENOUGH_FOR_ONE_TREE) return "They form one family, and one tree can stand for them.";
  if (shareOf(resolutions) >= ENOUGH_FOR_A_PART)
    return "They form one family, and a tree can stand only for that part.";
  return "They form no families, and no one tree can stand for them.";
}

/** What leaving out the unstable leaves gains, as a phrase. */
function describeGain({ before, after }: Unstable): string {
  const [more, from, to] = [
    after.branches - before.branches,
    percentOf(before.support, 1),
    percentOf(after.support, 1),
  ];
  const gains = [
    more > 0 && counted(more, "more branch", "more branches"),
    to > from && `mean support ${to}%, up from ${from}%`,
  ];
  return gains.filter(Boolean).join(", and ");
}

export function describeUnstable(unstable: Unstable, labels: readonly string[]): string {
  const names = unstable.leaves.map((leaf) => shortened(labels[leaf], 16));
  return `Without the unstable ${names.length === 1 ? "leaf" : "leaves"} ${listed(names, 2)}: ${describeGain(unstable)}.`;
}

export const familyName = (family: number): string =>
  family < 26 ? String.fromCharCode(65 + family) : String(family + 1);

export function describeHallmark({ kind, leaves, inFamily, inOthers }: Hallmark, set: TreeSet): string {
  if (inFamily - inOthers < 0.25) return "It has no branch of its own; it lacks those that mark the others.";
  const shares = `${Math.round(100 * inFamily)}% here, ${Math.round(100 * inOthers)}% in the others`;
  const nameOf = (leaf: number): string => shortened(set.units?.[leaf][0] ?? set.labels[leaf], 24);
  if (kind === "order") return `${nameOf(leaves[0])} before ${nameOf(leaves[1])}: ${shares}.`;
  const others = without(range(set.labels.length), leaves);
  const which =
    2 * others.length < leaves.length ? `all but ${listed(others.map(nameOf))}` : listed(leaves.map(nameOf));
  return `The branch of ${which}: ${shares}.`;
}
