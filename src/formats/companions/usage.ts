import { groupBy } from "../../core/collections.ts";
import { compareNatural } from "../../core/tree/labels.ts";
import { listed, shortened } from "../../wording/words.ts";
import { COLUMN_PARTS } from "../text/columnParts.ts";
import type { Source } from "../text/source.ts";
import { about } from "../text/source.ts";
import type { Companion } from "./companion.ts";

const some = (names: Iterable<string>): string =>
  listed(
    [...names].sort(compareNatural).map((name) => shortened(name, 30)),
    6,
  );

interface Use {
  readonly gave: Set<string>;
  readonly sources: Set<Source>;
  readonly remarks: Set<string>;
  /** Names, under what is to be said of them. */
  readonly named: Map<string, Set<string>>;
}

/** What each table was used for, to be said in one note. */
export class Usage {
  private readonly uses = new Map<Companion, Use>();

  gave(table: Companion, what: string, source: Source): void {
    this.of(table).gave.add(what);
    this.of(table).sources.add(source);
  }

  isUsed(table: Companion): boolean {
    return this.of(table).gave.size > 0;
  }

  remark(table: Companion, clause: string): void {
    this.of(table).remarks.add(clause);
  }

  name(table: Companion, reason: string, names: Iterable<string>): void {
    const { named } = this.of(table);
    for (const name of names) named.set(reason, (named.get(reason) ?? new Set<string>()).add(name));
  }

  /** `whyUnused` is asked of each table that gave nothing. */
  notes(tables: readonly Companion[], whyUnused: (table: Companion) => string): string[] {
    const notes = tables.map((table) => {
      const { gave, sources, remarks, named } = this.of(table);
      const { source, titles } = table.sheet;
      const files = listed(
        [...sources].map(({ name }) => (name === source.name ? "its trees" : name || "the pasted trees")),
      );
      const guesses = [...groupBy(table.doubts, (column) => table.parts[column])].map(
        ([part, columns]) =>
          `${some(columns.map((column) => titles[column]))} for “${COLUMN_PARTS[part].toLowerCase()}”`,
      );
      const clauses = [
        gave.size > 0 ? `gives ${files} ${listed([...gave], 9)}` : `not used, since ${whyUnused(table)}`,
        ...(guesses.length > 0 ? [`As a guess, took ${listed(guesses)}; if that is wrong, choose the columns`] : []),
        ...(gave.size > 0 ? [...remarks, ...[...named].map(([reason, names]) => `${reason}: ${some(names)}`)] : []),
      ];
      return about(source, clauses.join(". "));
    });
    return notes;
  }

  private of(table: Companion): Use {
    const use = this.uses.get(table) ?? { gave: new Set(), sources: new Set(), remarks: new Set(), named: new Map() };
    this.uses.set(table, use);
    return use;
  }
}
