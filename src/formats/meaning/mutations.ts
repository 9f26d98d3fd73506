import { groupBy, range } from "../../core/collections.ts";
import { scramble } from "../../core/simulate/random.ts";
import { NONE } from "../../core/tree/tree.ts";
import type { Note } from "../../wording/notes/note.ts";
import type { Collector } from "../readers/common/collector.ts";
import type { RawTree } from "../readers/common/rawTree.ts";
import { errorAt, MAX_MUTATIONS, type Source, TOO_MANY_MUTATIONS } from "../text/source.ts";
import { type Spelling, spellingOf } from "./units.ts";

/** The labels of a tree that become its leaves, by their numbers, and the node that bears each. */
export interface Bearers {
  readonly nodes: number[];
  readonly labels: number[];
  readonly spellings?: readonly Spelling[];
}

/** Finds the mutations on the nodes of trees as written. One that occurs twice in a tree is numbered. */
export class MutationFinder {
  private readonly lastSeenIn: RawTree[] = [];
  private readonly spellings = new Map<number, Spelling>();
  private readonly repeated = new Map<Source, Set<string>>();

  constructor(private readonly collector: Collector) {}

  find(raw: RawTree): Bearers {
    const found: Bearers = { nodes: [], labels: [] };
    let hasRepeat = false;
    raw.labels.forEach((label, node) => {
      if (label === NONE) return;
      for (const mutation of this.collector.lists.get(label) ?? [label]) {
        hasRepeat ||= this.lastSeenIn[mutation] === raw;
        this.lastSeenIn[mutation] = raw;
        found.nodes.push(node);
        found.labels.push(mutation);
      }
    });
    if (found.labels.length > MAX_MUTATIONS) throw errorAt(raw.source, raw.offset, TOO_MANY_MUTATIONS, raw.number);
    if (hasRepeat) this.numberRepeats(raw, found);
    return this.collector.lists.size > 0 ? { ...found, spellings: this.spellingsIn(raw, found, hasRepeat) } : found;
  }

  notes(): Note[] {
    return [...this.repeated].map(([{ name }, names]) => ({
      kind: "repeated-mutations",
      files: [name],
      names: [...names],
    }));
  }

  private spellingsIn(raw: RawTree, found: Bearers, hasRepeat: boolean): Spelling[] {
    const { labels } = this.collector;
    const clones = [...groupBy(range(found.nodes.length), (place) => found.nodes[place])].filter(
      ([, places]) => places.length > 1,
    );
    return [...groupBy(clones, ([node]) => raw.labels[node])].flatMap(([label, [[, places], twin]]) => {
      // A label that two clones share can name neither.
      if (twin) return [];
      const spelling =
        (!hasRepeat && this.spellings.get(label)) ||
        spellingOf(
          places.map((place) => labels[found.labels[place]]),
          labels[label],
        );
      if (!hasRepeat) this.spellings.set(label, spelling);
      return spelling;
    });
  }

  private numberRepeats(raw: RawTree, found: Bearers): void {
    const { collector } = this;
    const compareNodes = earlierFirst(raw, found, collector.labels);
    const taken = new Set(found.labels.map((label) => collector.labels[label]));
    const repeated = this.repeated.get(raw.source) ?? new Set();
    this.repeated.set(raw.source, repeated);
    for (const [label, places] of groupBy(range(found.labels.length), (place) => found.labels[place])) {
      const name = collector.labels[label];
      let copy = 1;
      for (const place of places.sort((a, b) => compareNodes(found.nodes[a], found.nodes[b])).slice(1)) {
        do copy++;
        while (taken.has(`${name} (${copy})`));
        found.labels[place] = collector.numberOf(`${name} (${copy})`);
        repeated.add(name);
      }
    }
  }
}

/** Orders nodes by depth, then by the names above and below them, so that the order of children plays no part. */
function earlierFirst(
  { parents }: RawTree,
  found: Bearers,
  names: readonly string[],
): (a: number, b: number) => number {
  const own = new Int32Array(parents.length);
  found.nodes.forEach((node, place) => {
    own[node] += [...names[found.labels[place]]].reduce((hash, letter) => scramble(hash + letter.charCodeAt(0)), 1);
  });
  const children = groupBy(range(parents.length), (node) => parents[node]);
  const order = [...(children.get(NONE) ?? [])];
  for (const node of order) for (const child of children.get(node) ?? []) order.push(child);

  const depths = new Int32Array(parents.length);
  const above = own.slice();
  const below = own.slice();
  for (const node of order.slice(1)) {
    depths[node] = depths[parents[node]] + 1;
    above[node] += scramble(above[parents[node]]);
  }
  for (const node of order.slice(1).reverse()) below[parents[node]] += scramble(below[node]);
  return (a, b) => depths[a] - depths[b] || above[a] - above[b] || below[a] - below[b];
}
