import type { ReactNode } from "react";
import type { Listing } from "../../analysis/dataset/loadTrees.ts";
import { colour, familyColour } from "../../drawing/marks.ts";
import type { Run } from "../../formats/text/source.ts";
import { changeSources, leaveOutRun, useWork } from "../../state/workStore.ts";
import { counted, fileSize, runName, shortened } from "../../wording/words.ts";
import { IconButton } from "../shared/IconButton.tsx";
import { VirtualList } from "../shared/VirtualList.tsx";
import { MAX_EDITABLE } from "./Editor.tsx";

const rowHeight = (): number => 30;

export function FileList({ shown, onShow }: { shown: string; onShow(name: string): void }): ReactNode {
  const files = useWork((work) => work.input.files);
  if (files.length === 0) return null;
  return (
    <VirtualList label="Files" className="file-list" count={files.length} heightOf={rowHeight}>
      {(row) => {
        const { name, text, excerpt } = files[row];
        // An excerpt knows its trees by their numbers, which an edit would shift.
        const isFixed = text.length > MAX_EDITABLE || excerpt !== undefined;
        return (
          <>
            <button
              type="button"
              className="quiet"
              title={isFixed ? `${name} cannot be edited here` : `Show ${name} in the editor`}
              aria-pressed={name === shown}
              aria-disabled={isFixed}
              onClick={() => isFixed || onShow(name === shown ? "" : name)}
            >
              <span className="one-line">{shortened(name, 21)}</span>
              <small>{fileSize(text)}</small>
            </button>
            <IconButton
              icon="close"
              label={`Remove ${name}`}
              onClick={() => changeSources({ files: files.toSpliced(row, 1) })}
            />
          </>
        );
      }}
    </VirtualList>
  );
}

const runRowHeight = (): number => 26;

/** The runs, where there are several, each with its colour and a way to leave it out. */
export function RunList({ runs }: Pick<Listing, "runs">): ReactNode {
  const leftOut = useWork((work) => work.input.selection.leftOutRuns);
  if (runs.length < 2 || runs.every(({ treeCount }) => treeCount === 1)) return null;
  const isUsed = ({ name }: Run): boolean => !leftOut?.includes(name);
  const usedCount = runs.filter(isUsed).length;
  return (
    <VirtualList label="Runs" className="run-list" count={runs.length} heightOf={runRowHeight}>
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
