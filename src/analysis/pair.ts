import { type ConsensusChoice, methodsFor } from "../core/consensus/choices.ts";
import { foldRepeats } from "../core/consensus/inputs.ts";
import { withTips } from "../core/consensus/methods/treeOfClones.ts";
import { type Marking, markingOf } from "../core/consensus/support/support.ts";
import { clonesOf, isMutationTree, withTipsAt } from "../core/mutation/mutationTree.ts";
import type { Branches } from "../core/tree/branches.ts";
import { kindOf, type MutationTree, type Naming, namingOf, type Tree, type TreeKind } from "../core/tree/tree.ts";
import type { LabelledTree } from "../formats/meaning/units.ts";
import { readCellTree } from "../formats/readCellTree.ts";
import type { TreeRecord } from "../formats/records.ts";
import { openBoxesOf } from "../formats/writers/writeSupported.ts";
import { type ProvenanceStep, withoutSteps } from "../wording/provenance.ts";
import { baseName, shortened } from "../wording/words.ts";
import type { Candidate } from "./consensus/analysis.ts";
import { isTruth } from "./dataset/reference.ts";
import { cutOf } from "./dataset/sharedLeaves.ts";
import { othersOf, type Subset, subsetOf, type TreeSet, treeNamer } from "./dataset/treeSet.ts";
import { comparable } from "./scoring.ts";

/** A tree, named by what it is. */
export type TreeRef = { readonly kind: "input"; readonly id: number } | ConsensusRef | WrittenRef;

export interface ConsensusRef {
  readonly kind: "consensus";
  readonly name: string;
  /** It is of the trees that are in all of these. */
  readonly subsets: readonly Subset[];
  readonly choice: Required<ConsensusChoice>;
  readonly allPairs?: boolean;
}

/** Saved work up to version 3 held a copy of a consensus, and not what it was of. Nothing makes these any more. */
interface WrittenRef extends Dashes {
  readonly kind: "written";
  readonly name: string;
  /** Its cell tree, and the leaves that are tips. */
  readonly newick: string;
  readonly tips?: readonly number[];
}

/** What is dashed in a consensus of mutation trees: the leaves of each open box, and a leaf below each loose edge. */
export interface Dashes {
  readonly open?: readonly (readonly number[])[];
  readonly loose?: readonly number[];
}

export const inputRef = (id: number): TreeRef => ({ kind: "input", id });

interface End {
  readonly name: string;
  readonly tree: Tree;
  readonly branches?: Branches;
  readonly dashes?: Dashes;
  /** The mutations in a consensus's open boxes, which are no clones. */
  readonly undecided?: readonly string[];
  readonly whole?: LabelledTree;
  /** Which trees it is of, beyond those of the set. */
  readonly provenance?: readonly ProvenanceStep[];
}

/** Two trees to compare. */
export interface Pair {
  /** Those of the set, or more where these two share more. */
  readonly leaves: Naming;
  readonly start: End;
  readonly end: End;
  /** The two with all their own leaves, if they have any more. */
  readonly wholes?: readonly LabelledTree[];
  readonly provenance: readonly ProvenanceStep[];
  /** Whether the two were given one root, so that its two branches are one. */
  readonly isRerooted?: boolean;
  /** Whether the end is the reference. */
  readonly isScored?: boolean;
}

/** The two that are compared. One that is not chosen, or is gone, is the first input that the other is not. */
export function endsOf(set: TreeSet, from?: TreeRef, to?: TreeRef): [TreeRef, TreeRef] {
  const { records, reference } = set;
  const isThere = (ref?: TreeRef): ref is TreeRef => {
    if (ref?.kind === "input") return [...records, ...othersOf(set)].some(({ id }) => id === ref.id);
    return ref?.kind === "consensus" ? isAbout(set, ref) : ref !== undefined && readWritten(ref, set) !== undefined;
  };
  const firstBut = (other?: TreeRef): TreeRef =>
    inputRef(
      ([...records, ...othersOf(set)].find(({ id }) => other?.kind !== "input" || id !== other.id) ?? records[0]).id,
    );
  const start = isThere(from) ? from : firstBut(to);
  const isOpen = reference && (start.kind !== "input" || start.id !== reference.id);
  return [start, isThere(to) ? to : isOpen ? inputRef(reference.id) : firstBut(start)];
}

/** Whether such a consensus can be made of the set. */
export const isAbout = (set: TreeSet, { choice }: ConsensusRef): boolean => methodsFor(set).includes(choice.method);

