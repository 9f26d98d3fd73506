import { groupBy, sumOf } from "../../core/collections.ts";
import { NONE } from "../../core/tree/tree.ts";
import { idIn, nameKey } from "../columns/fields.ts";
import { isTop, type RawTree } from "../readers/common/rawTree.ts";
import { isNamedIn, tokensOf } from "../text/fileNames.ts";
import type { Source } from "../text/source.ts";
import type { Companion, Row } from "./companion.ts";

// Which table goes with which trees, and which of its rows.

/** Pairs tables with the files of trees by what their names share. */
export class Pairing {
  private readonly tokens = new Map<Source, ReadonlySet<string>>();
  /** The files of trees that have each token. */
  private readonly bearers = new Map<string, Source[]>();
  private readonly favourites = new Map<Companion, readonly Source[]>();
  private readonly phyCloneCounts = new Map<Source, number>();
  private readonly sources: readonly Source[];

  constructor(raws: readonly RawTree[], labels: readonly string[]) {
    const bySource = groupBy(raws, ({ source }) => source);
    this.sources = [...bySource.keys()];
    for (const [source, own] of bySource)
      if (isPhyCloneTree(own[0], labels)) this.phyCloneCounts.set(source, own.length);
    for (const source of this.sources)
      for (const token of this.tokensOf(source)) {
        if (!this.bearers.has(token)) this.bearers.set(token, []);
        this.bearers.get(token)?.push(source);
      }
  }

  /** Those that could be about a file, the likeliest first. `rankOf` decides where the names do not. */
  ranked(tables: readonly Companion[], source: Source, rankOf: (table: Companion) => number = () => 0): Companion[] {
    const own = this.tokensOf(source);
    const scored = tables
      .filter((table) => !table.sheet.key || table.sheet.source === source)
      .map((table) => ({
        table,
        affinity: this.affinity(table, source),
        shared: [...this.tokensOf(table.sheet.source)].filter((token) => own.has(token)).length,
      }))
      .filter(({ table, affinity }) => !this.isAnothers(table, source, affinity));
    scored.sort((a, b) => b.affinity - a.affinity || rankOf(b.table) - rankOf(a.table) || b.shared - a.shared);
    return scored.map(({ table }) => table);
  }

  /** Counts only what tells the files of trees apart. */
  private affinity({ sheet }: Companion, source: Source): number {
    const own = this.tokensOf(source);
    const telling = [...this.tokensOf(sheet.source)].filter((token) => this.isTelling(token));
    return sumOf(telling.map((token) => (own.has(token) ? 1 : -1)));
  }

  private isTelling(token: string): boolean {
    return (this.bearers.get(token)?.length ?? this.sources.length) < this.sources.length;
  }

  /** `p1_clones.tsv` is not about `p2_tree.txt` if there is a `p1_tree.txt`. PhyClone's tables are about one tree. */
  private isAnothers(table: Companion, source: Source, affinity: number): boolean {
    const favourites = this.favouritesOf(table);
    if (isPhyClones(table)) return !favourites.includes(source) || this.isTorn(table);
    if (this.affinity(table, favourites[0]) === affinity) return false;
    const [own, other] = [this.tokensOf(source), this.tokensOf(favourites[0])];
    return table.has("clone") && [...own].filter((token) => !other.has(token) && token.includes(" ")).length <= 1;
  }

  /** Whether it is PhyClone's, and could be about any of several trees that number their clones differently. */
  isTorn(table: Companion): boolean {
    const counts = this.favouritesOf(table).map((source) => this.phyCloneCounts.get(source) ?? 0);
    return isPhyClones(table) && !table.has("tree") && sumOf(counts) > 1;
  }

  private favouritesOf(table: Companion): readonly Source[] {
    if (!this.favourites.has(table)) {
      const areOwnKind = isPhyClones(table) && this.phyCloneCounts.size > 0;
      const byAffinity = groupBy(areOwnKind ? this.phyCloneCounts.keys() : this.sources, (one) =>
        this.affinity(table, one),
      );
      const best = byAffinity.get(Math.max(...byAffinity.keys())) ?? [];
      // run_table.tsv goes with run.nwk and not with run2.nwk, since only the first is named in it in full.
      const tokens = this.tokensOf(table.sheet.source);
      const named = best.filter((one) => areOwnKind && [...this.tokensOf(one)].every((token) => tokens.has(token)));
      this.favourites.set(table, named.length > 0 ? named : best);
    }
    return this.favourites.get(table) as Source[];
  }

  private tokensOf(source: Source): ReadonlySet<string> {
    const tokens = this.tokens.get(source) ?? tokensOf(source.name);
    this.tokens.set(source, tokens);
    return tokens;
  }
}

export const isPhyClones = ({ sheet }: Companion): boolean =>
  ["clone_id", "sample_id", "ccf"].every((title) => sheet.titles.includes(title));

/** PhyClone's Newick has clones numbered from 0, under a node called root. */
export function isPhyCloneTree(raw: RawTree, names: readonly string[]): boolean {
  const isAsWritten = (label: number, node: number): boolean =>
    isTop(raw, node) ? label === NONE || names[label] === "root" : /^\d+$/.test(names[label] ?? "");
  const endsRightly = /\)root;\s*$/.test(raw.source.text.slice(-20));
  return endsRightly && raw.labels.every(isAsWritten) && raw.labels.some((label) => names[label] === "0");
}

const patientKey = (name: string): string => nameKey(name).replace(/^patient ?(?=\d+$)/, "");

/** Makes something of the rows about a tree: its patient's, or its own. Trees with the same rows share the result. */
export function byRows<Made>(
  table: Companion,
  make: (rows: readonly Row[]) => Made,
): (raw: RawTree) => Made | undefined {
  const [patientOf, treeOf] = [table.reader("patient"), table.reader("tree")];
  const patients = new Map(
    [...groupBy(table.sheet.rows, (row) => patientKey(patientOf(row)))].map(([patient, rows]) => [
      patient,
      groupBy(rows, (row) => idIn(treeOf(row))),
    ]),
  );
  const inFileNames = new Map<Source, string | undefined>();
  const patientFor = ({ group, source }: RawTree): string | undefined => {
    if (group !== undefined && table.has("patient")) return patientKey(group);
    if (!inFileNames.has(source)) {
      const names = [...patients.keys()];
      inFileNames.set(source, names.length === 1 ? names[0] : names.find((name) => isNamedIn(name, source.name)));
    }
    return inFileNames.get(source);
  };
  const made = new Map<readonly Row[], Made>();
  return (raw) => {
    const trees = patients.get(patientFor(raw) ?? "\n");
    if (!trees) return undefined;
    const byNumber = String(raw.number - (trees.has("0") ? 1 : 0));
    const inName = (): string => [...trees.keys()].find((id) => /\D/.test(id) && isNamedIn(id, raw.source.name)) ?? "";
    // Trees are numbered through their file, and a cohort's tables number them within each patient.
    const sole = raw.group !== undefined && trees.size === 1 ? [...trees.values()][0] : undefined;
    const rows = trees.get("") ?? sole ?? trees.get(raw.name ?? "") ?? trees.get(inName()) ?? trees.get(byNumber);
    if (rows && !made.has(rows)) made.set(rows, make(rows));
    return rows && made.get(rows);
  };
}
