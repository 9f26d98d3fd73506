import { NONE } from "../../../core/tree/tree.ts";
import { isMissing, keyOf } from "../../columns/fields.ts";
import { firstLines } from "../../text/scanner.ts";
import { errorAt, MAX_EDGES, TOO_MANY_EDGES } from "../../text/source.ts";
import type { Collector, Reader } from "../common/collector.ts";
import { Graph, NO_LABEL, type NodeLabel, parseLabel } from "../common/graph.ts";
import type { TreeTraits } from "../common/rawTree.ts";
import { keepNodeColumns } from "./sheets.ts";
import { fieldsOf, Table, tableReader } from "./table.ts";
import { TreeColumns, weightValue } from "./treeColumns.ts";

const withEndings = (stems: readonly string[]): string[] =>
  stems.flatMap((stem) =>
    ["", "s", "id", "node", "nodeid", "name", "clone", "cloneid", "cluster", "label"].map((ending) => stem + ending),
  );

const PARENT = [...withEndings(["parent", "from", "source", "ancestor"]), "src", "mother", "v1", "x1", "node1"];
const CHILD = [
  ...withEndings(["child", "to", "target", "descendant", "descendent"]),
  "children",
  "dst",
  "dest",
  "destination",
  "daughter",
  "v2",
  "x2",
  "node2",
];
const NODE = [...withEndings(["node", "clone", "subclone", "cluster", "vertex"]), "id", "identity", "lab"];
const MUTATIONS = [
  "mutationid",
  "mutationname",
  "mutations",
  "mutation",
  "muts",
  "mut",
  "genes",
  "gene",
  "events",
  "event",
  "variants",
  "variant",
];
const LABEL = ["label", "labels", "name"];

/** A row for each edge, or for each node with its parent, as TreeMHN's. */
export const parentTable: Reader = tableReader({
  isHeader(fields, below) {
    const keys = fields.map(keyOf);
    const hasOneOf = (titles: readonly string[]): boolean => keys.some((key) => titles.includes(key));
    // R's default titles may as well start a matrix, or be the first edge.
    if (!hasOneOf(PARENT) || !hasOneOf([...CHILD, ...NODE, ...MUTATIONS, ...LABEL]) || hasOneOf(["v4", "x4", "node3"]))
      return false;
    return (
      !hasOneOf(["v1", "x1", "node1"]) ||
      !below()
        .flat()
        .some((field) => field !== "" && fields.includes(field))
    );
  },
  read(table, collector) {
    const parent = table.take(PARENT) as number;
    if (/\d$/.test(table.titles[parent]))
      collector.ledger.note({ kind: "guessed-titles", title: table.titles[parent] });
    const isOfEdges = table.titles.some((title) => CHILD.includes(keyOf(title)));
    const child = table.take([...CHILD, ...NODE, ...MUTATIONS, ...LABEL]) as number;
    const mutations = table.take(MUTATIONS);
    const label = mutations ?? (isOfEdges ? undefined : table.take(LABEL));
    // As in ggtree's tables, where only the tips' labels are names.
    const hasLengths = table.titles.some((title) => keyOf(title) === "branchlength");
    const columns = {
      parent,
      child,
      label,
      namesEveryNode: mutations !== undefined || label === undefined || !hasLengths,
    };
    readRows(table, collector, columns, false);
    keepNodeColumns(table, collector, label ?? child, label === undefined ? "clone" : "mutation");
  },
});

