import { shortened } from "../../../wording/words.ts";
import { MAX_NAMES, TOO_MANY_NAMES } from "../../text/limits.ts";
import type { Collector } from "../common/collector.ts";
import { Graph } from "../common/graph.ts";
import { labelOfNames } from "../common/labels.ts";
import type { XmlDialect, XmlElement } from "./dialect.ts";

export function neXml(collector: Collector): XmlDialect {
  const { ledger } = collector;
  /** The label of each taxon, which it may lack. */
  const taxa = new Map<string, string | undefined>();
  const names = new Map<string, string | undefined>();
  let graph = new Graph(collector, 0);

  /** A node is called by its taxon, since that is what it shares with the other trees. */
  const nameOf = ({ attributes: { otu, label }, offset }: XmlElement): string | undefined => {
    if (otu === undefined) return label;
    if (!taxa.has(otu)) throw collector.error(`there is no taxon ${shortened(otu)}`, offset);
    const name = taxa.get(otu) || otu;
    if (label && label !== name)
      ledger.setAside("leaves are called by their taxa, so their own labels were not used", label);
    return name;
  };

  const addEdge = ({ attributes: { source = "", target = "" }, offset }: XmlElement): void => {
    const unknown = [source, target].find((id) => !graph.has(id));
    if (unknown !== undefined)
      throw collector.error(`an edge ends at “${shortened(unknown)}”, which is no node`, offset);
    graph.addEdge(source, target, offset);
  };

  return {
    open(element) {
      const { id = "", label } = element.attributes;
      switch (`${element.parent?.name} ${element.name}`) {
        case "otus otu":
          if (taxa.set(id, label).size > MAX_NAMES) throw collector.overLimit(TOO_MANY_NAMES, element.offset);
          return true;
        case "trees tree":
          graph = new Graph(collector, element.offset);
          names.clear();
          return true;
        case "tree node":
          if (graph.has(id)) throw collector.error(`two nodes have the id ${shortened(id)}`, element.offset);
          graph.addNode(id, element.offset);
          names.set(id, nameOf(element));
          return true;
        case "tree edge":
          addEdge(element);
          return true;
        default:
          return ["otus", "trees", "rootedge"].includes(element.name) && element.parent?.name !== element.name;
      }
    },
    close({ name, attributes }) {
      if (name !== "tree") return;
      graph.build({ labelOf: (id) => labelOfNames([names.get(id) ?? ""].filter(Boolean)) });
      collector.finish({ name: attributes.label });
    },
  };
}
