import { shortened } from "../../../wording/words.ts";
import { MAX_NAMES, TOO_MANY_NAMES } from "../../text/source.ts";
import type { Collector } from "../common/collector.ts";
import { Graph, labelOfNames } from "../common/graph.ts";
import type { XmlDialect, XmlElement } from "./dialect.ts";

export function neXml(collector: Collector): XmlDialect {
  const { ledger } = collector;
  /** The label of each taxon, which it may lack. */
  const taxa = new Map<string, string | undefined>();
  const names = new Map<string, string | undefined>();
  let graph = new Graph(collector, 0);
  /** Both by the id of the node below the branch. */
  const lengths = new Map<string, number>();
  const supports = new Map<string, string | undefined>();

  /** A node is called by its taxon, since that is what it shares with the other trees. */
  const nameOf = ({ attributes: { otu, label }, offset }: XmlElement): string | undefined => {
    if (otu === undefined) return label;
    if (!taxa.has(otu)) throw collector.error(`there is no taxon ${shortened(otu)}`, offset);
    const name = taxa.get(otu) || otu;
    if (label && label !== name) ledger.setAside("labels-beside-taxa", label);
    return name;
  };

  const addEdge = ({ attributes: { source = "", target = "", length }, offset }: XmlElement): void => {
    const unknown = [source, target].find((id) => !graph.has(id));
    if (unknown !== undefined)
      throw collector.error(`an edge ends at “${shortened(unknown)}”, which is no node`, offset);
    graph.addEdge(source, target, offset);
    if (length) lengths.set(target, Number(length));
  };

  return {
    open(element) {
      const { id = "", label, property = "", content } = element.attributes;
      switch (`${element.parent?.name} ${element.name}`) {
        case "otus otu":
          if (taxa.set(id, label).size > MAX_NAMES) throw collector.overLimit(TOO_MANY_NAMES, element.offset);
          return true;
        case "trees tree":
          graph = new Graph(collector, element.offset);
          for (const facts of [names, lengths, supports]) facts.clear();
          return true;
        case "tree node":
          if (graph.has(id)) throw collector.error(`two nodes have the id ${shortened(id)}`, element.offset);
          graph.addNode(id, element.offset);
          names.set(id, nameOf(element));
          return true;
        case "tree edge":
          addEdge(element);
          return true;
        case "node meta":
        case "edge meta": {
          const { target, id: node = "" } = (element.parent as XmlElement).attributes;
          const isSupport = /support|bootstrap|posterior|confidence/i.test(property);
          if (isSupport) supports.set(target ?? node, content);
          return isSupport;
        }
        default:
          return ["otus", "trees", "rootedge"].includes(element.name) && element.parent?.name !== element.name;
      }
    },
    close({ name, attributes }) {
      if (name !== "tree") return;
      const ids = graph.build({ labelOf: (id) => labelOfNames([names.get(id) ?? ""].filter(Boolean)) });
      for (const [node, id] of ids.entries()) {
        if (lengths.has(id)) collector.setLength(node, lengths.get(id) as number);
        collector.setSupport(node, supports.get(id));
      }
      collector.finish({ name: attributes.label });
    },
  };
}
