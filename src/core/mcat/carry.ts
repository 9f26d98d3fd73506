import { groupBy } from "../collections.ts";
import { indexTree, isWithin, NONE, type Tree, type TreeIndex } from "../tree/tree.ts";
import type { Skeleton } from "./skeleton.ts";

/** Joining a bundle and leaving it cost a move each, so it pays from three shared edges on. */
const EDGES_WORTH_BUNDLING = 3;

/**
 * Carries leaves of `tree` to new parents on its skeleton: first every climb, bottom-up, then every descent,
 * top-down. Leaves that travel far enough together go as one bundle.
 */
export function carry(skeleton: Skeleton, tree: Tree, destinations: ReadonlyMap<number, number>): void {
  const convoy = new Convoy(skeleton, tree, destinations);
  for (let node = tree.leafCount; node < tree.parents.length; node++) convoy.depart(node, true);
  for (let node = tree.parents.length - 1; node >= tree.leafCount; node--) convoy.depart(node, false);
}

class Convoy {
  private readonly index: TreeIndex;
  /** The travellers at each node of the tree, loose or in a bundle that hangs there. */
  private readonly waiting: Map<number, number[]>;

  constructor(
    private readonly skeleton: Skeleton,
    private readonly tree: Tree,
    private readonly destinations: ReadonlyMap<number, number>,
  ) {
    this.index = indexTree(tree);
    const misplaced = [...destinations.keys()].filter((leaf) => destinations.get(leaf) !== tree.parents[leaf]);
    this.waiting = groupBy(misplaced, (leaf) => tree.parents[leaf]);
  }

  /** Sends on the travellers at `node` that are bound upwards, or else all the others. */
  depart(node: number, upwards: boolean): void {
    const here = this.waiting.get(node);
    if (!here) return;
    const parties = groupBy(here, (leaf) => this.nextStop(node, leaf));
    for (const [stop, party] of parties) {
      if (stop === NONE || upwards !== (stop === this.tree.parents[node])) continue;
      parties.delete(stop);
      this.separate(node, party, [...parties.values()].flat());
      this.bundle(node, party);
      for (const item of new Set(party.map((leaf) => this.itemOf(leaf, node)))) this.skeleton.hop(item, stop);
      this.waiting.set(stop, (this.waiting.get(stop) ?? []).concat(party));
    }
    this.waiting.set(node, [...parties.values()].flat());
    if (!upwards) for (const leaf of parties.get(NONE) ?? []) this.unload(leaf, node);
  }

  /** Where a bundle holds leaves that go on and leaves that stay, the smaller part gets out. */
  private separate(node: number, going: readonly number[], staying: readonly number[]): void {
    const stayers = groupBy(staying, (leaf) => this.itemOf(leaf, node));
    for (const [item, goers] of groupBy(going, (leaf) => this.itemOf(leaf, node))) {
      const others = stayers.get(item) ?? [];
      for (const leaf of goers.length < others.length ? goers : others) this.unload(leaf, node);
    }
  }

  private bundle(node: number, party: readonly number[]): void {
    const isLoose = (leaf: number): boolean => this.skeleton.parents[leaf] === node;
    if (party.length < 2 || !party.some(isLoose)) return;
    for (const [stop, companions] of groupBy(party, (leaf) => this.stopAhead(node, leaf))) {
      if (stop === NONE || companions.length < 2) continue;
      const bundled = companions.find((leaf) => !isLoose(leaf));
      const bundle = bundled === undefined ? this.skeleton.addBelow(node) : this.skeleton.parents[bundled];
      for (const leaf of companions.filter(isLoose)) this.skeleton.hop(leaf, bundle);
    }
  }

  private unload(leaf: number, node: number): void {
    if (this.skeleton.parents[leaf] !== node) this.skeleton.hop(leaf, node);
  }

  /** The leaf itself, or the bundle that it is in. */
  private itemOf(leaf: number, node: number): number {
    return this.skeleton.parents[leaf] === node ? leaf : this.skeleton.parents[leaf];
  }

  private nextStop(node: number, leaf: number): number {
    const destination = this.destinations.get(leaf) as number;
    if (destination === node) return NONE;
    if (!isWithin(this.index, destination, node)) return this.tree.parents[node];
    return this.index.children[node].find((child) => isWithin(this.index, destination, child)) as number;
  }

  private stopAhead(node: number, leaf: number): number {
    let stop = node;
    for (let edge = 0; edge < EDGES_WORTH_BUNDLING && stop !== NONE; edge++) stop = this.nextStop(stop, leaf);
    return stop;
  }
}
