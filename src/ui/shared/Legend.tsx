import type { ReactNode } from "react";
import type { Key } from "../../drawing/key.ts";

export function Legend({ items }: { items: Key }): ReactNode {
  return (
    <ul className="legend" aria-label="Legend">
      {Object.entries(items)
        .filter(([, text]) => text)
        .map(([swatch, text]) => (
          <li key={swatch}>
            <span className={`swatch swatch-${swatch}`} />
            {text}
          </li>
        ))}
    </ul>
  );
}
