import type { ReactNode } from "react";
import type { Problem } from "../../analysis/dataset/loadTrees.ts";
import type { Place } from "../../formats/text/source.ts";
import { useTrees } from "../../state/treesStore.ts";
import { sourcesOf } from "../../state/work.ts";
import { changeSelection, useWork } from "../../state/workStore.ts";
import { MAX_EDITABLE } from "./Editor.tsx";

const CONTEXT = 13;

export function ProblemReport({ problem, onGoTo }: { problem: Problem; onGoTo(place: Place): void }): ReactNode {
  const input = useWork((work) => work.input);
  const { set } = useTrees();
  const { message, place, thin } = problem;
  const text = sourcesOf(input).find(({ name }) => name === place?.source)?.text;
  return (
    <div className="problem">
      <p role="alert">{message}</p>
      {place && text !== undefined && (
        <>
          <code className="excerpt">
            {text.slice(place.offset - Math.min(CONTEXT, place.column - 1), place.offset)}
            <mark>{text[place.offset]?.trim() || " "}</mark>
            {text
              .slice(place.offset, place.offset + CONTEXT)
              .split(/[\r\n]/)[0]
              .slice(1)}
          </code>
          {text.length <= MAX_EDITABLE && (
            <button type="button" onClick={() => onGoTo(place)}>
              Go to line {place.line}
            </button>
          )}
        </>
      )}
      {thin !== undefined && (
        <button type="button" onClick={() => changeSelection({ thin })}>
          Keep one tree in {thin}
        </button>
      )}
      {set && <small>The last good trees are still shown.</small>}
    </div>
  );
}
