import { cheapest, groupBy, sumOf } from "../../core/collections.ts";
import type { RawTree } from "../readers/common/rawTree.ts";
import type { Source } from "../text/source.ts";
import { idIn, nameKey } from "./columns/fields.ts";
import type { Companion, Row } from "./companion.ts";

// Which table goes with which trees, and which of its rows.

/** The words and numbers of a file's name, each with its count so far, and its folder. */
function tokensOf(name: string): string[] {
  const seen = new Map<string, number>();
  const stem = name.toLowerCase().replace(/(\.[a-z]+)+$/, "");
  const words = (stem.match(/\p{L}+|\d+/gu) ?? []).map((word) => {
    seen.set(word, (seen.get(word) ?? 0) + 1);
    return `${word} ${seen.get(word)}`;
  });
  return [...words, name.slice(0, name.lastIndexOf("/") + 1)];
}

const wordsOf = (text: string): string => ` ${(text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join(" ")} `;

export const isNamedIn = (id: string, { name }: Source): boolean => wordsOf(name).includes(wordsOf(id));

/** Pairs tables with the files of trees by what their names share. */
export class Pairing {
  private readonly tokens = new Map<Source, ReadonlySet<string>>();
  /** The files of trees that have each token. */
  private readonly bearers = new Map<string, Source[]>();

  constructor(private readonly sources: readonly Source[]) {
    for (const source of sources)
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

  private readonly favourites = new Map<Companion, Source>();

  /** `p1_clones.tsv` is not about `p2_tree.txt` if there is a `p1_tree.txt`. PhyClone's tables are about one tree. */
  private isAnothers(table: Companion, source: Source, affinity: number): boolean {
    const favourite = this.favourites.get(table) ?? cheapest(this.sources, (one) => -this.affinity(table, one));
    this.favourites.set(table, favourite);
    if (this.affinity(table, favourite) === affinity) return false;
    const [own, other] = [this.tokensOf(source), this.tokensOf(favourite)];
    const isSibling = [...own].filter((token) => !other.has(token) && token.includes(" ")).length <= 1;
    return isPhyClones(table) || (isSibling && table.has("clone"));
  }

  private tokensOf(source: Source): ReadonlySet<string> {
    const tokens = this.tokens.get(source) ?? new Set(tokensOf(source.name));
    this.tokens.set(source, tokens);
    return tokens;
  }
}

export const isPhyClones = ({ sheet }: Companion): boolean =>
  ["clone_id", "sample_id", "ccf"].every((title) => sheet.titles.includes(title));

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
      inFileNames.set(source, names.length === 1 ? names[0] : names.find((name) => isNamedIn(name, source)));
    }
    return inFileNames.get(source);
  };
  const made = new Map<readonly Row[], Made>();
  return (raw) => {
    const trees = patients.get(patientFor(raw) ?? "\n");
    if (!trees) return undefined;
    const byNumber = String(raw.number - (trees.has("0") ? 1 : 0));
    const inName = (): string => [...trees.keys()].find((id) => /\D/.test(id) && isNamedIn(id, raw.source)) ?? "";
    // Trees are numbered through their file, and a cohort's tables number them within each patient.
    const sole = raw.group !== undefined && trees.size === 1 ? [...trees.values()][0] : undefined;
    const rows = trees.get("") ?? sole ?? trees.get(raw.name ?? "") ?? trees.get(inName()) ?? trees.get(byNumber);
    if (rows && !made.has(rows)) made.set(rows, make(rows));
    return rows && made.get(rows);
  };
}