function separatorOfPairs(padded: readonly string[]): string | undefined {
  // Spreadsheets add empty rows and columns.
  const lines = padded.map((line) => (line.endsWith(",") ? line.replace(/,{1,99}$/, "") : line)).filter(Boolean);
  const bare = lines.map((line) => line.replace(/"[^"]*"/g, "").replace(/([,;]) +/, "$1"));
  const isOfOtherFormat = (line: string): boolean => /^\(|[\t()]|;$| -> /.test(line.replace(/(?<=.)\([^(),;]*\)/g, ""));
  // In `a,b c` the comma is within a clone, and the space parts the two.
  const areSpacedPairs = bare.every((line) => line.split(/ +/, 3).length === 2 || /^\S+ +\S+ +[\d.]+$/.test(line));
  if (lines.length < 2 || bare.some(isOfOtherFormat) || bare.some((line) => /^#.* /.test(line)) || areSpacedPairs)
    return undefined;
  return [",", ";"].find((separator) => {
    const rows = lines.map((line) => fieldsOf(line, separator));
    return rows.every((row) => row.length === 2 && row.every(Boolean)) && new Set(rows.flat()).size < 2 * rows.length;
  });
}

/** Two columns without titles: the parent, then the child. */
export const untitledPairs: Reader = {
  recognises: (lines) => separatorOfPairs(lines) !== undefined,
  read(collector) {
    const lines = firstLines(collector.source.text);
    const table = new Table(collector, separatorOfPairs(lines.map(({ text }) => text)) as string, lines[0].offset);
    table.takeAll();
    readRows(table, collector, { parent: 0, child: 1, namesEveryNode: true }, true);
  },
};

interface Columns {
  readonly parent: number;
  readonly child: number;
  /** The column with the child's label. Without it, a node is called by its id. */
  readonly label?: number;
  readonly namesEveryNode: boolean;
}

/**
 * Rows may come in any order, so all are held until the end: four numbers each, of which three are `Collector.labels`.
 */
interface HeldTree {
  readonly rows: number[];
  readonly traits: TreeTraits;
  weight: string | undefined;
  /** The offset of a row that spoils it. */
  childlessRow?: number;
  /** Whether its rows leave the column of trees empty. */
  isNameless?: boolean;
}
const ROW = 4;

function readRows(table: Table, collector: Collector, columns: Columns, withHeader: boolean): void {
  const treeColumns = TreeColumns.of(table);
  const held = new Map<string, HeldTree>();
  const numberIn = (fields: readonly string[], column = NONE): number =>
    isMissing(fields[column] ?? "") ? NONE : collector.numberOf(fields[column]);
  table.eachRow((fields, offset) => {
    const key = treeColumns.keyOf(fields);
    const weight = treeColumns.weightIn(fields);
    let tree = held.get(key);
    if (!tree) {
      tree = { rows: [], weight, traits: treeColumns.traitsOf(fields) };
      held.set(key, tree);
      collector.foresee(held.size, offset);
    }
    // A field without a number says nothing, and is no other weight.
    if (tree.weight !== undefined && !Number.isFinite(weightValue(tree.weight))) tree.weight = weight;
    else if (tree.weight !== weight && Number.isFinite(weightValue(weight))) tree.weight = undefined;
    if (treeColumns.tree !== undefined) tree.isNameless = isMissing(fields[treeColumns.tree] ?? "");
    if (fields.length <= Math.min(columns.parent, columns.child) || numberIn(fields, columns.child) === NONE) {
      tree.childlessRow ??= offset;
      return;
    }
    tree.rows.push(
      numberIn(fields, columns.parent),
      numberIn(fields, columns.child),
      numberIn(fields, columns.label),
      offset,
    );
    if (tree.rows.length > ROW * MAX_EDGES) throw collector.overLimit(TOO_MANY_EDGES, tree.rows[ROW - 1]);
  }, withHeader);

  const namedGroups = new Set([...held.values()].flatMap((tree) => (tree.isNameless ? [] : [tree.traits.group])));
  for (const { isNameless, traits, rows } of held.values()) {
    if (!isNameless || !namedGroups.has(traits.group) || rows.length === 0) continue;
    const cause = "this row does not say which tree it is of, so it was taken for a tree of its own";
    collector.notes.push({ kind: "fault", message: errorAt(collector.source, rows[ROW - 1], cause).message });
  }
  const weights = treeColumns.weightsOf(
    [...held.values()].map(({ weight }) => weight),
    collector.ledger,
  );
  [...held.values()].forEach(({ rows, traits, childlessRow }, rank) => {
    collector.tolerate(() => {
      if (childlessRow !== undefined)
        throw errorAt(collector.source, childlessRow, `this row has no ${table.titles[columns.child] || "child"}`);
      buildFromRows(collector, rows, columns.label !== undefined);
      collector.finish({ ...traits, weight: weights?.[rank], namesEveryNode: columns.namesEveryNode });
    }, traits.group);
  });
}

function buildFromRows(collector: Collector, rows: readonly number[], hasLabels: boolean): void {
  const { labels } = collector;
  const graph = new Graph(collector, rows[ROW - 1]);
  const mutations = new Map<string, string[]>();
  for (let at = 0; at < rows.length; at += ROW) {
    const id = labels[rows[at + 1]];
    graph.addNode(id, rows[at + 3]);
    if (!mutations.has(id)) mutations.set(id, []);
    if (rows[at + 2] !== NONE) mutations.get(id)?.push(labels[rows[at + 2]]);
  }
  const joined = new Set<string>();
  for (let at = 0; at < rows.length; at += ROW) {
    const child = labels[rows[at + 1]];
    const written = rows[at] === NONE ? child : labels[rows[at]];
    // pandas writes 3.0 for 3 in a column that has an empty field.
    const parent = mutations.has(written) ? written : written.replace(/^(-?\d+)\.0$/, "$1");
    const isRoot = parent === child || (parent === "-1" && !mutations.has(parent));
    // With a mutation to a row, a clone repeats its edge.
    const edge = `${parent}\n${child}`;
    if (!isRoot && !joined.has(edge)) graph.addEdge(parent, child, rows[at + 3]);
    if (hasLabels) joined.add(edge);
  }
  const labelOf = (id: string): NodeLabel => {
    const own = mutations.get(id);
    if (!hasLabels || (!own && !/^\d+$/.test(id))) return parseLabel(id);
    return own?.length ? parseLabel(own.join("\n")) : NO_LABEL;
  };
  graph.build({ labelOf });
}
