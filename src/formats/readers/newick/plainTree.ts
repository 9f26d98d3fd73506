import { range } from "../../../core/collections.ts";
import { NONE } from "../../../core/tree/tree.ts";
import type { Scanner } from "../../text/scanner.ts";
import type { Collector } from "../common/collector.ts";

const [OPEN, CLOSE, COMMA, COLON, SEMICOLON] = [..."(),:;"].map((character) => character.charCodeAt(0));
const IS_PLAIN = new Uint8Array(128).map((_, code) => Number(/[\w.|/+*&-]/.test(String.fromCharCode(code))));
const [MINUS, PLUS, POINT, ZERO] = [..."-+.0"].map((character) => character.charCodeAt(0));
/** Below this, one more digit still makes a number that a double holds exactly. */
const EXACT_DIGITS = 1e14;
const POWERS_OF_TEN = range(23).map((power) => Number(`1e${power}`));

/**
 * Gives the node the length that starts at `start`, to 15 digits, and returns where it ends. Cutting out each length for
 * `Number` would take longer than all the rest. A whole number gives `NONE`: the full reader knows a decimal comma.
 */
function readLength(collector: Collector, node: number, start: number): number {
  const { text } = collector.source;
  const sign = text.charCodeAt(start) === MINUS ? -1 : 1;
  let at = sign < 0 ? start + 1 : start;
  let digits = 0;
  let scale = 0;
  let point = NONE;
  for (const first = at; ; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) {
      const fits = digits < EXACT_DIGITS;
      if (fits) digits = 10 * digits + digit;
      if (fits === (point !== NONE)) scale += fits ? -1 : 1;
    } else if (digit === POINT - ZERO && point === NONE && at > first) point = at;
    else if (at === first || point === at - 1) return NONE;
    else break;
  }
  if (text[at] === "e" || text[at] === "E") {
    const from = ++at;
    if (text.charCodeAt(at) === MINUS || text.charCodeAt(at) === PLUS) at++;
    while (text[at] >= "0" && text[at] <= "9") at++;
    scale += at > from ? Number(text.slice(from, at)) : Number.NaN;
  } else if (point === NONE) return NONE;
  if (Number.isNaN(scale)) return NONE;
  collector.setLength(
    node,
    scale <= 0 && scale > -23 ? (sign * digits) / POWERS_OF_TEN[-scale] : Number(text.slice(start, at)),
  );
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
      at = readLength(collector, closed === NONE ? collector.parents.length : closed, at + 1);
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
