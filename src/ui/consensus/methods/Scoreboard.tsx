import type { ReactNode } from "react";
import { cellTreeName, type Outcome, type With } from "../../../analysis/consensus/outcome.ts";
import { type ConsensusChoice, candidateKey, methodsFor } from "../../../core/consensus/choices.ts";
import { normalizedScore, OBJECTIVES, type Objective } from "../../../core/consensus/scores.ts";
import { rootOf, type Tree } from "../../../core/tree/tree.ts";
import {
  SCORE_HEAD_HEIGHT,
  SCORE_ROW_HEIGHT,
  type ScoreRow,
  scoreboardHeight,
  scoreMarks,
} from "../../../drawing/charts/scoreMarks.ts";
import {
  BELOW_ESTIMATE,
  compareWithBestInput,
  describeNormalized,
  METHOD_NAMES,
  OBJECTIVE_MEASURES,
  rounded,
} from "../../../wording/describeScore.ts";
import { counted } from "../../../wording/words.ts";
import { Drawing } from "../../figure/Drawing.tsx";

type Row = ScoreRow & { readonly choice?: Pick<ConsensusChoice, "method"> & Partial<ConsensusChoice> };

/** A row is one tree, so refined has one for each objective. */
function scoreRows({ scales, candidates, choice, set }: With<"scales">): Row[] {
  const cellsOf = (scores?: Partial<Record<Objective, number>>): ScoreRow["cells"] =>
    OBJECTIVES.map((objective) => {
      const value = scores?.[objective];
      return value === undefined ? undefined : { value, normalized: normalizedScore(value, scales[objective]) };
    });
  const rows = methodsFor(set).flatMap((method): Row[] =>
    (method === "refined" ? OBJECTIVES : [undefined]).map((objective) => ({
      choice: objective ? { method, objective } : { method },
      name: METHOD_NAMES[method] + (objective ? `, ${objective}` : ""),
      isChosen: method === choice.method && (objective ?? choice.objective) === choice.objective,
      cells: cellsOf(candidates[candidateKey({ ...choice, method, objective: objective ?? choice.objective })]),
    })),
  );
  const isOneInput = scales.median.bestInputPlace === scales.closest.bestInputPlace;
  const cells = cellsOf({ median: scales.median.bestInput, closest: scales.closest.bestInput });
  return [...rows, { name: isOneInput ? "Best input" : "Best input of each", isChosen: false, cells }];
}

export function Scoreboard({
  outcome,
  onChoose,
}: {
  outcome: With<"scales">;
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
        exportAs={{
          name: "Scoreboard",
          width: 640,
          height: scoreboardHeight(rows.length),
          title: `Consensus methods compared on ${counted(outcome.set.trees.length, "tree")}`,
          notes: [
            "The total and the largest distance from each method's tree to the inputs, in subtree moves. Less is better.",
            `Each scale runs from ${outcome.scales.isProven ? "a proven" : "an estimated"} lower bound to the best input, and an arrow is beyond its end.`,
            "The chosen method is shaded.",
          ],
          key: { "dark-dot": "At least as good as the best input", "hollow-dot": "Worse" },
        }}
        draw={({ width }) => scoreMarks(rows, columns, width)}
      >
        {() =>
          rows.map(
            (row, rank) =>
              row.choice && (
                <button
                  key={row.name}
                  type="button"
                  aria-label={inWords(row)}
                  title={inWords(row)}
                  aria-current={row.isChosen}
                  style={{ top: SCORE_HEAD_HEIGHT + rank * SCORE_ROW_HEIGHT, height: SCORE_ROW_HEIGHT }}
                  onClick={() => onChoose(row.choice ?? {})}
                />
              ),
          )
        }
      </Drawing>
    </div>
  );
}

/** How near the consensus is to the inputs, between the bound and the best of them. */
export function ScoreLine({ outcome }: { outcome: Outcome }): ReactNode {
  const { candidate, choice, scales } = outcome;
  const { objective } = choice;
  const value = candidate[objective];
  if (value === undefined || !scales) return null;
  const scale = scales[objective];
  const branchesOf = (tree: Tree): number => rootOf(tree) - tree.leafCount;
  const isBare =
    value < scale.bestInput && 2 * branchesOf(candidate.tree) < branchesOf(outcome.cells.trees[scale.bestInputPlace]);
  const bound = `${scales.isProven ? "a proven" : "an estimated"} lower bound of ${rounded(scale.lowerBound)}`;
  return (
    <p className="scores">
      This tree is {compareWithBestInput(value, scale, objective)}
      {isBare && ", because it leaves most branches out"}. Its {OBJECTIVE_MEASURES[objective]} is {rounded(value, 3)},
      against {rounded(scale.bestInput, 3)} for {cellTreeName(outcome, scale.bestInputPlace)} and {bound}.{" "}
      {describeNormalized(normalizedScore(value, scale))}
      {value < scale.lowerBound && ` ${BELOW_ESTIMATE}`}
      {candidate.rounds?.some((round) => round.capped) &&
        " An MCAT search reached its limit, so a larger match may exist."}
    </p>
  );
}
