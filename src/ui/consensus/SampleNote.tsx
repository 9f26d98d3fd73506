import type { ReactNode } from "react";
import type { PairwiseDistances } from "../../analysis/consensus/findings.ts";
import { helperCountFor } from "../../core/distance/pool.ts";
import { changeConsensus, useWork } from "../../state/workStore.ts";
import { describeSample } from "../../wording/describeScore.ts";
import { roughTime } from "../../wording/words.ts";

/** Says that only some pairs were compared, and offers all of them with the time to expect. */
export function SampleNote({ pairwise }: { pairwise: PairwiseDistances | undefined }): ReactNode {
  const allPairs = useWork((work) => work.settings.consensus.allPairs);
  if (allPairs && !pairwise?.isSampled) {
    return (
      <p className="scores">
        All pairs are compared.{" "}
        <button type="button" className="in-text" onClick={() => changeConsensus({ allPairs: undefined })}>
          Go back to a sample
        </button>
      </p>
    );
  }
  if (!pairwise?.isSampled) return null;
  const threadCount = 1 + helperCountFor(navigator.hardwareConcurrency);
  return (
    <p className="scores">
      {describeSample(pairwise.places.length)}{" "}
      {pairwise.allPairsSeconds !== undefined && (
        <button type="button" className="in-text" onClick={() => changeConsensus({ allPairs: true })}>
          Compare all pairs: {roughTime(pairwise.allPairsSeconds / threadCount)}
        </button>
      )}
    </p>
  );
}
