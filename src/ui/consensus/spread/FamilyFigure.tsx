import type { ReactNode } from "react";
import { useCallback, useMemo } from "react";
import { range, without } from "../../../core/collections.ts";
import { markingOf, percentOf } from "../../../core/consensus/support/support.ts";
import type { MutationTree } from "../../../core/mutation/mutationTree.ts";
import { twinNodes } from "../../../core/tree/sharedClusters.ts";
import type { Units } from "../../../core/tree/tree.ts";
import { NONE } from "../../../core/tree/tree.ts";
import type { Size } from "../../../drawing/marks.ts";
import { familyColour } from "../../../drawing/marks.ts";
import { layOut } from "../../../drawing/tree/cells/layout.ts";
import { supportMarks } from "../../../drawing/tree/cells/marks/supportMarks.ts";
import { stillScene } from "../../../drawing/tree/cells/scene.ts";
import { consensusSource } from "../../../drawing/tree/clones/consensusSource.ts";
import type { Fitting } from "../../../drawing/tree/clones/fitShape.ts";
import { fittedScene } from "../../../drawing/tree/clones/framedScene.ts";
import { orderLike } from "../../../drawing/tree/leafOrder.ts";
import { toGuest } from "../../../state/jobs/paths.ts";
import { useDrawnUnits } from "../../../state/treesStore.ts";
import type { Guest } from "../../../state/work.ts";
import { GUEST, OTHER_GUEST } from "../../../state/work.ts";
import { playMoves } from "../../../state/workStore.ts";
import { describeHallmark, familyName } from "../../../wording/describeVerdict.ts";
import { counted } from "../../../wording/words.ts";
import type { DescribedFamily } from "../../../worker/describeFamilies.ts";
import { StillClones } from "../../figure/StillClones.tsx";
import { TreeFigure } from "../../figure/TreeFigure.tsx";
import type { FigureProps } from "../../figure/ZoomFigure.tsx";
import type { Outcome } from "../outcome.ts";
import { useLeafRows } from "../outcome.ts";
import { UseOnly } from "../UseOnly.tsx";

interface Props {
  readonly outcome: Outcome;
  readonly families: readonly DescribedFamily[];
  readonly rank: number;
}

/** One family's consensus, with what sets it apart and the way to each other family. */
export function FamilyFigure({ outcome, families, rank }: Props): ReactNode {
  const { set, members, choice } = outcome;
  const family = families[rank];
  const units = useDrawnUnits(set);
  const rows = useLeafRows(outcome);
  const hallmark = (units && family.order) || family.branch;
  const name = `Family ${familyName(rank)}`;
  const guestOf = (other: number): Guest =>
    toGuest(
      `Family ${familyName(other)}`,
      families[other].tree,
      set.labels,
      markingOf(families[other].support, choice.level),
    );
  const figure = {
    title: name,
    detail: `${percentOf(family.share, 1)}%, ${counted(family.members.length, "tree")}`,
    className: `family ${familyColour(rank)}`,
    exportAs: name,
    labels: set.labels,
    footer: (
      <div className="panel-foot">
        <p className="hallmark">{describeHallmark(hallmark, set)}</p>
        <div className="button-row">
          {without(range(families.length), [rank]).map((other) => (
            <button
              key={other}
              type="button"
              title={`Play the moves from ${familyName(rank)} to ${familyName(other)}`}
              onClick={() =>
                playMoves({ from: OTHER_GUEST, to: GUEST, otherGuest: guestOf(rank), guest: guestOf(other) })
              }
            >
              To {familyName(other)}: {counted(family.distances[other], "move")}
            </button>
          ))}
          <UseOnly
            reason={name}
            trees={new Set(family.members.map((member) => members[member]))}
            total={members.length}
          />
        </div>
      </div>
    ),
  };
  return units ? (
    <FamilyClones {...figure} family={family} choice={choice} units={units} />
  ) : (
    <FamilyTree {...figure} families={families} family={family} level={choice.level} rows={rows} />
  );
}

interface ClonesProps extends FigureProps {
  readonly family: DescribedFamily;
  readonly choice: Outcome["choice"];
  readonly units: Units;
}

function FamilyClones({ family, choice: { method, level }, ...figure }: ClonesProps): ReactNode {
  const sceneIn = useCallback(
    (size: Size, fitting: Fitting) => {
      const source = consensusSource(family.tree as MutationTree, family.support, {
        level,
        isSettled: method === "settled",
      });
      return fittedScene(source, size, fitting);
    },
    [family, method, level],
  );
  return (
    <StillClones
      {...figure}
      sceneIn={sceneIn}
      hasNumbers
      litLeaves={family.order?.leaves}
      cloneStyle={{ litTone: "ink" }}
    />
  );
}

interface TreeProps extends FigureProps {
  readonly family: DescribedFamily;
  readonly families: readonly DescribedFamily[];
  readonly level: number;
  readonly rows: readonly number[];
}

/** Branches that all the families have are quiet. */
function FamilyTree({ family, families, level, rows, ...figure }: TreeProps): ReactNode {
  const scene = useMemo(() => {
    const twins = families.map((other) => twinNodes(family.tree, other.tree));
    const isInAll = (node: number): boolean => twins.every((twinOf) => twinOf[node] !== NONE);
    return stillScene(layOut(orderLike(family.tree, rows)), (node) => (isInAll(node) ? "quiet" : "conflict"));
  }, [family, families, rows]);
  const marking = markingOf(family.branches, level);
  return (
    <TreeFigure
      {...figure}
      scene={{ ...scene, dashed: marking }}
      moreMarks={(projection) => supportMarks(scene, projection, marking.percents)}
    />
  );
}
