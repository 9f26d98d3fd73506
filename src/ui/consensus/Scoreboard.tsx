import type { ReactNode } from "react";
import { type ConsensusChoice, candidateKey, METHODS, type Method } from "../../core/consensus/consensusStudy.ts";
import { normalizedScore, OBJECTIVES } from "../../core/consensus/scores.ts";
import {
  SCORE_HEAD_HEIGHT,
  SCORE_ROW_HEIGHT,
  type ScoreRow,
  scoreboardHeight,
  scoreMarks,
} from "../../drawing/charts/scoreMarks.ts";
import { compareWithBestInput, METHOD_NAMES, OBJECTIVE_MEASURES, rounded } from "../../wording/describeScore.ts";
import { shortened } from "../../wording/words.ts";
import { Drawing } from "../figure/Drawing.tsx";
import { inputName, type Outcome } from "./outcome.ts";

export function scoreRows({ survey: { scales }, candidates, choice }: Outcome): (ScoreRow & { method?: Method })[] {
  const cellsOf = (valueFor: (objective: (typeof OBJECTIVES)[number]) => number | undefined): ScoreRow["cells"] =>
    OBJECTIVES.map((objective) => {
      const value = valueFor(objective);
      return value === undefined ? undefined : { value, normalized: normalizedScore(value, scales[objective]) };
    });
  return [
    ...METHODS.map((method) => ({
      method,
      name: METHOD_NAMES[method],
      isChosen: method === choice.method,
      cells: cellsOf((objective) => candidates[candidateKey({ ...choice, method, objective })]?.[objective]),
    })),
    { name: "Best input", isChosen: false, cells: cellsOf((objective) => scales[objective].bestInput) },
  ];
}

export function Verdict({ outcome, title = "Which tree to publish" }: { outcome: Outcome; title?: string }): ReactNode {
  const { candidate, choice, survey } = outcome;
  const { objective } = choice;
  const scale = survey.scales[objective];
  const value = candidate[objective];
  const normalized = normalizedScore(value, scale);
  const bound = `${survey.isProven ? "a proven" : "an estimated"} lower bound of ${rounded(scale.lowerBound)}`;
  return (
    <section>
      <h2>{title}</h2>
      <p className="verdict">
        {scale.bestInput === 0
          ? "There is only one distinct tree, and this is it."
          : `This tree is ${compareWithBestInput(value, scale, objective)}.`}
      </p>
      <p className="scores">
        Its {OBJECTIVE_MEASURES[objective]} is {value.toLocaleString("en")}, against{" "}
        {scale.bestInput.toLocaleString("en")} for {shortened(inputName(outcome, scale.bestInputPlace), 30)} and {bound}
        .{" "}
        {normalized === undefined
          ? "The best input is already at the bound, so there is no normalised score."
          : `Normalised score ${rounded(normalized, 2)}.`}
        {candidate.rounds?.some((round) => round.capped) &&
          " An MCAT search reached its limit, so a larger match may exist."}
      </p>
    </section>
  );
}

export function Scoreboard({
  outcome,
  onChoose,
}: {
  outcome: Outcome;
  onChoose(choice: Partial<ConsensusChoice>): void;
}): ReactNode {
  const rows = scoreRows(outcome);
  const columns = OBJECTIVES.map((objective) => ({
    title: objective === "median" ? "Median: total" : "Closest: largest",
    isChosen: objective === outcome.choice.objective,
  }));
  const inWords = ({ name, cells }: ScoreRow): string => {
    const scores = cells.map(
      (cell, column) =>
        `${columns[column].title.split(" ")[1]} ${cell?.value ?? "not known yet"}${cell?.normalized === undefined ? "" : ` (score ${rounded(cell.normalized, 2)})`}`,
    );
    return `${name}: ${scores.join(", ")}`;
  };
  return (
    <div className="scoreboard" style={{ height: scoreboardHeight(rows.length) }}>
      <Drawing
        label={`Scoreboard. ${inWords(rows[rows.length - 1])}`}
        exportAs="Scoreboard"
        draw={({ width }) => scoreMarks(rows, columns, width)}
      >
        {() =>
          rows.map(
            (row, rank) =>
              row.method && (
                <button
                  key={row.name}
                  type="button"
                  aria-label={inWords(row)}
                  title={inWords(row)}
                  aria-current={row.isChosen}
                  style={{ top: SCORE_HEAD_HEIGHT + rank * SCORE_ROW_HEIGHT, height: SCORE_ROW_HEIGHT }}
                  onClick={() => onChoose({ method: row.method })}
                />
              ),
          )
        }
      </Drawing>
    </div>
  );
}
