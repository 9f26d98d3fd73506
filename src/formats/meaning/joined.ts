import type { Annotations } from "../../core/tree/annotations.ts";
import type { TableReport } from "../columns/columnParts.ts";
import type { Collector } from "../readers/common/collector.ts";
import type { RawTree } from "../readers/common/rawTree.ts";
import type { InputError } from "../text/source.ts";
import type { LabelledTree } from "./units.ts";

/** Is shown each tree as it is made, and then says what is known of their names. */
export interface Observer {
  /** `names` gives those that `nodes` bear. */
  observe(raw: RawTree, made: LabelledTree, nodes: readonly number[], names: () => readonly string[]): void;
  finish(): { annotations: readonly (Annotations | undefined)[]; tables: readonly TableReport[] };
}

export interface Joined {
  /** With the mutations and weights that tables give them. */
  readonly trees: readonly RawTree[];
  readonly annotator?: Observer;
}

/** Joins the tables that were opened beside the trees to them. */
export interface Companions {
  join(collector: Collector, wantsCells: boolean): Joined;
  /** Whether it keeps the collector's source, which gave no tree for that reason, as a table. */
  keepUntitled(collector: Collector, refusal: InputError): boolean;
}
