import { range, without } from "../core/collections.ts";
import type { Hallmark } from "../core/consensus/findings/hallmarks.ts";
import type { Unstable } from "../core/consensus/findings/unstableLeaves.ts";
import type { Counting } from "../core/consensus/inputs.ts";
import type { OpenQuestions } from "../core/consensus/questions/openQuestions.ts";
import { percentOf } from "../core/consensus/support/support.ts";
import type { Naming } from "../core/tree/tree.ts";
import { spokenNames } from "./shortNames.ts";
import { asSubject, capitalised, counted, describeLevel, listed, shareText } from "./words.ts";

/** From which settled share each phrase holds, while any question is open. */
const EXTENTS = [
  [0.9, "nearly all of the tree"],
  [0.6, "most of the tree"],
  [0.2, "only part of the tree"],
  [0, "little of the tree"],
] as const;

interface Verdict {
  readonly treeCount: number;
  readonly level: number;
  readonly openQuestions: OpenQuestions;
  readonly counting?: Counting;
  /** Given where the families say more than the questions do. */
  readonly familyCount?: number;
}

export function describeVerdict({
  treeCount,
  level,
  openQuestions: { questions, settledShare, isOfOtherTree },
  familyCount,
  counting = {},
}: Verdict): string {
  if (treeCount === 1) return "There is only one tree, and this is it.";
  if (counting.count !== undefined) {
    const open =
      questions.length > 0
        ? ` ${capitalised(counted(questions.length, "question stays", "questions stay"))} open.`
        : "";
    const families = familyCount ? `The ${treeCount} trees fall into ${familyCount} families. ` : "";
    return `${families}The consensus is solid where ${describeLevel(level, counting)} agree.${open}`;
  }
  const families = familyCount ? ` fall into ${familyCount} families,` : "";
  const start = `At ${level}% agreement${counting.isWeighted ? " by weight" : ""}, the ${counted(treeCount, "tree")}${families} settle`;
  const extent = EXTENTS.find(([least]) => settledShare >= least)?.[1];
  if (isOfOtherTree)
    return `${start} ${extent}.${questions.length > 0 ? ` The dashed parts of the tree shown raise ${counted(questions.length, "question")}.` : ""}`;
  if (questions.length === 0) return `${start} the whole tree.`;
  return `${start} ${extent} and leave ${counted(questions.length, "question")} open.`;
}

/** For the few trees that are drawn beside their settled tree. `farthest` is given where one is farther than the rest. */
export function describeLineup(level: number, counting: Counting, areAlike: boolean, farthest?: string): string {
  if (areAlike) return `The ${counting.count} trees are the same.`;
  const most = farthest === undefined ? "" : ` ${asSubject(farthest)} differs most.`;
  return `The consensus keeps what ${describeLevel(level, counting)} agree on.${most}`;
}

/** Whether the consensus is one of the inputs, which is `name`. */
export const describeIdentity = (name: string | undefined): string =>
  name === undefined ? "It is none of the inputs." : `It is one of the inputs: ${name}.`;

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

export const UNSTABLE_LIMIT = "Unstable leaves are sought only in trees of up to 2,000 leaves.";

export function describeUnstable(unstable: Unstable, set: Naming): string {
  const names = unstable.leaves.flatMap((leaf) => spokenNames(leaf, set).slice(0, 1));
  return `Without the unstable ${names.length === 1 ? "leaf" : "leaves"} ${listed(names, 2)}: ${describeGain(unstable)}.`;
}

export const isTelling = (hallmark?: Hallmark, isRun = false): hallmark is Hallmark =>
  hallmark !== undefined && hallmark.inFamily - hallmark.inOthers >= (isRun ? 0.5 : 0.25);

function nameHallmark({ kind, leaves }: Hallmark, set: Naming): string {
  const nameOf = (leaf: number): string => spokenNames(leaf, set)[0];
  if (kind === "order") return `${nameOf(leaves[0])} before ${nameOf(leaves[1])}`;
  const others = without(range(set.labels.length), leaves);
  return `the branch of ${2 * others.length < leaves.length ? `all but ${listed(others.map(nameOf))}` : listed(leaves.map(nameOf))}`;
}

export function describeHallmark(hallmark: Hallmark | undefined, set: Naming, isRun = false): string {
  if (!isTelling(hallmark, isRun))
    return isRun
      ? "Little sets it apart from the other runs."
      : "It has no branch of its own; it lacks those that mark the others.";
  const name = nameHallmark(hallmark, set);
  const shares = `${shareText(hallmark.inFamily, 1)} here, ${shareText(hallmark.inOthers, 1)} in the others`;
  return `${hallmark.kind === "order" ? name : capitalised(name)}: ${shares}.`;
}

export const nameFamily = (hallmark: Hallmark | undefined, set: Naming): string =>
  isTelling(hallmark) ? `The family marked by ${nameHallmark(hallmark, set)}` : "The family with no mark of its own";
