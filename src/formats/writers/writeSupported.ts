import { range } from "../../core/collections.ts";
import type { Marking } from "../../core/consensus/support/support.ts";
import { clonesOf, type MutationTree, requireTips } from "../../core/mutation/mutationTree.ts";
import type { Phylogeny } from "../../core/tree/branches.ts";
import { type Naming, rootOf, type Tree, type Units } from "../../core/tree/tree.ts";
import { describeProvenance, type ProvenanceStep } from "../../wording/provenance.ts";
import {
  CLONE_TITLE,
  isPlainName,
  joinNames,
  LOOSE_MARK,
  MUTATION_TREE_MARK,
  OPEN_MARK,
  SPELLED_LOSS,
} from "../text/nameLists.ts";
import { cloneChildren, markedAsMutations, mutationsIn, writeFullNewick, writeMutationNewick } from "./writeNewick.ts";
import { withComment, writePlainMutationNewick, writePlainNewick } from "./writePlainNewick.ts";

export const TREE_FORMATS = ["newick", "plain-newick", "dot", "edges"] as const;
export type TreeFormat = (typeof TREE_FORMATS)[number];

type SupportedTree = Naming & {
  readonly tree: Tree;
  /** A percentage that is NaN is left out. */
  readonly marking: Marking;
  /** Only the Newick of a cell tree has them. */
  readonly lengths?: Float64Array;
  /** To tell it from other trees in the same file. */
  readonly title?: string;
  readonly provenance?: readonly ProvenanceStep[];
  /** Its method and its level, in words. */
  readonly making?: string;
};

/** The lines of a file that is read back as the same tree. */
export function writeSupported(supported: SupportedTree, format: TreeFormat): string[] {
  const title = supported.title?.replace(/[[\]\p{Cc}]/gu, " ");
  if (format === "newick") return [(title ? `[${title}] ` : "") + withComment(newickLine(supported), supported.making)];
  // Without what a reader would take for one of our marks.
  const remark = [supported.making, describeProvenance(supported.provenance)]
    .filter(Boolean)
    .join(" ")
    .replace(/\p{Cc}|=/gu, " ")
    .replaceAll(MUTATION_TREE_MARK, "mutation-tree");
  if (format === "plain-newick") return [withComment(plainLine(supported), title ?? remark)];
  const lines = (format === "dot" ? dotLines : edgeLines)(graphOf(supported), supported.kind === "mutations", remark);
  return title ? [format === "dot" ? `// ${title}` : `# patient ${title}`, ...lines] : lines;
}

/** What is dashed in a drawing, as comments after a node. They stand apart from `support`, which programs look for. */
function doubtComments({ isLoose, isOpen }: Marking, node: number): string {
  return (isLoose[node] ? `[&${LOOSE_MARK}]` : "") + (isOpen[node] ? `[&${OPEN_MARK}]` : "");
}

/** The mutations of each box that is no clone, though Newick has them in braces. */
export function openBoxesOf(tree: MutationTree, units: Units, { isOpen }: Marking): string[][] {
  const { nodes, members } = clonesOf(tree);
  return nodes.filter((node) => isOpen[node]).map((node) => mutationsIn(members[node], units));
}

/** One tree agrees with itself, which is no support. It keeps what it has of its own. */
export function markingOfLoneTree({ tree, branches }: Phylogeny): Marking {
  const none = Array.from(tree.parents, () => false);
  return { percents: none.map((_, node) => branches?.supports?.[node] ?? Number.NaN), isLoose: none, isOpen: none };
}

/** Programs take a label for the support of a cell tree's branch only if it is a bare number. */
const withSupport = ({ tree, marking, lengths }: SupportedTree): Phylogeny => ({
  tree,
  branches: { lengths, supports: Float64Array.from(marking.percents).fill(Number.NaN, rootOf(tree)) },
});

const hasSupport = ({ tree, marking }: SupportedTree, node: number): boolean =>
  node !== rootOf(tree) && marking.percents[node] >= 0;

function newickLine(supported: SupportedTree): string {
  const { kind, tree, labels, units, marking } = supported;
  if (kind === "cells") return writeFullNewick(withSupport(supported), labels);
  const comment = (node: number): string =>
    (hasSupport(supported, node) ? `[&support=${marking.percents[node]}]` : "") + doubtComments(marking, node);
  return markedAsMutations(writeMutationNewick(requireTips(tree), units, comment));
}

