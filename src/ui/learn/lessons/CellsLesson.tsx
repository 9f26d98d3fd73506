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
import { Terms } from "../Terms.tsx";
import { MatrixTable } from "./MatrixTable.tsx";
import { CELLS, NOISY_MATRIX, SPELLED_TREE } from "./material.ts";

const NEXT_READING = { "1": "0", "0": "?", "?": "1" } as const;
const MOST_SHOWN = 6;
const TREE_WORDS = {
  Leaf: "An end of the tree: here, one cell.",
  "Inner node": "A fork: an ancestor of the leaves below it. The topmost is the root.",
  Edge: "The line from a parent node down to one of its children.",
  Siblings: "Children of one parent.",
  Subtree: "A leaf, or an inner node with everything below it.",
  Group: "The leaves of one subtree.",
};

export function CellsLesson(): ReactNode {
  return (
    <>
      <p>
        A tumour grows from one cell by division, so its cells have a family tree. These lessons are about finding such
        trees, comparing them, and summing up many in one.
      </p>
      <Terms meanings={TREE_WORDS} />
      <Task
        id="matrix"
        title="One tumour, many trees"
        text="A mutation is a change in a cell's DNA. It arises once and is passed on, so the cells that have it should be one group. In this table, the genotype matrix, each column is a cell and each row a mutation, named after its gene: 1 is seen, 0 is not seen, and ? is no reading. Some readings are wrong, so no tree explains them all, and several do equally well."
        goal="Click readings to change them, until one tree fits better than all the others."
      >
        <MatrixToy />
      </Task>
      <Task
        id="newick"
        title="Writing a tree down"
        text="Newick is a way to write a tree as text: each inner node is its children, between parentheses. Only the groups count. Children have no order, just as a hanging mobile is the same however it turns."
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
          put down to error. Trees with needless forks are not counted.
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
