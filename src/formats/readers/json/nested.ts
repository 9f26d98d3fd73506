// Trees in which a node holds its children: d3's, oncotreeVIS's and Auspice's.

import { NONE } from "../../../core/tree/tree.ts";
import { MAX_NODES, TOO_MANY_NODES } from "../../text/source.ts";
import type { Collector } from "../common/collector.ts";
import { labelOfNames, NO_LABEL, type NodeLabel, parseLabel } from "../common/graph.ts";
import type { TreeTraits } from "../common/rawTree.ts";
import { addTree, isRecord, type JsonRecord, listedMutations, textOf, textUnder } from "./parseJson.ts";

const CHILD_KEYS = ["children", "_children", "branchset", "subclones", "descendants", "kids", "child"];
const NAME_KEYS = ["name", "label", "strain", "title", "text", "id", "node_id"];

const childrenOf = (node: JsonRecord): unknown[] =>
  CHILD_KEYS.flatMap((key) => {
    const value = node[key];
    return Array.isArray(value) ? value : isRecord(value) ? [value] : [];
  });

export const isNested = (value: JsonRecord): boolean => childrenOf(value).length > 0;

export function readNested(collector: Collector, root: JsonRecord, traits: TreeTraits, hasEvents: boolean): void {
  const nodes = [{ record: root, parent: NONE }];
  for (const [parent, { record }] of nodes.entries()) {
    for (const child of childrenOf(record)) {
      if (!isRecord(child) && textOf(child) === undefined)
        throw collector.error(`a child of ${textUnder(record, NAME_KEYS) ?? "a node"} is neither a node nor a name`, 0);
      if (nodes.push({ record: isRecord(child) ? child : { name: child }, parent }) > MAX_NODES)
        throw collector.overLimit(TOO_MANY_NODES);
    }
  }
  const isAuspice = "node_attrs" in root || "strain" in root;
  const hasLists = !isAuspice && nodes.some(({ record }) => listedMutations(record)?.names.length);
  const labelOf = (record: JsonRecord, parent: number): NodeLabel => {
    const name = textUnder(record, NAME_KEYS) ?? "";
    // Auspice makes up a name for every inner node.
    if (isAuspice) return isNested(record) || !name ? NO_LABEL : labelOfNames([name]);
    if (hasLists) return listedMutations(record) ?? NO_LABEL;
    if (!hasEvents) return name ? parseLabel(name) : NO_LABEL;
    const events = geneEvents(record);
    return labelOfNames(events.length === 0 && parent === NONE ? [textOf(record.label) || "Root"] : events);
  };
  addTree(
    collector,
    nodes.map(({ record, parent }) => ({
      parent,
      label: labelOf(record, parent),
      record: isAuspice ? { length: divergenceOf(record) - divergenceOf(nodes[parent]?.record) } : record,
    })),
    {
      ...traits,
      group: hasEvents
        ? traits.name
        : "matching_label" in root && !collector.isBeforeRoles
          ? patientOf(traits.name)
          : undefined,
      holdsMutations: hasEvents || hasLists,
      facts: hasLists ? { names: nodes.map(({ record }) => textUnder(record, NAME_KEYS)) } : undefined,
    },
  );
}

/** Where oncotreeVIS has several trees of a patient, it numbers them after the name: `CRUK0010_3`. */
const patientOf = (name?: string): string | undefined => name?.replace(/(?<=\p{L}.*\w)_\d+$/u, "");

/** Auspice gives each node's distance from the root. */
const divergenceOf = ({ node_attrs: attributes }: JsonRecord = {}): number =>
  Number(isRecord(attributes) ? attributes.div : undefined);

/** Spelled as COMPASS spells them: `NPM1 p.W288fs`, `+MYC`. One gene can have several in a tree. */
function geneEvents({ gene_events: genes }: JsonRecord): string[] {
  return Object.entries(isRecord(genes) ? genes : {}).flatMap(([gene, events]) => {
    const kinds = Object.entries(isRecord(events) ? events : {}).filter(([kind]) => kind !== "expression");
    if (kinds.length === 0) return gene;
    return kinds.map(([kind, value]) => {
      const detail = textOf(value) ?? "";
      if (detail === "+" || detail === "-") return detail + gene;
      if (kind === "SNV" || kind === "mutation") return `${gene} ${detail}`.trim();
      return detail.toLowerCase() === "loh" ? `${gene} LOH` : `${gene} ${kind} ${detail}`.trim();
    });
  });
}
