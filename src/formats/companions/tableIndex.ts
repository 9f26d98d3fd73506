import { groupBy } from "../../core/collections.ts";
import { cloneKey, idIn, nameKey, ROOT_NAME } from "../columns/fields.ts";
import type { Source } from "../text/source.ts";
import type { Companion, Row } from "./companion.ts";
import { type Frequencies, frequenciesIn } from "./frequencies.ts";
import { geneKey, type Look, looksGiven, looksIn } from "./looks.ts";
import type { Usage } from "./usage.ts";

/** The rows of a table that are about one tree, ready to be looked up. */
export class TableIndex {
  /** Whether each row is about a leaf or mutation, rather than a whole clone. */
  readonly isByName: boolean;
  private readonly looks: readonly Look[];
  private readonly exact: ReadonlyMap<string, Look>;
  private readonly loose: ReadonlyMap<string, Look>;
  private readonly matched = new Set<Look>();
  private readonly unmatched = new Set<string>();
  private readonly sources = new Set<Source>();
  private readonly cellCounts: ReadonlyMap<string, readonly Row[]>;
  private read?: Frequencies;

  constructor(
    readonly table: Companion,
    private readonly rows: readonly Row[],
    private readonly nameOf: ((row: Row) => string) | undefined,
    private readonly usage: Usage,
  ) {
    const cloneOf = table.reader("clone");
    this.isByName = nameOf !== undefined;
    this.looks = looksIn(table, rows, nameOf ?? ((row) => idIn(cloneOf(row))), usage);
    this.exact = new Map(this.looks.map((look) => [look.written, look]));
    this.loose = new Map(this.looks.map((look) => [(nameOf ? nameKey : cloneKey)(look.written), look]));
    this.cellCounts = groupBy(table.has("leaf") && table.has("clone") ? rows : [], (row) => cloneKey(cloneOf(row)));
  }

  /** `gene` is what another table calls it. A table of genes is about every mutation in them. */
  lookOf(name: string, gene = name): Look | undefined {
    const isOfGenes = this.isByName && !this.table.has("leaf", "position");
    return (
      this.exact.get(name) ??
      this.loose.get((this.isByName ? nameKey : cloneKey)(name)) ??
      (isOfGenes && !this.table.has("mutation") ? this.loose.get(geneKey(gene)) : undefined) ??
      (isOfGenes ? this.exact.get(gene === name ? name.replace(/ \(\d+\)$/, "") : gene) : undefined)
    );
  }

  /** The same, and remembered for the note. */
  take(name: string, source: Source, gene?: string): Look | undefined {
    const look = this.lookOf(name, gene);
    if (!look) this.unmatched.add(name);
    else {
      this.matched.add(look);
      this.sources.add(source);
    }
    return look;
  }

  /** How many cells the table puts in a clone. */
  cellsOf(clone: string): number | undefined {
    return this.cellCounts.get(cloneKey(clone))?.length;
  }

  /** By clone wherever the table has them, so that a clone's share is the mean of its mutations'. */
  frequencies(whole: number): Frequencies {
    const cloneOf = this.table.reader("clone");
    const keyOf = this.table.has("clone")
      ? (row: Row) => cloneKey(cloneOf(row))
      : (this.nameOf as (row: Row) => string);
    this.read ??= frequenciesIn(this.table, this.rows, keyOf, whole);
    return this.read;
  }

  /** Tells `usage` what it gave and what did not match. An assignment has said that already. */
  close(isAssignment: boolean): void {
    const { table, usage } = this;
    if (this.matched.size === 0) return;
    const given = looksGiven(table, this.looks);
    if (this.isByName && table.has("clone") && !isAssignment) given.push("clones");
    for (const source of this.sources) for (const what of given) usage.gave(table, what, source);
    if (isAssignment) return;
    const strays = this.looks.filter((look) => !this.matched.has(look) && !ROOT_NAME.test(look.written));
    usage.remark(
      table,
      { kind: "unmatched-rows" },
      strays.map(({ written }) => written),
    );
    const isJustDrivers = given.join() === "drivers" && this.looks.every(({ isDriver }) => isDriver);
    const isSparse = isJustDrivers || (table.has("prevalence") && given.length === 0);
    if (!isSparse)
      usage.remark(
        table,
        { kind: "without-row" },
        [...this.unmatched].filter((name) => !ROOT_NAME.test(name)),
      );
  }
}
