import type { ReactNode } from "react";
import type { Outcome } from "../../analysis/consensus/outcome.ts";
import { groupBy } from "../../core/collections.ts";
import { bestGuessFor, candidateKey } from "../../core/consensus/choices.ts";
import { countingOf } from "../../core/consensus/inputs.ts";
import { LEVELS } from "../../core/consensus/settled/level.ts";
import { markingOf } from "../../core/consensus/support/support.ts";
import { fullKey } from "../../core/mutation/mutationTree.ts";
import { changeConsensus } from "../../state/workStore.ts";
import { describeLevel } from "../../wording/words.ts";

/**
 * Shows the settled tree at a level or, at its low end, the best guess, whose dashes are those of the default level.
 * Nothing for another method, or where every stop gives the same picture.
 */
export function LevelSlider({ outcome: { set, inputs, choice, candidates } }: { outcome: Outcome }): ReactNode {
  const bestGuess = bestGuessFor(set);
  const isGuess = choice.method === bestGuess;
  const counting = countingOf(inputs);
  // Among a few trees, several levels ask for the same number of them.
  const stops = [...groupBy(LEVELS, (level) => describeLevel(level, counting))];
  const pictures = new Set(
    LEVELS.flatMap((level) => {
      const found = candidates[candidateKey({ ...choice, method: "settled", level })];
      return found ? fullKey(found.tree) + markingOf(found.support, level).isLoose : [];
    }),
  );
  const guess = candidates[bestGuess];
  if (guess) pictures.add(fullKey(guess.tree) + markingOf(guess.support, LEVELS[0]).isLoose);
  const isSteady = inputs.trees.length === 1 || (guess !== undefined && pictures.size === 1);
  if ((choice.method !== "settled" && !isGuess) || isSteady) return null;
  const stop = stops.findIndex(([, levels]) => levels.some((level) => level === choice.level));
  return (
    <span className="field level">
      <small>Best guess</small>
      <input
        aria-label="Agreement"
        type="range"
        min={-1}
        max={stops.length - 1}
        value={isGuess ? -1 : stop}
        aria-valuetext={isGuess ? "Best guess" : counting.count ? stops[stop][0] : `${choice.level}%`}
        onChange={({ target: { valueAsNumber: wanted } }) =>
          changeConsensus(
            wanted < 0 ? { method: bestGuess, level: undefined } : { method: "settled", level: stops[wanted][1][0] },
          )
        }
      />
      <small>All agree</small>
    </span>
  );
}
