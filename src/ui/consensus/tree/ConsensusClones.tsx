import type { ReactNode } from "react";
import { useCallback, useMemo, useState } from "react";
import { markingOf } from "../../../core/consensus/support/support.ts";
import type { Size } from "../../../drawing/marks.ts";
import { consensusSource } from "../../../drawing/tree/clones/consensusSource.ts";
import { drawnClones } from "../../../drawing/tree/clones/drawnClones.ts";
import type { Fitting } from "../../../drawing/tree/clones/fitShape.ts";
import { fittedScene } from "../../../drawing/tree/clones/framedScene.ts";
import { nameMutations } from "../../../wording/describeClones.ts";
import { StillClones } from "../../figure/StillClones.tsx";
import type { MutationOutcome } from "../outcome.ts";
import { describeConsensus, useLeafRows } from "../outcome.ts";
import { Parentage } from "./Parentage.tsx";
import { TreeFoot } from "./TreeFoot.tsx";
import type { Pointing } from "./usePointing.ts";

export function ConsensusClones({ outcome, pointing }: { outcome: MutationOutcome; pointing: Pointing }): ReactNode {
  const { mutation: pointed, asked, hover: onHover, pin: onPoint } = pointing;
  const { set, candidate, choice } = outcome;
  const { tree, support } = candidate;
  const { level } = choice;
  const isSettled = candidate.method === "settled";
  const rows = useLeafRows(outcome);
  const [followed, setFollowed] = useState<{ leaf: number; glides: boolean }>();
  const source = useMemo(
    () => consensusSource(tree, support, { level, isSettled, rows }),
    [tree, support, level, isSettled, rows],
  );
  const drawn = useMemo(() => drawnClones(source.ordered, tree.tips), [source, tree]);
  const sceneIn = useCallback((size: Size, fitting: Fitting) => fittedScene(source, size, fitting), [source]);
  const { isLoose, isOpen } = markingOf(support, level);
  const legend = {
    plain: "Firm, with the % of the trees",
    open: isOpen.includes(true) && "Order open",
    loose: isLoose.includes(true) && (isSettled ? "Somewhere below" : "Not firm"),
  };

  const goThrough = (direction: number): void => {
    const leaves = drawn.nodes.flatMap((node) => drawn.members.get(node) ?? []);
    const rank = leaves.indexOf(pointed?.leaf ?? -1);
    const leaf = leaves.at(rank < 0 ? Math.min(0, direction) : (rank + direction) % leaves.length) as number;
    onPoint(leaf);
    setFollowed({ leaf, glides: false });
  };
  const notes = [
    `${describeConsensus(outcome)}. Numbers: % of the trees with the edge.`,
    `Solid: firm, in at least ${level}% of the trees.`,
    ...(legend.open ? ["Dashed box: not firmly one clone, and the order of its mutations is open."] : []),
    ...(legend.loose ? [`Dashed edge: ${isSettled ? "somewhere below" : "not firm"}.`] : []),
  ];
  return (
    <StillClones
      title="Consensus"
      detail={describeConsensus(outcome)}
      className="consensus-tree"
      exportAs="Consensus"
      labels={set.labels}
      units={set.units}
      sceneIn={sceneIn}
      hasNumbers
      notes={notes}
      litLeaves={asked ?? (pointed && [pointed.leaf])}
      cloneStyle={{ litTone: "ink" }}
      followed={followed}
      keys={{ ArrowDown: () => goThrough(1), ArrowUp: () => goThrough(-1), Escape: () => onPoint(undefined) }}
      onPointAt={(clone, isPress) => (isPress ? onPoint : onHover)(clone?.leaf)}
      footer={
        <TreeFoot
          outcome={outcome}
          legend={legend}
          report={pointed && <Parentage outcome={outcome} pointed={pointed} />}
          holders={
            pointed && {
              trees: pointed.holders,
              reason: `With the edge into ${nameMutations([pointed.leaf], set.units)}`,
            }
          }
          onLetGo={() => onPoint(undefined)}
        />
      }
    />
  );
}
