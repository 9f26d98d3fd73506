import { type ReactNode, useMemo, useState } from "react";
import type { Marking } from "../../../core/consensus/support/support.ts";
import { markingOf } from "../../../core/consensus/support/support.ts";
import { countReorderings } from "../../../core/mutation/rideTips.ts";
import { nearestCluster } from "../../../core/tree/nearestCluster.ts";
import { robinsonFoulds, settledNodes, twinNodes } from "../../../core/tree/sharedClusters.ts";
import { NONE, type Tree } from "../../../core/tree/tree.ts";
import { leavesOf } from "../../../core/tree/treeIndex.ts";
import { foldSettled } from "../../../drawing/tree/cells/folds.ts";
import { layOut } from "../../../drawing/tree/cells/layout.ts";
import { stillScene, withLit } from "../../../drawing/tree/cells/scene.ts";
import { type Facing, tanglegramMarks, tanglegramNodeAt } from "../../../drawing/tree/cells/tanglegram.ts";
import { untangle } from "../../../drawing/tree/leafOrder.ts";
import { GUEST } from "../../../state/work.ts";
import { playMoves, useWork } from "../../../state/workStore.ts";
import { withReorderings } from "../../../wording/describeClones.ts";
import { counted } from "../../../wording/words.ts";
import { rowSpots } from "../../figure/useZoom.ts";
import { type FigureProps, ZoomFigure } from "../../figure/ZoomFigure.tsx";
import { Legend } from "../../shared/Legend.tsx";
import { PairMeasures } from "../../transform/PairMeasures.tsx";
import { guestOf, inputName, type Outcome, useDrawnMutations } from "../outcome.ts";
import { FacingClones } from "./FacingClones.tsx";

/** The distinct input that faces the consensus. */
export function useFacing({ members, inputs }: Outcome): number {
  const facing = useWork((work) => work.settings.consensus.facing);
  return inputs.placeOf[Math.max(0, members.indexOf(facing))];
}

export function Tanglegram({ outcome }: { outcome: Outcome }): ReactNode {
  const { candidate, choice, inputs, distances, set, occurrences } = outcome;
  const mutations = useDrawnMutations(outcome);
  const place = useFacing(outcome);
  const input = inputs.trees[place];
  const play = (): void => playMoves({ from: occurrences[place][0], to: GUEST, guest: guestOf(outcome) });
  const distance = distances?.[place];
  const reorderings = distance === 0 ? countReorderings(input, [], candidate.tree) : 0;
  const marking = useMemo(() => markingOf(candidate.branches, choice.level), [candidate, choice]);
  const { isLoose, isOpen } = mutations ? markingOf(candidate.support, choice.level) : marking;
  const figure = {
    title: "Consensus",
    detail: `facing ${inputName(outcome, place)}`,
    labels: set.labels,
    footer: (
      <div className="panel-foot facing-foot">
        <p>
          <strong>
            {distance === undefined
              ? "… SBM moves"
              : withReorderings(counted(distance, "SBM move"), distance, reorderings)}
          </strong>
          {!set.units && `, Robinson-Foulds ${robinsonFoulds(candidate.tree, input)}`}
        </p>
        <Legend
          items={{
            quiet: "In both",
            [mutations ? "conflict-edge" : "conflict"]: "In only one",
            loose: [...isLoose, ...isOpen].includes(true) && "Open",
          }}
        />
        <button type="button" className="primary" onClick={play}>
          Play the moves
        </button>
        {set.units && <PairMeasures from={input} to={candidate.tree} units={set.units} />}
      </div>
    ),
  };
  if (!mutations)
    return <FacingTrees {...figure} exportAs="Tanglegram" left={candidate.tree} dashed={marking} right={input} />;
  return (
    <FacingClones
      {...figure}
      exportAs="Comparison"
      consensus={mutations.candidate.tree}
      support={candidate.support}
      level={choice.level}
      input={mutations.inputs.trees[place]}
      inputName={inputName(outcome, place)}
      units={mutations.set.units}
    />
  );
}

function FacingTrees({
  left,
  dashed,
  right,
  ...figure
}: FigureProps & { left: Tree; dashed: Marking; right: Tree }): ReactNode {
  const [isFolded, setFolded] = useState(false);
  const pair = useMemo(() => {
    const trees = [left, right];
    // The settled parts are the same in both trees, so one set of folds serves both.
    const folds = isFolded ? foldSettled(left, settledNodes(left, right)) : undefined;
    const layouts = untangle(left, right).map((ordered) => layOut(ordered, folds));
    const scenes = layouts.map((layout, side) => {
      const twins = twinNodes(trees[side], trees[1 - side]);
      const scene = stillScene(layout, (node) => (twins[node] === NONE ? "conflict" : "quiet"));
      return side === 0 ? { ...scene, dashed } : scene;
    });
    return { trees, layouts, scenes };
  }, [left, dashed, right, isFolded]);
  const [pointed, setPointed] = useState<{ pair: unknown; side: number; node: number }>();
  const scenes = useMemo((): Facing => {
    if (pointed?.pair !== pair) return [pair.scenes[0], pair.scenes[1]];
    const counterpart = nearestCluster(
      pair.trees[1 - pointed.side],
      leavesOf(pair.trees[pointed.side], pointed.node),
    ).node;
    const lit = (side: number): Facing[0] => {
      const node = side === pointed.side ? pointed.node : counterpart;
      return withLit(pair.scenes[side], pair.layouts[side].standIns?.get(node) ?? node);
    };
    return [lit(0), lit(1)];
  }, [pair, pointed]);
  return (
    <ZoomFigure
      {...figure}
      className="tanglegram"
      spots={rowSpots(scenes[0], (leaf) => pair.layouts[0].nodes.get(leaf)?.y)}
      folding={{ isOn: isFolded, set: setFolded }}
      draw={(viewport, found) => tanglegramMarks(scenes, viewport, { labels: figure.labels, found })}
      onPoint={(place, viewport) => {
        const hit = place && tanglegramNodeAt(scenes, viewport, figure.labels, place.x, place.y);
        if (hit?.node !== pointed?.node || hit?.side !== pointed?.side) setPointed(hit && { pair, ...hit });
      }}
    />
  );
}
