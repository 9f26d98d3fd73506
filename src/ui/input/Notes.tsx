import type { ReactNode } from "react";
import { without } from "../../core/collections.ts";
import { changeSelection, changeSettings } from "../../state/workStore.ts";
import { describeNote, type Note, remedyOf, severityOf } from "../../wording/notes/note.ts";
import { counted } from "../../wording/words.ts";

const MOST_IN_SIGHT = 2;
const MOST_LISTED = 200;

/** A note's sentence, and the button of its remedy. */
export function NoteText({ note }: { note: Note }): ReactNode {
  const remedy = remedyOf(note);
  return (
    <>
      {describeNote(note)}{" "}
      {remedy && (
        <button
          type="button"
          onClick={() => {
            changeSelection(remedy.change);
            if (note.kind === "patchy") changeSettings({ view: "consensus" });
          }}
        >
          {remedy.button}
        </button>
      )}
    </>
  );
}

/** What may need a decision, with the rest folded into one line. */
export function Notes({ notes }: { notes: readonly Note[] }): ReactNode {
  const warnings = notes.filter((note) => severityOf(note) === "warning");
  const shown = warnings.slice(0, MOST_IN_SIGHT);
  const folded = [...warnings.slice(MOST_IN_SIGHT), ...without(notes, warnings)];
  const pressing = warnings.length - shown.length;
  const list = (some: readonly Note[]): ReactNode => (
    <ul className="warnings">
      {some.map((note) => (
        <li key={JSON.stringify(note)}>
          <NoteText note={note} />
        </li>
      ))}
    </ul>
  );
  if (notes.length === 0) return null;
  return (
    <section className="options" aria-label="Notes on the input">
      {shown.length > 0 && list(shown)}
      {folded.length > 0 && (
        <details>
          <summary>
            {pressing > 0
              ? `${counted(folded.length, "more note")}, ${pressing} to look at`
              : `How this was read (${counted(folded.length, "note")})`}
          </summary>
          {list(folded.slice(0, MOST_LISTED))}
          {folded.length > MOST_LISTED && <small>The command's read verb lists them all.</small>}
        </details>
      )}
    </section>
  );
}
