import type { ReactNode } from "react";
import type { Listing } from "../../analysis/dataset/loadTrees.ts";
import { colour, familyColour } from "../../drawing/marks.ts";
import type { Run } from "../../formats/text/source.ts";
import { leaveOutRun, useWork } from "../../state/workStore.ts";
import { counted, runName } from "../../wording/words.ts";
import { VirtualList } from "../shared/VirtualList.tsx";

const rowHeight = (): number => 26;

/** The runs, where there are several, each with its colour and a way to leave it out. */
export function RunList({ runs }: Pick<Listing, "runs">): ReactNode {
  const leftOut = useWork((work) => work.input.selection.leftOutRuns);
  if (runs.length < 2 || runs.every(({ treeCount }) => treeCount === 1)) return null;
  const isUsed = ({ name }: Run): boolean => !leftOut?.includes(name);
  const usedCount = runs.filter(isUsed).length;
  return (
    <VirtualList label="Runs" className="run-list" count={runs.length} heightOf={rowHeight}>
      {(row) => {
        const run = runs[row];
        return (
          <label className="check" title={run.name}>
            <input
              type="checkbox"
              checked={isUsed(run)}
              disabled={isUsed(run) && usedCount === 1}
              style={{ accentColor: colour(familyColour(run.place)) }}
              onChange={({ target }) => leaveOutRun(run.name, !target.checked)}
            />
            <span className="one-line">{runName(run)}</span>
            <small>{counted(run.treeCount, "tree")}</small>
          </label>
        );
      }}
    </VirtualList>
  );
}
