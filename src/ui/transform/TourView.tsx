import { type ReactNode, useMemo } from "react";
import { type TreeSet, treeNamer } from "../../analysis/dataset/treeSet.ts";
import { asCellTrees } from "../../drawing/tree/colouring.ts";
import { changeTransform } from "../../state/workStore.ts";
import { counted } from "../../wording/words.ts";
import { useEngine } from "../shared/hooks/useJob.ts";
import { JobBar } from "../shared/JobBar.tsx";
import { FullPlayer } from "./FullPlayer.tsx";

/** All the trees in order, on one timeline. */
export function TourView({ set }: { set: TreeSet }): ReactNode {
  const { trees, records, kind } = set;
  const { value: tour, job } = useEngine("Finding the way", "tour", [trees]);
  const source = useMemo(() => {
    const legs = tour?.moveCounts.map((moveCount, leg) => ({
      moveCount,
      tree: trees[leg + 1],
      name: treeNamer(records)(records[leg + 1]),
    }));
    return tour && { start: trees[0], moves: tour.moves, legs, ...asCellTrees(set) };
  }, [tour, trees, records, set]);
  const reached = (tour?.moveCounts.length ?? trees.length) + 1;
  return (
    <div className="transform">
      <div className="toolbar">
        <p className="tour-summary">
          <strong>
            {reached < trees.length ? `The first ${counted(reached, "tree")}` : `All ${counted(trees.length, "tree")}`}{" "}
            in order
          </strong>
          {tour && `: ${counted(tour.moves.length, "move")}`}
          {reached < trees.length && ", which is as many as can be played"}
          {kind === "mutations" && ", between their cell trees"}.
        </p>
        <div className="path-job">
          <JobBar job={job} />
        </div>
        <button type="button" onClick={() => changeTransform({ isTour: undefined })}>
          Back to two trees
        </button>
      </div>
      {source && <FullPlayer source={source} startName={treeNamer(records)(records[0])} />}
    </div>
  );
}
