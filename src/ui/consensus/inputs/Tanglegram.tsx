import { type ReactNode, useMemo } from "react";
import { inputName, type Outcome } from "../../../analysis/consensus/outcome.ts";
import { inputRef } from "../../../analysis/pair.ts";
import { FEW_TREES } from "../../../core/consensus/inputs.ts";
import { countReorderings } from "../../../core/mutation/rideTips.ts";
import { robinsonFoulds } from "../../../core/tree/sharedClusters.ts";
import { consensusRef, playMoves } from "../../../state/shown.ts";
import { changeConsensus, useWork } from "../../../state/workStore.ts";
import { withReorderings } from "../../../wording/describeClones.ts";
import { METHOD_NAMES } from "../../../wording/describeScore.ts";
import { counted, describeLevel } from "../../../wording/words.ts";
import { FacingFigure } from "../../figure/FacingFigure.tsx";
import { PairMeasures } from "../../transform/PairMeasures.tsx";
import { useComparison } from "../../transform/PairVerdict.tsx";
import { useConsensusLengths, useSameTree } from "../hooks.ts";

/** The distinct input that faces the consensus. */
export function useFacing({ set, inputs }: Outcome): number {
  const facing = useWork((work) => work.settings.consensus.facing);
  return inputs.placeOf[
    Math.max(
      0,
      set.records.findIndex(({ id }) => id === facing),
    )
  ];
}

export function Tanglegram({ outcome }: { outcome: Outcome }): ReactNode {
  const { candidate, choice, inputs, distances, set, occurrences } = outcome;
  const place = useFacing(outcome);
  const input = inputs.trees[place];
  const consensus = useSameTree(candidate.tree);
  const play = (): void => playMoves(inputRef(occurrences[place][0].id), consensusRef(outcome));
  const distance = distances?.[place];
  const reorderings = distance === 0 ? countReorderings(input, [], consensus) : 0;
  const name = inputName(outcome, place);
  const misplaced = useComparison({ tree: input }, { tree: consensus })?.leaves ?? undefined;
  const branches = useConsensusLengths(outcome);
  const own = occurrences[place][0].branches;
  const look = useMemo(
    () => ({ consensus: { ...candidate, level: choice.level }, misplaced, branches: [branches, own] }),
    [candidate, choice.level, misplaced, branches, own],
  );
  return (
    <FacingFigure
      title="Consensus"
      detail={`facing ${name}`}
      naming={set}
      trees={[consensus, input]}
      names={["Consensus", name]}
      look={look}
      explanation={{
        title: `The ${METHOD_NAMES[candidate.method]} consensus, on the left, facing ${name}`,
        notes: [
          distance !== undefined &&
            `They are ${withReorderings(counted(distance, "subtree move"), distance, reorderings)} apart.`,
          `Solid lines of the consensus hold in ${describeLevel(choice.level, candidate.support)}.`,
        ],
      }}
      footer={
        <p>
          <strong>
            {distance === undefined
              ? "… SBM moves"
              : withReorderings(counted(distance, "SBM move"), distance, reorderings)}
          </strong>
          {set.kind === "cells" && `, Robinson-Foulds ${robinsonFoulds(consensus, input)}`}
        </p>
      }
    >
      {set.trees.length <= FEW_TREES && (
        <button type="button" onClick={() => changeConsensus({ facing: undefined })}>
          All side by side
        </button>
      )}
      <button type="button" className="primary" onClick={play}>
        Play the moves
      </button>
      {set.kind === "mutations" && <PairMeasures from={input} to={consensus} units={set.units} />}
    </FacingFigure>
  );
}
