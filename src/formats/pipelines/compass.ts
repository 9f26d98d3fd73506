import { groupBy } from "../../core/collections.ts";
import { NONE } from "../../core/tree/tree.ts";
import { shortened } from "../../wording/words.ts";
import type { Collector } from "../readers/common/collector.ts";
import { labelOfNames } from "../readers/common/graph.ts";
import { addTree, isRecord, type JsonRecord, textOf, textsOf } from "../readers/json/parseJson.ts";
import { fitOfIds, malformed, type Pipeline, type PipelineRun, type RunFile } from "./run.ts";

const nodesOf = ({ trees }: PipelineRun): JsonRecord[] => (trees.value.nodes as unknown[]).filter(isRecord);
/** The tree says "Node 3" where the table of cells says "3". */
const numberOf = (name: unknown): string => textOf(name)?.replace(/^Node /, "") ?? "";
const singlets = ({ rows }: RunFile): RunFile["rows"] => rows.filter(({ doublet }) => !/^(yes|true|1)$/i.test(doublet));

/** Versions differ on which lists of events a node has. */
function eventsOf(node: JsonRecord): string[] {
  return Object.entries(node).flatMap(([kind, events]) =>
    textsOf(events).map((event) => (kind === "CNLOH" && !event.includes("LOH") ? `CNLOH ${event}` : event)),
  );
}

function read(collector: Collector, run: PipelineRun): void {
  const records = nodesOf(run);
  const names = records.map(({ name }) => numberOf(name));
  const places = new Map(names.map((name, place) => [name, place]));
  if (places.size < names.length) throw malformed(run.trees, "two nodes have the same name");
  const nodes = records.map((record) => {
    const parent = textOf(record.parent) ?? "-";
    const place = parent === "-" ? NONE : places.get(numberOf(parent));
    if (place === undefined) throw malformed(run.trees, `the parent ${shortened(parent)} is not among the nodes`);
    return { parent: place, label: labelOfNames(eventsOf(record)) };
  });
  const table = run.companions.compassCells;
  const cellsAt = table && groupBy(singlets(table), ({ node }) => numberOf(node));
  const cells = cellsAt && names.map((name) => cellsAt.get(name)?.length ?? 0);
  if (table && singlets(table).length < table.rows.length) collector.ledger.note("doublets");
  addTree(collector, nodes, { holdsMutations: true, facts: { names, cells } });
}

function fitOfCells(run: PipelineRun, table: RunFile): number {
  const used = singlets(table).map(({ node }) => numberOf(node));
  return fitOfIds(
    used,
    nodesOf(run).map(({ name }) => numberOf(name)),
  );
}

export const COMPASS: Pipeline = {
  name: "COMPASS",
  trees: "compassTree",
  companions: [["compassCells", fitOfCells]],
  patientOf: () => "",
  read,
};
