// Newick in which one label holds several mutations, without braces.

import { joinNames } from "../../text/nameLists.ts";
import { PLAIN_MARK, splitClone, unescapeName } from "../../text/plainLabels.ts";
import { linesOf, Scanner } from "../../text/scanner.ts";
import type { Collector, Reader } from "../common/collector.ts";
import type { TreeTraits } from "../common/rawTree.ts";
import { readNewickTree, type Translate } from "./newickTree.ts";

const MUTATION_TREE = /^([^(]{0,40}mutation tree:\s*)?(?=\(+\s*#[^\s#(),])/i;
const CELL_TREE = /^[^(]{0,40}cell phylogeny:\s*(?=\()/i;

function splitting(collector: Collector, split: (label: string) => string[]): Translate {
  const leaf = (label: string): string => {
    const names = split(label);
    const written = names.length > 1 ? `{${joinNames(names, ",")}}` : (names[0] ?? label);
    if (names.length > 1) collector.list(written, names);
    return written;
  };
  return { leaf, inner: (labels) => labels.map(leaf) };
}

/** For a tree that the text `before` it marks as our own plain Newick. */
export function namesAfter(collector: Collector, before: string, { isOurs }: TreeTraits): Translate | undefined {
  if (!before.includes(PLAIN_MARK)) return undefined;
  return splitting(collector, isOurs ? splitClone : (label) => [unescapeName(label)]);
}

/** ScisTree puts # before each mutation. Its log has the tree of the cells too, which the leaf-labelled reading takes. */
export const scisTree: Reader = {
  recognises: (lines) => lines.some((line) => MUTATION_TREE.test(line)),
  read(collector) {
    const lines = [...linesOf(collector.source.text)];
    const takesCells = collector.wantsCells && lines.some(({ text }) => CELL_TREE.test(text));
    const names = takesCells ? undefined : splitting(collector, (label) => label.split("#").filter(Boolean));
    const scanner = new Scanner(collector.source);
    for (const { text, offset, end } of lines) {
      const lead = (takesCells ? CELL_TREE : MUTATION_TREE).exec(text);
      if (!lead) {
        if (CELL_TREE.test(text)) collector.ledger.note("has-cell-tree");
        continue;
      }
      scanner.end = end;
      for (scanner.at = offset + lead[0].length; scanner.at < end; scanner.skipGaps()) {
        scanner.treeNumber = collector.treeNumber;
        readNewickTree(scanner, collector, names);
        collector.finish({ holdsMutations: !takesCells });
      }
      collector.ledger.claim(offset, end);
    }
  },
};
