import type { ReactNode } from "react";
import { useMemo } from "react";
import { membersOfFamilies } from "../../../analysis/consensus/families.ts";
import type { With } from "../../../analysis/consensus/outcome.ts";
import { familiesPlate } from "../../../drawing/print/consensusPlates.ts";
import { familiesTask } from "../../../state/jobs/tasks.ts";
import { changeConsensus, useWork } from "../../../state/workStore.ts";
import { useFigureExport } from "../../export/exportList.ts";
import { useDrawing } from "../../figure/useDrawing.ts";
import { Select } from "../../shared/Fields.tsx";
import { useJob } from "../../shared/hooks/useJob.ts";
import { JobBar } from "../../shared/JobBar.tsx";
import { Legend } from "../../shared/Legend.tsx";
import { useLeafRows } from "../hooks.ts";
import { FamilyFigure } from "./FamilyFigure.tsx";

/** How many families to part the trees into. */
export function FamilyChoice({ outcome: { survey, familyOf } }: { outcome: With<"survey"> }): ReactNode {
  return (
    <Select
      label="Families"
      value={familyOf ? new Set(familyOf).size : 1}
      options={survey.partitions.map((_, fewer) => [fewer + 1, fewer === 0 ? "none" : String(fewer + 1)] as const)}
      onChange={(count) => changeConsensus({ families: count, tab: count > 1 ? "families" : "spread" })}
    />
  );
}

/** The consensus of each family, side by side. */
export function Families({ outcome }: { outcome: With<"survey"> }): ReactNode {
  const { survey, familyOf, set, choice, cells } = outcome;
  const { method, objective, planner, level } = choice;
  const allPairs = useWork((work) => work.settings.consensus.allPairs);
  const { value: families, job } = useJob(
    useMemo(
      () =>
        familyOf &&
        familiesTask(set, membersOfFamilies(cells, familyOf), { method, objective, planner, level }, allPairs),
      [set, cells, familyOf, method, objective, planner, level, allPairs],
    ),
  );
  const drawing = useDrawing(set);
  const rows = useLeafRows(outcome);
  useFigureExport(
    families && "Families",
    () => families && familiesPlate({ set, drawing, rows, method, level }, families),
  );
  const isForced = new Set(familyOf).size > survey.familyCount;
  return (
    <div className="families">
      <div className="family-figures">
        {families?.map((family, rank) => (
          <FamilyFigure key={family.members[0]} outcome={outcome} families={families} rank={rank} />
        ))}
      </div>
      <div className="button-row">
        <Legend of={{ key: { conflict: !drawing.units && "Not in every family", loose: "Open within the family" } }} />
        {isForced && <small>Parted so far, the groups have no clear gap between them.</small>}
        <JobBar job={job} />
      </div>
    </div>
  );
}
