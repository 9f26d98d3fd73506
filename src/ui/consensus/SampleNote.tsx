import type { ReactNode } from "react";
import type { Survey } from "../../analysis/consensus/findings.ts";
import { helperCountFor } from "../../core/distance/pool.ts";
import { changeConsensus, useWork } from "../../state/workStore.ts";
import { describeSample } from "../../wording/describeScore.ts";
import { roughTime } from "../../wording/words.ts";

/** Says that only some pairs were compared, and offers all of them with the time to expect. */
export function SampleNote({ survey }: { survey: Survey | undefined }): ReactNode {
  const allPairs = useWork((work) => work.settings.consensus.allPairs);
  if (allPairs && !survey?.isSampled) {
    return (
      <p className="scores">
        All pairs are compared.{" "}
        <button type="button" className="in-text" onClick={() => changeConsensus({ allPairs: undefined })}>
          Go back to a sample
        </button>
      </p>
    );
  }
  if (!survey?.isSampled) return null;
  const threadCount = 1 + helperCountFor(navigator.hardwareConcurrency);
  return (
    <p className="scores">
      {describeSample(survey.places.length)}{" "}
      {survey.allPairsSeconds !== undefined && (
        <button type="button" className="in-text" onClick={() => changeConsensus({ allPairs: true })}>
          Compare all pairs: {roughTime(survey.allPairsSeconds / threadCount)}
        </button>
      )}
    </p>
  );
}
