import { type ReactNode, useMemo } from "react";
import { canPartByRun, type Outcome, type With } from "../../../analysis/consensus/outcome.ts";
import type { Part } from "../../../analysis/consensus/parts.ts";
import { familiesPlate } from "../../../drawing/print/consensusPlates.ts";
import { forWorker } from "../../../state/jobs/job.ts";
import { changeConsensus, useWork } from "../../../state/workStore.ts";
import { useFigureExport } from "../../export/exportList.ts";
import { useDrawing } from "../../figure/useDrawing.ts";
import { Select } from "../../shared/Fields.tsx";
import { useEngine } from "../../shared/hooks/useJob.ts";
import { JobBar } from "../../shared/JobBar.tsx";
import { Legend } from "../../shared/Legend.tsx";
import { useLeafRows } from "../hooks.ts";
import { FamilyFigure } from "./FamilyFigure.tsx";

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
