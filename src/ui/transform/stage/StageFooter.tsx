import type { ReactNode } from "react";
import type { Round } from "../../../core/mcat/mcatSequence.ts";
import { describeRound } from "../../../wording/describeMove.ts";
import { Legend } from "../../shared/Legend.tsx";
import type { Sequence } from "../useSequence.ts";

interface Props {
  readonly sequence: Sequence;
  /** Whether the first rounds, which have no moves, are on show. */
  readonly isIdle?: boolean;
  /** Controls for how much of the tree is shown. */
  readonly children?: ReactNode;
}

export function StageFooter({ sequence, isIdle, children }: Props): ReactNode {
  const { rounds, cloneFrames } = sequence;
  return (
    <div className="panel-foot">
      {rounds && <RoundNote {...sequence} rounds={rounds} isIdle={isIdle} />}
      <div className="stage-key">
        <Legend
          items={{
            moving: "Moving",
            [cloneFrames ? "host" : "destination"]: "Destination",
            [cloneFrames ? "conflict-edge" : "conflict"]: "Not in the target",
            [cloneFrames ? "matched" : "match"]: rounds && "MCAT",
            traveller: rounds && !cloneFrames && "Must travel",
            [cloneFrames ? "contracted" : "flag"]: rounds && "Contracted",
          }}
        />
        {children}
      </div>
    </div>
  );
}

/** "Round 3", or "Rounds 3 to 57". */
export const nameRounds = (first: number, last: number): string =>
  first === last ? `Round ${first + 1}` : `Rounds ${first + 1} to ${last + 1}`;

function RoundNote({
  rounds,
  round,
  labels,
  playback,
  timeline,
  isIdle,
}: Sequence & { rounds: readonly Round[]; isIdle?: boolean }): ReactNode {
  const whichTrees = playback.length > timeline.length ? "cell trees" : "trees";
  const [title, text] =
    round === rounds.length
      ? ["Done", `Everything matches, and the ${whichTrees} are the same.`]
      : isIdle
        ? [
            `${nameRounds(0, round - 1)} of ${rounds.length}`,
            "What is lit matches already, and is contracted without a move.",
          ]
        : [`Round ${round + 1} of ${rounds.length}`, describeRound(rounds[round], labels)];
  return (
    <p className="round-note">
      <strong>{title}.</strong> {text}
    </p>
  );
}
