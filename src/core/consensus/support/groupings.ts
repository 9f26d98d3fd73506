import { without } from "../../collections.ts";
import { clusterKeys } from "../../tree/clusterKeys.ts";
import { NONE, type Tree } from "../../tree/tree.ts";

/** What one input makes of the nodes of a tree. */
interface Groupings {
  /** Its clusters that lie between a node of the tree, their `host`, and that node's children. */
  readonly groups: readonly { readonly host: number; readonly key: number; readonly node: number }[];
  /** The nodes of the tree that it has with three or more children, and no such cluster. */
  readonly unresolved: readonly number[];
}

const UNSEEN = -2;

export function groupingsAgainst(tree: Tree): (input: Tree) => Groupings {
  const nodeOf = new Map(clusterKeys(tree).map((key, node) => [key, node]));
  return (input) => {
    const groups: { host: number; key: number; node: number }[] = [];
    const unresolved: number[] = [];
    // For each node, the host that all its children have, or `NONE`.
    const hosts = new Array<number>(input.parents.length).fill(UNSEEN);
    const degrees = hosts.map(() => 0);
    clusterKeys(input).forEach((key, node) => {
      const twin = node < input.leafCount ? node : nodeOf.get(key);
      if (twin === undefined && hosts[node] !== NONE) groups.push({ host: hosts[node], key, node });
      if (twin !== undefined && degrees[node] > 2) unresolved.push(twin);
      const parent = input.parents[node];
      if (parent === NONE) return;
      const host = twin === undefined ? hosts[node] : tree.parents[twin];
      hosts[parent] = hosts[parent] === UNSEEN || hosts[parent] === host ? host : NONE;
      degrees[parent]++;
    });
    return {
      groups,
      unresolved: without(
        unresolved,
        groups.map(({ host }) => host),
      ),
    };
  };
}
