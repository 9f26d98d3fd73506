import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { toTreeSet } from "../../src/analysis/dataset/treeSet.ts";
import { fixture } from "../support/data.ts";
import { readTrees } from "../support/read.ts";
import { canonical, toNested } from "../support/trees.ts";

/** The fixture states each cause in its own words; these are ours for the same cause, with the place. */
const MESSAGES = {
  "unclosed-quote": /line 1, column 3: a quote is opened and never closed/,
  "unquoted-brackets-in-label": /column 9: an opening bracket comes straight after a label.*comma.*quotes/,
  "unquoted-colon-in-label": /column 7: the text after the colon, A, is not a branch length.*quotes/,
  "empty-labels": /column 9: a leaf has no label/,
  "trailing-comma": /column 7: a leaf has no label.*stray comma/,
  "duplicate-leaf": /column 9: leaf label A occurs twice/,
  "rooting-marks": /Tree 2 is marked unrooted and is read as rooted where it was written/,
  "hybrid-node": /#H1 is a hybrid node: this is a network, not a tree/,
  "title-line": /Line 1 was skipped/,
  "missing-close-bracket": /Tree 2, line 2, column 9: the tree lacks a closing bracket/,
  "extra-close-bracket": /column 10: a closing bracket has no opening one/,
  "missing-outer-brackets": /outer brackets were missing/,
  "only-a-comment": /No tree found/,
  "different-leaf-sets": /tree 2 lacks A_1 and has A 1.*differ only by underscore and space/,
  "nexus-key-not-in-translate": /line 4, column 17: 4 is not in the TRANSLATE table/,
  "nexus-beast-running-no-end": /Likelihoods are not weights/,
  "nexus-truncated-last-tree": /last tree is cut off and was left out/,
  "nexus-without-trees": /NEXUS file holds no trees/,
  "mutation-reading-of-supports": /label 100 occurs twice \(inner labels look like support values\)/,
  "scite-gv-cell-attached-twice": /attached cells were left out, because s0 has two parents/,
};

for (const { name, text, expect: wanted, reading, stage } of JSON.parse(
  readFileSync(fixture("input-cases.json"), "utf8"),
)) {
  test(name, () => {
    if (wanted.error) {
      const read = () => readTrees(text, reading);
      if (stage === "compare") expect(read().records).toHaveLength(2);
      expect(() => toTreeSet(read().records)).toThrow(MESSAGES[name] ?? "a message for this case");
      return;
    }
    const result = readTrees(text);
    expect(result.records.map((tree) => canonical(toNested(tree)))).toEqual(wanted.trees.map(canonical));
    expect(result.reading).toBe(reading ?? "leaf-labelled");
    expect(result.warnings).toEqual(name in MESSAGES ? [expect.stringMatching(MESSAGES[name])] : []);
  });
}
