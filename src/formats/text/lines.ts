import { withoutInvisibles } from "./scanner.ts";

export interface Line {
  /** Trimmed, and never empty. */
  readonly text: string;
  /** Where the trimmed text starts in the source. */
  readonly offset: number;
  readonly number: number;
}

/** The lines that are not blank, whatever their endings. */
export function* linesOf(text: string): Generator<Line> {
  const ending = /\r\n|[\n\r\u0085\u2028\u2029]/g;
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = ending.exec(text);
    const whole = text.slice(start, found?.index);
    const content = (/[^ -~\t]/.test(whole) ? withoutInvisibles(whole).replace("\x1a", "") : whole).trim();
    if (content) yield { text: content, offset: start + Math.max(0, whole.indexOf(content[0])), number };
    start = found ? ending.lastIndex : text.length;
  }
}

/** Enough of the first lines to tell the format by. */
export function firstLines(text: string): string[] {
  const lines: string[] = [];
  for (const line of linesOf(text)) if (lines.push(line.text) === 60) break;
  return lines;
}
