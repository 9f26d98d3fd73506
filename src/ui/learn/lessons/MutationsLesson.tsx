import { type ReactNode, useEffect, useMemo, useState } from "react";
import type { TreeSet } from "../../../analysis/dataset/treeSet.ts";
import { CountedSet } from "../../../core/consensus/countedSet.ts";
import { LEVEL_STEP, LEVELS } from "../../../core/consensus/settled/level.ts";
import { cellTreeOf, compareFully, requireTips } from "../../../core/mutation/mutationTree.ts";
import { sameTree, type Tree } from "../../../core/tree/tree.ts";
import type { ConsensusLook } from "../../../drawing/tree/treeDrawing.ts";
import { type WrittenQuestion, writeQuestion } from "../../../wording/describeQuestions.ts";
import { SmallTree } from "../../figure/SmallTree.tsx";
import { Segmented } from "../../shared/Segmented.tsx";
import { markDone } from "../progress.ts";
import { Task } from "../Task.tsx";
import { ERRORS, HISTORIES, RIVAL_HISTORIES } from "./material.ts";

const LETTERS = ["A", "B", "C", "D"] as const;
const SETTLED_WORDS = {
  Firm: "True in at least a chosen share of the inputs, the level.",
  "Solid edge": "Firm. Its number is the percentage of the inputs that have it.",
  "Dashed edge": "The box comes somewhere below, but its exact place is open.",
  "Dashed box": "The order of its mutations is open.",
};

export function MutationsLesson(): ReactNode {
  return (
    <>
      <Task
        id="forgets"
        title="What the cell tree forgets"
        text="A mutation tree shows the order in which mutations arose, from the healthy Root down. Each box starts a clone: a family of cells with its mutations and all those above. Moves are made on the cell tree, which has one leaf for each mutation, as if one cell were taken from each clone. That forgets only the order at the very end of a line, so the Transform view plays any such change last, as a reordering."
        goal="Three of these histories have the same cell tree. Find the one that does not."
      >
        <Histories />
      </Task>
      <Task
        id="settled"
        title="The settled tree"
        text="When several trees fit equally well, picking one claims too much. The settled tree puts one mutation before another only where that order is firm, and leaves the rest as questions. The Consensus view opens on it for mutation trees."
        terms={SETTLED_WORDS}
        goal="Raise the level until two questions are open."
      >
        <Settling />
      </Task>
      <Task
        id="agreement"
        title="Agreement is not truth"
        text="Where inputs make different mistakes, they outvote each other, and the settled tree can be right although no input is. But trees made from the same readings share their mistakes, and then a wrong order is firm. The numbers say how well the inputs agree, and no more."
        goal="Give the inputs a shared mistake, and look at its number."
      >
        <Errors />
      </Task>
    </>
  );
}

function Histories(): ReactNode {
  const [letter, setLetter] = useState<(typeof LETTERS)[number]>("A");
  const { trees, labels } = HISTORIES;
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
        <SmallTree labels={labels} tree={trees[place]} as={HISTORIES} caption="Mutation tree" />
        <SmallTree tree={cellTreeOf(trees[place])} labels={labels} caption="Its cell tree" />
      </div>
      <p role="status">
        {isOddOne(place)
          ? "Yes. A fork changes which cells belong together, so the cell tree sees it."
          : "The cell tree says only that KRAS and TP53 belong together, after APC."}
      </p>
    </div>
  );
}

interface Settled {
  readonly tree: Tree;
  readonly look: ConsensusLook;
  readonly questions: readonly WrittenQuestion[];
}

function settle(set: TreeSet, level: number): Settled {
  const counted = new CountedSet(set);
  const tree = counted.settled(level);
  const support = counted.support(tree);
  return {
    tree,
    look: { support, branches: support, level, isSettled: true },
    questions: counted.openQuestions(level).questions.map((question) => writeQuestion(question, set, set.trees.length)),
  };
}

function Settling(): ReactNode {
  const [level, setLevel] = useState<number>(LEVELS[0]);
  const { tree, look, questions } = useMemo(() => settle(RIVAL_HISTORIES, level), [level]);
  useEffect(() => {
    if (questions.length >= 2) markDone("settled");
  }, [questions]);
  const { trees, records, labels } = RIVAL_HISTORIES;
  return (
    <div className="panel toy">
      <div className="small-trees">
        {trees.map((input, rank) => (
          <SmallTree
            labels={labels}
            key={records[rank].name}
            tree={input}
            as={RIVAL_HISTORIES}
            caption={`Input ${rank + 1}`}
          />
        ))}
      </div>
      <div className="settling">
        <SmallTree
          labels={labels}
          tree={tree}
          consensus={look}
          as={RIVAL_HISTORIES}
          caption={<strong>Settled at {level}%</strong>}
        />
        <div>
          <label className="field">
            Level
            <input
              type="range"
              min={LEVELS[0]}
              max={100}
              step={LEVEL_STEP}
              value={level}
              aria-valuetext={`${level}%`}
              onChange={({ target }) => setLevel(target.valueAsNumber)}
            />
          </label>
          <div role="status">
            {questions.length === 0 && <p>At {level}%, every order is firm, and no question is open.</p>}
            {questions.map(({ text, answers }) => (
              <p key={text}>
                <strong>{text}</strong>
                <br />
                {answers.map((answer) => `${answer.text}: ${Math.round(100 * answer.share)}%.`).join(" ")}
              </p>
            ))}
          </div>
        </div>
      </div>
    </div>
  );
}

function Errors(): ReactNode {
  const [kind, setKind] = useState<keyof typeof ERRORS>("own");
  const set = ERRORS[kind];
  const [truth, ...given] = set.trees;
  const { labels } = set;
  const { tree, look } = useMemo(
    () => settle({ ...set, trees: set.trees.slice(1).map(requireTips) }, LEVELS[0]),
    [set],
  );
  const isRight = compareFully(tree, truth) === 0;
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
            key={set.records[rank].name}
            tree={input}
            others={[truth]}
            as={set}
            caption={`Input ${rank + 1}`}
          />
        ))}
        <SmallTree
          labels={labels}
          tree={tree}
          consensus={look}
          as={set}
          caption={<strong>Settled at {LEVELS[0]}%</strong>}
        />
        <SmallTree labels={labels} tree={truth} as={set} caption="The truth" />
      </div>
      <p role="status">
        {isRight
          ? "Every input is wrong somewhere, as its heavy edges show, yet the settled tree is the true one. Only the exact place of TP53 is left open."
          : "Every input has KRAS before APC, so that edge has 100%. It is wrong all the same."}
      </p>
    </div>
  );
}
