import { type ReactNode, useMemo } from "react";
import type { Family } from "../../../analysis/consensus/families.ts";
import type { Outcome } from "../../../analysis/consensus/outcome.ts";
import type { Part } from "../../../analysis/consensus/parts.ts";
import type { Subset } from "../../../analysis/dataset/treeSet.ts";
import type { TreeRef } from "../../../analysis/pair.ts";
import { range, without } from "../../../core/collections.ts";
import { familyColour } from "../../../drawing/marks.ts";
import { consensusRef, playMoves } from "../../../state/shown.ts";
import { shareText } from "../../../wording/describeShares.ts";
import { describeHallmark, isTelling, nameFamily } from "../../../wording/describeVerdict.ts";
import { counted } from "../../../wording/words.ts";
import { TreeFigure } from "../../figure/TreeFigure.tsx";
import { useDrawing } from "../../figure/useDrawing.ts";
import { useLeafRows } from "../hooks.ts";
import { UseOnly } from "../UseOnly.tsx";

interface Props {
  readonly outcome: Outcome;
  readonly families: readonly Family[];
  readonly parts: readonly Part[];
  readonly rank: number;
}

/** The consensus of one run or family, with what sets it apart and the moves to each other. */
export function FamilyFigure({ outcome, families, parts, rank }: Props): ReactNode {
  const { set, choice, isByRun } = outcome;
  const family = families[rank];
  const drawing = useDrawing(set);
  const rows = useLeafRows(outcome);
  const order = drawing.kind === "mutations" ? family.order : undefined;
  const tree = useMemo(() => {
    const consensus = { ...family, level: choice.level, isSettled: choice.method === "settled" };
    return drawing.still(family.tree, { rows, consensus, others: families.map((other) => other.tree) });
  }, [drawing, family, families, choice, rows]);
  const { name, hue } = parts[rank];
  const shortName = (other: number): string => parts[other].letter ?? parts[other].name;
  // Its letter means other trees once it is parted into families itself, so as a subset it goes by its hallmark.
  const subsetAt = (other: number): Subset => ({
    reason: isByRun
      ? `Only ${parts[other].name}`
      : nameFamily((drawing.kind === "mutations" && families[other].order) || families[other].branch, set),
    ids: families[other].members.map((member) => set.records[member].id),
  });
  const refOf = (other: number): TreeRef => consensusRef(outcome, parts[other].name, subsetAt(other));
  return (
    <TreeFigure
      title={name}
      detail={`${isByRun ? "" : `${shareText(family.share, 1)}, `}${counted(family.members.length, "tree")}`}
      className={`family ${familyColour(hue)}`}
      tree={tree}
      emphasis={{ picked: isTelling(order, isByRun) ? order?.leaves : undefined }}
      footer={
        <div className="panel-foot">
          <p className="hallmark">{describeHallmark(order ?? family.branch, set, isByRun)}</p>
          <div className="button-row">
            {without(range(families.length), [rank]).map((other) => (
              <button
                key={other}
                type="button"
                title={`Play the moves from ${shortName(rank)} to ${shortName(other)}`}
                onClick={() => playMoves(refOf(rank), refOf(other))}
              >
                To {shortName(other)}: {counted(family.distances[other], "move")}
              </button>
            ))}
            <UseOnly reason={subsetAt(rank).reason} trees={new Set(subsetAt(rank).ids)} total={set.trees.length} />
          </div>
        </div>
      }
    />
  );
}
