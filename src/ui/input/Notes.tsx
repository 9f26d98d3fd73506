import type { ReactNode } from "react";
import { without } from "../../core/collections.ts";
import { counted } from "../../wording/words.ts";

/** Notes that only say what was done, and leave nothing to decide. */
const ROUTINE =
  /: gives (?!.*(a guess|Left out|match nothing))|^Passed over, as neither|Passed over, as not needed|their weights\.$|: read (as trees of|together with)|marked unrooted|columns not used|divided by each sample|serve only to compare/is;
const MOST_IN_SIGHT = 2;
const MOST_LISTED = 200;

/** What may need a decision, with the rest folded into one line. */
export function Notes({ notes }: { notes: readonly string[] }): ReactNode {
  const shown = notes.filter((note) => !ROUTINE.test(note)).slice(0, MOST_IN_SIGHT);
  const folded = without(notes, shown).sort((a, b) => Number(ROUTINE.test(a)) - Number(ROUTINE.test(b)));
  const pressing = folded.filter((note) => !ROUTINE.test(note)).length;
  const list = (some: readonly string[]): ReactNode => (
    <ul className="warnings">
      {[...new Set(some)].map((note) => (
        <li key={note}>{note}</li>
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
