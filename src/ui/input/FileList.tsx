import type { ReactNode } from "react";
import type { Listing } from "../../analysis/dataset/loadTrees.ts";
import { colour, familyColour } from "../../drawing/marks.ts";
import type { Role } from "../../formats/text/source.ts";
import { changeSelection, changeSources, leaveOutRun, useWork } from "../../state/workStore.ts";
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

/** The runs, where there are several, each with its colour and its role. A tick gives it a vote. */
export function RunList({ runs }: Pick<Listing, "runs">): ReactNode {
  const { leftOutRuns, roles = [] } = useWork((work) => work.input.selection);
  if (runs.length < 2 || runs.every(({ treeCount, role }) => treeCount === 1 && role === "input")) return null;
  type Listed = (typeof runs)[number];
  const roleOf = ({ name, role }: Listed): Role =>
    leftOutRuns?.includes(name) ? "spare" : (roles.findLast(([other]) => other === name)?.[1] ?? role);
  const inputCount = runs.filter((run) => roleOf(run) === "input").length;
  const setVoting = ({ name, role, treeCount }: Listed, votes: boolean): void => {
    const others = roles.filter(([other]) => other !== name);
    if (role === "input" && treeCount > 1) leaveOutRun(name, !votes);
    else
      changeSelection({
        roles: votes === (role === "input") ? others : [...others, [name, votes ? "input" : "summary"]],
      });
  };
  return (
    <VirtualList label="Runs" className="run-list" count={runs.length} heightOf={runRowHeight}>
      {(row) => {
        const run = runs[row];
        const role = roleOf(run);
        return (
          <label className="check" title={`${run.name}: ${ROLE_MEANINGS[role]}`}>
            <input
              type="checkbox"
              checked={role === "input"}
              disabled={role === "input" && inputCount === 1}
              style={{ accentColor: colour(familyColour(run.place)) }}
              onChange={({ target }) => setVoting(run, target.checked)}
            />
            <span className="one-line">{runName(run)}</span>
            <small>{role === "input" ? counted(run.treeCount, "tree") : `${role}, no vote`}</small>
          </label>
        );
      }}
    </VirtualList>
  );
}

const ROLE_MEANINGS: Readonly<Record<Role, string>> = {
  input: "its trees vote",
  summary: "it sums the others up, and can be shown with their support",
  spare: "it is not used",
};
