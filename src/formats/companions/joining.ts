import type { Collector } from "../readers/common/collector.ts";
import type { Pairing } from "./pairing.ts";
import type { Usage } from "./usage.ts";

/** What every step in joining tables to trees needs. */
export interface Joining {
  readonly collector: Collector;
  readonly pairing: Pairing;
  readonly usage: Usage;
}
