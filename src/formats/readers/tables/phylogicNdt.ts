import { shortened } from "../../../wording/words.ts";
import { keyOf } from "../../columns/fields.ts";
import type { Reader } from "../common/collector.ts";
import { Graph } from "../common/graph.ts";
import { tableReader } from "./table.ts";

/** PhylogicNDT's build_tree_posteriors.tsv: a tree to a row, as `1-2,1-4,None-1`, and how often it was sampled. */
export const phylogicTrees: Reader = tableReader({
  isHeader: (fields) => ["niter", "edges"].every((key) => fields.map(keyOf).includes(key)),
  read(table, collector) {
    const [count, edges] = [table.take(["niter"]) as number, table.take(["edges"]) as number];
    table.take(["likelihood"]);
    collector.ledger.note({ kind: "weight-column", title: "n_iter" });
    const readRow = (fields: readonly string[], offset: number): void => {
      const weight = Number(fields[count] || Number.NaN);
      if (!(weight >= 0 && Number.isFinite(weight)))
        throw collector.error("n_iter must be a number of samples", offset);
      const graph = new Graph(collector, offset);
      for (const edge of (fields[edges] ?? "").split(",")) {
        const [parent, child, ...more] = edge.split("-").map((end) => end.trim());
        if (!parent || !child || more.length > 0)
          throw collector.error(`an edge must look like 1-2, not “${shortened(edge)}”`, offset);
        if (parent === "None") graph.addNode(child, offset);
        else graph.addEdge(parent, child, offset);
      }
      graph.build();
      collector.finish({ weight, namesEveryNode: true, holdsMutations: true });
    };
    table.eachRow((fields, offset) => collector.tolerate(() => readRow(fields, offset)));
  },
});
