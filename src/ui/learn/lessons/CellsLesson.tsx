import { type ReactNode, useMemo, useState } from "react";
import { treeSpace } from "../../../core/moves/treeSpace.ts";
import { bestFittingTrees, type MutationMatrix } from "../../../core/simulate/treeFit.ts";
import { sameTree, treeKey } from "../../../core/tree/tree.ts";
import { attempt } from "../../../formats/text/source.ts";
import { counted } from "../../../wording/words.ts";
import { SmallTree } from "../../figure/SmallTree.tsx";
import { markDone } from "../progress.ts";
import { parseTrees } from "../puzzles/puzzles.ts";
import { Task } from "../Task.tsx";
import { MatrixTable } from "./MatrixTable.tsx";
import { CELLS, NOISY_MATRIX, SPELLED_TREE } from "./material.ts";

const NEXT_READING = { "1": "0", "0": "?", "?": "1" } as const;
const MOST_SHOWN = 6;

export function CellsLesson(): ReactNode {
  return (
    <>
      <Task
        id="matrix"
        title="One tumour, many trees"
        text="Each column is one sequenced cell, and a 1 says that a mutation was seen in it. A mutation arises once and is passed on, so the cells that have it should be one branch of their family tree. But readings get missed, invented or lost. Here some contradict each other, and several trees explain them equally well."
        goal="Click readings to change them, until one tree fits better than all the others."
      >
        <MatrixToy />
      </Task>
      <Task
        id="newick"
        title="Writing a tree down"
        text={`Newick puts each inner node's children between brackets, so the tree on the left is ${SPELLED_TREE} Only what is grouped with what counts. Children have no order, just as a mobile is the same however it turns.`}
        goal="Write the same tree in another way."
      >
        <SpellingToy />
      </Task>
    </>
  );
}

function MatrixToy(): ReactNode {
  const [matrix, setMatrix] = useState(NOISY_MATRIX);
  const allTrees = useMemo(() => treeSpace(CELLS.length).trees, []);
  const { errors, trees } = useMemo(() => bestFittingTrees(matrix, allTrees), [matrix, allTrees]);
  const change = (mutation: number, cell: number): void => {
    const next: MutationMatrix = matrix.with(
      mutation,
      matrix[mutation].with(cell, NEXT_READING[matrix[mutation][cell]]),
    );
    setMatrix(next);
    if (bestFittingTrees(next, allTrees).trees.length === 1) markDone("matrix");
  };
  return (
    <div className="panel matrix-toy">
      <MatrixTable matrix={matrix} cells={CELLS} onChange={change} />
      <div>
        <p role="status">
          Of all {allTrees.length} trees, {counted(trees.length, "fits", "fit")} best, with {counted(errors, "reading")}{" "}
          put down to error.
          {trees.length > MOST_SHOWN && ` These are the first ${MOST_SHOWN}.`}
        </p>
        <div className="small-trees">
          {trees.slice(0, MOST_SHOWN).map((tree) => (
            <SmallTree key={treeKey(tree)} tree={tree} labels={CELLS} />
          ))}
        </div>
      </div>
    </div>
  );
}

function judgeSpelling(text: string): { verdict: string; isRight?: boolean } {
  const { value, problem } = attempt(() => parseTrees(text));
  if (!value) return { verdict: problem };
  const bare = (newick: string): string => newick.replace(/[\s;]/g, "");
  if (value.labels.join() !== CELLS.join()) return { verdict: `The leaves must be ${CELLS.join(", ")}.` };
  if (!sameTree(value.trees[0], parseTrees(SPELLED_TREE).trees[0]))
    return { verdict: "That is another tree: it groups the leaves differently." };
  if (bare(text) === bare(SPELLED_TREE)) return { verdict: "This is how it was given. Try swapping two children." };
  return { verdict: "Yes: other text, the same tree.", isRight: true };
}

function SpellingToy(): ReactNode {
  const [text, setText] = useState(SPELLED_TREE);
  const typed = attempt(() => parseTrees(text)).value;
  const type = (value: string): void => {
    setText(value);
    if (judgeSpelling(value).isRight) markDone("newick");
  };
  return (
    <div className="panel spelling-toy">
      <SmallTree tree={parseTrees(SPELLED_TREE).trees[0]} labels={CELLS} caption="Given" />
      <div>
        <input
          aria-label="Your Newick"
          spellCheck={false}
          maxLength={200}
          value={text}
          onChange={({ target }) => type(target.value)}
        />
        <p role="status">{judgeSpelling(text).verdict}</p>
      </div>
      {typed && (
        <SmallTree
          tree={typed.trees[0]}
          labels={typed.labels}
          rows={typed.labels.map((label) => text.indexOf(label))}
          caption="Yours"
        />
      )}
    </div>
  );
}
