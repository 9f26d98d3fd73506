import { type ReactNode, useMemo, useState } from "react";
import { ancestryConsensus } from "../../../core/consensus/ancestry/ancestryConsensus.ts";
import { foldRepeats } from "../../../core/consensus/inputs.ts";
import { LEVELS } from "../../../core/consensus/settled/level.ts";
import { cloneSupport } from "../../../core/consensus/support/cloneSupport.ts";
import { cellTreeOf, compareFully, type MutationTree } from "../../../core/mutation/mutationTree.ts";
import { mutationCounts } from "../../../core/mutation/units.ts";
import { sameTree, type TreeSet, type Units } from "../../../core/tree/tree.ts";
import type { ConsensusLook } from "../../../drawing/tree/treeDrawing.ts";
import { SmallTree } from "../../figure/SmallTree.tsx";
import { Segmented } from "../../shared/Segmented.tsx";
import { markDone } from "../progress.ts";
import { Task } from "../Task.tsx";
import { ERRORS, HISTORIES } from "./material.ts";

const LETTERS = ["A", "B", "C", "D"] as const;

export function MutationsLesson(): ReactNode {
  return (
    <>
      <Task
        id="forgets"
        title="What the cell tree forgets"
        text="In a mutation tree each box is a clone, and its mutations arose before those below it. SBM works on the cell tree, in which every mutation is a leaf under its node. That keeps nearly everything, but not the order at the end of a branch. What is left after the moves is therefore played as reorderings."
        goal="Three of these histories have the same cell tree. Find the one that does not."
      >
        <Histories />
      </Task>
      <Task
        id="agreement"
        title="Agreement is not truth"
        text="Where trees make different mistakes, the consensus outvotes each of them, and can be right although no input is. But trees inferred from one dataset also share its mistakes, and then the consensus repeats them with full support. The numbers say how well the inputs agree, and no more."
        goal="Give the inputs a shared mistake, and look at its support."
      >
        <Errors />
      </Task>
    </>
  );
}

function Histories(): ReactNode {
  const [letter, setLetter] = useState<(typeof LETTERS)[number]>("A");
  const { trees, labels, units } = HISTORIES;
  const isOddOne = (place: number): boolean => trees.filter((other) => sameTree(other, trees[place])).length === 1;
  const place = LETTERS.indexOf(letter);
  return (
    <div className="panel toy">
      <Segmented
        label="History"
        value={letter}
        options={LETTERS.map((name) => [name, name])}
        onChange={(choice) => {
          setLetter(choice);
          if (isOddOne(LETTERS.indexOf(choice))) markDone("forgets");
        }}
      />
      <div className="small-trees">
        <SmallTree labels={labels} tree={trees[place] as MutationTree} units={units as Units} caption="Mutation tree" />
        <SmallTree tree={cellTreeOf(trees[place])} labels={labels} caption="Its cell tree" />
      </div>
      <p role="status">
        {isOddOne(place)
          ? "Yes. A new branch changes which cells belong together, so the cell tree sees it."
          : "The cell tree says only that KRAS and TP53 belong together, after APC."}
      </p>
    </div>
  );
}

/** The first tree of the set is the true one. */
function consensusOf({ trees: [truth, ...given], units = [] }: TreeSet): {
  tree: MutationTree;
  source: ConsensusLook;
  isRight: boolean;
} {
  const inputs = foldRepeats(given as MutationTree[]);
  const tree = ancestryConsensus(inputs, mutationCounts(units));
  const support = cloneSupport(tree, inputs);
  const source = { support, branches: support, level: LEVELS[0] };
  return { tree, source, isRight: compareFully(tree, truth) === 0 };
}

function Errors(): ReactNode {
  const [kind, setKind] = useState<keyof typeof ERRORS>("own");
  const set = ERRORS[kind];
  const [truth, ...given] = set.trees as MutationTree[];
  const units = set.units as Units;
  const { labels } = set;
  const { tree, source, isRight } = useMemo(() => consensusOf(set), [set]);
  return (
    <div className="panel toy">
      <Segmented
        label="Mistakes"
        value={kind}
        options={[
          ["own", "Each its own mistake"],
          ["shared", "A shared mistake"],
        ]}
        onChange={(choice) => {
          setKind(choice);
          markDone("agreement");
        }}
      />
      <div className="small-trees">
        {given.map((input, rank) => (
          <SmallTree
            labels={labels}
            key={set.names[rank]}
            tree={input}
            others={[truth]}
            units={units}
            caption={`Input ${rank + 1}`}
          />
        ))}
        <SmallTree labels={labels} tree={tree} consensus={source} units={units} caption={<strong>Consensus</strong>} />
        <SmallTree labels={labels} tree={truth} units={units} caption="The truth" />
      </div>
      <p role="status">
        {isRight
          ? "Every input is wrong somewhere, as its heavy edges show, yet the consensus is the true tree."
          : "Every input has KRAS before APC, so that edge has 100%. It is wrong all the same."}
      </p>
    </div>
  );
}
