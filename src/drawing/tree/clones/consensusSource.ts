import { groupBy, range } from "../../../core/collections.ts";
import { isMost } from "../../../core/consensus/inputs.ts";
import { markingOf, type Support } from "../../../core/consensus/support/support.ts";
import type { MutationTree } from "../../../core/mutation/mutationTree.ts";
import type { Units } from "../../../core/tree/tree.ts";
import { edgeNumbers, shareText } from "../../../wording/words.ts";
import { orderLike } from "../leafOrder.ts";
import type { DrawnClones } from "./drawnClones.ts";
import { type StillSource, stillSource } from "./framedScene.ts";

/** So many loose tips below one box are drawn as one list. */
const LEAST_LISTED = 3;

/** A consensus as any other still tree, with what is not firm at the level dashed. */
export function withDashes(source: StillSource, support: Support, level: number): StillSource {
  const { isLoose, isOpen } = markingOf(support, level);
  const captionOf = (node: number): string =>
    isMost(support.closed[node], support.total)
      ? `one clone in ${shareText(support.closed[node], support.total, support, level)}`
      : "order open";
  return {
    ...source,
    looks: (node) => ({ ...source.looks(node), isLoose: isLoose[node], isOpen: isOpen[node] }),
    annotate: (drawn) => ({
      ...drawn,
      // By name, so that a box suggests no order.
      members: new Map([...drawn.members].map(([node, leaves]) => [node, leaves.toSorted((a, b) => a - b)])),
      captions: new Map(drawn.nodes.filter((node) => isOpen[node]).map((node) => [node, captionOf(node)])),
    }),
  };
}

interface Options {
  readonly level: number;
  /** A dashed edge of the settled tree proposes no parent, so it gets no number, and many such tips are one list. */
  readonly isSettled: boolean;
  readonly units: Units;
  /** A leaf order to follow. */
  readonly rows?: readonly number[];
}

/** A consensus on its own: dashed where it is not firm, and with the percentage of the inputs that have each edge. */
export function consensusSource(
  tree: MutationTree,
  support: Support,
  { level, isSettled, units, rows }: Options,
): StillSource {
  const { isLoose } = markingOf(support, level);
  const numbers = edgeNumbers(support, level);
  const dashed = withDashes(stillSource(tree, undefined, rows && orderLike(tree, rows)), support, level);
  // In a list, the mutations of one clone would seem to be apart.
  const looseTips = range(tree.leafCount).filter(
    (leaf) => isSettled && tree.tips[leaf] && isLoose[leaf] && units[leaf].length === 1,
  );
  const lists = [...groupBy(looseTips, (leaf) => tree.parents[leaf]).values()].filter(
    ({ length }) => length >= LEAST_LISTED,
  );
  const listed = new Set(lists.flat());
  return {
    ...dashed,
    looks: (node) => ({
      ...dashed.looks(node),
      ...(listed.has(node) && { isOpen: true }),
      share: isSettled && isLoose[node] ? undefined : numbers[node],
    }),
    annotate: (drawn) => withLists(dashed.annotate?.(drawn) ?? drawn, lists),
  };
}

/** The first tip of each list takes in the others. */
function withLists(drawn: DrawnClones, lists: readonly (readonly number[])[]): DrawnClones {
  const gone = new Set(lists.flatMap((tips) => tips.slice(1)));
  const remains = (node: number): boolean => !gone.has(node);
  const byFirst = <Value>(describe: (tips: readonly number[]) => Value): [number, Value][] =>
    lists.map((tips) => [tips[0], describe(tips)]);
  return {
    nodes: drawn.nodes.filter(remains),
    children: new Map([...drawn.children].map(([node, children]) => [node, children.filter(remains)])),
    members: new Map([...drawn.members, ...byFirst((tips) => tips)]),
    sizes: new Map([...drawn.sizes, ...byFirst((tips) => tips.length)]),
    captions: new Map([...(drawn.captions ?? []), ...byFirst(() => "each somewhere below")]),
  };
}
