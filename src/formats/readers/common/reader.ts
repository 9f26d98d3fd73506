import type { Source } from "../../text/source.ts";
import type { Collector } from "./collector.ts";

/** One format. Both functions must take linear time. */
export interface Reader {
  /** `lines` are the first that are not blank, with the middle cut out of very long ones. */
  recognises(lines: readonly string[], source: Source): boolean;
  /** Gives the trees to the collector, and tells its ledger which text it understood. Throws `InputError`. */
  read(collector: Collector): void;
}
