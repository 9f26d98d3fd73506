import { type ReactNode, useState } from "react";
import type { Sequence } from "../../drawing/tree/playedSequence.ts";
import { counted } from "../../wording/words.ts";
import { Segmented } from "../shared/Segmented.tsx";
import { MiniPlayer } from "./MiniPlayer.tsx";

/** Several sequences to play and compare. `onEnd` hears when one has been played to its end. */
export function Ways({
  label,
  ways,
  onEnd,
}: {
  label: string;
  ways: Readonly<Record<string, Sequence>>;
  onEnd(way: string): void;
}): ReactNode {
  const [chosen, choose] = useState(Object.keys(ways)[0]);
  return (
    <>
      <Segmented
        label={label}
        value={chosen}
        options={Object.entries(ways).map(([name, { moves }]) => [name, `${name}: ${counted(moves.length, "move")}`])}
        onChange={choose}
      />
      <MiniPlayer name={chosen} source={ways[chosen]} onEnd={() => onEnd(chosen)} />
    </>
  );
}
