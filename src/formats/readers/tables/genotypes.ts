import { range, sumOf } from "../../../core/collections.ts";
import { NONE } from "../../../core/tree/tree.ts";
import { MOST_NAMES } from "../../../wording/notes/rows.ts";
import { shortened } from "../../../wording/words.ts";
import { keyOf } from "../../columns/fields.ts";
import { errorAt } from "../../text/source.ts";
import type { Collector } from "../common/collector.ts";
import { Graph, labelOfNames } from "../common/graph.ts";
import type { Matrix } from "./matrixData.ts";

interface Genotypes {
  readonly cells: readonly string[];
  readonly mutations: readonly string[];
  has(cell: number, mutation: number): boolean;
}

/** The one tree that explains a conflict-free matrix of cells by mutations (Gusfield 1991). */
export function addGenotypeTree(collector: Collector, matrix: Matrix): void {
  const { ledger, wantsCells } = collector;
  const genotypes = genotypesOf(collector, matrix);
  const { cells, mutations } = genotypes;
  const counts = mutations.map((_, mutation) => sumOf(cells.map((_, cell) => Number(genotypes.has(cell, mutation)))));
  const order = range(mutations.length)
    .filter((mutation) => counts[mutation] > 0)
    .sort((a, b) => counts[b] - counts[a]);
  const { parents, latest } = chainsOf(collector, genotypes, order, matrix.offset);
  for (const [mutation, name] of mutations.entries())
    if (counts[mutation] === 0) ledger.setAside("mutations-in-no-cell", name);

  // A mutation in as many cells as its parent is in the same ones, so they are one clone.
  const cloneOf = new Map([[NONE, "root"]]);
  const names = new Map<string, string[]>([["root", []]]);
  const graph = new Graph(collector, matrix.offset);
  const addNode = (id: string, parent: number, own: string[]): void => {
    graph.addEdge(cloneOf.get(parent) as string, id, matrix.offset);
    names.set(id, own);
  };
  for (const mutation of order) {
    const parent = parents[mutation];
    const clone = counts[parent] === counts[mutation] ? (cloneOf.get(parent) as string) : `clone ${mutation}`;
    cloneOf.set(mutation, clone);
    if (!names.has(clone)) addNode(clone, parent, []);
    if (!wantsCells) names.get(clone)?.push(mutations[mutation]);
  }
  if (wantsCells) for (const [cell, name] of cells.entries()) addNode(`cell ${cell}`, latest[cell], [name]);
  const unused = wantsCells
    ? "mutations, which the mutation reading takes"
    : "cells, which the leaf-labelled reading takes";
  ledger.note({ kind: "not-in-tree", unused, names: (wantsCells ? mutations : cells).slice(0, MOST_NAMES + 1) });
  graph.build({ labelOf: (id) => labelOfNames(names.get(id) as string[]) });
  collector.finish({ namesEveryNode: true, holdsMutations: !wantsCells });
}

function genotypesOf({ ledger }: Collector, { corner, columnNames, rows }: Matrix): Genotypes {
  const rowNames = rows.map(({ name }, row) => name || `row ${row + 1}`);
  if (/^(mut|gene|variant|snv)/.test(keyOf(corner)))
    return { cells: columnNames, mutations: rowNames, has: (cell, mutation) => rows[mutation].entries[cell] === 1 };
  if (!/^(cell|sample)/.test(keyOf(corner))) ledger.note("conflict-free-matrix");
  return { cells: rowNames, mutations: columnNames, has: (cell, mutation) => rows[cell].entries[mutation] === 1 };
}

/** With the commonest first, each mutation must follow the same one in every cell that has it. */
function chainsOf(
  collector: Collector,
  { cells, mutations, has }: Genotypes,
  order: readonly number[],
  offset: number,
): { parents: number[]; latest: number[] } {
  const parents: number[] = [];
  const latest = cells.map(() => NONE);
  for (const mutation of order) {
    const holders = range(cells.length).filter((cell) => has(cell, mutation));
    const [first] = holders;
    const other = holders.find((cell) => latest[cell] !== latest[first]);
    if (other !== undefined) {
      const [both, alone] = latest[first] !== NONE && !has(other, latest[first]) ? [first, other] : [other, first];
      const [a, b] = [latest[both], mutation].map((one) => shortened(mutations[one]));
      const evidence = `${shortened(cells[both])} has both, ${shortened(cells[alone])} only ${b}, and another cell only ${a}`;
      throw errorAt(
        collector.source,
        offset,
        `${a} and ${b} conflict, so this genotype matrix is no tree: ${evidence}`,
      );
    }
    parents[mutation] = latest[first];
    for (const cell of holders) latest[cell] = mutation;
  }
  return { parents, latest };
}
