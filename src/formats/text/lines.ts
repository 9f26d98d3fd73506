import { withoutInvisibles } from "./scanner.ts";
import { isLineBreak } from "./source.ts";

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
