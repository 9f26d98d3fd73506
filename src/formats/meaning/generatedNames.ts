import { NONE } from "../../core/tree/tree.ts";
import type { Collector } from "../readers/common/collector.ts";
import type { RawTree } from "../readers/common/rawTree.ts";
import { childCounts } from "./chooseReading.ts";

/** As MEDICC2, ape, Biopython, TreeTime, IQ-TREE and others number the nodes that have no name. */
const GENERATED = /^(internal|inner|node|ancestor|anc|htu)[_ .-]?(?:node)?[_ .-]?\d+$/i;
const ROOT = /^root$/i;

/**
 * Takes generated names off the inner nodes, with a note. Where a leaf has a name of the same form, they are the names
 * of clones, and stay.
 */
export function withoutGeneratedNames(trees: readonly RawTree[], { labels, notes }: Collector): readonly RawTree[] {
  const stems = labels.map((label) => GENERATED.exec(label)?.[1].toLowerCase());
  if (!stems.some(Boolean)) return trees;
  const onLeaves = new Set<string | undefined>([undefined]);
  for (const tree of trees) {
    for (const [node, count] of childCounts(tree).entries()) if (count === 0) onLeaves.add(stems[tree.labels[node]]);
  }
  const dropped = new Set<string>();
  const stripped = trees.map((tree) => {
    const isGenerated = (label: number): boolean => !onLeaves.has(stems[label]);
    if (tree.isOurs || !tree.labels.some(isGenerated)) return tree;
    const counts = childCounts(tree);
    const inner = [...tree.labels].filter((label, node) => label !== NONE && counts[node] > 0);
    const hasOtherNames = inner.some((label) => !isGenerated(label) && !ROOT.test(labels[label]));
    const isDropped = (label: number, node: number): boolean =>
      label !== NONE && counts[node] > 0 && (isGenerated(label) || !hasOtherNames);
    for (const label of tree.labels.filter(isDropped)) dropped.add(labels[label]);
    return {
      ...tree,
      labels: tree.labels.map((label, node) => (isDropped(label, node) ? NONE : label)),
      hasInnerLabels: hasOtherNames,
    };
  });
  if (dropped.size > 0) notes.push({ kind: "generated-names", names: [...dropped] });
  return stripped;
}
