import type { ReactNode } from "react";
import { useMemo } from "react";
import type { Family } from "../../../analysis/consensus/families.ts";
import type { Outcome } from "../../../analysis/consensus/outcome.ts";
import type { Subset } from "../../../analysis/dataset/treeSet.ts";
import type { TreeRef } from "../../../analysis/pair.ts";
import { range, without } from "../../../core/collections.ts";
import { percentOf } from "../../../core/consensus/support/support.ts";
import { familyColour } from "../../../drawing/marks.ts";
import { consensusRef, playMoves } from "../../../state/shown.ts";
import { describeHallmark, familyName, nameFamily } from "../../../wording/describeVerdict.ts";
import { counted } from "../../../wording/words.ts";
import { TreeFigure } from "../../figure/TreeFigure.tsx";
import { useDrawing } from "../../figure/useDrawing.ts";
import { useLeafRows } from "../hooks.ts";
import { UseOnly } from "../UseOnly.tsx";

interface Props {
  readonly outcome: Outcome;
  readonly families: readonly Family[];
  readonly rank: number;
}

/** One family's consensus, with what sets it apart and the way to each other family. */
export function FamilyFigure({ outcome, families, rank }: Props): ReactNode {
  const { set, choice } = outcome;
  const family = families[rank];
  const drawing = useDrawing(set);
  const rows = useLeafRows(outcome);
  const order = drawing.units && family.order;
  const tree = useMemo(() => {
    const consensus = { ...family, level: choice.level, isSettled: choice.method === "settled" };
    return drawing.still(family.tree, { rows, consensus, others: families.map((other) => other.tree) });
  }, [drawing, family, families, choice, rows]);
  const name = `Family ${familyName(rank)}`;
  // Its letter means other trees once it is parted into families itself, so as a subset it goes by its hallmark.
  const subsetAt = (other: number): Subset => ({
    reason: nameFamily((drawing.units && families[other].order) ?? families[other].branch, set),
    ids: families[other].members.map((member) => set.records[member].id),
  });
  const refOf = (other: number): TreeRef => consensusRef(outcome, `Family ${familyName(other)}`, subsetAt(other));
  return (
    <TreeFigure
      title={name}
      detail={`${percentOf(family.share, 1)}%, ${counted(family.members.length, "tree")}`}
      className={`family ${familyColour(rank)}`}
      tree={tree}
      emphasis={{ picked: order?.leaves }}
      footer={
        <div className="panel-foot">
          <p className="hallmark">{describeHallmark(order ?? family.branch, set)}</p>
          <div className="button-row">
            {without(range(families.length), [rank]).map((other) => (
              <button
                key={other}
                type="button"
                title={`Play the moves from ${familyName(rank)} to ${familyName(other)}`}
                onClick={() => playMoves(refOf(rank), refOf(other))}
              >
                To {familyName(other)}: {counted(family.distances[other], "move")}
              </button>
            ))}
            <UseOnly reason={subsetAt(rank).reason} trees={new Set(subsetAt(rank).ids)} total={set.trees.length} />
          </div>
        </div>
      }
    />
  );
}
