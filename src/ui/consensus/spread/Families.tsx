import type { ReactNode } from "react";
import { useMemo } from "react";
import { partOf } from "../../../core/consensus/consensusStudy.ts";
import { familiesTask } from "../../../state/jobs/study.ts";
import { changeConsensus } from "../../../state/workStore.ts";
import { Select } from "../../shared/Fields.tsx";
import { useJob } from "../../shared/hooks/useJob.ts";
import { JobBar } from "../../shared/JobBar.tsx";
import { Legend } from "../../shared/Legend.tsx";
import type { SurveyedOutcome } from "../outcome.ts";
import { useDrawnMutations } from "../outcome.ts";
import { FamilyFigure } from "./FamilyFigure.tsx";

/** The consensus of each family, side by side. */
export function Families({ outcome }: { outcome: SurveyedOutcome }): ReactNode {
  const { survey, familyOf, set, members, choice, repeats } = outcome;
  const { method, objective, planner } = choice;
  const count = familyOf ? new Set(familyOf).size : 1;
  const drawsMutations = useDrawnMutations(outcome) !== undefined;
  const cells = repeats?.cells;
  const { value: families, job } = useJob(
    useMemo(
      () => familyOf && cells && familiesTask(partOf(set, members), cells, familyOf, { method, objective, planner }),
      [set, members, cells, familyOf, method, objective, planner],
    ),
  );
  const found = survey.familyCount > 1 ? `fall into ${survey.familyCount} families` : "do not fall into families";
  return (
    <div className="families">
      <div className="toolbar">
        <Select
          label="Families"
          value={count}
          options={survey.partitions.map((_, fewer) => [fewer + 1, String(fewer + 1)] as const)}
          onChange={(wanted) => changeConsensus({ families: wanted === survey.familyCount ? undefined : wanted })}
        />
        <p>
          The inputs {found}.
          {count > survey.familyCount && " Parted further, the groups have no clear gap between them."}
        </p>
        {familyOf && !drawsMutations && <Legend items={{ conflict: "Not in every family" }} />}
        <JobBar job={job} />
      </div>
      {familyOf ? (
        <div className="family-figures">
          {families?.map((family, rank) => (
            <FamilyFigure key={family.members[0]} outcome={outcome} families={families} rank={rank} />
          ))}
        </div>
      ) : (
        <div className="panel">
          <p className="placeholder">
            {survey.familyCount === 1 && "No group of these trees lies clearly apart from the rest. "}
            {survey.partitions.length > 1 && "Choose a number to see the consensus of each group."}
          </p>
        </div>
      )}
    </div>
  );
}
