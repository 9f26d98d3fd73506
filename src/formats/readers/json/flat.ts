// Trees as a list of nodes, with a list of links or with a parent for each.

import { shortened } from "../../../wording/words.ts";
import type { Collector } from "../common/collector.ts";
import { Graph, NO_LABEL, parseLabel } from "../common/graph.ts";
import type { TreeTraits } from "../common/rawTree.ts";
import { isRecord, type JsonRecord, listedMutations, readBranch, textOf, textUnder } from "./parseJson.ts";

const ID_KEYS = ["id", "key", "node_id", "name", "label"];
const PARENT_KEYS = ["parent", "parentId", "parent_id"];
const NO_PARENT = /^(-1?|none|null|na)$/i;

type Link = readonly (string | undefined)[];

const asRecord = (node: unknown): JsonRecord => (isRecord(node) ? node : { id: node });
const linksIn = ({ links, edges }: JsonRecord): unknown[] | undefined => [links, edges].find(Array.isArray);

export const namesParents = (nodes: unknown): nodes is unknown[] =>
  Array.isArray(nodes) &&
  nodes.some((node) => isRecord(node) && !("children" in node) && textUnder(node, PARENT_KEYS) !== undefined);

export const isFlat = (value: JsonRecord): boolean => linksIn(value) !== undefined || namesParents(value.nodes);

export function readFlat(collector: Collector, value: JsonRecord, traits: TreeTraits): void {
  const nodes = (Array.isArray(value.nodes) ? value.nodes : []).map(asRecord);
  const byId = new Map<string, JsonRecord>();
  for (const [place, node] of nodes.entries()) {
    const id = textUnder(node, ID_KEYS) ?? String(place);
    if (byId.has(id)) throw collector.error(`two nodes are called ${shortened(id)}`, 0);
    byId.set(id, node);
  }
  const ids = [...byId.keys()];
  const written = linksIn(value)?.map(endsOf) ?? linksToParents(byId);
  // d3 and early networkx link the places of nodes in their list.
  const areIds = written.every((link) => link.every((end) => byId.has(end ?? "")));
  const arePlaces = !areIds && linksIn(value) && written.every((link) => link.every((end) => ids[Number(end)]));

  const graph = new Graph(collector, 0);
  for (const id of ids) graph.addNode(id, 0);
  const linkInto = new Map<string, JsonRecord>();
  for (const [rank, link] of written.entries()) {
    const [parent, child] = arePlaces ? link.map((end) => ids[Number(end)]) : link;
    if (parent === undefined || child === undefined)
      throw collector.error(`link ${rank + 1} lacks a source or a target`, 0);
    const stranger = [parent, child].find((id) => ids.length > 0 && !byId.has(id));
    if (stranger !== undefined)
      throw collector.error(`${shortened(stranger)} is linked, but is not among the nodes`, 0);
    graph.addEdge(parent, child, 0);
    linkInto.set(child, asRecord(linksIn(value)?.[rank]));
  }
  if (value.directed === false) collector.ledger.note("undirected-links");
  const hasLists = nodes.some((node) => listedMutations(node)?.names.length);
  const built = graph.build({
    labelOf: (id) => {
      const node = byId.get(id) ?? {};
      return hasLists ? (listedMutations(node) ?? NO_LABEL) : parseLabel(textUnder(node, ["label", "name"]) ?? id);
    },
    mayHaveEmptyLeaves: hasLists,
  });
  for (const [node, id] of built.entries()) readBranch(collector, node, { ...byId.get(id), ...linkInto.get(id) });
  collector.finish({ ...traits, namesEveryNode: true, holdsMutations: hasLists });
}

function endsOf(link: unknown): Link {
  if (Array.isArray(link)) return [textOf(link[0]), textOf(link[1])];
  const endUnder = (keys: readonly string[]): string | undefined => {
    const end = keys.map((key) => asRecord(link)[key]).find((value) => value !== undefined);
    return textUnder(asRecord(end), ID_KEYS);
  };
  return [endUnder(["source", "from", "parent"]), endUnder(["target", "to", "child"])];
}

function linksToParents(byId: ReadonlyMap<string, JsonRecord>): Link[] {
  return [...byId].flatMap(([id, node]) => {
    const parent = textUnder(node, PARENT_KEYS);
    const isRoot = parent === undefined || parent === id || (!byId.has(parent) && NO_PARENT.test(parent));
    return isRoot ? [] : [[parent, id]];
  });
}
