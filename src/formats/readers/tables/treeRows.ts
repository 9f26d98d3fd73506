import { shortened } from "../../../wording/words.ts";
import { isMissing } from "../../columns/fields.ts";
import type { Reader } from "../common/collector.ts";
import { Graph, NO_LABEL, parseLabel } from "../common/graph.ts";
import { tableReader } from "./table.ts";
import { TreeColumns } from "./treeColumns.ts";

const PARENT_OF = /^(?:pi|parent|par)(?:[_. ](?:of[_. ])?(?!id$|node$|name$)(.+)|(\d+))$/i;
const ABOVE_ALL = "\n";
/** Sapling's parent for a mutation that a backbone tree does not hold. */
const ABSENT = "-2";

/** One tree to a row, as Sapling writes them: the column `pi_N` holds the parent of N, and −1 marks the root. */
export const treeRows: Reader = tableReader({
  isHeader: (fields) =>
    fields.filter((field) => PARENT_OF.test(field)).length > 1 && !fields.some((field) => /^(child|node)/i.test(field)),
  read(table, collector) {
    const treeColumns = TreeColumns.of(table, true);
    const columns = table.takeAll((title) => PARENT_OF.test(title));
    const nodes = columns.map((column) => table.titles[column].replace(PARENT_OF, "$1$2"));
    const isNode = new Set(nodes);
    const written: (string | undefined)[] = [];
    table.eachRow((fields, offset) => collector.foresee(written.push(treeColumns.weightIn(fields)), offset));
    const weights = treeColumns.weightsOf(written, collector.ledger);
    const readRow = (fields: readonly string[], offset: number): void => {
      if (fields.length <= (columns.at(-1) as number))
        throw collector.error(
          `this row has ${fields.length} fields, and the header has ${table.titles.length}`,
          offset,
        );
      const graph = new Graph(collector, offset);
      nodes.forEach((node, rank) => {
        const field = fields[columns[rank]];
        const parent = isNode.has(field) ? field : field.replace(/\.0$/, "");
        const isRoot = parent === "-1" || parent === node || isMissing(parent);
        if (parent === ABSENT) collector.ledger.setAside("absent-mutations", node);
        else if (!isRoot && !isNode.has(parent) && !/\p{L}/u.test(parent) && parent !== "0")
          throw collector.error(`the parent of ${shortened(node)} is ${parent}, which has no column`, offset);
        else graph.addEdge(isRoot ? ABOVE_ALL : parent, node, offset);
      });
      graph.build({ labelOf: (id) => (id === ABOVE_ALL ? NO_LABEL : parseLabel(id)) });
      const weight = weights?.[collector.writtenNumber - 1];
      collector.finish({
        ...treeColumns.traitsOf(fields),
        weight,
        namesEveryNode: true,
        holdsMutations: true,
      });
    };
    table.eachRow((fields, offset) =>
      collector.tolerate(() => readRow(fields, offset), treeColumns.traitsOf(fields).group),
    );
  },
});
