import type { ReactNode } from "react";

type Swatch =
  | "moving"
  | "destination"
  | "conflict"
  | "quiet"
  | "plain"
  | "matched"
  | "contracted"
  | "conflict-edge"
  | "loose"
  | "open"
  | "host"
  | "match"
  | "traveller"
  | "flag"
  | "haze"
  | "attached";

export function Legend({ items }: { items: Partial<Record<Swatch, string | false>> }): ReactNode {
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
