import type { ReactNode } from "react";
import { Dialog } from "../../shared/Dialog.tsx";
import { Controls } from "../Controls.tsx";
import type { Player } from "../usePlayer.ts";
import { useStage } from "../usePlayer.ts";
import { Stage } from "./Stage.tsx";

/** Large enough for the back of a lecture hall. */
export const PRESENTATION_FONT_SIZE = 34;

export function Presentation({ player, onClose }: { player: Player; onClose(): void }): ReactNode {
  const presented = useStage(player, PRESENTATION_FONT_SIZE);
  return (
    <Dialog title="Presentation" isPresentation onClose={onClose}>
      <Stage player={presented} />
      <Controls player={presented} />
    </Dialog>
  );
}
