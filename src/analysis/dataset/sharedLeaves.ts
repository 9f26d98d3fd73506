import { groupBy, without } from "../../core/collections.ts";
import { keepLeaves } from "../../core/tree/branches.ts";
import { compareNatural } from "../../core/tree/labels.ts";
import type { Naming } from "../../core/tree/tree.ts";
import { haveMutations, keepMutations, type LabelledTree, namesOf } from "../../formats/meaning/units.ts";
import type { TreeRecord } from "../../formats/records.ts";
import { InputError, LimitError, MAX_UNITS } from "../../formats/text/source.ts";
import { counted, countedNames, listed, shortened } from "../../wording/words.ts";

export class LeafSetError extends InputError {}

/** The leaves, or in the mutation reading the mutations, that every tree has. */
export function sharedLabels(trees: readonly LabelledTree[]): readonly string[] {
  // A cell is no mutation, whatever it is called.
  if (trees.some(({ kind }) => kind !== trees[0].kind)) return [];
  let shared = namesOf(trees[0]);
  for (const [tree] of groupBy(trees, ({ labels }) => labels).values()) {
    const present = new Set(namesOf(tree));
    shared = shared.filter((label) => present.has(label));
  }
  return shared;
}

/** The trees cut down to those. */
export function onSharedLeaves<Read extends LabelledTree>(trees: readonly Read[]): readonly Read[] {
  const labels = sharedLabels(trees);
  if (labels.length < 2)
    throw new LeafSetError(
      `The trees share ${countedNames(labels.length, trees[0].kind === "mutations")}, too few to compare.`,
    );
  if (haveMutations(trees)) return withinLimit(keepMutations(trees, labels));
  const isShared = new Set(labels);
  return trees.map((read) => {
    const kept = read.labels.flatMap((label, leaf) => (isShared.has(label) ? [leaf] : []));
    return { ...read, labels, ...keepLeaves(read, kept) };
  });
}

/** Clones that the trees group differently may come apart into more leaves than any one of them has. */
function withinLimit<Read extends LabelledTree>(trees: readonly Read[]): readonly Read[] {
  if (trees[0].labels.length <= MAX_UNITS) return trees;
  throw new LimitError("The shared mutations fall into more than 2,000 units, which is the limit.");
}

export const leavesDiffer = (trees: readonly LabelledTree[]): boolean =>
  trees.some(({ labels }) => labels !== trees[0].labels);

/** Says how the first odd tree differs from the first tree, or nothing if all have the same leaves. */
export function describeMismatch(trees: readonly TreeRecord[]): string | undefined {
  const [first] = trees;
  const odd = trees.filter((tree) => tree.labels !== first.labels);
  if (odd.length === 0) return undefined;
  const missing = without(namesOf(first), namesOf(odd[0]));
  const extra = without(namesOf(odd[0]), namesOf(first));
  const named = (labels: readonly string[]): string =>
    listed(
      labels.map((label) => shortened(label)),
      4,
    );
  const differences = [missing.length > 0 && `lacks ${named(missing)}`, extra.length > 0 && `has ${named(extra)}`];
  const sentences = [
    `The ${first.kind === "mutations" ? "mutations" : "leaf sets"} differ: compared with ${first.name}, ${odd[0].name} ${differences.filter(Boolean).join(" and ")}.`,
  ];
  sentences.push(...nearMatches(missing, extra).slice(0, 3));
  if (odd.length > 1)
    sentences.push(`${counted(odd.length - 1, "more tree differs", "more trees differ")} from the first.`);
  return sentences.join(" ");
}

const SLIPS: readonly (readonly [string, (label: string) => string])[] = [
  ["underscore and space", (label) => label.replaceAll("_", " ")],
  ["upper and lower case", (label) => label.toLowerCase()],
  ["how an accent is encoded", (label) => label.normalize()],
  ["leading zeros", (label) => label.replace(/(?<!\d)0+(?=\d)/g, "")],
  [
    "punctuation, accents or case",
    (label) =>
      label
        .normalize("NFKD")
        .replace(/[^\p{L}\p{N}]/gu, "")
        .toLowerCase(),
  ],
];

function nearMatches(missing: readonly string[], extra: readonly string[]): string[] {
  const found = new Map<string, string>();
  for (const [slip, simplify] of SLIPS) {
    const bySimpleForm = new Map(extra.map((label) => [simplify(label), label]));
    for (const label of missing) {
      const match = bySimpleForm.get(simplify(label));
      if (match === undefined || found.has(label)) continue;
      found.set(label, `“${shortened(label)}” and “${shortened(match)}” differ only by ${slip}.`);
    }
  }
  return [...found.values()];
}

/** What was cut away to leave only the shared leaves. */
export interface Cut {
  readonly others: readonly string[];
  /** Sentences on names that may be meant to be the same. */
  readonly slips: readonly string[];
}

export function cutOf(wholes: readonly LabelledTree[], shared: Naming): Cut {
  const kinds = [...groupBy(wholes, ({ labels }) => labels).values()].map(([first]) => namesOf(first));
  const others = without([...new Set(kinds.flat())], namesOf(shared)).sort(compareNatural);
  const slipsAgainst = (names: readonly string[]): string[] => {
    const lacking = without(others, names);
    return nearMatches(without(others, lacking), lacking).slice(0, 3);
  };
  return {
    others,
    slips:
      kinds
        .slice(0, 10)
        .map(slipsAgainst)
        .find(({ length }) => length > 0) ?? [],
  };
}
