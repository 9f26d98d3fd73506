import { NONE } from "../../../core/tree/tree.ts";
import type { Scanner } from "../../text/scanner.ts";
import type { Collector } from "../common/collector.ts";

const [OPEN, CLOSE, COMMA, COLON, SEMICOLON, COMMENT, POINT, ZERO] = [..."(),:;[.0"].map((character) =>
  character.charCodeAt(0),
);
const IS_PLAIN = new Uint8Array(128).map((_, code) => Number(/[\w.|/+*&-]/.test(String.fromCharCode(code))));
const EXPONENT = /[eE][+-]?\d+/y;
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** Below this, one more digit still makes a number that a double holds exactly. */
const EXACT_DIGITS = 1e14;

/**
 * Gives the node the plain length that starts at `start`, to 15 digits, and returns where it ends. Cutting out each length
 * for `Number` would take longer than all the rest. Anything else gives `NONE`, as does a whole number, which may have a
 * decimal comma.
 */
export function readPlainLength(collector: Collector, text: string, node: number, start: number): number {
  let at = start;
  let digits = 0;
  let decimals = 0;
  let digit = text.charCodeAt(at) - ZERO;
  for (; digit >= 0 && digit <= 9; digit = text.charCodeAt(++at) - ZERO) digits = 10 * digits + digit;
  const hasPoint = digit === POINT - ZERO;
  if (at === start || (!hasPoint && text[at] !== "e")) return NONE;
  if (hasPoint) digit = text.charCodeAt(++at) - ZERO;
  // Seven digits at a time stay within whole-number arithmetic, which is quicker.
  while (digit >= 0 && digit <= 9 && digits < EXACT_DIGITS) {
    const end = at + (digits < EXACT_DIGITS / 1e6 ? 7 : 1);
    const first = at;
    let part = 0;
    for (; at < end && digit >= 0 && digit <= 9; digit = text.charCodeAt(++at) - ZERO) part = (10 * part + digit) | 0;
    digits = digits * POWERS_OF_TEN[at - first] + part;
    decimals += at - first;
  }
  while (digit >= 0 && digit <= 9) digit = text.charCodeAt(++at) - ZERO;
  EXPONENT.lastIndex = at;
  if (digit > 9 && EXPONENT.test(text)) {
    decimals -= Number(text.slice(at + 1, EXPONENT.lastIndex));
    at = EXPONENT.lastIndex;
  }
  const next = text.charCodeAt(at);
  if (next !== COMMA && next !== CLOSE && next !== SEMICOLON && next !== COMMENT) return NONE;
  const isTabled = decimals >= 0 && decimals < POWERS_OF_TEN.length;
  collector.setLength(node, isTabled ? digits / POWERS_OF_TEN[decimals] : Number(text.slice(start, at)));
  return at;
}

/**
 * A short cut for the trees that programs write by the thousand: no blank, quote, brace or comment, and a semicolon at
 * the end. At anything else it returns false, and the full reader starts the tree again.
 */
export function readPlainTree(scanner: Scanner, collector: Collector): boolean {
  const { text } = scanner;
  let { at } = scanner;
  collector.begin(at);
  const outside = collector.addNode(NONE);
  let open = outside;
  /** The bracket that has just closed, or `NONE` where a subtree must start. */
  let closed = NONE;
  for (;;) {
    for (; closed === NONE && text.charCodeAt(at) === OPEN; at++) open = collector.addNode(open);
    const start = at;
    let hash = 0;
    for (let code = text.charCodeAt(at); code < 128 && IS_PLAIN[code] === 1; code = text.charCodeAt(++at)) {
      hash = (Math.imul(hash, 31) + code) | 0;
    }
    const end = at;
    // A leaf is added below, as the next node.
    if (text.charCodeAt(at) === COLON)
      at = readPlainLength(collector, text, closed === NONE ? collector.parents.length : closed, at + 1);
    if (at === NONE) return false;
    const next = text.charCodeAt(at++);
    const isExpected = open === outside ? next === SEMICOLON : next === COMMA || next === CLOSE;
    if (!isExpected || at > scanner.end || (closed === NONE && end === start)) return false;
    if (end > start) {
      const node = closed === NONE ? collector.addNode(open) : closed;
      collector.labelByNumber(node, collector.numberAt(start, end, hash), closed === NONE, start);
    }
    if (next === SEMICOLON) break;
    closed = next === CLOSE ? open : NONE;
    if (next === CLOSE) open = collector.parents[open];
  }
  scanner.at = at;
  return true;
}
