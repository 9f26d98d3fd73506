import { range } from "../../core/collections.ts";
import { clonesOf } from "../../core/mutation/clones.ts";
import type { MutationTree } from "../../core/mutation/mutationTree.ts";
import { rootOf, type Tree, type TreeSet } from "../../core/tree/tree.ts";
import { isPlainName, joinNames, MUTATION_TREE_MARK } from "../text/nameLists.ts";
import { markedAsMutations, mutationsIn, writeMutationNewick } from "./writeMutationNewick.ts";
import { writeNewick } from "./writeNewick.ts";

export const TREE_FORMATS = ["newick", "dot", "edges"] as const;
export type TreeFormat = (typeof TREE_FORMATS)[number];

/** With `units`, the tree is a mutation tree and is written as one. */
interface SupportedTree extends Pick<TreeSet, "labels" | "units"> {
  readonly tree: Tree;
  /** For each node, the support of the edge into it. */
  readonly percents: readonly number[];
}

/** The lines of a file that is read back as the same tree. */
export function writeSupported(supported: SupportedTree, format: TreeFormat): string[] {
  if (format === "newick") return [newickLine(supported)];
  return (format === "dot" ? dotLines : edgeLines)(graphOf(supported), supported.units !== undefined);
}

function newickLine({ tree, labels, units, percents }: SupportedTree): string {
  const root = rootOf(tree);
  if (!units) return writeNewick(tree, labels, (node) => (node === root ? "" : String(percents[node])));
  const comment = (node: number): string => (node === root ? "" : `[&support=${percents[node]}]`);
  return markedAsMutations(writeMutationNewick(tree as MutationTree, units, comment));
}

interface GraphNode {
  readonly names: readonly string[];
  /** A place among the nodes; nothing for the root, which comes first. */
  readonly parent?: number;
  readonly percent: number;
}

function graphOf({ tree, labels, units, percents }: SupportedTree): GraphNode[] {
  const clones = units && clonesOf(tree as MutationTree);
  const nodes = clones?.nodes ?? range(tree.parents.length).reverse();
  const places = new Map(nodes.map((node, place) => [node, place]));
  const graph = nodes.map((node) => ({
    names: units && clones ? mutationsIn(clones.members[node], units) : labels.slice(node, node + 1),
    parent: places.get(tree.parents[node]),
    percent: percents[node],
  }));
  // Both formats need an edge, so a lone clone hangs from an empty root.
  return graph.length > 1
    ? graph
    : [
        { names: [], percent: 100 },
        { ...graph[0], parent: 0 },
      ];
}

const dotString = (text: string): string => `"${text.replaceAll('"', '\\"')}"`;

function dotLines(graph: readonly GraphNode[], isMutationTree: boolean): string[] {
  const attributesOf = (names: readonly string[]): string => {
    if (names.length === 0) return 'label="", shape=point';
    const shown = names.map((name) =>
      name
        .replace(/[\p{Cc}“”]/gu, " ")
        .replaceAll("\\", "\\\\")
        .replaceAll("&", "&amp;"),
    );
    const label = `label=${dotString(shown.join("\\n"))}`;
    // A label is for the eye, and cannot tell every name from a list of them.
    return names.every(isPlainName) ? label : `${label}, names=${dotString(joinNames(names, ";"))}`;
  };
  return [
    "digraph consensus {",
    ...(isMutationTree ? [`  comment="${MUTATION_TREE_MARK}";`] : []),
    "  node [shape=box, style=rounded];",
    ...graph.map(({ names }, node) => `  n${node} [${attributesOf(names)}];`),
    ...graph.slice(1).map(({ parent, percent }, rank) => `  n${parent} -> n${rank + 1} [label="${percent}%"];`),
    "}",
  ];
}

function edgeLines(graph: readonly GraphNode[], isMutationTree: boolean): string[] {
  const names = graph.map(({ names: own }, node) => joinNames(own, ";") || `internal_node${node + 1}`);
  return [
    `${graph.length - 1} #edges, ${isMutationTree ? `${MUTATION_TREE_MARK}, ` : ""}with support in percent`,
    ...graph.slice(1).map(({ parent = 0, percent }, rank) => [names[parent], names[rank + 1], percent].join("\t")),
  ];
}
