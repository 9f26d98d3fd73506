import { listed, shortened } from "../../../wording/words.ts";
import { about, ForeignFileError } from "../../text/source.ts";
import type { Reader } from "../common/collector.ts";
import type { TreeTraits } from "../common/rawTree.ts";
import { isFlat, namesParents, readFlat } from "./flat.ts";
import { isNested, readNested } from "./nested.ts";
import { isRecord, type JsonRecord, looksLikeJson, parseJson } from "./parseJson.ts";

/** Keys that wrap trees, and do not name them. */
const WRAPPER = /^(trees?|root|data|graph|phylogeny)$/;
/** Keys under which nothing is a tree, whatever its shape. */
const ASIDE = /^meta(data)?$/;
/** As in oncotreeVIS's `trees`, a patient, `tree`, and one to spare. */
const DEEPEST = 4;

export const json: Reader = {
  recognises: (_, source) => looksLikeJson(source),
  read(collector) {
    const { source, ledger } = collector;
    const whole = parseJson(source);
    // As in oncotreeVIS, where one patient may have none.
    const hasEvents = source.text.includes('"gene_events"');
    const places: { value: unknown; depth: number; traits: TreeTraits }[] = [{ value: whole, depth: 0, traits: {} }];
    for (let place = places.pop(); place; place = places.pop()) {
      const { value, depth } = place;
      const record = namesParents(value) ? { nodes: value } : isRecord(value) ? value : undefined;
      const traits = { ...place.traits, weight: (record && weightIn(record)) ?? place.traits.weight };
      if (record && isNested(record))
        collector.tolerate(() => readNested(collector, record, traits, hasEvents), hasEvents ? traits.name : undefined);
      else if (record && isFlat(record)) collector.tolerate(() => readFlat(collector, record, traits));
      else if (typeof value === "object" && value !== null && depth < DEEPEST) {
        const inner = Object.entries(value).filter(([key, item]) => typeof item === "object" && !ASIDE.test(key));
        if (record && isRecord(record.tree) && !isNested(record.tree) && !isFlat(record.tree))
          ledger.setAside("trees-without-edges", traits.name ?? "tree");
        for (const [key, item] of inner.reverse()) {
          const name = record && !WRAPPER.test(key) ? key : traits.name;
          places.push({
            value: item,
            depth: depth + 1,
            traits: { name, weight: key === "tree" ? traits.weight : undefined },
          });
        }
      }
    }
    if (collector.treeNumber === 1) throw new ForeignFileError(about(source, noTreeIn(whole)));
    ledger.claim(0, source.text.length);
  },
};

const weightIn = ({ weight, probability, prob, posterior, tree }: JsonRecord): number | undefined =>
  // On a node, a weight is that of its branch. A posterior above 1 is a density.
  tree
    ? [weight, probability, prob, Number(posterior) <= 1 ? posterior : undefined].find(
        (value): value is number => typeof value === "number" && value >= 0,
      )
    : undefined;

function noTreeIn(value: unknown): string {
  const keys = Object.keys(isRecord(value) ? value : {}).map((key) => shortened(key, 20));
  const has = keys.length > 0 ? `it has ${listed(keys, 4)}, and ` : "";
  return `this JSON is not a tree format that is read: ${has}a tree needs children, nodes with links, or nodes with parents`;
}
