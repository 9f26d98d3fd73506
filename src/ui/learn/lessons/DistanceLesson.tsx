import { type ReactNode, useState } from "react";
import { quickDistance } from "../../../core/distance/quick/quickPlanner.ts";
import { treeSpace } from "../../../core/moves/treeSpace.ts";
import { sameTree } from "../../../core/tree/tree.ts";
import { ringPlaces, spaceMarks, spaceScale } from "../../../drawing/charts/spaceMarks.ts";
import { writeNewick } from "../../../formats/writers/writeNewick.ts";
import { counted } from "../../../wording/words.ts";
import { Drawing } from "../../figure/Drawing.tsx";
import { MiniPlayer } from "../MiniPlayer.tsx";
import { markDone } from "../progress.ts";
import { Task } from "../Task.tsx";
import { Ways } from "../Ways.tsx";
import { BUNDLING, FOUR_LEAF_WALK } from "./material.ts";
import { BRACKET_SETS, WORKED_EXAMPLE } from "./workedExample.ts";

const SPACE = treeSpace(FOUR_LEAF_WALK.labels.length);
const PLACES = ringPlaces(SPACE);
const [START, GOAL] = FOUR_LEAF_WALK.trees.map((end) => SPACE.trees.findIndex((tree) => sameTree(tree, end)));
const DISTANCE = quickDistance(SPACE.trees[START], SPACE.trees[GOAL]);

export function DistanceLesson(): ReactNode {
  return (
    <>
      <Task
        id="walk"
        title="A map of all trees"
        text={`Here are all ${SPACE.trees.length} trees on four leaves, each with its root on the left. A line joins two trees that are one move apart. The SBM distance between two trees is the number of moves in the shortest walk between them.`}
        goal="Walk from the orange ring to the double ring, in as few moves as possible."
      >
        <SpaceWalk />
      </Task>
      <Task
        id="paper-pair"
        title="The paper's example"
        text={`Leaves 3 and 5 only trade places, but each has to walk to where the other was. That takes ${WORKED_EXAMPLE.moves.length} moves, and no way is shorter. The distance sees how far things have moved, not just how many.`}
        goal="Play it to the end."
      >
        <WorkedExample />
      </Task>
      <Task
        id="bundling"
        title="Travelling together"
        text="A move costs the same whatever the size of the subtree. So leaves that go the same way can pair up first, travel as one, and part on arrival. Packing and unpacking cost a move each, which pays on a long journey."
        goal="Play the bundled way to its end."
      >
        <Ways label="Way" ways={BUNDLING} onEnd={(way) => way === "Bundled" && markDone("bundling")} />
      </Task>
    </>
  );
}

function WorkedExample(): ReactNode {
  const [step, setStep] = useState(0);
  const written = (items: readonly (string | number)[]): string =>
    `{${items
      .map((item) => (typeof item === "number" ? `B${"₀₁₂₃₄₅"[item]}` : item))
      .sort()
      .join(", ")}}`;
  const rows = { Now: BRACKET_SETS[step], Target: BRACKET_SETS[BRACKET_SETS.length - 1] };
  return (
    <>
      <MiniPlayer
        name="The paper's example"
        source={WORKED_EXAMPLE}
        onStep={setStep}
        onEnd={() => markDone("paper-pair")}
      />
      <div className="formula">
        <table>
          <caption>Bracket sets: what each pair of brackets directly holds</caption>
          <tbody>
            <tr>
              <td />
              {rows.Now.map((_, set) => (
                <th key={written([set + 1])} scope="col">
                  {written([set + 1]).slice(1, -1)}
                </th>
              ))}
            </tr>
            {Object.entries(rows).map(([name, sets]) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                {sets.map((items, set) => (
                  <td key={written(rows.Target[set])}>
                    {written(items) === written(rows.Target[set]) ? written(items) : <mark>{written(items)}</mark>}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p>
        As in the paper, leaf 3 goes from set to set first, and then leaf 5. A set that is left with one element stays
        in the table, but is no node of the tree. Counting the steps gives the paper's bound: d ≤{" "}
        {WORKED_EXAMPLE.moves.length}.
      </p>
    </>
  );
}

function SpaceWalk(): ReactNode {
  const { labels } = FOUR_LEAF_WALK;
  const [walk, setWalk] = useState([START]);
  const [isRefused, setRefused] = useState(false);
  const here = walk[walk.length - 1];
  const stepTo = (tree: number): void => {
    const isNeighbour = SPACE.neighbours[here].includes(tree);
    setRefused(!isNeighbour && tree !== here);
    if (!isNeighbour) return;
    setWalk([...walk, tree]);
    if (tree === GOAL && walk.length === DISTANCE) markDone("walk");
  };
  const steps = counted(walk.length - 1, "move");
  const arrival =
    walk.length - 1 === DISTANCE
      ? `There in ${steps}: that is the distance.`
      : `There in ${steps}. A shorter walk exists.`;
  return (
    <div className="panel">
      <Drawing
        className="space-walk"
        label="All trees on four leaves, joined by moves"
        exportAs={{
          name: "Four-leaf trees",
          width: 760,
          height: 560,
          title: "All trees on four leaves, joined by moves",
          notes: ["The goal has a double ring."],
          key: { quiet: "One move", moving: "The walk so far", destination: "One move away" },
        }}
        draw={(size) => spaceMarks(SPACE, PLACES, labels, walk, GOAL, size)}
      >
        {(size) => {
          const { radius, toPixels } = spaceScale(size);
          return SPACE.trees.map((tree, place) => {
            const [x, y] = toPixels(PLACES[place]);
            const newick = writeNewick(tree, labels);
            const isOpen = SPACE.neighbours[here].includes(place);
            return (
              <button
                key={newick}
                type="button"
                aria-label={place === GOAL ? `${newick} the goal` : newick}
                aria-current={place === here}
                aria-disabled={!isOpen}
                tabIndex={isOpen || place === here ? 0 : -1}
                style={{ left: x - radius, top: y - radius, width: 2 * radius, height: 2 * radius }}
                onClick={() => stepTo(place)}
              />
            );
          });
        }}
      </Drawing>
      <div className="panel-foot facing-foot">
        <p role="status">
          {isRefused
            ? "No single move leads there. Choose a tree with a blue ring."
            : here === GOAL
              ? arrival
              : `At ${writeNewick(SPACE.trees[here], labels)} after ${steps}.`}
        </p>
        <button
          type="button"
          onClick={() => {
            setWalk([START]);
            setRefused(false);
          }}
        >
          Start again
        </button>
      </div>
    </div>
  );
}
