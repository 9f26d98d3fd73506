import { type ReactNode, useEffect, useMemo, useState } from "react";
import type { TreeSet } from "../../analysis/dataset/treeSet.ts";
import { foldRepeats } from "../../core/consensus/inputs.ts";
import { withTips } from "../../core/consensus/methods/treeOfClones.ts";
import { applyMoves, IllegalMoveError, type Move } from "../../core/moves/movingTree.ts";
import { withTipsAt } from "../../core/mutation/mutationTree.ts";
import { afterMoves } from "../../core/mutation/rideTips.ts";
import type { Tree } from "../../core/tree/tree.ts";
import { attempt } from "../../formats/text/source.ts";
import { markedAsMutations, quoteLabel, writeMutationNewick, writeNewick } from "../../formats/writers/writeNewick.ts";
import { showsExample } from "../../state/addSources.ts";
import { useNotices } from "../../state/notices.ts";
import { firstSandbox, type Sandbox, sandboxOf } from "../../state/sandbox.ts";
import { openWork } from "../../state/saving/autosave.ts";
import { useTrees } from "../../state/treesStore.ts";
import { emptyWorkLike } from "../../state/work.ts";
import { addTree, changeSettings, offerSandboxBack, useWork } from "../../state/workStore.ts";
import { counted, shortened } from "../../wording/words.ts";
import { Select } from "../shared/Fields.tsx";
import { MoveBoard } from "./board/MoveBoard.tsx";
import { useBoard } from "./board/useBoard.ts";
import { parseTrees } from "./puzzles/puzzles.ts";

const TYPED = -1;

export function SandboxPage(): ReactNode {
  const set = useTrees((trees) => trees.set);
  const saved = useWork((work) => work.settings.sandbox);
  const sandbox = useMemo(() => saved ?? firstSandbox(set), [saved, set]);
  const { newick, id, tips } = sandbox;
  const { value: start, problem } = useMemo(() => attempt(() => parseTrees(newick)), [newick]);
  const options = useMemo(
    () => [
      ...(set?.records.map((record) => [record.id, shortened(record.name, 48)] as const) ?? []),
      [TYPED, "A tree that I type"] as const,
    ],
    [set],
  );
  const copyWith = (wanted?: number): Sandbox | undefined => {
    const record = set?.records.find((one) => one.id === wanted);
    return record && sandboxOf(record);
  };
  // A tree that is brought back may have the same start, with other moves.
  const isOffered = useNotices(({ notices }) => notices.some(({ topic }) => topic === "sandbox"));
  const isLoaded = copyWith(id)?.newick === newick;
  return (
    <>
      <p>Move any subtree of any tree, with no target and no count to beat.</p>
      <div className="toolbar">
        <Select
          label="Start from"
          value={isLoaded ? (id as number) : TYPED}
          options={options}
          onChange={(chosen) => {
            offerSandboxBack(saved);
            changeSettings({ sandbox: copyWith(chosen) ?? firstSandbox() });
          }}
        />
        {!isLoaded && (
          <input
            className="newick-field"
            aria-label="Newick"
            spellCheck={false}
            value={newick}
            onChange={({ target }) => {
              if (sandbox.moves.length > 0) offerSandboxBack(saved);
              changeSettings({ sandbox: { newick: target.value, moves: [] } });
            }}
          />
        )}
      </div>
      {!isLoaded && <p role="status">{problem}</p>}
      {start && <SandboxBoard key={`${newick} ${id} ${tips} ${isOffered}`} sandbox={sandbox} start={start} />}
    </>
  );
}

/** A link may hold anything. */
function legalMoves(tree: Tree, moves: readonly Move[]): readonly Move[] {
  try {
    applyMoves(tree, moves);
    return moves;
  } catch (error) {
    if (error instanceof IllegalMoveError) return [];
    throw error;
  }
}

function SandboxBoard({ sandbox, start: { labels, trees } }: { sandbox: Sandbox; start: TreeSet }): ReactNode {
  const { set, gallery, input: read } = useTrees();
  const input = useWork((work) => work.input);
  const [[first, made]] = useState(() => [trees[0], legalMoves(trees[0], sandbox.moves)] as const);
  const board = useBoard(first, made);
  const moves = useMemo(() => board.timeline.moves.slice(0, board.moveCount), [board.timeline, board.moveCount]);
  useEffect(() => {
    if (JSON.stringify(moves) !== JSON.stringify(sandbox.moves)) changeSettings({ sandbox: { ...sandbox, moves } });
  }, [moves, sandbox]);

  const loaded = set?.labels.map(quoteLabel).join() === labels.map(quoteLabel).join() ? set : undefined;
  const newick = useMemo(() => {
    if (!loaded?.units) return writeNewick(board.tree, labels);
    // The board shows the cell tree. Its tips ride along with the moves, or else are those of most loaded trees.
    const moved = sandbox.tips
      ? afterMoves(withTipsAt(first, sandbox.tips), moves)
      : withTips(board.tree, foldRepeats(loaded.trees, loaded.weights));
    return markedAsMutations(writeMutationNewick(moved, loaded.units));
  }, [loaded, board.tree, labels, sandbox.tips, first, moves]);
  const patients = new Set(loaded?.records.map(({ group }) => group));
  const [patient] = patients.size === 1 ? patients : [];
  const file = input.files.find(
    ({ isHandMade, text, group }) => isHandMade && text === `${newick}\n` && group === patient,
  );
  const isAdded = read === input && loaded?.records.some(({ name }) => name === file?.name);
  const verdict =
    loaded && isAdded && `Added as “${file?.name}”. There are now ${counted(loaded.trees.length, "loaded tree")}.`;
  const openAlone = (): void => {
    const { input: empty, settings } = emptyWorkLike(useWork.getState());
    const text = [...new Set([writeNewick(first, labels), newick])].join("\n");
    openWork({ input: { ...empty, text }, settings: { ...settings, view: "transform", sandbox } });
  };
  return (
    <MoveBoard name="Sandbox" board={board} labels={labels} verdict={verdict || undefined}>
      <span className="tally">{counted(board.moveCount, "move")}</span>
      {loaded ? (
        <button type="button" disabled={file !== undefined} onClick={() => addTree(newick, patient)}>
          Add to the loaded trees
        </button>
      ) : (
        <>
          <button type="button" onClick={openAlone}>
            Open in Transform
          </button>
          {(set || gallery) && !showsExample() && (
            <small>Your loaded trees have other leaves, and will be put aside.</small>
          )}
        </>
      )}
    </MoveBoard>
  );
}
