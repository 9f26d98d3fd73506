import { type ReactNode, useCallback, useMemo, useState } from "react";
import { percentOf } from "../../../core/consensus/support/support.ts";
import { cloneOf } from "../../../core/mutation/mutationTree.ts";
import type { Size } from "../../../drawing/marks.ts";
import { fittedScene, supportedSource } from "../../../drawing/tree/clones/cloneView.ts";
import { drawnClones } from "../../../drawing/tree/clones/drawnClones.ts";
import type { Fitting } from "../../../drawing/tree/clones/fitShape.ts";
import { METHOD_NAMES } from "../../../wording/describeScore.ts";
import { counted } from "../../../wording/words.ts";
import { StillClones } from "../../figure/StillClones.tsx";
import { Legend } from "../../shared/Legend.tsx";
import { describeConsensus, type MutationOutcome } from "../outcome.ts";
import { PARENTS_SHOWN, Parentage } from "./Parentage.tsx";
import type { Pointing } from "./usePointing.ts";

export function ConsensusClones({ outcome, pointing }: { outcome: MutationOutcome; pointing: Pointing }): ReactNode {
  const { mutation: pointed, hover: onHover, pin: onPoint } = pointing;
  const { set, members, inputs, candidate } = outcome;
  const { tree, clones: support } = candidate;
  const [followed, setFollowed] = useState<{ leaf: number; glides: boolean }>();
  const source = useMemo(() => supportedSource(tree, support, inputs.totalWeight), [tree, support, inputs]);
  const drawn = useMemo(() => drawnClones(source.ordered, tree.tips), [source, tree]);
  const sceneIn = useCallback((size: Size, fitting: Fitting) => fittedScene(source, size, fitting), [source]);
  const hasWeak = drawn.nodes.some((node) => source.looks(node).edge === "conflict");
  const hasLoose = drawn.nodes.some((node) => source.looks(node).isLoose);

  const goThrough = (direction: number): void => {
    const leaves = drawn.nodes.flatMap((node) => drawn.members.get(node) ?? []);
    const rank = leaves.indexOf(pointed?.leaf ?? -1);
    const leaf = leaves.at(rank < 0 ? Math.min(0, direction) : (rank + direction) % leaves.length) as number;
    onPoint(leaf);
    setFollowed({ leaf, glides: false });
  };
  const node = pointed && cloneOf(tree, pointed.leaf);
  const otherParents = pointed?.parents
    .slice(0, PARENTS_SHOWN)
    .filter(
      ({ leaves }) => leaves.length > 0 && !leaves.some((leaf) => cloneOf(tree, leaf) === tree.parents[node as number]),
    )
    .map(({ leaves, weight }) => ({ leaf: leaves[0], percent: percentOf(weight, inputs.totalWeight) }));
  const notes = [
    `${METHOD_NAMES[candidate.method]} consensus of ${counted(members.length, "tree")}.`,
    `Numbers: % of the trees with the edge${hasWeak ? "; heavy: half or fewer" : ""}.`,
    ...(hasLoose ? ["Dashed: mutations whose order is not settled."] : []),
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
      litLeaves={pointed && [pointed.leaf]}
      cloneStyle={{ litTone: "ink", otherParents: otherParents && { node: node as number, parents: otherParents } }}
      followed={followed}
      keys={{ ArrowDown: () => goThrough(1), ArrowUp: () => goThrough(-1), Escape: () => onPoint(undefined) }}
      onPointAt={(clone, isPress) => (isPress ? onPoint : onHover)(clone?.leaf)}
      footer={
        <div className="panel-foot">
          <Parentage outcome={outcome} pointed={pointed} onPoint={onPoint}>
            <Legend
              items={{
                plain: "Numbers: % of the inputs with the edge",
                "conflict-edge": hasWeak && "In half or fewer",
                loose: hasLoose && "Order not settled",
              }}
            />
          </Parentage>
        </div>
      }
    />
  );
}
