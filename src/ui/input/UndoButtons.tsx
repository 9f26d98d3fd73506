import type { ReactNode } from "react";
import { useStore } from "zustand";
import { travel, undoHistory } from "../../state/undo.ts";
import { isTyping, useWindowKeys } from "../shared/hooks/keys.ts";
import { IconButton } from "../shared/IconButton.tsx";

/**
 * They appear once there is something to take back. The editor has these keys too, since the browser forgets its own
 * history of it.
 */
export function UndoButtons(): ReactNode {
  const canUndo = useStore(undoHistory, ({ pastStates }) => pastStates.length > 0);
  const canRedo = useStore(undoHistory, ({ futureStates }) => futureStates.length > 0);
  useWindowKeys((event) => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
    if (isTyping(event) && !(event.target as Element).matches("select, .editor")) return;
    event.preventDefault();
    travel(key === "y" || event.shiftKey ? "redo" : "undo");
  });
  return (
    <span className="undo-buttons">
      {(canUndo || canRedo) && (
        <IconButton icon="undo" label="Undo" isSpent={!canUndo} onClick={() => travel("undo")} />
      )}
      {canRedo && <IconButton icon="redo" label="Redo" onClick={() => travel("redo")} />}
    </span>
  );
}
