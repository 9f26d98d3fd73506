import { type ReactNode, useEffect, useState } from "react";
import { applyMoves, invertMoves, listMoves, type MoveKind } from "../../../core/moves/movingTree.ts";
import { sameTree } from "../../../core/tree/tree.ts";
import { Icon } from "../../shared/IconButton.tsx";
import { Segmented } from "../../shared/Segmented.tsx";
import { MoveBoard } from "../board/MoveBoard.tsx";
import { useBoard } from "../board/useBoard.ts";
import { MiniPlayer } from "../MiniPlayer.tsx";
import { markDone, useProgress } from "../progress.ts";
import { Puzzle } from "../puzzles/Puzzle.tsx";
import { Task } from "../Task.tsx";
import { Ways } from "../Ways.tsx";
import { FitSearch } from "./FitSearch.tsx";
import { APPENDIX_ENDS, APPENDIX_WAY, KIND_EXAMPLES, OTHER_EDITS } from "./material.ts";

const KINDS = Object.keys(KIND_EXAMPLES) as MoveKind[];
const KIND_MEANINGS = {
  Up: "It becomes a child of its grandparent.",
  Down: "It becomes a child of a sibling that is an inner node.",
  Pair: "It joins a sibling under a new node.",
  Lift: "It goes to a new node just above its parent.",
};

export function MovesLesson(): ReactNode {
  const [kind, setKind] = useState<MoveKind>("up");
  const done = useProgress((progress) => progress.done);
  const hasAllKinds = KINDS.every((name) => done.includes(`kind-${name}`));
  useEffect(() => {
    if (hasAllKinds) markDone("kinds");
  }, [hasAllKinds]);
  const tabOf = (name: MoveKind): ReactNode => (
    <>
      {name} {done.includes(`kind-${name}`) && <Icon name="check" />}
    </>
  );
  return (
    <>
      <Task
        id="kinds"
        title="Four kinds of move"
        text="A subtree movement (SBM), or just a move, takes one subtree one step. Pair and lift need a parent with three or more children. A node left with one child vanishes, and every move can be undone by another."
        terms={KIND_MEANINGS}
        goal="Move leaf a so that your tree becomes the target, once with each kind. Heavy edges mark the groups that differ."
      >
        <Segmented
          label="Kind of move"
          value={kind}
          options={KINDS.map((name) => [name, tabOf(name)])}
          onChange={setKind}
        />
        <KindBoard key={kind} kind={kind} />
        <p>
          The paper names only two kinds: up and down. It also lets a node with one child be imagined on any edge, at no
          cost. Pair is a move down into such a node, and lift is a move up into one. Without them, some moves could not
          be undone, and the distance from one tree to another could differ from the distance back.
        </p>
      </Task>
      <FitSearch />
      <Task
        id="appendix"
        title="The paper's figure"
        text={`The move comes from a paper by Cunha, Kuipers and Nascimento, which shows ${APPENDIX_WAY.moves.length} in a row. Watch how each changes just one group: it appears, vanishes, grows or shrinks.`}
        goal="Play it to the end."
      >
        <MiniPlayer name="The paper's figure" source={APPENDIX_WAY} onEnd={() => markDone("appendix")} />
      </Task>
      <Task
        id="shortcut"
        title="A shortcut"
        text="That figure does not take the shortest way from its first tree to its last. The fewest moves that can solve a puzzle are its par, as in golf."
        goal="Reach the target at par. Hints are allowed."
      >
        <Puzzle name="The shortcut" puzzle={APPENDIX_ENDS} onSolved={(isAtPar) => isAtPar && markDone("shortcut")} />
      </Task>
      <Task
        id="other-edits"
        title="Not NNI, and not SPR"
        text="Biologists also use two other ways to change a tree. A nearest-neighbour interchange (NNI) swaps a subtree with its parent's sibling. A subtree prune and regraft (SPR) cuts a subtree off and attaches it anywhere, for the price of one. SBM pays for every step, so a far jump costs more than a near one."
        goal="Play the SPR to its end."
      >
        <Ways label="Edit" ways={OTHER_EDITS} onEnd={(way) => way === "One SPR" && markDone("other-edits")} />
      </Task>
    </>
  );
}

function KindBoard({ kind }: { kind: MoveKind }): ReactNode {
  const { trees, labels } = KIND_EXAMPLES[kind];
  const [start, target] = trees;
  const board = useBoard(start);
  const isThere = sameTree(board.tree, target);
  useEffect(() => {
    if (isThere) markDone(`kind-${kind}`);
  }, [isThere, kind]);
  const forward = listMoves(start).filter((move) => move.kind === kind && sameTree(applyMoves(start, [move]), target));
  const [inverse] = invertMoves(start, forward.slice(0, 1));
  return (
    <MoveBoard
      name="Four kinds"
      board={board}
      labels={labels}
      target={target}
      verdict={isThere ? `That is ${kind}. Here ${inverse.kind} undoes it: pick leaf a again to see.` : undefined}
    />
  );
}
