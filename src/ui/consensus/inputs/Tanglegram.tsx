import { type ReactNode, useMemo, useState } from "react";
import type { Outcome } from "../../../analysis/consensus/outcome.ts";
import { inputName } from "../../../analysis/consensus/outcome.ts";
import { inputRef } from "../../../analysis/pair.ts";
import { FEW_TREES } from "../../../core/consensus/inputs.ts";
import { countReorderings } from "../../../core/mutation/rideTips.ts";
import { robinsonFoulds } from "../../../core/tree/sharedClusters.ts";
import type { StillTree } from "../../../drawing/tree/stillTree.ts";
import { consensusRef, playMoves } from "../../../state/shown.ts";
import { changeConsensus, useWork } from "../../../state/workStore.ts";
import { withReorderings } from "../../../wording/describeClones.ts";
import { METHOD_NAMES } from "../../../wording/describeScore.ts";
import { describeLevel } from "../../../wording/describeShares.ts";
import { counted } from "../../../wording/words.ts";
import { TreeFigure, useFolding } from "../../figure/TreeFigure.tsx";
import { useDrawing } from "../../figure/useDrawing.ts";
import { Legend } from "../../shared/Legend.tsx";
import { PairMeasures } from "../../transform/PairMeasures.tsx";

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
  const drawing = useDrawing(set);
  const place = useFacing(outcome);
  const input = inputs.trees[place];
  const play = (): void => playMoves(inputRef(occurrences[place][0].id), consensusRef(outcome));
  const distance = distances?.[place];
  const reorderings = distance === 0 ? countReorderings(input, [], candidate.tree) : 0;
  const folding = useFolding();
  const name = inputName(outcome, place);
  const tree = useMemo(
    () =>
      drawing.facing(candidate.tree, input, name, {
        consensus: { ...candidate, level: choice.level },
        isFolded: folding.isOn,
      }),
    [drawing, candidate, input, name, choice.level, folding.isOn],
  );
  const [pointed, setPointed] = useState<{ tree: StillTree; part?: number }>();
  return (
    <TreeFigure
      title="Consensus"
      detail={`facing ${name}`}
      className="tanglegram"
      exportAs={drawing.units ? "Comparison" : "Tanglegram"}
      explanation={{
        title: `The ${METHOD_NAMES[candidate.method]} consensus, on the left, facing ${name}`,
        notes: [
          distance !== undefined &&
            `They are ${withReorderings(counted(distance, "subtree move"), distance, reorderings)} apart.`,
          `Solid lines of the consensus hold in ${describeLevel(choice.level, candidate.support)}.`,
        ],
      }}
      tree={tree}
      emphasis={{ pointed: pointed?.tree === tree ? pointed.part : undefined }}
      folding={drawing.canFold ? folding : undefined}
      onPointAt={(part) => setPointed((old) => (old?.tree === tree && old.part === part ? old : { tree, part }))}
      footer={
        <div className="panel-foot facing-foot">
          <p>
            <strong>
              {distance === undefined
                ? "… SBM moves"
                : withReorderings(counted(distance, "SBM move"), distance, reorderings)}
            </strong>
            {!set.units && `, Robinson-Foulds ${robinsonFoulds(candidate.tree, input)}`}
          </p>
          <Legend of={tree} />
          {set.trees.length <= FEW_TREES && (
            <button type="button" onClick={() => changeConsensus({ facing: undefined })}>
              All side by side
            </button>
          )}
          <button type="button" className="primary" onClick={play}>
            Play the moves
          </button>
          {set.units && <PairMeasures from={input} to={candidate.tree} units={set.units} />}
        </div>
      }
    />
  );
}
