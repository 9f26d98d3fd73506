import type { PointerEvent, ReactNode } from "react";
import { handleKey } from "../shared/hooks/keys.ts";

interface Props {
  /** For screen readers, with what the keys do. */
  readonly label: string;
  readonly keys: Readonly<Record<string, () => unknown>>;
  /** Down, move and up. */
  onPointer(event: PointerEvent): void;
  onCancel?(): void;
  onLeave(): void;
}

/** Lies over a chart, and takes its pointer and its keys. */
export function PointerLayer({ label, keys, onPointer, onCancel, onLeave }: Props): ReactNode {
  return (
    <div
      className="pointer-layer"
      role="application"
      aria-label={label}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the chart takes keys, as its role says
      tabIndex={0}
      onKeyDown={(event) => handleKey(event, keys)}
      onPointerDown={onPointer}
      onPointerMove={onPointer}
      onPointerUp={onPointer}
      onPointerCancel={onCancel}
      onPointerLeave={onLeave}
    />
  );
}
