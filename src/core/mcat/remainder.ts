import { range } from "../collections.ts";
import type { Clade } from "../moves/movingTree.ts";
import { buildMappedTree, restrictTree } from "../tree/buildTree.ts";
import { NONE, type Tree } from "../tree/tree.ts";

/**
 * What remains of two trees after some rounds. An *atom* is a subtree that is already as the target has it; the
 * atoms are the leaves of `current` and `target`. A *piece* is a leaf or a flagged node: one atom, or several that
 * are siblings in both trees.
 */
export interface Remainder {
  readonly current: Tree;
  readonly target: Tree;
  readonly atoms: readonly Clade[];
  /** The atoms of each piece, ascending; pieces are ordered by their first atom. */
  readonly pieces: readonly (readonly number[])[];
  /** The original leaves of each piece. */
  readonly pieceLeaves: readonly (readonly number[])[];
}

export function wholeRemainder(current: Tree, target: Tree): Remainder {
  const leaves = range(current.leafCount);
  const singles = leaves.map((leaf) => [leaf]);
  return {
    current,
    target,
    atoms: leaves.map((firstLeaf) => ({ firstLeaf, size: 1 })),
    pieces: singles,
    pieceLeaves: singles,
  };
}

/** A tree over atoms seen with each piece as one leaf, and the node of the former behind each inner node. */
export function flaggedView(tree: Tree, pieces: Remainder["pieces"]): { tree: Tree; atomNodes: readonly number[] } {
  if (pieces.length === tree.leafCount) return { tree, atomNodes: range(tree.parents.length) };
  const shift = pieces.length - tree.leafCount;
  const parents = pieces.map(([atom]) => tree.parents[atom] + shift);
  for (let node = tree.leafCount; node < tree.parents.length; node++) {
    parents.push(tree.parents[node] === NONE ? NONE : tree.parents[node] + shift);
  }
  const view = buildMappedTree(pieces.length, parents);
  const atomNodes = range(view.tree.parents.length);
  for (let node = pieces.length; node < parents.length; node++) {
    if (view.nodeOf[node] !== NONE) atomNodes[view.nodeOf[node]] = node - shift;
  }
  return { tree: view.tree, atomNodes };
}

/** Makes one piece of the `matched` pieces. Each list in `newAtoms` holds old atoms that now form one subtree. */
export function contract(
  remainder: Remainder,
  current: Tree,
  matched: readonly number[],
  newAtoms: readonly (readonly number[])[],
): Remainder {
  const sizes = remainder.atoms.map((atom) => atom.size);
  const survivors = newAtoms.map((atoms) => {
    const first = Math.min(...atoms);
    for (const atom of atoms) {
      if (atom === first) continue;
      sizes[first] += sizes[atom];
      sizes[atom] = 0;
    }
    return first;
  });
  const kept = range(sizes.length).filter((atom) => sizes[atom] > 0);
  const renumbered = new Int32Array(sizes.length);
  for (let rank = 0; rank < kept.length; rank++) renumbered[kept[rank]] = rank;

  const absorbed = new Set(matched.slice(1));
  const pieces = remainder.pieces.with(
    matched[0],
    survivors.sort((a, b) => a - b),
  );
  const leaves = matched.flatMap((piece) => remainder.pieceLeaves[piece]).sort((a, b) => a - b);
  return {
    current: restrictTree(current, kept),
    target: restrictTree(remainder.target, kept),
    atoms: kept.map((atom) => ({ firstLeaf: remainder.atoms[atom].firstLeaf, size: sizes[atom] })),
    pieces: pieces.filter((_, piece) => !absorbed.has(piece)).map((atoms) => atoms.map((atom) => renumbered[atom])),
    pieceLeaves: remainder.pieceLeaves.with(matched[0], leaves).filter((_, piece) => !absorbed.has(piece)),
  };
}
