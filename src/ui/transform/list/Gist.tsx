import { type ReactNode, useMemo } from "react";
import { rankMovers } from "../../../core/moves/movers.ts";
import { describeDifference } from "../../../wording/describeDifference.ts";
import { nameLeaves } from "../../../wording/describeMove.ts";
import { shown } from "../../../wording/shortNames.ts";
import type { Player } from "../usePlayer.ts";

const RANKED = 5;

/** Above the list: what differs and who moves or, on a tour, the subtrees that keep moving. */
export function Gist({ steps, misplaced }: Pick<Player, "steps" | "misplaced">): ReactNode {
  const { moves, legs, stretches } = steps;
  const { labels } = shown(steps);

  return useMemo(() => {
    // For cell trees, the verdict above the player says it.
    if (!legs)
      return (
        steps.kind === "mutations" && (
          <p className="gist">{misplaced === undefined ? "…" : describeDifference(misplaced, steps)}</p>
        )
      );
    const movers = rankMovers(
      steps.start,
      stretches.map((stretch) => moves.slice(stretch.start, stretch.end)),
    ).slice(0, RANKED);
    return (
      <table className="gist">
        <thead>
          <tr>
            <th>Keeps moving</th>
            <th title="In how many of the ways from one tree to the next it moves">Ways</th>
            <th>Moves</th>
          </tr>
        </thead>
        <tbody>
          {movers.map(({ subtree, sequenceCount, moveCount }, rank) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: two subtrees may have one first leaf and one size
            <tr key={rank}>
              <td>
                {nameLeaves([subtree.firstLeaf], labels)}
                {subtree.size > 1 && ` +${subtree.size - 1}`}
              </td>
              <td>{sequenceCount}</td>
              <td>{moveCount}</td>
            </tr>
          ))}
        </tbody>
      </table>
    );
  }, [misplaced, moves, labels, legs, stretches, steps]);
}
