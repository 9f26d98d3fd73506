import { type ReactNode, useEffect, useMemo, useState } from "react";
import type { TreeSet } from "../../analysis/dataset/treeSet.ts";
import type { Pair } from "../../analysis/pair.ts";
import type { BoundedSequence } from "../../core/distance/thoroughPlanner.ts";
import { errorsAgainst } from "../../core/score/errors.ts";
import type { Naming, Tree } from "../../core/tree/tree.ts";
import { explainFacing } from "../../drawing/print/facingPlate.ts";
import { asCellTrees } from "../../drawing/tree/colouring.ts";
import type { Sequence } from "../../drawing/tree/playedSequence.ts";
import { prefersReducedMotion } from "../../state/playback.ts";
import { describeAgreeing, describeByGroup, describeMisplacedGroup } from "../../wording/describeDifference.ts";
import { describeErrors } from "../../wording/describeErrors.ts";
import { FacingFigure } from "../figure/FacingFigure.tsx";
import { SetScores } from "../score/SetScores.tsx";
import { useWindowKeys } from "../shared/hooks/keys.ts";
import { useEngine } from "../shared/hooks/useJob.ts";
import { JobBar } from "../shared/JobBar.tsx";
import { Controls, handlePlaybackKey } from "./Controls.tsx";
import { Stage } from "./stage/Stage.tsx";
import { usePlayer } from "./usePlayer.ts";

interface Props {
  readonly set: TreeSet;
  readonly pair: Pair;
  /** The shortest found so far. */
  readonly sequence?: BoundedSequence;
}

/** Where two trees differ: they face each other, beside a list of what hangs elsewhere. */
export function Overview({ set, pair: { leaves, start, end, isScored }, sequence }: Props): ReactNode {
  const [from, to] = [start.tree, end.tree];
  const misplacement = useEngine("Comparing", "misplaced", [from, to]).value;
  const [chosen, setChosen] = useState<readonly number[]>();
  const focus = misplacement?.groups.find((group) => group === chosen);
  const misplaced = misplacement?.leaves;
  const look = useMemo(() => ({ misplaced: misplaced ?? undefined, focus, isScored }), [misplaced, focus, isScored]);
  const explanation = useMemo(
    () => explainFacing([from, to], [start.name, end.name], leaves, misplaced, sequence),
    [from, to, start.name, end.name, leaves, misplaced, sequence],
  );
  const errors = useMemo(
    () => isScored && describeErrors(start.name, errorsAgainst(from, to, leaves)),
    [isScored, start.name, from, to, leaves],
  );
  const byGroup = useMemo(() => misplaced && describeByGroup(misplaced, leaves), [misplaced, leaves]);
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
        </section>
      ) : (
        <section className="differences" aria-label="Differences">
          <div className="panel">
            {focus ? (
              <button type="button" className="in-text" onClick={() => setChosen(undefined)}>
                Back to all differences
              </button>
            ) : (
              <p className="gist">{misplaced === undefined ? "…" : describeAgreeing(misplaced, leaves)}</p>
            )}
            {byGroup && !focus && <p>{byGroup}</p>}
            <ol>
              {(focus ? [focus] : (misplacement?.groups ?? [])).map((group) => {
                const [claim, names] = describeMisplacedGroup(group, leaves);
                return (
                  <li key={group[0]}>
                    <button
                      type="button"
                      aria-pressed={group === focus}
                      onClick={() => setChosen(focus ? undefined : group)}
                    >
                      {claim} <small>{names}</small>
                    </button>
                  </li>
                );
              })}
            </ol>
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
  return <GroupPlayer source={source} isPart={focus.length < misplaced.length} />;
}

function GroupPlayer({ source, isPart }: { source: Sequence; isPart: boolean }): ReactNode {
  const player = usePlayer(source, 13);
  const { playback } = player;
  useWindowKeys((event) => document.querySelector("dialog.sheet") || handlePlaybackKey(event, playback));
  useEffect(() => void (prefersReducedMotion() || playback.toggle()), [playback]);
  return (
    <>
      <Stage player={player} />
      <Controls player={player} />
      {isPart && <small>The other misplaced leaves are left out here.</small>}
    </>
  );
}
