import { type ReactNode, useMemo, useState } from "react";
import type { TreeSet } from "../../analysis/dataset/treeSet.ts";
import type { Pair } from "../../analysis/pair.ts";
import { coverOf } from "../../analysis/scoring.ts";
import type { BoundedSequence } from "../../core/distance/thoroughPlanner.ts";
import { errorsAgainst } from "../../core/score/errors.ts";
import { WELL_SUPPORTED } from "../../core/tree/conflict/branchKinds.ts";
import type { PairComparison, StrayGroup } from "../../core/tree/conflict/pairComparison.ts";
import type { Naming, Tree } from "../../core/tree/tree.ts";
import { explainFacing } from "../../drawing/print/facingPlate.ts";
import { withMissing } from "../../drawing/print/scorePlate.ts";
import { asCellTrees } from "../../drawing/tree/colouring.ts";
import { namesOf } from "../../formats/meaning/units.ts";
import { writeCsv } from "../../formats/writers/writeCsv.ts";
import {
  describeBranchKinds,
  describeByGroup,
  describeConflicting,
  describeMisplacedGroup,
  differenceTable,
  supportText,
} from "../../wording/describeDifference.ts";
import { describeErrors } from "../../wording/describeErrors.ts";
import { download } from "../export/download.ts";
import { useExport } from "../export/exportList.ts";
import { FacingFigure } from "../figure/FacingFigure.tsx";
import { TreeFigure } from "../figure/TreeFigure.tsx";
import { useDrawing } from "../figure/useDrawing.ts";
import { SetScores } from "../score/SetScores.tsx";
import { useEngine } from "../shared/hooks/useJob.ts";
import { JobBar } from "../shared/JobBar.tsx";
import { VirtualList } from "../shared/VirtualList.tsx";
import { InlinePlayer } from "./InlinePlayer.tsx";

interface Props {
  readonly set: TreeSet;
  readonly pair: Pair;
  readonly compared?: PairComparison;
  /** The shortest found so far. */
  readonly sequence?: BoundedSequence;
}

const rowHeight = (): number => 52;
/** Where two trees differ: they face each other, beside a list of what hangs elsewhere. */
export function Overview({
  set,
  pair: { leaves, start, end, wholes, isScored, isRerooted },
  compared,
  sequence,
}: Props): ReactNode {
  const [from, to] = [start.tree, end.tree];
  const [chosen, setChosen] = useState<StrayGroup>();
  const group = compared?.groups.find((one) => one === chosen);
  const focus = group?.leaves;
  const misplaced = compared?.leaves;
  const look = useMemo(
    () => ({
      misplaced: misplaced ?? undefined,
      focus,
      isScored,
      undecided: start.undecided,
      branches: [start.branches, end.branches],
    }),
    [misplaced, focus, isScored, start.undecided, start.branches, end.branches],
  );
  const explanation = useMemo(
    () => explainFacing([from, to], [start.name, end.name], leaves, compared, sequence, isRerooted),
    [from, to, start.name, end.name, leaves, compared, sequence, isRerooted],
  );
  const errors = useMemo(
    () =>
      isScored &&
      describeErrors(
        start.name,
        errorsAgainst(from, to, leaves, isRerooted, start.undecided),
        wholes && coverOf(leaves, wholes[1]),
      ),
    [isScored, start.name, start.undecided, from, to, leaves, wholes, isRerooted],
  );
  const drawing = useDrawing(leaves);
  const wholeReference = useMemo(
    () =>
      isScored && wholes && namesOf(wholes[1]).length > namesOf(leaves).length
        ? withMissing(drawing, from, to, wholes[1])
        : undefined,
    [isScored, wholes, leaves, drawing, from, to],
  );
  const byGroup = useMemo(() => misplaced && describeByGroup(misplaced, leaves), [misplaced, leaves]);
  useExport(compared?.groups.length ? "Differences" : undefined, {
    CSV: () => compared && download("differences.csv", writeCsv(differenceTable(compared, leaves)), "text/csv"),
  });
  const listedGroups = group ? [group] : (compared?.groups ?? []);
  return (
    <>
      <FacingFigure
        title="Face to face"
        detail={`${start.name} (left), ${end.name} (right)`}
        naming={leaves}
        trees={[from, to]}
        names={[start.name, end.name]}
        look={look}
        explanation={{ ...explanation, notes: [errors, ...(explanation.notes ?? [])] }}
      />
      {errors ? (
        <section className="differences" aria-label="Errors">
          <div className="panel">
            <p className="gist">{errors}</p>
            <SetScores set={set} />
          </div>
          {wholeReference && (
            <TreeFigure
              title="Whole reference"
              detail={`faint: not in ${start.name}`}
              className="stage"
              exportAs="Whole reference"
              hasTools={false}
              tree={wholeReference}
            />
          )}
        </section>
      ) : (
        <section className="differences" aria-label="Differences">
          <div className="panel">
            {focus ? (
              <button type="button" className="in-text" onClick={() => setChosen(undefined)}>
                Back to all differences
              </button>
            ) : (
              compared && (
                <>
                  {(leaves.kind === "mutations" || compared.strongest) && (
                    <p className="gist">{describeConflicting(compared, leaves)}</p>
                  )}
                  {leaves.kind === "cells" && <p>{describeBranchKinds(compared, [start.name, end.name])}</p>}
                </>
              )
            )}
            {byGroup && !focus && <p>{byGroup}</p>}
            {listedGroups.length > 0 && (
              <VirtualList
                label="Leaves that hang elsewhere"
                className="stray-list"
                count={listedGroups.length}
                heightOf={rowHeight}
                isMeasured
              >
                {(rank) => {
                  const one = listedGroups[rank];
                  const [claim, names] = describeMisplacedGroup(one.leaves, leaves);
                  const strength =
                    one.strength === undefined
                      ? ""
                      : `${one.strength < WELL_SUPPORTED ? "Weak: " : ""}${supportText(one.strength)} support`;
                  return (
                    <button
                      type="button"
                      aria-pressed={one === group}
                      onClick={() => setChosen(group ? undefined : one)}
                    >
                      {claim} <small>{names}</small> <small>{strength}</small>
                    </button>
                  );
                }}
              </VirtualList>
            )}
          </div>
          {misplaced && focus && <GroupMoves key={focus[0]} {...{ from, to, leaves, misplaced, focus }} />}
        </section>
      )}
    </>
  );
}

interface GroupProps {
  readonly from: Tree;
  readonly to: Tree;
  readonly leaves: Naming;
  readonly misplaced: readonly number[];
  readonly focus: readonly number[];
}

function GroupMoves({ from, to, leaves, misplaced, focus }: GroupProps): ReactNode {
  const { value, job } = useEngine("Finding the way", "excursion", [from, to, misplaced, focus]);
  const source = useMemo(() => {
    const cells = asCellTrees(leaves);
    return value && { ...value, ...cells, labels: value.kept.map((leaf) => cells.labels[leaf]) };
  }, [value, leaves]);
  if (!source) return <JobBar job={job} />;
  return (
    <>
      <InlinePlayer source={source} />
      {focus.length < misplaced.length && <small>The other misplaced leaves are left out here.</small>}
    </>
  );
}
