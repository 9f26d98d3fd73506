import { type ReactNode, useMemo } from "react";
import type { Pair } from "../../analysis/pair.ts";
import type { Phylogeny } from "../../core/tree/branches.ts";
import type { PairComparison } from "../../core/tree/conflict/pairComparison.ts";
import type { Naming } from "../../core/tree/tree.ts";
import { withComment, writePlainNewick } from "../../formats/writers/writePlainNewick.ts";
import { provenanceShown } from "../../state/shown.ts";
import { useTrees } from "../../state/treesStore.ts";
import { changeSelection, useWork } from "../../state/workStore.ts";
import { describePair } from "../../wording/describeDifference.ts";
import { describeProvenance } from "../../wording/provenance.ts";
import { download } from "../export/download.ts";
import { useExport } from "../export/exportList.ts";
import { useHeld } from "../shared/hooks/useHeld.ts";
import { useEngine } from "../shared/hooks/useJob.ts";

/** The comparison of two trees, from the worker. */
export function useComparison(from?: Phylogeny, to?: Phylogeny, isRerooted?: boolean): PairComparison | undefined {
  return useEngine("Comparing", "compare", from && to && [from.tree, from.branches, to.tree, to.branches, isRerooted])
    .value;
}

/** The first thing that is said of two cell trees. It keeps its place while it is awaited. */
export function PairVerdict({ pair, compared }: { pair?: Pair; compared?: PairComparison }): ReactNode {
  const held = useHeld(
    useMemo(
      () => pair && compared && describePair(compared, [pair.start.name, pair.end.name], pair.leaves, pair.isRerooted),
      [pair, compared],
    ),
  );
  return (
    <section className="pair-verdict" aria-label="Verdict">
      <p className="verdict">{held ?? "…"}</p>
      <SupportSlider />
    </section>
  );
}

const SUPPORT_STEP = 5;

/** Only where there is support. */
export function SupportSlider(): ReactNode {
  const least = useWork((work) => work.input.selection.minSupport ?? 0);
  if (!useTrees(({ listing }) => listing?.hasSupport)) return null;
  return (
    <label className="field support-slider">
      <span>Hide branches below</span>
      <input
        type="range"
        min={0}
        max={100}
        step={SUPPORT_STEP}
        value={least}
        aria-valuetext={`${least}% support`}
        onChange={({ target }) => changeSelection({ minSupport: target.valueAsNumber || undefined })}
      />
      <output>{least}%</output>
    </label>
  );
}

/**
 * Lists the trees under Export as they are compared: renamed, collapsed, cut and rooted, with their lengths and
 * support.
 */
export function useComparedExport(trees: readonly Phylogeny[] | undefined, { kind, labels }: Naming): void {
  useExport(
    trees && kind === "cells" ? (trees.length === 1 ? "The tree as shown" : "The trees as compared") : undefined,
    {
      Newick() {
        const remark = describeProvenance(provenanceShown());
        const lines = (trees ?? []).map(
          (tree, rank) => `${withComment(writePlainNewick(tree, labels), rank === 0 ? remark : undefined)}\n`,
        );
        download("trees.nwk", lines.join(""), "text/plain");
      },
    },
  );
}
