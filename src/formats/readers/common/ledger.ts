import type { Note, PlainKind } from "../../../wording/notes/note.ts";
import { MOST_NAMES } from "../../../wording/notes/rows.ts";
import { isBlank } from "../../text/scanner.ts";
import { isLineBreak, type Source } from "../../text/source.ts";

/**
 * Keeps the rule that nothing in a file is lost in silence. A reader must claim the text that it understood; every line
 * that it did not claim is named in a note. What it understood but did not use, it sets aside by name.
 */
export class Ledger {
  private readonly notes = new Map<string, Note>();
  private readonly setAsideBy = new Map<PlainKind, Set<string>>();
  private readonly skippedLines: number[] = [];
  private claimedUpTo = 0;
  private countedUpTo = 0;
  private line = 1;

  constructor(private readonly source: Source) {}

  /** Claims must come in the order of the text. */
  claim(from: number, to: number): void {
    const { text } = this.source;
    for (let at = this.claimedUpTo; at < from && this.skippedLines.length <= MOST_NAMES; at++) {
      if (!isBlank(text.charCodeAt(at))) this.skip(at);
    }
    this.claimedUpTo = Math.max(this.claimedUpTo, to);
  }

  note(said: Note | PlainKind): void {
    const note = typeof said === "string" ? ({ kind: said } as Note) : said;
    if (this.notes.size < MOST_NAMES) this.notes.set(typeof said === "string" ? said : JSON.stringify(said), note);
  }

  /** Names with the same reason share one note, such as "columns not used: CCF and size". */
  setAside(kind: PlainKind, name: string): void {
    const names = this.setAsideBy.get(kind) ?? new Set();
    if (names.size <= MOST_NAMES) this.setAsideBy.set(kind, names.add(name));
  }

  /** The notes, once the reader has finished. */
  close(): Note[] {
    const { source, skippedLines } = this;
    this.claim(source.text.length, source.text.length);
    for (const [kind, names] of this.setAsideBy) this.note({ kind, names: [...names] } as Note);
    if (skippedLines.length > 0) this.note({ kind: "lines-skipped", lines: skippedLines });
    return [...(source.notes ?? []), ...this.notes.values().map((note) => ({ ...note, files: [source.name] }))];
  }

  private skip(offset: number): void {
    const { text } = this.source;
    for (; this.countedUpTo < offset; this.countedUpTo++) {
      if (isLineBreak(text.charCodeAt(this.countedUpTo)) && !text.startsWith("\r\n", this.countedUpTo)) this.line++;
    }
    if (this.skippedLines.at(-1) !== this.line) this.skippedLines.push(this.line);
  }
}
