import type { ReactNode } from "react";
import { entriesOf, type Keyed, SWATCH_SIZE } from "../../drawing/key.ts";
import { drawMarks } from "../figure/drawMarks.ts";

export function Legend({ of }: { of: Keyed }): ReactNode {
  const viewBox = `0 0 ${SWATCH_SIZE.width} ${SWATCH_SIZE.height}`;
  return (
    <ul className="legend" aria-label="Legend">
      {entriesOf(of).map(({ swatch, text }, rank) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a user's group may be named like another entry
        <li key={rank}>
          {swatch.length > 0 && (
            <svg viewBox={viewBox} aria-hidden="true" ref={(svg) => void (svg && drawMarks(svg, swatch))} />
          )}
          {text}
        </li>
      ))}
    </ul>
  );
}
