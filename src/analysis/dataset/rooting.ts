import { clamp, groupBy, range, sumOf, without } from "../../core/collections.ts";
import { FEW_TREES } from "../../core/consensus/inputs.ts";
import { buildMutationTree, withTipNodes } from "../../core/mutation/mutationTree.ts";
import { rootOnBranch } from "../../core/tree/branches.ts";
import { parentsRootedOn } from "../../core/tree/buildTree.ts";
import { outgroupBranch, rootAlike, rootDegree, splitDistance, splitKeys } from "../../core/tree/roots.ts";
import { robinsonFoulds } from "../../core/tree/sharedClusters.ts";
import { leavesOf, rootOf } from "../../core/tree/tree.ts";
import { type LabelledTree, namesOf } from "../../formats/meaning/units.ts";
import type { TreeRecord } from "../../formats/records.ts";
import { InputError } from "../../formats/text/source.ts";
import type { Note } from "../../wording/notes/note.ts";
import { shortened } from "../../wording/words.ts";
import { onSharedLeaves, sharedLabels } from "./sharedLeaves.ts";

const PAIRS_JUDGED = 200;
/** Rooting alike is offered where it removes this share of the difference. */
const MUCH = 0.25;
/** Over all the trees that are judged, since each leaves an index behind. */
const LEAVES_JUDGED = 500_000;
/** Among many trees a smaller share tells, beyond the one branch of each tree that any root makes the same. */
const TELLING = 0.15;

/**
 * Programs write an unrooted tree with three children at its root. Trees without lengths are more likely drawn by
 * hand.
 */
const isUnrooted = ({ kind, unrooted, tree, branches }: TreeRecord): boolean =>
  kind === "cells" && (unrooted || (branches?.lengths !== undefined && rootDegree(tree) === 3));

/** Whether any tree is unrooted, or all are binary but for a root of three children. */
export function seemUnrooted(trees: readonly TreeRecord[]): boolean {
  const isAsWritten = ({ kind, tree }: TreeRecord): boolean =>
    kind === "cells" &&
    tree.leafCount > 4 &&
    tree.parents.length === 2 * tree.leafCount - 2 &&
    tree.parents.filter((parent) => parent === rootOf(tree)).length === 3;
  return trees.some(({ unrooted }) => unrooted) || trees.every(isAsWritten);
}

/** What rooting alike would do for some cell trees, if that is worth saying. Each is compared with its `partnerOf`. */
export function noteOnRoots(
  trees: readonly TreeRecord[],
  partnerOf: (tree: TreeRecord) => TreeRecord | undefined = () => undefined,
): (Note & { kind: "roots-differ" }) | undefined {
  if (trees[0].kind === "mutations") return undefined;
  const most = clamp(LEAVES_JUDGED / trees[0].tree.leafCount, 2 * (FEW_TREES + 2), PAIRS_JUDGED);
  const judged = trees.filter((_, rank) => rank % Math.ceil(trees.length / most) === 0);
  const pairs = judged.flatMap((tree, rank) => {
    const other = partnerOf(tree) ?? (judged[rank - 1]?.group === tree.group ? judged[rank - 1] : undefined);
    return other && sharedLabels([tree, other]).length > 3
      ? [other.labels === tree.labels ? [tree, other] : onSharedLeaves([tree, other])]
      : [];
  });
  const of = sumOf(pairs.map(([a, b]) => robinsonFoulds(a.tree, b.tree)));
  const left = sumOf(pairs.map(([a, b]) => splitDistance(a.tree, b.tree)));
  const note = {
    kind: "roots-differ",
    gain: of - left,
    of,
    isPair: pairs.length === 1,
    areUnrooted: pairs.flat().some(isUnrooted),
  } as const;
  if (note.gain === 0) return undefined;
  if (note.areUnrooted) return note;
  // Stars are one tree whatever their roots, and so are the small trees of a lesson.
  if (left === 0 && judged.length === trees.length)
    return pairs.some(([{ tree }]) => new Set(splitKeys(tree)).size > tree.leafCount + 1) ? note : undefined;
  const isMuch = note.gain >= MUCH * of && pairs.flat().some(({ branches }) => branches);
  const isTelling = pairs.length > FEW_TREES && note.gain - 2 * pairs.length >= TELLING * of;
  return isMuch || isTelling ? note : undefined;
}

