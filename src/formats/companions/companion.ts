import { range } from "../../core/collections.ts";
import type { ColumnPart, TableReport } from "../columns/columnParts.ts";
import { isMissing } from "../columns/fields.ts";
import type { Sheet } from "../readers/common/rawTree.ts";

/** A table, and what each of its columns was taken for. */
export class Companion {
  readonly parts: ColumnPart[];
  /** The columns whose part is a guess. */
  readonly guessed = new Set<number>();
  /** Whether nothing but their sums can tell if its frequencies count the clones below. */
  isMeasureOpen = false;
  private readonly picked = new Set<number>();

  constructor(readonly sheet: Sheet) {
    this.parts = sheet.titles.map(() => "unused");
    for (const { title, part } of sheet.source.columns ?? []) {
      const column = sheet.titles.indexOf(title);
      if (column < 0) continue;
      this.parts[column] = part;
      this.picked.add(column);
    }
  }

  get name(): string {
    return this.sheet.source.name || "the pasted table";
  }

  has(...parts: ColumnPart[]): boolean {
    return parts.some((part) => this.parts.includes(part));
  }

  columnsOf(...parts: ColumnPart[]): number[] {
    return range(this.parts.length).filter((column) => parts.includes(this.parts[column]));
  }

  /** Reads that part from a row. It is empty if the table has no such column. */
  reader(part: ColumnPart): (row: Row) => string {
    const column = this.parts.indexOf(part);
    return (row) => row[column] ?? "";
  }

  /** The fields of a column that are not missing. */
  values(column: number): string[] {
    return this.sheet.rows.map((row) => row[column]).filter((field) => !isMissing(field));
  }

  isPicked(column: number): boolean {
    return this.picked.has(column);
  }

  /** Those that have no part yet, and that the user has not ruled on. */
  free(): number[] {
    return this.columnsOf("unused").filter((column) => !this.picked.has(column));
  }

  give(column: number, part: ColumnPart, isGuess = false): void {
    if (this.picked.has(column)) return;
    this.parts[column] = part;
    if (isGuess) this.guessed.add(column);
  }

  report(): TableReport {
    const { titles, source } = this.sheet;
    const columns = titles.map((title, at) => ({ title, part: this.parts[at], isInDoubt: this.guessed.has(at) }));
    return { source: source.name, columns };
  }
}

export type Row = readonly string[];
