import { countBits } from "../bits.ts";
import { BipartiteMatching } from "../bounds/bipartiteMatching.ts";
import { MaskTree } from "./maskTree.ts";

const EXCESS = 0;
const NESTED = 1;
const TWIN = 2;
const MASK = 3;
const TABLE_SIZE = 1 << 12;

/** The two lower bounds of `lowerBound.ts` on bit sets, for the distance from any tree to one fixed tree. */
export class Goal {
  private readonly tree: MaskTree;
  private readonly matching: BipartiteMatching;
  /** For recently met clusters: the excess, the goal's clusters nested with it, and the one equal to it. */
  private readonly facts = new Int32Array(4 * TABLE_SIZE);

  constructor(
    leafCount: number,
    readonly masks: readonly number[],
  ) {
    this.tree = new MaskTree(leafCount).load(masks, 0, masks.length);
    this.matching = new BipartiteMatching(leafCount, 32);
  }

  /** False when nesting, or the excess of one of these clusters in the goal, rules out arriving in `moves`. */
  mayBeReached(masks: Int32Array, count: number, moves: number): boolean {
    const { facts } = this;
    const { partners } = this.matching;
    let open = (1 << this.masks.length) - 1;
    let rows = 0;
    for (let rank = 0; rank < count; rank++) {
      const at = this.factsOf(masks[rank]);
      if (facts[at + EXCESS] > moves) return false;
      if (facts[at + TWIN] === 0) partners[rows++] = facts[at + NESTED];
      open &= ~facts[at + TWIN];
    }
    const columns = countBits(open);
    if (rows + columns <= moves) return true;
    if (rows > moves || columns > moves) return false;
    for (let row = 0; row < rows; row++) partners[row] &= open;
    return rows + columns - this.matching.solve(rows) <= moves;
  }

  /** False when the excess of one of the goal's clusters in `tree` rules out arriving in `moves`. */
  mayBeGathered(tree: MaskTree, moves: number): boolean {
    for (const mask of this.masks) if (countBits(mask) > moves + 1 && tree.excessOf(mask) > moves) return false;
    return true;
  }

  private factsOf(mask: number): number {
    const { facts } = this;
    const at = 4 * (Math.imul(mask, 0x9e3779b1) >>> 20);
    if (facts[at + MASK] === mask) return at;
    facts[at + MASK] = mask;
    facts[at + EXCESS] = this.tree.excessOf(mask);
    facts[at + NESTED] = facts[at + TWIN] = 0;
    for (let column = 0; column < this.masks.length; column++) {
      const common = mask & this.masks[column];
      if (common === mask || common === this.masks[column]) facts[at + NESTED] |= 1 << column;
      if (mask === this.masks[column]) facts[at + TWIN] = 1 << column;
    }
    return at;
  }
}
