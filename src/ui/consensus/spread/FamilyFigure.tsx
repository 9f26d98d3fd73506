import type { ReactNode } from "react";
import { useMemo } from "react";
import type { DescribedFamily } from "../../../analysis/consensus/families.ts";
import { range, without } from "../../../core/collections.ts";
import { markingOf, percentOf } from "../../../core/consensus/support/support.ts";
import { familyColour } from "../../../drawing/marks.ts";
import { toGuest } from "../../../state/jobs/paths.ts";
import type { Guest } from "../../../state/work.ts";
import { GUEST, OTHER_GUEST } from "../../../state/work.ts";
import { playMoves } from "../../../state/workStore.ts";
import { describeHallmark, familyName } from "../../../wording/describeVerdict.ts";
import { counted } from "../../../wording/words.ts";
import { TreeFigure } from "../../figure/TreeFigure.tsx";
import { useDrawing } from "../../figure/useDrawing.ts";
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
  const drawing = useDrawing(set);
  const rows = useLeafRows(outcome);
  const order = drawing.units && family.order;
  const tree = useMemo(() => {
    const consensus = { ...family, level: choice.level, isSettled: choice.method === "settled" };
    return drawing.still(family.tree, { rows, consensus, others: families.map((other) => other.tree) });
  }, [drawing, family, families, choice, rows]);
  const name = `Family ${familyName(rank)}`;
  const guestOf = (other: number): Guest =>
    toGuest(
      `Family ${familyName(other)}`,
      families[other].tree,
      set.labels,
      markingOf(families[other].support, choice.level),
    );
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
      }
    />
  );
}
