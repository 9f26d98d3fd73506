import type { Move, MoveKind } from "../../moves/movingTree.ts";
import { buildTree } from "../../tree/buildTree.ts";
import type { Tree } from "../../tree/tree.ts";
import { dissolveRoute } from "../dissolveRoute.ts";
import { type Guide, guideTo, type MoveSink, type Weights } from "./guide.ts";
import { type Slots, slotsAfter, toSlots } from "./position.ts";

export interface BeamSettings {
  readonly weights: Weights;
  /** How many trees are kept at each step; 1 is greedy descent. */
  readonly width: number;
  /** In the guide's units of work. When it is spent, the best tree so far is finished by `dissolveRoute`. */
  readonly budget: number;
}

interface Found {
  readonly moves: Move[];
  readonly work: number;
}

/** Best where nodes have many children: bringing the target's clusters together counts for most. */
export const GATHERING: Weights = { ownExcess: 4, ownCluster: 2, targetExcess: 6, targetCluster: 5 };
/** Best on deep trees. */
export const EVEN: Weights = { ownExcess: 4, ownCluster: 4, targetExcess: 4, targetCluster: 4 };

interface Trail {
  readonly move: Move;
  readonly before: Trail | undefined;
}

interface State {
  readonly slots: Slots;
  readonly trail: Trail | undefined;
  readonly value: number;
  readonly hash: number;
}

interface Candidate {
  readonly origin: State;
  readonly move: Move;
  readonly node: number;
  readonly sibling: number;
  readonly value: number;
  readonly hash: number;
}

/** Keeps the `width` most promising new trees of a step; of equals, the first offered. */
class Beam implements MoveSink {
  private candidates: Candidate[] = [];
  private cutoff = Number.POSITIVE_INFINITY;
  private readonly visited = new Set<number>([0]);
  private readonly offered = new Set<number>();

  constructor(
    private readonly guide: Guide,
    private readonly width: number,
    public origin: State,
  ) {}

  offer(kind: MoveKind, node: number, sibling: number, change: number, hashChange: number): void {
    const { origin } = this;
    const value = origin.value + change;
    if (value >= this.cutoff) return;
    // Thirty bits stay a small integer, which a Set holds without boxing.
    const hash = (origin.hash + hashChange) & 0x3fffffff;
    if (this.visited.has(hash)) return;
    const candidate = { origin, move: this.guide.position.name(kind, node, sibling), node, sibling, value, hash };
    if (this.width === 1) {
      this.candidates[0] = candidate;
      this.cutoff = value;
    } else if (!this.offered.has(hash)) {
      this.offered.add(hash);
      if (this.candidates.push(candidate) === 2 * this.width) this.trim();
    }
  }

  advance(): State[] {
    if (this.width > 1) {
      this.trim();
      this.offered.clear();
    }
    const states: State[] = [];
    for (const { origin, move, node, sibling, value, hash } of this.candidates) {
      this.visited.add(hash);
      const slots = slotsAfter(origin.slots, move.kind, node, sibling);
      states.push({ slots, trail: { move, before: origin.trail }, value, hash });
    }
    this.candidates = [];
    this.cutoff = Number.POSITIVE_INFINITY;
    return states;
  }

  private trim(): void {
    this.candidates.sort((a, b) => a.value - b.value);
    if (this.candidates.length < this.width) return;
    this.candidates.length = this.width;
    this.cutoff = this.candidates[this.width - 1].value;
  }
}

/** A legal sequence from `from` to `to` that keeps their shared clusters, and the work it took to find. */
export function beamSearch(from: Tree, to: Tree, settings: BeamSettings): Found {
  const guide = guideTo(to, settings.weights);
  const { remaining } = guide;
  let best: State = { slots: toSlots(from), trail: undefined, value: 0, hash: 0 };
  let bestLength = Number.POSITIVE_INFINITY;
  const beam = new Beam(guide, settings.width, best);
  for (let states = [best], depth = 0; states.length > 0; states = beam.advance(), depth++) {
    for (const state of states) {
      guide.load(state.slots);
      if (depth + remaining.dissolveCost <= bestLength) {
        best = state;
        bestLength = depth + remaining.dissolveCost;
      }
      if (depth + remaining.fewestLeft >= bestLength || guide.work > settings.budget) continue;
      beam.origin = state;
      guide.offerMoves(beam);
    }
  }
  const moves: Move[] = [];
  for (let trail = best.trail; trail; trail = trail.before) moves.push(trail.move);
  return { moves: moves.reverse().concat(dissolveRoute(buildTree(from.leafCount, best.slots), to)), work: guide.work };
}
