import type { ReactNode } from "react";
import type { Method } from "../../core/consensus/choices.ts";
import { bestGuessFor } from "../../core/consensus/choices.ts";
import { DEFAULT_LEVEL, LEVEL_STEP, LEVELS } from "../../core/consensus/settled/level.ts";
import type { Naming } from "../../core/tree/tree.ts";
import { changeConsensus } from "../../state/workStore.ts";

const BEST_GUESS = LEVELS[0] - LEVEL_STEP;

/** Shows the settled tree at a level or, at its low end, the best guess, whose dashes are those of the default level. */
export function LevelSlider({ set, method, level }: { set: Naming; method: Method; level: number }): ReactNode {
  const bestGuess = bestGuessFor(set);
  const isGuess = method === bestGuess;
  return (
    <span className="field level">
      <small>Best guess</small>
      <input
        aria-label="Agreement"
        type="range"
        min={BEST_GUESS}
        max={100}
        step={LEVEL_STEP}
        value={isGuess ? BEST_GUESS : level}
        aria-valuetext={isGuess ? "Best guess" : `${level}%`}
        onChange={({ target: { valueAsNumber: stop } }) =>
          changeConsensus(
            stop === BEST_GUESS ? { method: bestGuess, level: DEFAULT_LEVEL } : { method: "settled", level: stop },
          )
        }
      />
      <small>All agree</small>
    </span>
  );
}
