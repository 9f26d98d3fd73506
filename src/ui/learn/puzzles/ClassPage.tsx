import { type ReactNode, useMemo } from "react";
import type { TreeSet } from "../../../analysis/dataset/treeSet.ts";
import { range } from "../../../core/collections.ts";
import { attempt } from "../../../formats/text/source.ts";
import { writeCsv } from "../../../formats/writers/writeCsv.ts";
import { useClass } from "../../../state/handIns.ts";
import type { Task } from "../../../state/jobs/job.ts";
import { counted } from "../../../wording/words.ts";
import { downloadCsv } from "../../export/download.ts";
import { useExport } from "../../export/exportList.ts";
import { useJob } from "../../shared/hooks/useJob.ts";
import { JobBar } from "../../shared/JobBar.tsx";
import { type HandIn, isSolved, readAddress } from "./homework.ts";
import { puzzleText } from "./puzzles.ts";

/** The hand-ins that were dropped together: a row for each student, under the par of each puzzle. */
export function ClassPage(): ReactNode {
  const addresses = useClass((state) => state.handIns);
  const read = useMemo(
    () => addresses.map((address) => ({ address, ...attempt(() => readAddress(address.split("/").slice(2), true)) })),
    [addresses],
  );
  const puzzles = useMemo(
    () => new Map(read.flatMap(({ value }) => value?.puzzles ?? []).map((one) => [puzzleText(one), one])),
    [read],
  );
  const { value: pars, job } = useJob(useMemo(() => parsTask([...puzzles.values()]), [puzzles]));
  const titles = ["Student", ...range(puzzles.size).map((rank) => `Puzzle ${rank + 1}`)];
  const rows = read.map(({ value, problem = "" }) =>
    value ? [value.student || "No name", ...[...puzzles.keys()].map((text) => resultOf(value, text))] : [problem],
  );
  const save = (): void => downloadCsv("class", writeCsv([titles, ["Par", ...(pars ?? [])], ...rows]));
  useExport(pars && rows.length > 0 ? "The class's moves" : undefined, { CSV: save });
  if (rows.length === 0)
    return <p>Drop all of a class's hand-ins on the page at once, to get a table of their moves.</p>;
  return (
    <section className="task class-table" aria-label="Hand-ins">
      <p>The moves of {counted(rows.length, "hand-in")}, each checked to be legal. Choose a name to replay them.</p>
      <table>
        <thead>
          <tr>
            {titles.map((title) => (
              <th key={title} scope="col">
                {title}
              </th>
            ))}
          </tr>
          <tr>
            <th scope="row">Par</th>
            {titles.slice(1).map((title, rank) => (
              <td key={title}>{pars?.[rank] ?? "…"}</td>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([student, ...results], row) => (
            <tr key={addresses[row]}>
              <th scope="row">
                <a href={`#learn/${addresses[row]}`}>{student}</a>
              </th>
              {results.map((result, rank) => (
                <td key={titles[rank + 1]}>{result}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <div className="button-row">
        <button type="button" disabled={!pars} onClick={save}>
          Save as CSV
        </button>
        <JobBar job={job} />
      </div>
    </section>
  );
}

function resultOf({ puzzles, moves }: HandIn, text: string): string | number {
  const rank = puzzles.findIndex((puzzle) => puzzleText(puzzle) === text);
  if (rank < 0) return "not set";
  const { length } = moves[rank];
  return isSolved(puzzles[rank], moves[rank]) ? length : length > 0 ? `not solved after ${length}` : "not tried";
}

const parsTask = (puzzles: readonly TreeSet[]): Task<(string | number)[], number> => ({
  stage: "Finding par",
  async run(engine) {
    const pars: (string | number)[] = [];
    for (const { trees } of puzzles) {
      const { moves, lowerBound } = await engine.shortest(trees[0], trees[1]);
      pars.push(moves.length === lowerBound ? lowerBound : `${lowerBound} to ${moves.length}`);
    }
    return pars;
  },
});
