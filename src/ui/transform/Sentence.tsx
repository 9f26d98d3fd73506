import { type ReactNode, useEffect } from "react";
import { leavesUnder } from "../../drawing/tree/leafOrder.ts";
import type { Player } from "./usePlayer.ts";

/** What some steps do. Pointing at a name lights it in the picture, and in a mutation tree, what moves. */
export function Sentence({
  player: { played, steps, light },
  step,
  end,
}: {
  player: Player;
  step: number;
  end?: number;
}): ReactNode {
  const { timeline } = steps;
  const moved = step < timeline.length ? () => leavesUnder(timeline.at(step), timeline.steps[step].mover) : undefined;
  const phrases = played.phrasesOf?.(step, end) ?? [{ text: played.sentenceOf(step, end), leaves: moved }];
  // A sentence may go while the pointer rests on it.
  // biome-ignore lint/correctness/useExhaustiveDependencies: another step is another sentence
  useEffect(() => () => light(undefined), [light, step]);
  return phrases.map(({ text, leaves }) =>
    leaves ? (
      <span
        key={text}
        className="pointable"
        onPointerEnter={() => light(leaves())}
        onPointerLeave={() => light(undefined)}
      >
        {text}
      </span>
    ) : (
      text
    ),
  );
}
