import { type ReactNode, useMemo } from "react";
import type { Family } from "../../../analysis/consensus/families.ts";
import { canPartByRun, type Outcome, type Part, type With } from "../../../analysis/consensus/outcome.ts";
import type { Subset } from "../../../analysis/dataset/treeSet.ts";
import type { TreeRef } from "../../../analysis/pair.ts";
import { range, without } from "../../../core/collections.ts";
import { familyColour } from "../../../drawing/marks.ts";
import { familiesPlate } from "../../../drawing/print/consensusPlates.ts";
import { forWorker } from "../../../state/jobs/job.ts";
import { consensusRef, playMoves } from "../../../state/shown.ts";
import { changeConsensus, useWork } from "../../../state/workStore.ts";
import { describeHallmark, isTelling, nameFamily } from "../../../wording/describeVerdict.ts";
import { counted, shareText } from "../../../wording/words.ts";
import { useFigureExport } from "../../export/exportList.ts";
import { TreeFigure } from "../../figure/TreeFigure.tsx";
import { useDrawing } from "../../figure/useDrawing.ts";
import { Select } from "../../shared/Fields.tsx";
import { useEngine } from "../../shared/hooks/useJob.ts";
import { JobBar } from "../../shared/JobBar.tsx";
import { Legend } from "../../shared/Legend.tsx";
import { useLeafRows } from "../hooks.ts";
import { UseOnly } from "../UseOnly.tsx";

const BY_RUN = 0;

/** Whether to part the trees by run, or into how many families. */
export function FamilyChoice({ outcome }: { outcome: With<"pairwise"> }): ReactNode {
  const { pairwise, familyOf, isByRun, set } = outcome;
  const hasRuns = canPartByRun(set);
  const counts = pairwise.partitions.map(
    (_, fewer) => [fewer + 1, fewer === 0 ? "none" : `${fewer + 1}${hasRuns ? " families" : ""}`] as const,
  );
  return (
    <Select
      label={hasRuns ? "Parts" : "Families"}
      value={isByRun ? BY_RUN : familyOf ? new Set(familyOf).size : 1}
      options={hasRuns ? [[BY_RUN, "runs"], ...counts] : counts}
      onChange={(count) => changeConsensus({ families: count || undefined, tab: count === 1 ? "spread" : "families" })}
    />
  );
}

/** The consensus of each run or family, side by side. */
export function Families({ outcome, parts }: { outcome: Outcome; parts: readonly Part[] }): ReactNode {
  const { pairwise, isByRun, set, choice } = outcome;
  const { method, objective, planner, level } = choice;
  const allPairs = useWork((work) => work.settings.consensus.allPairs);
  const members = useMemo(() => parts.map((part) => part.members), [parts]);
  const steady = useMemo(() => ({ method, objective, planner, level }), [method, objective, planner, level]);
  const { value: families, job } = useEngine("Summing up each family", "families", [
    forWorker(set),
    members,
    steady,
    allPairs,
  ]);
  const drawing = useDrawing(set);
  const rows = useLeafRows(outcome);
  useFigureExport(
    families && (isByRun ? "Each run's tree" : "Families"),
    () => families && familiesPlate({ set, drawing, rows, method, level }, families, parts),
  );
  const isForced = !isByRun && pairwise && parts.length > pairwise.familyCount;
  const kind = isByRun ? "run" : "family";
  return (
    <div className="families">
      <div className="family-figures">
        {families?.map((family, rank) => (
          <FamilyFigure key={family.members[0]} outcome={outcome} families={families} parts={parts} rank={rank} />
        ))}
      </div>
      <div className="button-row">
        <Legend
          of={{
            key: { conflict: drawing.kind === "cells" && `Not in every ${kind}`, loose: `Open within the ${kind}` },
          }}
        />
        {isForced && <small>Parted so far, the groups have no clear gap between them.</small>}
        <JobBar job={job} />
      </div>
    </div>
  );
}

interface Props {
  readonly outcome: Outcome;
  readonly families: readonly Family[];
  readonly parts: readonly Part[];
  readonly rank: number;
}

/** The consensus of one run or family, with what sets it apart and the moves to each other. */
function FamilyFigure({ outcome, families, parts, rank }: Props): ReactNode {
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
