import { type ReactNode, useCallback, useState } from "react";
import type { Support } from "../../../core/consensus/support/support.ts";
import type { MutationTree } from "../../../core/mutation/mutationTree.ts";
import type { Units } from "../../../core/tree/tree.ts";
import type { Size } from "../../../drawing/marks.ts";
import { withDashes } from "../../../drawing/tree/clones/consensusSource.ts";
import type { Fitting } from "../../../drawing/tree/clones/fitShape.ts";
import { sideBySide, stillSource } from "../../../drawing/tree/clones/framedScene.ts";
import { defaultOrder, leafRows, orderLike } from "../../../drawing/tree/leafOrder.ts";
import { shortened } from "../../../wording/words.ts";
import { StillClones } from "../../figure/StillClones.tsx";
import type { FigureProps } from "../../figure/ZoomFigure.tsx";

interface Props extends FigureProps {
  readonly consensus: MutationTree;
  readonly support: Support;
  readonly level: number;
  readonly input: MutationTree;
  readonly inputName: string;
  readonly units: Units;
}

/** The consensus beside an input, with what differs marked. Pointing at a mutation finds it in both. */
export function FacingClones({ consensus, support, level, input, inputName, ...figure }: Props): ReactNode {
  const [pointed, setPointed] = useState<number>();
  const sceneIn = useCallback(
    (size: Size, fitting: Fitting) => {
      const likeConsensus = orderLike(input, leafRows(defaultOrder(consensus)));
      const sources = [
        withDashes(stillSource(consensus, input), support, level),
        stillSource(input, consensus, likeConsensus),
      ];
      return sideBySide(sources, ["Consensus", shortened(inputName, 26)], size, fitting);
    },
    [consensus, support, level, input, inputName],
  );
  return (
    <StillClones
      {...figure}
      className="tanglegram"
      sceneIn={sceneIn}
      notes={[
        "Heavy: an edge or a clone that only one of the two trees has.",
        `Dashed: in fewer than ${level}% of the inputs.`,
      ]}
      litLeaves={pointed === undefined ? [] : [pointed]}
      cloneStyle={{ litTone: "ink" }}
      onPointAt={(clone) => setPointed(clone?.leaf)}
    />
  );
}
