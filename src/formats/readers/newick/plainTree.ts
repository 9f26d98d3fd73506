import { NONE } from "../../../core/tree/tree.ts";
import type { Scanner } from "../../text/scanner.ts";
import type { Collector } from "../common/collector.ts";

const [OPEN, CLOSE, COMMA, COLON, SEMICOLON] = [..."(),:;"].map((character) => character.charCodeAt(0));
const IS_PLAIN = new Uint8Array(128).map((_, code) => Number(/[\w.|/+*&-]/.test(String.fromCharCode(code))));
/** A whole number is left to the full reader, which knows when it has a decimal comma. */
const LENGTH = /-?\d+(\.\d+([eE][+-]?\d+)?|[eE][+-]?\d+)/y;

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
    if (text.charCodeAt(at) === COLON) {
      LENGTH.lastIndex = at + 1;
      if (!LENGTH.test(text)) return false;
      if (closed !== NONE) collector.lengths[closed] = Number(text.slice(at + 1, LENGTH.lastIndex));
      at = LENGTH.lastIndex;
    }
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
