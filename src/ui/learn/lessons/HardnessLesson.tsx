import { type ReactNode, useState } from "react";
import { countTrees } from "../../../core/tree/countTrees.ts";
import { listed } from "../../../wording/words.ts";
import { markDone } from "../progress.ts";
import { Puzzle } from "../puzzles/Puzzle.tsx";
import { Task } from "../Task.tsx";
import { Ways } from "../Ways.tsx";
import { breakpointsOf, breakpointTrees, MERGED_SORT, SHUFFLED_ORDER, TWO_SEQUENCES } from "./material.ts";

const TREES_PER_SECOND = 1e9;
const YEAR = 365.25 * 86_400;
const UNITS = [
  ["year", YEAR],
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
  ["second", 1],
] as const;
const BREAKPOINT_PUZZLE = breakpointTrees(SHUFFLED_ORDER);

export function HardnessLesson(): ReactNode {
  return (
    <>
      <Task
        id="growth"
        title="Too many trees"
        text="On a map of all trees, the distance is easy to read off. But each new leaf multiplies the size of the map. The paper proves the problem NP-complete: it is one of a family for which nobody knows a method that is always exact and always quick."
        goal="Add leaves until looking at every tree would take more than a year."
      >
        <Growth />
      </Task>
      <Task
        id="merged"
        title="Two for the price of one"
        text="The proof uses ladders: trees in which one leaf branches off at each level, or rung. Here the ladders a1 to a4 and b1 to b4 both have to be reversed. They have been merged rung by rung, so moving a rung moves one leaf of each."
        goal="Reverse both at once, in the fewest moves."
      >
        <Puzzle name="Merged ladders" puzzle={MERGED_SORT} onSolved={(isAtPar) => isAtPar && markDone("merged")} />
      </Task>
      <Task
        id="merging"
        title="Is merging worth it?"
        text="Merging and splitting cost moves too, and at this size more than they save. The proof builds far larger trees, in which it pays to merge just the right ladders. Choosing them would solve Exact Cover by 3-Sets, a problem known to be hard: pick triples from a list so that each item is in exactly one."
        goal="Play the way that merges."
      >
        <Ways label="Way" ways={TWO_SEQUENCES} onEnd={(way) => way.startsWith("Merge") && markDone("merging")} />
      </Task>
      <Task
        id="breakpoints"
        title="A breakpoint is one move"
        text={`In the order ${SHUFFLED_ORDER.join(" ")}, the neighbours ${listed(breakpointsOf(SHUFFLED_ORDER).map((pair) => `(${pair})`))} are breakpoints: they are not neighbours when counting. From a star, the tree with all its leaves on the root, each takes one move to make. Finding the order with the fewest breakpoints to three others is known to be hard. From this the paper shows that finding the tree nearest to several others is hard too.`}
        goal="Pair the leaves of each breakpoint, with one move each."
      >
        <Puzzle
          name="Breakpoints"
          puzzle={BREAKPOINT_PUZZLE}
          onSolved={(isAtPar) => isAtPar && markDone("breakpoints")}
        />
      </Task>
    </>
  );
}

const secondsFor = (leafCount: number): number => Number(countTrees(leafCount)) / TREES_PER_SECOND;

function Growth(): ReactNode {
  const [leafCount, setLeafCount] = useState(4);
  const seconds = secondsFor(leafCount);
  const [unit, length] = UNITS.find(([, unitLength]) => seconds >= unitLength) ?? [];
  const time =
    unit && length
      ? Math.round(seconds / length).toLocaleString("en", {
          style: "unit",
          unit,
          unitDisplay: "long",
          maximumSignificantDigits: 2,
        })
      : "less than a second";
  const change = (count: number): void => {
    setLeafCount(count);
    if (secondsFor(count) > YEAR) markDone("growth");
  };
  return (
    <div className="panel toy growth">
      <input
        type="range"
        aria-label="Leaves"
        min={3}
        max={20}
        value={leafCount}
        onChange={({ target }) => change(target.valueAsNumber)}
      />
      <div role="status">
        <p className="big-number">{countTrees(leafCount).toLocaleString("en")}</p>
        <p>
          trees on {leafCount} leaves. At a billion a second, that is {time}.
        </p>
      </div>
    </div>
  );
}
