import type { ReactNode } from "react";
import { Dialog } from "../../shared/Dialog.tsx";
import { Controls } from "../Controls.tsx";
import type { Sequence } from "../useSequence.ts";
import { Stage } from "./Stage.tsx";

/** Large enough for the back of a lecture hall. */
export const PRESENTATION_FONT_SIZE = 34;

export function Presentation({ sequence, onClose }: { sequence: Sequence; onClose(): void }): ReactNode {
  return (
    <Dialog title="Presentation" isPresentation onClose={onClose}>
      <Stage sequence={sequence} fontSize={PRESENTATION_FONT_SIZE} isPresented />
      <Controls sequence={sequence} />
    </Dialog>
  );
}
