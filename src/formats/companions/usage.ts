import { groupBy } from "../../core/collections.ts";
import type { Note } from "../../wording/notes/note.ts";
import { TABLE_REMARKS, type TableRemark, type WhyUnused } from "../../wording/notes/tableNotes.ts";
import { COLUMN_PARTS } from "../columns/columnParts.ts";
import type { Source } from "../text/source.ts";
import type { Companion } from "./companion.ts";

function guessesOf({ guessed, parts, sheet }: Companion): TableRemark[] {
  const guesses = [...groupBy(guessed, (column) => parts[column])].map(([part, columns]) => ({
    titles: columns.map((column) => sheet.titles[column]),
    part: COLUMN_PARTS[part],
  }));
  return guesses.length > 0 ? [{ kind: "guess", guesses }] : [];
}

interface Use {
  readonly gave: Set<string>;
  readonly sources: Set<Source>;
  /** Each remark with the names that it is about, under its cause. */
  readonly remarks: Map<string, { remark: TableRemark; names?: Set<string> }>;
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

  /** A remark about names is made only if there are any. */
  remark(table: Companion, remark: TableRemark, names?: readonly string[]): void {
    if (names?.length === 0) return;
    const { remarks } = this.of(table);
    const cause = JSON.stringify(remark);
    const known = remarks.get(cause) ?? { remark, names: names && new Set<string>() };
    remarks.set(cause, known);
    for (const name of names ?? []) known.names?.add(name);
  }

  /** `whyUnused` is asked of each table that gave nothing. */
  notes(tables: readonly Companion[], whyUnused: (table: Companion) => WhyUnused): Note[] {
    const noteOn = (table: Companion, takers?: (string | null)[]): Note => {
      const { gave, remarks: made } = this.of(table);
      if (gave.size === 0) return { kind: "table-unused", why: whyUnused(table), remarks: guessesOf(table) };
      const own = [...made.values()].sort((a, b) => Number(Boolean(a.names)) - Number(Boolean(b.names)));
      const remarks = [
        ...guessesOf(table),
        ...own.map(({ remark, names }) => ({ ...remark, names: names && [...names] })),
      ];
      const isInDoubt = remarks.some(({ kind }) => TABLE_REMARKS[kind].severity !== "info");
      return { kind: isInDoubt ? "table-in-doubt" : "table-used", gave: [...gave], takers, remarks };
    };
    return [...groupBy(tables, (table) => JSON.stringify(noteOn(table))).values()].flatMap((alike) => {
      // An archive may hold a table for each of a hundred trees.
      const areOneForEach = alike.length > 2 && alike.every((table) => this.of(table).sources.size < 2);
      return alike.map((table) => {
        const { source } = table.sheet;
        const takers = [...this.of(table).sources].map((one) => (one === source ? null : one.name));
        return { ...noteOn(table, areOneForEach ? undefined : takers), files: [source.name] };
      });
    });
  }

  private of(table: Companion): Use {
    const use = this.uses.get(table) ?? { gave: new Set(), sources: new Set(), remarks: new Map() };
    this.uses.set(table, use);
    return use;
  }
}
