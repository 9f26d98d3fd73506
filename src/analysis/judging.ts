// A given tree, with what the inputs say of its branches.

import { range, valueFor, without } from "../core/collections.ts";
import { type BranchVotes, decisiveWeight, type Voter } from "../core/consensus/support/votes.ts";
import { cellTreeOf } from "../core/mutation/mutationTree.ts";
import type { Phylogeny } from "../core/tree/branches.ts";
import { NONE, type Tree } from "../core/tree/tree.ts";
import type { TreeRecord } from "../formats/records.ts";
import { type ProvenanceStep, withoutSteps } from "../wording/provenance.ts";
import type { TreeSet } from "./dataset/treeSet.ts";

export interface Judging {
  readonly record: TreeRecord;
  readonly voters: readonly Voter[];
  readonly isUnrooted: boolean;
  readonly provenance: readonly ProvenanceStep[];
}

/** The trees that can stand where the consensus does. One that has support of its own comes first. */
export function judgeable(set: TreeSet): TreeRecord[] {
  if (set.patchyInputs) return [...set.records, ...(set.summaries ?? [])];
  const summaries = (set.summaries ?? []).toSorted(
    (a, b) => Number(!a.branches?.supports) - Number(!b.branches?.supports),
  );
  // The leaves of two mutation trees mean the same only if they have the same mutations.
  return [set.reference ?? [], summaries]
    .flat()
    .filter(({ kind, labels }) => kind === "cells" || labels === set.labels);
}

export function judgingOf(set: TreeSet, record: TreeRecord): Judging {
  const leaves = new Map(record.labels.map((label, leaf) => [label, leaf]));
  const lists = new Map<readonly string[], number[]>();
  const inputs = set.patchyInputs ?? set.records;
  const voters = inputs.map(({ whole, weight, ...own }): Voter => {
    const { tree, labels } = (set.kind === "cells" && whole) || own;
    const places = valueFor(lists, labels, () => labels.map((label) => leaves.get(label) ?? NONE));
    return { tree: cellTreeOf(tree), places, weight };
  });
  const isUnrooted = set.records[0].isRootedAlike === true;
  const steps = withoutSteps(
    set.provenance,
    "rooted-alike",
    "unrooted",
    "reference",
    ...(set.kind === "cells" ? (["shared-leaves"] as const) : []),
  );
  return { record, voters, isUnrooted, provenance: isUnrooted ? [...steps, { kind: "unrooted" }] : steps };
}

/**
 * The tree with its own lengths, and with the inputs' support in place of its own, rounded as their programs round it.
 */
export function withVotes({ tree, branches }: Phylogeny, votes: readonly BranchVotes[]): Phylogeny {
  const supports = new Float64Array(tree.parents.length).fill(Number.NaN);
  for (const one of votes)
    supports[one.node] = supports[one.twin ?? one.node] = Math.round((100 * one.agree) / decisiveWeight(one));
  return { tree: cellTreeOf(tree), branches: { lengths: branches?.lengths, supports } };
}

/** The leaves below a branch or, where the root means nothing, those on its smaller side. */
export function sideOf(tree: Tree, leaves: readonly number[], isUnrooted: boolean): number[] {
  const isLarger = isUnrooted && 2 * leaves.length > tree.leafCount;
  return isLarger ? without(range(tree.leafCount), leaves) : leaves.toSorted((a, b) => a - b);
}
