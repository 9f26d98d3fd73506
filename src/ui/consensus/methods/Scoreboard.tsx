import type { ReactNode } from "react";
import { type ConsensusChoice, candidateKey, type Method, methodsFor } from "../../../core/consensus/consensusStudy.ts";
import { isMost } from "../../../core/consensus/inputs.ts";
import { normalizedScore, OBJECTIVES } from "../../../core/consensus/scores.ts";
import { clonesOf } from "../../../core/mutation/clones.ts";
import {
  SCORE_HEAD_HEIGHT,
  SCORE_ROW_HEIGHT,
  type ScoreRow,
  scoreboardHeight,
  scoreMarks,
} from "../../../drawing/charts/scoreMarks.ts";
import { compareWithBestInput, METHOD_NAMES, OBJECTIVE_MEASURES, rounded } from "../../../wording/describeScore.ts";
import { counted, shortened } from "../../../wording/words.ts";
import { Drawing } from "../../figure/Drawing.tsx";
import { cellTreeName, type MutationOutcome, type Outcome, useDrawnMutations } from "../outcome.ts";

export function scoreRows({
  survey: { scales },
  candidates,
  choice,
  set,
}: Outcome): (ScoreRow & { method?: Method })[] {
  const cellsOf = (valueFor: (objective: (typeof OBJECTIVES)[number]) => number | undefined): ScoreRow["cells"] =>
    OBJECTIVES.map((objective) => {
      const value = valueFor(objective);
      return value === undefined ? undefined : { value, normalized: normalizedScore(value, scales[objective]) };
    });
  return [
    ...methodsFor(set).map((method) => ({
      method,
      name: METHOD_NAMES[method],
      isChosen: method === choice.method,
      cells: cellsOf((objective) => candidates[candidateKey({ ...choice, method, objective })]?.[objective]),
    })),
    { name: "Best input", isChosen: false, cells: cellsOf((objective) => scales[objective].bestInput) },
  ];
}

function describeEdges({ candidate: { tree, clones }, inputs }: MutationOutcome): string {
  const [, ...edges] = clonesOf(tree).nodes;
  const held = edges.filter((node) => isMost(clones.edges[node], inputs.totalWeight)).length;
  const loose = clonesOf(tree).nodes.filter((node) => !isMost(clones.together[node], inputs.totalWeight)).length;
  const open = loose > 0 ? ` It leaves the order in ${counted(loose, "box", "boxes")} open.` : "";
  if (edges.length === 0) return `This tree has no edge.${open}`;
  return `Most inputs have ${held === edges.length ? "all" : `${held} of`} its ${counted(edges.length, "edge")}.${open}`;
}

export function Verdict({ outcome, title = "Which tree to publish" }: { outcome: Outcome; title?: string }): ReactNode {
  const { candidate, choice, survey } = outcome;
  const { objective } = choice;
  const scale = survey.scales[objective];
  const value = candidate[objective];
  const normalized = normalizedScore(value, scale);
  const bound = `${survey.isProven ? "a proven" : "an estimated"} lower bound of ${rounded(scale.lowerBound)}`;
  const comparison = compareWithBestInput(value, scale, objective);
  const mutations = useDrawnMutations(outcome);
  return (
    <section>
      <h2>{title}</h2>
      <p className="verdict">
        {outcome.inputs.trees.length === 1
          ? "There is only one distinct tree, and this is it."
          : mutations
            ? describeEdges(mutations)
            : `This tree is ${comparison}.`}
      </p>
      {mutations && <p>Support is agreement, not truth: trees from one dataset share its errors.</p>}
      <p className="scores">
        {mutations && `In SBM moves it is ${comparison}. `}
        Its {OBJECTIVE_MEASURES[objective]} is {value.toLocaleString("en")}, against{" "}
        {scale.bestInput.toLocaleString("en")} for {shortened(cellTreeName(outcome, scale.bestInputPlace), 30)} and{" "}
        {bound}.{" "}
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
