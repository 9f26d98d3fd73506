import { listed, shortened } from "../../../wording/words.ts";
import { isBlank } from "../../text/scanner.ts";
import { about, isLineBreak, type Source } from "../../text/source.ts";

const MOST_LISTED = 1000;

/**
 * Keeps the rule that nothing in a file is lost in silence. A reader must claim the text that it understood; every line
 * that it did not claim is named in a note. What it understood but did not use, it sets aside by name.
 */
export class Ledger {
  private readonly clauses = new Set<string>();
  private readonly setAsideBy = new Map<string, Set<string>>();
  private readonly skippedLines: number[] = [];
  private claimedUpTo = 0;
  private countedUpTo = 0;
  private line = 1;

  constructor(private readonly source: Source) {}

  /** Claims must come in the order of the text. */
  claim(from: number, to: number): void {
    const { text } = this.source;
    for (let at = this.claimedUpTo; at < from && this.skippedLines.length <= MOST_LISTED; at++) {
      if (!isBlank(text.charCodeAt(at))) this.skip(at);
    }
    this.claimedUpTo = Math.max(this.claimedUpTo, to);
  }

  note(clause: string): void {
    if (this.clauses.size < MOST_LISTED) this.clauses.add(clause);
  }

  /** Names with the same reason share one note, such as "columns not used: CCF and size". */
  setAside(reason: string, name: string): void {
    const names = this.setAsideBy.get(reason) ?? new Set();
    if (names.size <= MOST_LISTED) this.setAsideBy.set(reason, names.add(name));
  }

  /** The notes, once the reader has finished. */
  close(): string[] {
    const { source, skippedLines: lines } = this;
    this.claim(source.text.length, source.text.length);
    for (const [reason, names] of this.setAsideBy) {
      this.note(`${reason}: ${someOf([...names].map((name) => shortened(name, 40)))}`);
    }
    if (lines.length === 1) this.note(`line ${lines[0]} was skipped: it is not a tree`);
    if (lines.length > 1) this.note(`lines ${someOf(lines)} were skipped: they are not trees`);
    return [...(source.notes ?? []), ...[...this.clauses].map((clause) => about(source, clause))];
  }

  private skip(offset: number): void {
    const { text } = this.source;
    for (; this.countedUpTo < offset; this.countedUpTo++) {
      if (isLineBreak(text.charCodeAt(this.countedUpTo)) && !text.startsWith("\r\n", this.countedUpTo)) this.line++;
    }
    if (this.skippedLines.at(-1) !== this.line) this.skippedLines.push(this.line);
  }
}

function someOf(items: readonly (string | number)[]): string {
  return items.length > MOST_LISTED ? `${items.slice(0, 3).join(", ")} and many more` : listed(items);
}
