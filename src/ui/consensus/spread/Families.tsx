import type { ReactNode } from "react";
import { useMemo } from "react";
import { partOf } from "../../../core/consensus/countedSet.ts";
import { familiesPlate } from "../../../drawing/print/consensusPlates.ts";
import { familiesTask } from "../../../state/jobs/study.ts";
import { changeConsensus } from "../../../state/workStore.ts";
import { useFigureExport } from "../../export/exportList.ts";
import { useDrawing } from "../../figure/useDrawing.ts";
import { Select } from "../../shared/Fields.tsx";
import { useJob } from "../../shared/hooks/useJob.ts";
import { JobBar } from "../../shared/JobBar.tsx";
import { Legend } from "../../shared/Legend.tsx";
import type { SurveyedOutcome } from "../outcome.ts";
import { useLeafRows } from "../outcome.ts";
import { FamilyFigure } from "./FamilyFigure.tsx";

/** How many families to part the trees into. */
export function FamilyChoice({ outcome: { survey, familyOf } }: { outcome: SurveyedOutcome }): ReactNode {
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
export function Families({ outcome }: { outcome: SurveyedOutcome }): ReactNode {
  const { survey, familyOf, set, members, choice, repeats } = outcome;
  const { method, objective, planner, level } = choice;
  const cells = repeats?.cells;
  const { value: families, job } = useJob(
    useMemo(
      () =>
        familyOf && cells && familiesTask(partOf(set, members), cells, familyOf, { method, objective, planner, level }),
      [set, members, cells, familyOf, method, objective, planner, level],
    ),
  );
  const drawing = useDrawing(set);
  const rows = useLeafRows(outcome);
  useFigureExport(
    families && "Families",
    () => families && familiesPlate({ set, drawing, rows, method, level, treeCount: members.length }, families),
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
