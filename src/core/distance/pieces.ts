import { expandMoves, invertMoves } from "../moves/applyMoves.ts";
import type { Clade, Move } from "../moves/move.ts";
import { twinNodes } from "../tree/sharedClusters.ts";
import { compareTrees, NONE, rootOf, type Tree } from "../tree/tree.ts";
import { indexTree } from "../tree/treeIndex.ts";

/** What differs between one shared cluster and the next shared ones below it, as a small pair of trees of its own. */
export interface Piece {
  /** In canonical order, so that a pair of trees gives the same pieces in either direction. */
  readonly first: Tree;
  readonly second: Tree;
  /** Whether `first` comes from the target. */
  readonly reversed: boolean;
  /** The subtree that each leaf of the piece stands for. */
  readonly leafClades: readonly Clade[];
}

/** Cuts two trees at their shared clusters. The pieces can be solved one by one, in any order. */
export function cutIntoPieces(from: Tree, to: Tree): Piece[] {
  const twins = twinNodes(from, to);
  const { children, firstLeaves, sizes } = indexTree(from);
  const targetChildren = indexTree(to).children;
  const isSharedInTarget = new Array<boolean>(to.parents.length).fill(false);
  for (const twin of twins) if (twin !== NONE) isSharedInTarget[twin] = true;

  const pieces: Piece[] = [];
  for (let top = from.leafCount; top <= rootOf(from); top++) {
    if (twins[top] === NONE) continue;
    const targetInner = [twins[top]];
    for (const node of targetInner) {
      for (const child of targetChildren[node]) if (!isSharedInTarget[child]) targetInner.push(child);
    }
    const inner = [top];
    const leaves: number[] = [];
    for (const node of inner) for (const child of children[node]) (twins[child] === NONE ? inner : leaves).push(child);
    if (inner.length === 1 && targetInner.length === 1) continue;

    leaves.sort((a, b) => firstLeaves[a] - firstLeaves[b]);
    const source = extract(from, leaves, inner);
    const target = extract(
      to,
      leaves.map((leaf) => twins[leaf]),
      targetInner,
    );
    const reversed = compareTrees(source, target) > 0;
    const leafClades = leaves.map((leaf) => ({ firstLeaf: firstLeaves[leaf], size: sizes[leaf] }));
    pieces.push({ first: reversed ? target : source, second: reversed ? source : target, reversed, leafClades });
  }
  return pieces;
}

let numberInPiece = new Int32Array(256);

/** Inner nodes keep their order, which is canonical in the piece as well. */
function extract(tree: Tree, leaves: readonly number[], inner: number[]): Tree {
  if (numberInPiece.length < tree.parents.length) numberInPiece = new Int32Array(tree.parents.length);
  const leafCount = leaves.length;
  const parents = new Int32Array(leafCount + inner.length);
  inner.sort((a, b) => a - b);
  for (let rank = inner.length - 1; rank >= 0; rank--) {
    numberInPiece[inner[rank]] = leafCount + rank;
    parents[leafCount + rank] = rank === inner.length - 1 ? NONE : numberInPiece[tree.parents[inner[rank]]];
  }
  for (let leaf = 0; leaf < leafCount; leaf++) parents[leaf] = numberInPiece[tree.parents[leaves[leaf]]];
  return { leafCount, parents };
}

/** Turns a sequence from `first` to `second` into moves on the whole tree. */
export function movesOnWholeTree(piece: Piece, moves: readonly Move[]): Move[] {
  if (!piece.reversed) return expandMoves(piece.first, moves, piece.leafClades);
  return expandMoves(piece.second, invertMoves(piece.first, moves), piece.leafClades);
}
