import { errorAt, type InputError, isLineBreak, type Source } from "./source.ts";

const INVISIBLE = /[\s\u0085\u00ad\u200b\u200e\u200f\u2060]/;
/** Each opening quote, with what may close it. Word processors do not always pair them properly. */
const CLOSING_QUOTES: Readonly<Record<string, string>> = {
  "'": "'",
  '"': '"',
  "‘": "’‘'",
  "’": "’",
  "“": '”“"',
  "”": "”",
  "„": "“”",
};
const LABEL_END = /^[ \t]*([,():;[=\r\n‘“]|$)/;

export function isBlank(code: number): boolean {
  return code <= 32 || (code > 127 && INVISIBLE.test(String.fromCharCode(code)));
}

/** Drops zero-width characters, and makes plain spaces of the others. */
export function withoutInvisibles(text: string): string {
  return text.replace(/[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, "").replace(/[^\S\t]/g, " ");
}

/** A position in a text, with the pieces of syntax that Newick and NEXUS share. */
export class Scanner {
  readonly text: string;
  at = 0;
  /** Where reading stops: the end of the text, or of a quoted string that holds a tree. */
  end: number;
  /** The tree being read, for messages. */
  treeNumber: number | undefined;

  constructor(readonly source: Source) {
    this.text = source.text;
    this.end = source.text.length;
  }

  /** The next character, or "" at the end. */
  peek(): string {
    return this.at < this.end ? this.text[this.at] : "";
  }

  error(cause: string, offset = this.at): InputError {
    return errorAt(this.source, offset, cause, this.treeNumber);
  }

  /** Where the statement that starts here ends, if it is all that is left of its line or of the text. */
  endOfLoneStatement(): number | undefined {
    const { text, at } = this;
    let end = at;
    while (end < text.length && text[end] !== ";" && !isLineBreak(text.charCodeAt(end))) end++;
    const isLone =
      text[end] === ";" ? /^;[ \t]*([\r\n]|$)/.test(text.slice(end, end + 80)) : text.slice(end).trim() === "";
    return isLone ? Math.min(text.length, end + 1) : undefined;
  }

  /** Passes blanks and [comments], which may nest. Returns whether a line ended among the blanks. */
  skipGaps(): boolean {
    let brokeLine = false;
    while (this.at < this.end) {
      const code = this.text.charCodeAt(this.at);
      if (code === 91) this.skipComment();
      else if (isBlank(code)) {
        brokeLine ||= isLineBreak(code);
        this.at++;
      } else break;
    }
    return brokeLine;
  }

  atQuote(): boolean {
    const code = this.text.charCodeAt(this.at);
    return this.at < this.end && (code === 39 || code === 34 || (code > 0x2000 && this.peek() in CLOSING_QUOTES));
  }

  /** Reads from an opening quote. A doubled straight quote stands for itself, and a line wrap for nothing. */
  quoted(): string {
    const { text } = this;
    const start = this.at;
    const opening = text[start];
    const isStraight = opening < "\x80";
    for (let at = start + 1; at < this.end; at++) {
      if (!CLOSING_QUOTES[opening].includes(text[at])) continue;
      if (isStraight && text[at + 1] === opening) at++;
      // A curly closing quote is also the apostrophe, so it closes only where the label could end.
      else if (isStraight || LABEL_END.test(text.slice(at + 1, at + 16))) {
        this.at = at + 1;
        const inside = text.slice(start + 1, at).replace(/[\r\n]/g, "");
        return isStraight ? inside.replaceAll(opening + opening, opening) : inside;
      }
    }
    throw this.error("a quote is opened and never closed", start);
  }

  private skipComment(): void {
    const start = this.at;
    for (let depth = 0; this.at < this.end;) {
      const code = this.text.charCodeAt(this.at++);
      if (code === 91) depth++;
      else if (code === 93 && --depth === 0) return;
    }
    throw this.error("a comment is opened with [ and never closed", start);
  }
}

export interface Line {
  /** Trimmed, and never empty. */
  readonly text: string;
  /** Where the trimmed text starts in the source, and where the line ends. */
  readonly offset: number;
  readonly end: number;
}

export const LINES_TO_TELL_BY = 60;
const LONGEST_END = 50_000;
/** What Markdown puts round text that was copied from it. */
const FENCE = /^```\w*$/;

export function endOfLine(text: string, start: number): number {
  let end = start;
  while (end < text.length && !isLineBreak(text.charCodeAt(end))) end++;
  return end;
}

const visible = (text: string): string =>
  (/[^ -~\t]/.test(text) ? withoutInvisibles(text).replace("\x1a", "") : text).trim();

/** The lines that are not blank, whatever their endings. Of longer ones than `2 * longestEnd`, only the ends. */
export function* linesOf(text: string, longestEnd = Number.POSITIVE_INFINITY): Generator<Line> {
  for (let start = 0; start < text.length; start++) {
    if (text.charCodeAt(start) <= 32) continue;
    const end = endOfLine(text, start);
    const isLong = end - start > 2 * longestEnd;
    const whole = isLong
      ? text.slice(start, start + longestEnd) + text.slice(end - longestEnd, end)
      : text.slice(start, end);
    const content = visible(whole);
    if (content && !FENCE.test(content))
      yield { text: content, offset: start + Math.max(0, whole.indexOf(content[0])), end };
    start = end;
  }
}

/** Enough of the first lines to tell the format by. */
export function firstLines(text: string): Line[] {
  const lines: Line[] = [];
  for (const line of linesOf(text, LONGEST_END)) if (lines.push(line) === LINES_TO_TELL_BY) break;
  return lines;
}