function plainLine(supported: SupportedTree): string {
  const { kind, tree, labels, units, marking } = supported;
  const { percents, isLoose, isOpen } = marking;
  if (kind === "cells") return writePlainNewick(withSupport(supported), labels);
  const { nodes, members } = clonesOf(requireTips(tree));
  const children = cloneChildren(requireTips(tree));
  // FigTree makes a comment part of the label before it, and ends that at a comma. Biopython keeps a node's last comment.
  const comment = (node: number): string =>
    children[node].length === 0
      ? ""
      : doubtComments(marking, node) + (hasSupport(supported, node) ? `[&support=${percents[node]}]` : "");
  const tips = nodes
    .filter((node) => children[node].length === 0 && hasSupport(supported, node))
    .map((node) => `${mutationsIn(members[node], units)[0]} ${percents[node]}${isLoose[node] ? " loose" : ""}`);
  const newick = writePlainMutationNewick(requireTips(tree), units, isOpen, comment);
  return withComment(
    newick,
    tips.length > 0 ? `Support of the tips: ${tips.join(", ").replaceAll("=", " ")}.` : undefined,
  );
}

interface GraphNode {
  readonly names: readonly string[];
  /** A place among the nodes; nothing for the root, which comes first. */
  readonly parent?: number;
  readonly percent: number;
  readonly isLoose?: boolean;
  readonly isOpen?: boolean;
}

function graphOf({ kind, tree, labels, units, marking }: SupportedTree): GraphNode[] {
  const clones = kind === "mutations" ? clonesOf(requireTips(tree)) : undefined;
  const nodes = clones?.nodes ?? range(tree.parents.length).reverse();
  const places = new Map(nodes.map((node, place) => [node, place]));
  const graph = nodes.map((node) => ({
    names: units && clones ? mutationsIn(clones.members[node], units) : labels.slice(node, node + 1),
    parent: places.get(tree.parents[node]),
    percent: marking.percents[node],
    isLoose: marking.isLoose[node],
    isOpen: marking.isOpen[node],
  }));
  // Both formats need an edge, so a lone clone hangs from an empty root.
  return graph.length > 1
    ? graph
    : [
        { names: [], percent: 100 },
        { ...graph[0], parent: 0 },
      ];
}

/** Graphviz refuses a string of over 16,384 bytes, but joins shorter ones. No cut may fall within an escape. */
function dotString(text: string): string {
  const pieces = text.replaceAll('"', '\\"').match(/(?:\\.|[^\\]){1,3000}/gsu) ?? [""];
  return pieces.map((piece) => `"${piece}"`).join(" + ");
}

const readsAsDrawn = (name: string): boolean =>
  isPlainName(name) && !CLONE_TITLE.test(name) && !SPELLED_LOSS.test(name);

function dotLines(graph: readonly GraphNode[], isMutationTree: boolean, remark?: string): string[] {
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
    return names.every(readsAsDrawn) ? label : `${label}, names=${dotString(joinNames(names, ";"))}`;
  };
  const openness = (names: readonly string[]): string =>
    names.length > 0 ? `, style="rounded,dashed", xlabel="order open", ${OPEN_MARK}` : ', xlabel="grouping open"';
  return [
    "digraph consensus {",
    ...(isMutationTree ? [`  comment="${MUTATION_TREE_MARK}";`] : []),
    ...(remark ? [`  // ${remark}`] : []),
    "  node [shape=box, style=rounded];",
    ...graph.map(({ names, isOpen }, node) => `  n${node} [${attributesOf(names)}${isOpen ? openness(names) : ""}];`),
    ...graph
      .slice(1)
      .map(
        ({ parent, percent, isLoose }, rank) =>
          `  n${parent} -> n${rank + 1} [label="${percent >= 0 ? `${percent}%` : ""}"${isLoose ? ", style=dashed" : ""}];`,
      ),
    "}",
  ];
}

function edgeLines(graph: readonly GraphNode[], isMutationTree: boolean, remark?: string): string[] {
  const names = graph.map(({ names: own }, node) => joinNames(own, ";") || `internal_node${node + 1}`);
  const open = isMutationTree ? range(graph.length).filter((node) => graph[node].isOpen) : [];
  // In the remark, since a fourth column would change the layout that programs read.
  const openBoxes = open.length > 0 ? `; ${OPEN_MARK}, so no clone: ${open.map((node) => names[node]).join(" ")}` : "";
  const loose = names.filter((_, node) => graph[node].isLoose);
  const looseEdges = loose.length > 0 ? `; ${LOOSE_MARK}, so not firm: the edges into ${loose.join(" ")}` : "";
  return [
    `${graph.length - 1} #edges, ${isMutationTree ? `${MUTATION_TREE_MARK}, ` : ""}with support in percent${remark ? ` (${remark})` : ""}${looseEdges}${openBoxes}`,
    ...graph
      .slice(1)
      .map(({ parent = 0, percent }, rank) =>
        [names[parent], names[rank + 1], ...(percent >= 0 ? [percent] : [])].join("\t"),
      ),
  ];
}
