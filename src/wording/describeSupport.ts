import { without } from "../core/collections.ts";
import { decisiveWeight, type Voter, type Votes } from "../core/consensus/support/votes.ts";
import { WELL_SUPPORTED } from "../core/tree/conflict/branchKinds.ts";
import { type Naming, NONE, type Tree } from "../core/tree/tree.ts";
import { spokenNames } from "./shortNames.ts";
import { baseName, counted, listed } from "./words.ts";

interface Judged {
  readonly record: { readonly name: string; readonly tree: Tree };
  readonly voters: readonly Voter[];
}

const lacksLeaves = ({ record, voters }: Judged): boolean =>
  [...new Set(voters.map(({ places }) => places))].some(
    (places) => places.filter((leaf) => leaf !== NONE).length < record.tree.leafCount,
  );

/** How well the inputs bear a given tree out. */
export function describeSupport(judged: Judged, votes: readonly Votes[]): string {
  const { record, voters } = judged;
  const trees = counted(voters.length, "tree");
  if (votes.length === 0) return `${record.name} has no inner branch for the ${trees} to support.`;
  const decided = votes.filter((one) => decisiveWeight(one) > 0);
  const strong = decided.filter((one) => Math.round((100 * one.agree) / decisiveWeight(one)) >= WELL_SUPPORTED).length;
  const opposed = decided.filter((one) => 2 * one.conflict > decisiveWeight(one)).length;
  const silent = votes.length - decided.length;
  return [
    `The ${trees} ${voters.length === 1 ? "gives" : "give"} ${WELL_SUPPORTED}% support or more to ${strong.toLocaleString("en")} of the ${counted(votes.length, "branch", "branches")} of ${baseName(record.name)}.`,
    opposed > 0 && `For ${counted(opposed, "branch", "branches")}, more trees conflict than not.`,
    silent > 0 && `No tree has the leaves to judge ${counted(silent, "branch", "branches")}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** What the numbers on its branches are. */
export const explainSupport = (judged: Judged): string =>
  lacksLeaves(judged)
    ? "Some trees lack leaves. A number is the percentage that have the branch, of those with the leaves to judge it (the gene concordance factor)."
    : "A number is the percentage of the trees that have the branch.";

/** A small group in full, and a large one by its size and a few of its leaves. */
export function describeGroupOf(leaves: readonly number[], naming: Naming): string {
  const names = leaves.flatMap((leaf) => spokenNames(leaf, { ...naming, isUncut: true }));
  return listed(names, names.length > 4 ? 3 : 4);
}

/** A rival branch, by what it changes, where that is shorter than its leaves. */
export function describeRival(own: readonly number[], rival: readonly number[], naming: Naming): string {
  const [gained, lost] = [without(rival, own), without(own, rival)];
  if (rival.length <= 4 || gained.length + lost.length >= rival.length) return describeGroupOf(rival, naming);
  return `the group with ${describeGroupOf(gained, naming)}, but without ${describeGroupOf(lost, naming)}`;
}
