import { type ReactNode, useRef, useState } from "react";
import type { TreeSet } from "../../analysis/dataset/treeSet.ts";
import { nameCountOf } from "../../core/mutation/units.ts";
import type { Place } from "../../formats/text/source.ts";
import { openFiles, openingJob } from "../../state/openFiles.ts";
import { openWork } from "../../state/saving/autosave.ts";
import { readingJob, useTrees } from "../../state/treesStore.ts";
import { emptyWorkLike } from "../../state/work.ts";
import { useWork } from "../../state/workStore.ts";
import { severityOf } from "../../wording/notes/note.ts";
import { counted, countedNames } from "../../wording/words.ts";
import { Icon } from "../shared/IconButton.tsx";
import { JobBar } from "../shared/JobBar.tsx";
import { ColumnPickers } from "./ColumnPickers.tsx";
import { Editor, type EditorHandle } from "./Editor.tsx";
import { FileList, RunList } from "./FileList.tsx";
import { Notes } from "./Notes.tsx";
import { ProblemReport } from "./ProblemReport.tsx";
import { ReadingOptions } from "./ReadingOptions.tsx";
import { UndoButtons } from "./UndoButtons.tsx";

function summaryOf(set: TreeSet, distinctCount = set.trees.length): string {
  const { trees, kind, records, patchyInputs } = set;
  if (patchyInputs) return `${counted(patchyInputs.length, "tree")}, and one to judge`;
  const weights = records.some(({ weight }) => weight !== 1);
  const distinct = distinctCount < trees.length ? ` (${distinctCount.toLocaleString("en")} distinct)` : "";
  return `${counted(trees.length, weights ? "weighted tree" : "tree")}${distinct}, ${countedNames(nameCountOf(set), kind === "mutations")}`;
}

/** Beside the view on a wide screen; above it, and folded away until needed, on a narrow one. */
export function TreesPanel(): ReactNode {
  const { set, gallery, listing, problem, distinctCount, notes: all = [] } = useTrees();
  const isBlank = useWork(({ input }) => input.text === "" && input.files.length === 0);
  const view = useWork((work) => work.settings.view);
  const [wantsOpen, setOpen] = useState<boolean>();
  // Whoever goes to another view wants to see it, and on a phone the editor would fill half the screen.
  const [lastView, setLastView] = useState(view);
  if (view !== lastView) {
    setLastView(view);
    setOpen(undefined);
  }
  const [shownFile, showFile] = useState("");
  const picker = useRef<HTMLInputElement>(null);
  const editor = useRef<EditorHandle>(null);
  // Once it has opened for a reason it stays open, or it would fold away in the middle of typing.
  if (wantsOpen === undefined && (isBlank || problem)) setOpen(true);
  const isOpen = wantsOpen === true || problem !== undefined;
  const notes = all.filter((note) => severityOf(note) !== "alert");
  const goTo = (place: Place): void => {
    showFile(place.source);
    requestAnimationFrame(() => editor.current?.goTo(place));
  };
  return (
    <aside className={isOpen ? "trees-panel is-open" : "trees-panel"} aria-label="Trees">
      <div className="trees-head">
        <h2>Trees</h2>
        <span className="trees-summary" role="status">
          {set
            ? summaryOf(set, distinctCount)
            : gallery &&
              listing &&
              `${counted(listing.treeCount, "tree")} in ${counted(gallery.groups.length, listing.groupNoun)}`}
        </span>
        <UndoButtons />
        <button type="button" className="quiet trees-toggle" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {isOpen ? "Hide" : notes.length > 0 ? counted(notes.length, "note") : "Edit"}
          <Icon name="down" />
        </button>
      </div>
      <div className="trees-body">
        <Editor ref={editor} fileName={shownFile} isInvalid={problem?.place !== undefined} />
        <div className="button-row">
          <button type="button" onClick={() => picker.current?.click()}>
            Open files…
          </button>
          <button
            type="button"
            className="quiet"
            disabled={isBlank}
            onClick={() => openWork(emptyWorkLike(useWork.getState()))}
          >
            Clear
          </button>
          <input
            ref={picker}
            type="file"
            multiple
            hidden
            onChange={({ target }) => {
              openFiles([...(target.files ?? [])]);
              target.value = "";
            }}
          />
        </div>
        <FileList shown={shownFile} onShow={showFile} />
        {listing && <RunList runs={listing.runs} />}
        {problem && <ProblemReport problem={problem} onGoTo={goTo} />}
        <Notes notes={notes} />
        <ColumnPickers />
        {!isBlank && <ReadingOptions />}
      </div>
      <JobBar job={openingJob} />
      <JobBar job={readingJob} />
    </aside>
  );
}
