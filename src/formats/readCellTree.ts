import { leavesAsWritten, treeMaker } from "./meaning/applyReading.ts";
import type { LabelledTree } from "./meaning/units.ts";
import { Collector } from "./readers/common/collector.ts";
import { looseNewick } from "./readers/newick/newick.ts";

/** The first cell tree in Newick that we wrote. Unlike `readTrees`, it does not bring every reader into the page's script. */
export function readCellTree(newick: string): LabelledTree | undefined {
  const collector = new Collector();
  collector.collect({ name: "", text: newick }, looseNewick);
  const [raw] = collector.trees;
  return raw && treeMaker(collector.labels, "leaf-labelled", (labels) => labels)(raw, leavesAsWritten(raw));
}
