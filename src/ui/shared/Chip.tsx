import type { ReactNode } from "react";
import { IconButton } from "./IconButton.tsx";

/** Something that is in force, in a list of `chips`, and the button that ends it. */
export function Chip({ text, undo, onUndo }: { text: string; undo: string; onUndo(): void }): ReactNode {
  return (
    <li>
      <span>{text}</span>
      <IconButton icon="close" label={undo} onClick={onUndo} />
    </li>
  );
}
