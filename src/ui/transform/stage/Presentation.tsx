import type { ReactNode } from "react";
import { Dialog } from "../../shared/Dialog.tsx";
import { Controls } from "../Controls.tsx";
import { type Player, useStage } from "../usePlayer.ts";
import { EndFigure } from "./EndFigure.tsx";
import { Stage } from "./Stage.tsx";

/** Large enough for the back of a lecture hall. */
export const PRESENTATION_FONT_SIZE = 34;

export function Presentation({
  player,
  endName,
  onClose,
}: {
  player: Player;
  endName?: string;
  onClose(): void;
}): ReactNode {
  const presented = useStage(player, PRESENTATION_FONT_SIZE);
  return (
    <Dialog title="Presentation" isPresentation onClose={onClose}>
      <div className="presented-trees">
        <Stage player={presented} />
        <EndFigure player={presented} end="Target" name={endName} isExported={false} />
      </div>
      <Controls player={presented} />
    </Dialog>
  );
}
