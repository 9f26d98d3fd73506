import { type ReactNode, useMemo, useState } from "react";
import type { TreeSet } from "../../analysis/dataset/treeSet.ts";
import { foldRepeats } from "../../core/consensus/inputs.ts";
import { withTips } from "../../core/consensus/methods/withTips.ts";
import { fullKey, isMutationTree, type MutationTree } from "../../core/mutation/mutationTree.ts";
import { afterMoves } from "../../core/mutation/rideTips.ts";
import type { Units } from "../../core/tree/tree.ts";
import { attempt } from "../../formats/text/source.ts";
import { markedAsMutations, writeMutationNewick } from "../../formats/writers/writeMutationNewick.ts";
import { quoteLabel, writeNewick } from "../../formats/writers/writeNewick.ts";
import { useTrees } from "../../state/treesStore.ts";
import { addTree } from "../../state/workStore.ts";
import { counted, shortened } from "../../wording/words.ts";
import { Select } from "../shared/Fields.tsx";
import { MoveBoard } from "./board/MoveBoard.tsx";
import { type Board, useBoard } from "./board/useBoard.ts";
import { parseTrees } from "./puzzles/puzzles.ts";

const TYPED = -1;

export function SandboxPage(): ReactNode {
  const set = useTrees((trees) => trees.set);
  const [chosen, choose] = useState(0);
  const [text, setText] = useState("((a,b,c),(d,(e,f)),g);");
  const typed = useMemo(() => attempt(() => parseTrees(text)), [text]);
  const options = useMemo(
    () => [
      ...(set?.records.map(({ name }, place) => [place, shortened(name, 48)] as const) ?? []),
      [TYPED, "A tree that I type"] as const,
    ],
    [set],
  );
  const place = set && chosen < set.trees.length ? chosen : TYPED;
  const source = place === TYPED ? typed.value : set;
  const tree = source?.trees[Math.max(0, place)];
  return (
    <>
      <p>Move any subtree of any tree, with no target and no count to beat.</p>
      <div className="toolbar">
        <Select label="Start from" value={place} options={options} onChange={choose} />
        {place === TYPED && (
          <input
            className="newick-field"
            aria-label="Newick"
            spellCheck={false}
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
        )}
      </div>
      {place === TYPED && <p role="status">{typed.problem}</p>}
      {source && tree && (
        <Sandbox key={fullKey(tree) + source.labels} start={{ ...source, trees: [tree] }} loaded={set} />
      )}
    </>
  );
}

function Sandbox({
  start,
  loaded,
}: {
  start: Pick<TreeSet, "labels" | "trees">;
  loaded: TreeSet | undefined;
}): ReactNode {
  const [[first]] = useState(start.trees);
  const board = useBoard(first);
  const [added, setAdded] = useState<unknown>();
  const fits = !loaded || loaded.labels.map(quoteLabel).join() === start.labels.map(quoteLabel).join();
  const add = (): void => {
    addTree(loaded?.units ? asMutationTree(board, loaded, loaded.units) : writeNewick(board.tree, start.labels));
    setAdded(board.tree);
  };
  const verdict =
    loaded && added === board.tree
      ? `Added. There ${loaded.trees.length === 1 ? "is" : "are"} now ${counted(loaded.trees.length, "loaded tree")}.`
      : undefined;
  return (
    <MoveBoard name="Sandbox" board={board} labels={start.labels} verdict={verdict}>
      <span className="tally">{counted(board.moveCount, "move")}</span>
      <button type="button" disabled={!fits || added === board.tree} onClick={add}>
        Add to the loaded trees
      </button>
      {!fits && <small>Its leaves are not those of the loaded trees.</small>}
    </MoveBoard>
  );
}

/** The board shows the cell tree. Its tips ride along with the moves, or else are those of most loaded trees. */
function asMutationTree({ timeline, moveCount, tree }: Board, loaded: TreeSet, units: Units): string {
  const { start, moves } = timeline;
  const moved = isMutationTree(start)
    ? afterMoves(start, moves.slice(0, moveCount))
    : withTips(tree, foldRepeats(loaded.trees as MutationTree[], loaded.weights));
  return markedAsMutations(writeMutationNewick(moved, units));
}
