import { NONE } from "../../../core/tree/tree.ts";
import type { Collector } from "../common/collector.ts";
import type { XmlDialect, XmlElement } from "./dialect.ts";

/** Where a clade may have its name, best first. */
const NAMES = [
  "clade name",
  "taxonomy scientific_name",
  "taxonomy code",
  "taxonomy common_name",
  "sequence name",
  "sequence symbol",
  "sequence accession",
  "clade node_id",
];
/** These hold nothing that could be a node, an edge, a name or a weight. */
const INERT = /^(branch_length|confidence|width|color|red|green|blue|description|rank|id)$/;

interface OpenClade {
  readonly node: number;
  readonly names: Map<string, string>;
  isLeaf: boolean;
}

export function phyloXml(collector: Collector): XmlDialect {
  const clades: OpenClade[] = [];
  let treeName: string | undefined;
  const pathOf = ({ parent, name }: XmlElement): string => `${parent?.name} ${name}`;

  const closeClade = ({ offset, attributes }: XmlElement): void => {
    const { node, names, isLeaf } = clades.pop() as OpenClade;
    const [name = attributes.name, ...others] = new Set(NAMES.flatMap((path) => names.get(path) || []));
    for (const other of others) collector.ledger.setAside("further-names", other);
    if (attributes.branch_length) collector.setLength(node, Number.parseFloat(attributes.branch_length));
    if (name) collector.label(node, name, isLeaf, offset);
    else if (isLeaf) throw collector.error("a leaf has no name", offset);
  };

  return {
    open(element) {
      const path = pathOf(element);
      const outer = clades.at(-1);
      if (element.name === "phylogeny" && !element.parent?.parent) {
        collector.begin(element.offset);
        treeName = undefined;
      } else if (path === "clade clade" || path === "phylogeny clade") {
        if (!outer && collector.parents.length > 0)
          throw collector.error("there is more than one root", element.offset);
        if (outer) outer.isLeaf = false;
        clades.push({ node: collector.addNode(outer?.node ?? NONE), names: new Map(), isLeaf: true });
      } else
        return (
          NAMES.includes(path) ||
          /^(phylogeny name|clade taxonomy|clade sequence)$/.test(path) ||
          (INERT.test(element.name) && element.parent?.name !== element.name)
        );
      return true;
    },
    close(element, text) {
      const path = pathOf(element);
      if (element.name === "clade") closeClade(element);
      else if (path === "phylogeny name") treeName = text;
      else if (path === "clade branch_length") collector.setLength(clades.at(-1)?.node ?? 0, Number.parseFloat(text));
      else if (path === "clade confidence") collector.setSupport(clades.at(-1)?.node ?? 0, text);
      else if (NAMES.includes(path)) clades.at(-1)?.names.set(path, text);
      else if (element.name !== "phylogeny") return;
      else if (collector.parents.length === 0) collector.ledger.note("empty-phylogeny");
      else collector.finish({ name: treeName, unrooted: element.attributes.rooted === "false" ? "marked" : undefined });
    },
  };
}
