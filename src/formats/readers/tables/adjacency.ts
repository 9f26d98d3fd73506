import { keyOf } from "../../columns/fields.ts";
import type { Collector } from "../common/collector.ts";
import { Graph } from "../common/graph.ts";
import type { Matrix } from "./matrixData.ts";

/** R puts an X before a name that starts with a digit, and a point for each sign. */
export const nodeKey = (name: string): string => keyOf(name).replace(/^x(?=\d)/, "");

/** An entry joins the parent in its row to the child in its column, or the other way round if only that is a tree. */
export function addAdjacencyTree(collector: Collector, { offset, columnNames, rows, odd }: Matrix): void {
  const rowNames = rows.map(({ name }, row) => name || columnNames[row]);
  const isRowName = new Set(rowNames);
  if (isRowName.size < rows.length) throw collector.error("two rows of this matrix have the same name", offset);
  const byKey = new Map(rowNames.map((name) => [nodeKey(name), name]));
  const columns = columnNames.map((name) => (isRowName.has(name) ? name : (byKey.get(nodeKey(name)) as string)));
  if (new Set(columns).size < rows.length)
    throw collector.error("two columns of this matrix have the same name", offset);

  const edges: { parent: string; child: string; offset: number }[] = [];
  rows.forEach(({ entries, offset: at }, row) => {
    entries.forEach((entry, column) => {
      if (entry && columns[column] !== rowNames[row] && edges.length <= 2 * rows.length)
        edges.push({ parent: rowNames[row], child: columns[column], offset: at });
    });
  });
  if (edges.length >= rows.length) {
    const cause =
      "this matrix has too many entries for a tree; one of distances, of all ancestors or of undirected edges is not read";
    throw collector.error(cause, offset);
  }
  const areDistinct = (end: "parent" | "child"): boolean =>
    new Set(edges.map((edge) => edge[end])).size === edges.length;
  const isTransposed = !areDistinct("child") && areDistinct("parent");
  if (isTransposed) collector.ledger.note("transposed");
  if (odd) collector.ledger.note({ kind: "odd-entries", value: odd.value });

  const graph = new Graph(collector, offset);
  for (const { parent, child, offset: at } of edges)
    graph.addEdge(isTransposed ? child : parent, isTransposed ? parent : child, at);
  for (const [row, name] of rowNames.entries()) graph.addNode(name, rows[row].offset);
  graph.build();
  collector.finish({ namesEveryNode: true });
}
