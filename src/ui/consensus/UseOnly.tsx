import type { ReactNode } from "react";
import { changeConsensus } from "../../state/workStore.ts";

/** Offers the consensus of some trees, given by their places in the set, unless they are none or all of `total`. */
export function UseOnly({ trees, total }: { trees: ReadonlySet<number>; total: number }): ReactNode {
  if (trees.size === 0 || trees.size === total) return null;
  return (
    <button type="button" onClick={() => changeConsensus({ subset: [...trees].sort((a, b) => a - b) })}>
      Use only these inputs
    </button>
  );
}
