import { groupBy, without } from "../../core/collections.ts";
import { formUnits, namesOf } from "../../formats/meaning/units.ts";
import type { ReadTree } from "../../formats/readSources.ts";
import { counted, listed, shortened } from "../../wording/words.ts";

/** Trees that can be compared as they are: the same leaves and, in a cohort file, the same patient. */
interface TreeGroup {
  readonly name: string;
  readonly trees: readonly ReadTree[];
}

export const leafCountOf = ({ trees }: TreeGroup): number => formUnits(trees)[0].labels.length;

/** `byWrittenLabels` also parts trees whose clones were written differently, as version 1 of saved work does. */
export function groupsOf(trees: readonly ReadTree[], byWrittenLabels = false): TreeGroup[] {
  const leafSets = new Map<readonly string[], number>();
  for (const { labels } of trees) if (!leafSets.has(labels)) leafSets.set(labels, leafSets.size);
  const keyOf = ({ labels, group, writtenLabels }: ReadTree): string =>
    `${leafSets.get(labels)} ${byWrittenLabels && writtenLabels} ${group}`;
  return [...groupBy(trees, keyOf).values()].map((members) => {
    const [{ group, name }] = members;
    return { name: group ?? (members.length === 1 ? name : `${name} and ${members.length - 1} more`), trees: members };
  });
}

/** Says how the first odd tree differs from the first tree, or nothing if all have the same leaves. */
export function describeMismatch(trees: readonly ReadTree[]): string | undefined {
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
    `The ${first.units ? "mutations" : "leaf sets"} differ: compared with ${first.name}, ${odd[0].name} ${differences.filter(Boolean).join(" and ")}.`,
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

export function nearMatches(missing: readonly string[], extra: readonly string[]): string[] {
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
