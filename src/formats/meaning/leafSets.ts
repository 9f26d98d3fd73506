import { groupBy, without } from "../../core/collections.ts";
import { counted, listed, shortened } from "../../wording/words.ts";
import type { ReadTree } from "../readTrees.ts";
import { InputError } from "../text/source.ts";

/** Trees that can be compared as they are: the same leaves and, in a cohort file, the same patient. */
export interface TreeGroup {
  readonly name: string;
  readonly trees: readonly ReadTree[];
}

export class LeafSetError extends InputError {}

export function groupsOf(trees: readonly ReadTree[]): TreeGroup[] {
  const leafSets = new Map<readonly string[], number>();
  for (const { labels } of trees) if (!leafSets.has(labels)) leafSets.set(labels, leafSets.size);
  return [...groupBy(trees, ({ labels, group }) => `${leafSets.get(labels)} ${group}`).values()].map((members) => {
    const [{ group, name }] = members;
    return { name: group ?? (members.length === 1 ? name : `${name} and ${members.length - 1} more`), trees: members };
  });
}

/** The labels that every tree has, in order. */
export function sharedLabels(trees: readonly ReadTree[]): readonly string[] {
  let shared = trees[0].labels;
  for (const labels of new Set(trees.map((tree) => tree.labels))) {
    const present = new Set(labels);
    shared = shared.filter((label) => present.has(label));
  }
  return shared;
}

/** Says how the first odd tree differs from the first tree, or nothing if all have the same leaves. */
export function describeMismatch(trees: readonly ReadTree[]): string | undefined {
  const [first] = trees;
  const odd = trees.filter((tree) => tree.labels !== first.labels);
  if (odd.length === 0) return undefined;
  const missing = without(first.labels, odd[0].labels);
  const extra = without(odd[0].labels, first.labels);
  const named = (labels: readonly string[]): string =>
    listed(
      labels.map((label) => shortened(label)),
      4,
    );
  const differences = [missing.length > 0 && `lacks ${named(missing)}`, extra.length > 0 && `has ${named(extra)}`];
  const sentences = [
    `The leaf sets differ: compared with ${first.name}, ${odd[0].name} ${differences.filter(Boolean).join(" and ")}.`,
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
