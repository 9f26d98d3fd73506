import type { ReactNode } from "react";
import { assume } from "../../state/workStore.ts";

interface Props {
  /** Their ids, and how many the consensus is of. */
  readonly trees: ReadonlySet<number>;
  readonly total: number;
  readonly reason: string;
}

/** Offers the consensus of some trees, unless they are none or all. */
export function UseOnly({ trees, total, reason }: Props): ReactNode {
  if (trees.size === 0 || trees.size === total) return null;
  return (
    <button type="button" onClick={() => assume(reason, trees)}>
      Use only these inputs
    </button>
  );
}
