import { endOfLine, isBlank, withoutInvisibles } from "../../text/scanner.ts";
import { type InputError, isLineBreak } from "../../text/source.ts";
import type { Collector } from "../common/collector.ts";

export interface Token {
  /** Punctuation, `arrow`, `bare`, `quoted`, `html`, or "" at the end. */
  readonly kind: string;
  readonly text: string;
  readonly offset: number;
  readonly startsLine: boolean;
}

const PUNCTUATION = "{}[];,=";

/** Where the blanks and comments from `start` on end. */
export function afterGaps(text: string, start: number): number {
  let at = start;
  let mayBeDirective = start === 0 || isLineBreak(text.charCodeAt(start - 1));
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (isBlank(code)) {
      mayBeDirective ||= isLineBreak(code);
      at++;
    } else if (text.startsWith("//", at) || (text[at] === "#" && (mayBeDirective || isBlank(text.charCodeAt(at + 1)))))
      at = endOfLine(text, at);
    else if (text.startsWith("/*", at) && text.includes("*/", at + 2)) at = text.indexOf("*/", at + 2) + 2;
    else break;
  }
  return at;
}

/** The words of the DOT language. Unlike in `dot`, a bare name may hold any sign, as SCITE's `HLA-A` does. */
export class DotTokens {
  current: Token = { kind: "", text: "", offset: 0, startsLine: true };
  /** In a digraph `--` is no edge, and may start a name. */
  arrow = "->";
  private readonly text: string;

  constructor(
    private readonly collector: Collector,
    private at: number,
  ) {
    this.text = collector.source.text;
    this.take();
  }

  /** Moves on, and returns the token that was current. */
  take(): Token {
    const passed = this.current;
    const offset = afterGaps(this.text, this.at);
    const startsLine = endOfLine(this.text.slice(this.at, offset), 0) < offset - this.at;
    this.at = offset;
    const [kind, text] = this.scan();
    this.current = { kind, text, offset, startsLine };
    return passed;
  }

  skip(kind: string): boolean {
    if (this.current.kind !== kind) return false;
    this.take();
    return true;
  }

  atName(): boolean {
    const { kind } = this.current;
    return kind === "bare" || kind === "quoted" || kind === "html";
  }

  atKeyword(keyword: string): boolean {
    const { kind, text } = this.current;
    return kind === "bare" && text.length === keyword.length && text.toLowerCase() === keyword;
  }

  error(cause: string, offset = this.current.offset): InputError {
    return this.collector.error(cause, offset);
  }

  private scan(): [kind: string, text: string] {
    const { text, at } = this;
    const first = text[at];
    if (first === undefined) return ["", ""];
    if (first === '"' || first === "“") return ["quoted", this.joinedStrings()];
    if (first === "<") return ["html", this.html()];
    if (text.startsWith("/*", at)) throw this.error("a comment is opened and never closed", at);
    if (text.startsWith(this.arrow, at)) {
      this.at += 2;
      return ["arrow", this.arrow];
    }
    this.at++;
    if (PUNCTUATION.includes(first)) return [first, first];
    while (this.at < text.length && !this.endsBareName()) this.at++;
    const name = text.slice(at, this.at);
    return ["bare", /[^ -~]/.test(name) ? withoutInvisibles(name) : name];
  }

  private endsBareName(): boolean {
    const { text, at } = this;
    const character = text[at];
    if (character === "/") return text[at + 1] === "/" || text[at + 1] === "*";
    if (character === "-") return text.startsWith(this.arrow, at);
    return '{}[];,="“'.includes(character) || /\s/.test(character);
  }

  private joinedStrings(): string {
    let joined = this.string();
    for (let plus = afterGaps(this.text, this.at); this.text[plus] === "+"; plus = afterGaps(this.text, this.at)) {
      const next = afterGaps(this.text, plus + 1);
      if (this.text[next] !== '"') break;
      this.at = next;
      joined += this.string();
    }
    return joined;
  }

  private string(): string {
    const { text, at: start } = this;
    const closing = text[start] === '"' ? '"' : '"”';
    for (let at = start + 1; at < text.length; at++) {
      if (text[at] === "\\") at++;
      else if (closing.includes(text[at])) {
        this.at = at + 1;
        return text.slice(start + 1, at).replace(/\\(\r?\n|["\\])/g, (whole, escaped) => UNESCAPED[escaped] ?? whole);
      }
    }
    throw this.error("a quote is opened and never closed", start);
  }

  private html(): string {
    const { text, at: start } = this;
    for (let at = start, depth = 0; at < text.length; at++) {
      if (text[at] === "<") depth++;
      else if (text[at] === ">" && --depth === 0) {
        this.at = at + 1;
        return text.slice(start + 1, at);
      }
    }
    throw this.error("a label is opened with < and never closed", start);
  }
}

const UNESCAPED: Readonly<Record<string, string>> = { '"': '"', "\n": "", "\r\n": "" };
