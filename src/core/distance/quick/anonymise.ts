import { range } from "../../collections.ts";
import { scramble } from "../../simulate/random.ts";
import { restrictTree } from "../../tree/buildTree.ts";
import { rootOf, type Tree } from "../../tree/tree.ts";
import type { Piece } from "../cut.ts";

/**
 * Renumbers a piece's leaves by where they sit rather than by their labels. Pieces that differ only in their labels
 * then mostly become equal, and are solved once.
 */
export function anonymise(piece: Piece): Piece {
  const { first, second } = piece;
  const places = [placesOf(first), placesOf(second)];
  const total = (tree: number): number => places[tree].reduce((sum, place) => sum + place, 0);
  const swaps = total(0) > total(1);
  const [major, minor] = swaps ? places.reverse() : places;
  const order = range(first.leafCount).sort((a, b) => major[a] - major[b] || minor[a] - minor[b]);
  return {
    first: restrictTree(swaps ? second : first, order),
    second: restrictTree(swaps ? first : second, order),
    reversed: piece.reversed !== swaps,
    leafClades: order.map((leaf) => piece.leafClades[leaf]),
  };
}

/** For each node, a hash of the sizes of its ancestors. */
function placesOf(tree: Tree): number[] {
  const { leafCount, parents } = tree;
  const sizes = range(parents.length).map((node) => Number(node < leafCount));
  for (let node = 0; node < rootOf(tree); node++) sizes[parents[node]] += sizes[node];
  const places = sizes.map(() => 0);
  for (let node = rootOf(tree) - 1; node >= 0; node--) {
    places[node] = scramble(places[parents[node]] + sizes[parents[node]]) >>> 4;
  }
  return places;
}
