import { linesOf } from "../../text/scanner.ts";
import type { Collector } from "../common/collector.ts";

const HEADER = /^#sample_index\s+sample_label\s.*character_label\s+f-\s+f\+/m;

export interface Frequencies {
  /** Where the table starts in the text. */
  readonly offset: number;
  readonly end: number;
  readonly samples: readonly string[];
  readonly byNode: ReadonlyMap<string, readonly number[]>;
}

/** The table that PhyDOSE and SPRUCE put beside their trees: a row for each sample and node, with two bounds. */
export function frequenciesIn(collector: Collector): Frequencies | undefined {
  const { source, ledger } = collector;
  const offset = source.text.includes("#sample_index") ? source.text.search(HEADER) : -1;
  if (offset < 0) return undefined;
  const samples = new Map<string, number>();
  const byNode = new Map<string, number[]>();
  let end = offset;
  for (const line of linesOf(source.text.slice(offset))) {
    const [, sample, , , , node, low, high] = line.text.split(line.text.includes("\t") ? "\t" : / +/, 8);
    const middle = (Number(low) + Number(high)) / 2;
    if (line.offset > 0 && !(middle >= 0)) break;
    end = offset + line.end;
    if (line.offset === 0) continue;
    if (!samples.has(sample)) samples.set(sample, samples.size);
    if (!byNode.has(node)) byNode.set(node, []);
    (byNode.get(node) as number[])[samples.get(sample) as number] = middle;
  }
  for (const [node, values] of byNode) {
    if (Object.keys(values).length === samples.size) continue;
    ledger.setAside("frequencies-without-sample", node);
    byNode.delete(node);
  }
  if (byNode.size > 0) ledger.note("frequency-bounds");
  return { offset, end, samples: [...samples.keys()], byNode };
}