/** Nothing while `consensusOf` does not know a consensus yet. `refs` are from `endsOf`. */
export function pairOf(
  set: TreeSet,
  refs: readonly TreeRef[],
  consensusOf: (ref: ConsensusRef) => Candidate | undefined,
): Pair | undefined {
  const [start, end] = refs.map((ref): End | undefined => {
    if (ref.kind === "input") return inputEnd(set, ref.id);
    if (ref.kind === "written") return { name: ref.name, tree: readWritten(ref, set) as Tree, dashes: ref };
    const candidate = consensusOf(ref);
    return (
      candidate && {
        ...consensusEnd(ref, candidate),
        undecided: undecidedIn(candidate, set, ref.choice.level),
        provenance: subsetOf(set, ref.subsets).provenance.slice(set.provenance.length),
      }
    );
  });
  if (!start || !end) return undefined;
  const madeOf = [start, end].flatMap(({ name, provenance: steps = [] }): ProvenanceStep[] =>
    steps.length > 0 ? [{ kind: "for-one", name, steps }] : [],
  );
  const isScored = refs[1].kind === "input" && refs[1].id === set.reference?.id && isTruth(set.reference);
  const { isRerooted, isRootedAlike } = set.records[0];
  const hasOther = refs.some((ref) => ref.kind === "input" && !set.records.some(({ id }) => id === ref.id));
  const isOwnPair = hasOther ? start.whole || end.whole || isRootedAlike : start.whole && end.whole;
  if (!isOwnPair) return { leaves: set, start, end, isScored, isRerooted, provenance: [...set.provenance, ...madeOf] };
  const wholes = [start, end].map(
    ({ whole, tree, branches }) => whole ?? ({ ...kindOf(set), labels: set.labels, tree, branches } as LabelledTree),
  );
  const [first, second] = comparable(
    { ...wholes[0], whole: wholes[0], isRootedAlike },
    { ...wholes[1], whole: wholes[1] },
  );
  const cut = cutOf(wholes, first);
  return {
    leaves: { ...namingOf(first), annotations: set.annotations },
    start: { ...start, tree: first.tree, branches: first.branches, dashes: undefined },
    end: { ...end, tree: second.tree, branches: second.branches, dashes: undefined },
    isRerooted,
    isScored,
    wholes: cut.others.length > 0 ? [first, second].map(({ whole }, side) => whole ?? wholes[side]) : undefined,
    // The set's own cut is not theirs.
    provenance: [
      ...withoutSteps(set.provenance, "shared-leaves"),
      ...madeOf,
      ...(cut.others.length > 0 ? [{ kind: "shared-leaves", names: cut.others } as const] : []),
    ],
  };
}

function inputEnd(set: TreeSet, id: number): End {
  const { records, labels } = set;
  const other = othersOf(set).find((one) => one.id === id);
  if (other) {
    const { name, tree, branches } = other;
    return { name: shortened(baseName(name), 28), tree, branches, whole: other.labels === labels ? undefined : other };
  }
  const record = records.find((one) => one.id === id) as TreeRecord;
  return { name: treeNamer(records)(record), tree: record.tree, branches: record.branches, whole: record.whole };
}

function consensusEnd({ name, choice }: ConsensusRef, { tree, support, isFinal }: Candidate): End {
  const dashes = isMutationTree(tree) ? dashesOf(tree, markingOf(support, choice.level)) : undefined;
  return { name: choice.method === "refined" && !isFinal ? `${name} so far` : name, tree, dashes };
}

export function undecidedIn(
  { tree, support }: Pick<Candidate, "tree" | "support">,
  { units }: TreeKind,
  level: number,
): string[] | undefined {
  return units && isMutationTree(tree) ? openBoxesOf(tree, units, markingOf(support, level)).flat() : undefined;
}

function dashesOf(tree: MutationTree, { isOpen, isLoose }: Marking): Dashes {
  const { nodes, members } = clonesOf(tree);
  return {
    open: nodes.filter((node) => isOpen[node]).map((node) => members[node]),
    loose: nodes.filter((node) => isLoose[node]).flatMap((node) => members[node].slice(0, 1)),
  };
}

/** Its tree, if it has exactly the leaves of the set. */
function readWritten({ newick, tips }: WrittenRef, { kind, labels, trees, weights }: TreeSet): Tree | undefined {
  const tree = readCellTree(newick, labels);
  if (!tree || kind === "cells") return tree;
  // Version 1 kept no tips, so its consensus gets those that it would have now.
  return tips ? withTipsAt(tree, tips) : withTips(tree, foldRepeats(trees, weights));
}