/** Those with the same leaves get one root. A tree that was cut to them is rooted to match as a whole, too. */
export function rootedAlike<Read extends LabelledTree & Partial<TreeRecord>>(trees: readonly Read[]): readonly Read[] {
  const rooted = new Map<Read, Read>();
  for (const own of groupBy(trees, ({ labels }) => labels).values()) {
    if (own[0].kind === "mutations") continue;
    const made = rootAlike(
      own,
      own.find(({ unrooted, tree }) => !unrooted && rootDegree(tree) === 2),
    );
    const side = leavesOf(made[0].tree, rootOf(made[0].tree) - 1).map((leaf) => own[0].labels[leaf]);
    const rest = without(own[0].labels, side);
    for (const [rank, tree] of own.entries()) {
      const whole = tree.whole && withOutgroup(tree.whole, side, rest).tree;
      rooted.set(tree, { ...tree, ...made[rank], whole, unrooted: false, isRerooted: true, isRootedAlike: true });
    }
  }
  return trees.map((tree) => rooted.get(tree) ?? tree);
}

/** Where the `ingroup` is given, any further leaves may fall on either side. */
function withOutgroup<Read extends LabelledTree>(
  read: Read,
  outgroup: readonly string[],
  ingroup?: readonly string[],
): { tree: Read; isApart: boolean } {
  const leavesCalled = (names: readonly string[]): number[] => {
    const wanted = new Set(names);
    return range(read.labels.length).filter(
      (leaf) => wanted.has(read.labels[leaf]) || read.units?.[leaf].some((name) => wanted.has(name)),
    );
  };
  const { node, strangers } = outgroupBranch(read.tree, leavesCalled(outgroup), ingroup && leavesCalled(ingroup));
  const rooted =
    read.kind === "cells"
      ? rootOnBranch(read, node)
      : { tree: buildMutationTree(read.tree.leafCount, parentsRootedOn(withTipNodes(read.tree), node)) };
  return { tree: { ...read, ...rooted }, isApart: strangers === 0 };
}

/** The leaves that the option names. A leaf whose name is a whole text comes before the names between its commas. */
export function outgroupOf(rootOn: string | readonly string[], trees: readonly TreeRecord[]): string[] {
  const known = new Set(
    [...groupBy(trees, ({ labels }) => labels).values()].flatMap(([tree]) => [...tree.labels, ...namesOf(tree)]),
  );
  const names = [rootOn]
    .flat()
    .flatMap((text) => (known.has(text) ? text : text.split(",").map((name) => name.trim())));
  const unknown = names.find((name) => !known.has(name));
  if (unknown === undefined) return [...new Set(names)];
  throw new InputError(`The trees cannot be rooted on “${shortened(unknown)}”: they have no such leaf.`);
}

/** Each tree is rooted on the branch that parts the leaves of the outgroup that it has from the rest. */
export function rootedOn(read: TreeRecord, outgroup: readonly string[]): TreeRecord {
  const names = new Set([...read.labels, ...namesOf(read)]);
  const own = outgroup.filter((name) => names.has(name));
  const cannot = `The trees cannot be rooted on “${shortened(outgroup.join(", "))}”`;
  if (own.length === 0) throw new InputError(`${cannot}: ${read.name} has no such leaf.`);
  if (read.kind === "mutations" && own.length > 1)
    throw new InputError(`${cannot}: a mutation tree is rooted on one mutation.`);
  if (own.length === read.labels.length) throw new InputError(`${cannot}: ${read.name} has no other leaf.`);
  const { tree, isApart } = withOutgroup(read, own);
  return {
    ...tree,
    unrooted: false,
    isRerooted: read.kind === "cells" || undefined,
    lacksOutgroupBranch: !isApart || undefined,
  };
}
