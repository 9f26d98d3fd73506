import { treeKey } from "../../tree/tree.ts";
import type { Cut, Piece } from "../cut.ts";

const TABLE_BITS = 18;
const MOST_KEY_CHARACTERS = 20_000_000;

/** Two words of a piece's fingerprint and its length, which is never 0. A newer piece takes the place of an older. */
const byPrint = new Int32Array(3 << TABLE_BITS);
const byShape = new Map<string, number>();
let keyCharacters = 0;

/** Knows a piece that was met with the same leaves, without the cost of taking it out of its trees. */
export function rememberedInPlace(cut: Cut, top: number, lengthOf: (piece: Piece) => number): number {
  const low = cut.printOf(top, 0);
  const high = cut.printOf(top, 1);
  const at = 3 * (low >>> (32 - TABLE_BITS));
  if (byPrint[at] !== low || byPrint[at + 1] !== high || byPrint[at + 2] === 0) {
    byPrint[at + 2] = lengthOf(cut.piece(top));
    byPrint[at] = low;
    byPrint[at + 1] = high;
  }
  return byPrint[at + 2];
}

/** Knows a piece that was met anywhere. Each `kind` is remembered apart. */
export function remembered(piece: Piece, lengthOf: (piece: Piece) => number, kind = ""): number {
  const key = treeKey(piece.first) + treeKey(piece.second) + kind;
  let length = byShape.get(key);
  if (length === undefined) {
    length = lengthOf(piece);
    keyCharacters += key.length + 40;
    if (keyCharacters > MOST_KEY_CHARACTERS) forgetPieces();
    byShape.set(key, length);
  }
  return length;
}

export function forgetPieces(): void {
  byPrint.fill(0);
  byShape.clear();
  keyCharacters = 0;
}
