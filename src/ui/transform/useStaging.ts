import { useMemo, useState } from "react";
import type { Round } from "../../core/mcat/mcatSequence.ts";
import { Recent } from "../../drawing/recent.ts";
import { foldSettled } from "../../drawing/tree/cells/folds.ts";
import { LensedScenes } from "../../drawing/tree/lens/lensedScenes.ts";
import type { Leg } from "../../drawing/tree/stretches.ts";
import type { Timeline } from "../../drawing/tree/timeline.ts";
import type { Folding } from "../figure/ZoomFigure.tsx";

/** What the user has chosen of how a sequence of cell trees is shown, and the film that follows from it. */
export interface StagingChoices {
  /** For a stage with so many rows for a lens, or with none. */
  filmFor(room: number | undefined): LensedScenes;
  readonly folding: Folding;
  readonly isWhole: boolean;
  setWhole(isWhole: boolean): void;
  /** Whether matches stay contracted, but for those that were opened one by one. */
  readonly contracts: boolean;
  setContracts(contracts: boolean): void;
  open(round: number): void;
}

const NONE_OPENED: readonly number[] = [];

export function useStaging(timeline: Timeline, rounds?: readonly Round[], legs?: readonly Leg[]): StagingChoices {
  const [isFolded, setFolded] = useState(false);
  const [isWhole, setWhole] = useState(false);
  const [contracts, setContracts] = useState(true);
  const [clicked, setClicked] = useState({ timeline, rounds: NONE_OPENED });
  const opened = clicked.timeline === timeline ? clicked.rounds : NONE_OPENED;
  const filmFor = useMemo(() => {
    const folds = isFolded ? foldSettled(timeline.start, timeline.untouchedNodes()) : undefined;
    const isOpen = (round: number): boolean => !contracts || opened.includes(round);
    const films = new Recent(4);
    return (wanted: number | undefined): LensedScenes => {
      const room = isWhole || isFolded ? undefined : wanted;
      return films.get(String(room), () => new LensedScenes(timeline, { rounds, legs, room, isOpen, folds }));
    };
  }, [timeline, rounds, legs, isFolded, isWhole, contracts, opened]);
  return {
    filmFor,
    folding: { isOn: isFolded, set: setFolded },
    isWhole,
    setWhole(wanted) {
      setWhole(wanted);
      setFolded(false);
    },
    contracts,
    setContracts(wanted) {
      setContracts(wanted);
      setClicked({ timeline, rounds: NONE_OPENED });
    },
    open: (round) => setClicked({ timeline, rounds: [...opened, round] }),
  };
}
