import { sumOf } from "../core/collections.ts";
import type { Annotations } from "../core/tree/annotations.ts";
import type { LabelledTree } from "./meaning/units.ts";
import type { Role, Run, Source } from "./text/source.ts";

/** One tree, with where it came from. */
export type TreeRecord = LabelledTree & {
  /** Its place among all the trees of the sources, from 0, whichever of them are chosen. */
  readonly id: number;
  readonly name: string;
  /** 1, unless the file says otherwise. */
  readonly weight: number;
  readonly run: Run;
  /** How many trees of its run come before it, whichever of them are chosen. */
  readonly rank: number;
  readonly score?: number;
  /** The patient or the replicate, in a file of several. */
  readonly group?: string;
  /** Within its source, from 1. */
  readonly number: number;
  /** The place of its source among those read. */
  readonly source: number;
  readonly file: string;
  /** Without one, it is an input. */
  readonly role?: Role;
  /** Equal for trees with the same labels as written, before any was taken for a list of mutations. */
  readonly writtenLabels: number;
  /** Whether the file calls it unrooted. */
  readonly unrooted: boolean;
  /** Whether it was given another root, so that where its own was says nothing. */
  readonly isRerooted?: boolean;
  /** Whether it is to be rooted alike again with any tree that it is compared with on fewer leaves. */
  readonly isRootedAlike?: boolean;
  /** Whether it has no branch that parts the outgroup from the rest. */
  readonly lacksOutgroupBranch?: boolean;
  readonly isHandMade?: boolean;

  /** For a consensus that is scored: the mutations in its open boxes, which are no clones. */
  readonly undecided?: readonly string[];
  /** Trees of one patient with the same names share this very object. */
  readonly annotations?: Annotations;
  /** Whether it is of a run so long that burn-in and thinning were applied in reading. */
  readonly isSampled: boolean;
  /** Once it is cut down to the leaves that it shares with others: the tree with all of its own. */
  readonly whole?: LabelledTree;
};

/**
 * A hand-made tree belongs to the patient that it names, or else to the first with its leaves. It weighs as their
 * average tree.
 */
export function withHandMadeFitted(records: readonly TreeRecord[], sources: readonly Source[]): readonly TreeRecord[] {
  if (!sources.some(({ isHandMade }) => isHandMade)) return records;
  return records.map((record) => {
    if (!record.isHandMade) return record;
    const others = records.filter(({ isHandMade }) => !isHandMade);
    const group = record.group ?? others.find(({ labels }) => labels === record.labels)?.group;
    const weights = others.filter((other) => other.group === group).map(({ weight }) => weight);
    return { ...record, group, weight: weights.length > 0 ? sumOf(weights) / weights.length : 1 };
  });
}
