import { SaxesParser } from "saxes";
import { shortened } from "../../../wording/words.ts";
import { errorAt, MAX_NODES, TOO_MANY_NODES } from "../../text/source.ts";
import type { Collector, Reader } from "../common/collector.ts";
import type { XmlDialect, XmlElement } from "./dialect.ts";
import { neXml } from "./neXml.ts";
import { phyloXml } from "./phyloXml.ts";

const DIALECTS = new Map([
  ["phyloxml", phyloXml],
  ["nexml", neXml],
]);
const START = /^<(\?xml|!doctype|!--|[a-z][\w:.-]*(\s+[\w:]+=|\s*$|>\s*(<|$)))/i;

export const xml: Reader = {
  recognises: ([first = "", second = ""]) => START.test(first.slice(0, 200)) || /^<(\?xml|phyloxml)/.test(second),
  read: readXml,
};

function readXml(collector: Collector): void {
  const { source, ledger } = collector;
  const start = Math.max(0, source.text.search(/<[?!a-z]/i));
  const parser = new SaxesParser({ xmlns: false });
  let dialect: XmlDialect | undefined;
  let open: XmlElement | undefined;
  let unknownDepth = 0;
  let offset = start;
  let text = "";
  const addText = (more: string): void => {
    if (unknownDepth === 0) text += more;
  };

  parser.on("opentagstart", ({ name }) => {
    offset = Math.max(start, start + parser.position - name.length - 2);
  });
  parser.on("opentag", (tag) => {
    const name = tag.name.slice(tag.name.indexOf(":") + 1);
    const element = { name, attributes: tag.attributes, offset, parent: open };
    text = "";
    if (!dialect) dialect = dialectOf(collector, element);
    else if (unknownDepth > 0 || !dialect.open(element)) {
      if (++unknownDepth === 1) ledger.setAside("elements-unused", `<${name}>`);
      if (unknownDepth > MAX_NODES) throw collector.overLimit(TOO_MANY_NODES, offset);
      return;
    }
    open = element;
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", () => {
    if (unknownDepth > 0) unknownDepth--;
    else {
      dialect?.close(open as XmlElement, text.trim().replace(/\s+/g, " "));
      open = open?.parent;
      text = "";
    }
  });
  parser.on("error", ({ message }) => {
    const at = Math.min(source.text.length, start + parser.position);
    throw errorAt(source, at, `this XML is damaged: ${shortened(message.replace(/^[\d:]+ |\.$/g, ""), 100)}`);
  });
  parser.write(source.text.slice(start).replace("\x1a", "")).close();
  ledger.claim(start, source.text.length);
}

function dialectOf(collector: Collector, { name, offset }: XmlElement): XmlDialect {
  const dialect = DIALECTS.get(name.toLowerCase());
  if (dialect) return dialect(collector);
  const cause = `this is XML of the kind <${shortened(name)}>, which is not read; export the trees as phyloXML, NeXML or Newick`;
  throw errorAt(collector.source, offset, cause);
}
