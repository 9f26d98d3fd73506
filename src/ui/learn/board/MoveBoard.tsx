import { type ReactNode, useMemo, useState } from "react";
import { useStore } from "zustand";
import { type Move, movesOfNode, type NodeMove } from "../../../core/moves/movingTree.ts";
import { groupOf, reportMove } from "../../../core/moves/reportMoves.ts";
import type { Tree } from "../../../core/tree/tree.ts";
import { type Mark, stroked } from "../../../drawing/marks.ts";
import { cellTree } from "../../../drawing/tree/cells/cellTree.ts";
import { type Destination, destinationMarks, placeDestinations } from "../../../drawing/tree/cells/destinations.ts";
import { MoveScenes } from "../../../drawing/tree/cells/moveScenes.ts";
import { type Projection, project } from "../../../drawing/tree/cells/projection.ts";
import { layOut, withLit } from "../../../drawing/tree/cells/scene.ts";
import { defaultOrder } from "../../../drawing/tree/leafOrder.ts";
import { writeNewick } from "../../../formats/writers/writeNewick.ts";
import { describeMove, nameMover } from "../../../wording/describeMove.ts";
import { ComparedTree } from "../../figure/ComparedTree.tsx";
import { TreeFigure } from "../../figure/TreeFigure.tsx";
import { useRootOnTop } from "../../figure/useDrawing.ts";
import { Dialog } from "../../shared/Dialog.tsx";
import { handleKey, isTyping } from "../../shared/hooks/keys.ts";
import { IconButton } from "../../shared/IconButton.tsx";
import { PRESENTATION_FONT_SIZE } from "../../transform/stage/Presentation.tsx";
import { type Handle, Handles } from "./Handles.tsx";
import type { Board } from "./useBoard.ts";

interface Props {
  readonly name: string;
  readonly board: Board;
  readonly labels: readonly string[];
  readonly target?: Tree;
  /** A legal move of the present tree to point out. */
  readonly hint?: Move;
  /** What to say instead of the last move, such as that the target is reached. */
  readonly verdict?: string;
  /** More for the row of buttons. */
  readonly children?: ReactNode;
}

/** With more leaves than this, the rows may be too thin to pick from. */
const CROWDED = 48;

export function MoveBoard(props: Props): ReactNode {
  const [isPresenting, setPresenting] = useState(false);
  return (
    <>
      <BoardFace {...props} fontSize={17} onPresent={() => setPresenting(true)} />
      {isPresenting && (
        <Dialog title="Presentation" isPresentation onClose={() => setPresenting(false)}>
          <BoardFace {...props} fontSize={PRESENTATION_FONT_SIZE} />
        </Dialog>
      )}
    </>
  );
}

function BoardFace({
  name,
  board,
  labels,
  target,
  hint,
  verdict,
  children,
  fontSize,
  onPresent,
}: Props & { fontSize: number; onPresent?(): void }): ReactNode {
  const { timeline, live, moveCount } = board;
  const position = useStore(board.playback.store, (state) => state.position);
  const isRootOnTop = useRootOnTop(labels);
  const levels = useMemo(
    () => Math.max(2, ...[timeline.start, target ?? timeline.start].map((tree) => layOut(defaultOrder(tree)).levels)),
    [timeline.start, target],
  );
  const frames = useMemo(() => new MoveScenes(timeline, target, undefined, levels), [timeline, target, levels]);
  // A pick or a refusal belongs to one tree and one hint, and lapses with them.
  const [touch, setTouch] = useState<{ live: unknown; hint: unknown; picked?: number; refusal?: string }>();
  const [dragged, setDragged] = useState<Handle>();
  const hinted = hint && live.locate(hint);
  const { picked, refusal } =
    touch?.live === live && touch.hint === hint ? touch : { picked: hinted?.node, refusal: undefined };
  const isGliding = position !== moveCount && picked === undefined;
  const resting = frames.at(moveCount);
  const scene = isGliding ? frames.at(position) : withLit(resting, picked);
  const lettering = { labels, fontSize, isRootOnTop };
  const layout = frames.layoutAt(moveCount);

  const legal: NodeMove[] = picked === undefined ? [] : hinted?.node === picked ? [hinted] : movesOfNode(live, picked);
  const destinationsIn = (projection: Projection): Destination[] => placeDestinations(legal, layout, projection);
  const moreMarks = (projection: Projection): Mark[] => {
    const node = picked === undefined ? undefined : layout.nodes.get(picked);
    const tether = dragged && node && `M${projection.x(node.x)},${projection.y(node.y)}L${dragged.x},${dragged.y}`;
    return [
      ...destinationMarks(destinationsIn(projection)),
      ...(tether ? [stroked("tether", tether, "moving", 2, { "stroke-dasharray": "4 4" })] : []),
    ];
  };
  const say = (): string => {
    if (refusal) return refusal;
    if (hinted && hinted.node === picked) return `Hint: ${describeMove(reportMove(live, hinted), labels, isRootOnTop)}`;
    if (picked !== undefined) {
      return legal.length > 0
        ? `Where should ${nameMover(groupOf(live, [picked]), labels)} go?`
        : "This one has nowhere to go: its parent is the root, and its only sibling is a leaf.";
    }
    const invitation = `Pick a leaf or an inner node${labels.length > CROWDED ? ", zooming in first if need be" : ""}, then drag it or choose where it goes.`;
    return (
      verdict ?? (moveCount > 0 ? describeMove(timeline.steps[moveCount - 1].report, labels, isRootOnTop) : invitation)
    );
  };
  const newick = useMemo(() => writeNewick(board.tree, labels), [board.tree, labels]);

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears the keys of the controls inside it
    <div
      className={target ? "board has-target" : "board"}
      onKeyDown={(event) => isTyping(event) || handleKey(event, { z: board.undo, y: board.redo, p: onPresent })}
    >
      <TreeFigure
        title="Your tree"
        className="stage"
        exportAs={onPresent && name}
        tree={cellTree(scene, lettering, moreMarks)}
        overlay={(viewport) => (
          <Handles
            tree={live}
            labels={labels}
            scene={resting}
            projection={project(scene, viewport, lettering)}
            picked={picked}
            destinations={destinationsIn(project(scene, viewport, lettering))}
            isGliding={isGliding}
            onPick={(node) => setTouch({ live, hint, picked: node })}
            onMove={(move) => board.make(live.name(move))}
            onDrag={setDragged}
            onRefuse={(reason) => setTouch({ live, hint, picked, refusal: reason })}
          />
        )}
        footer={
          <p className="panel-foot newick">
            <code className="one-line" title={newick.length < 2000 ? newick : undefined}>
              {newick}
            </code>
          </p>
        }
      />
      {target && (
        <ComparedTree title="Target" labels={labels} fontSize={0.8 * fontSize} tree={target} other={board.tree} />
      )}
      <p className={refusal ? "board-says is-refusal" : "board-says"} role="status">
        {say()}
      </p>
      <div className="button-row">
        <IconButton icon="undo" label="Undo" isSpent={moveCount === 0} onClick={board.undo} />
        <IconButton icon="redo" label="Redo" isSpent={moveCount === timeline.length} onClick={board.redo} />
        <IconButton icon="first" label="Start again" isSpent={timeline.length === 0} onClick={() => board.restart()} />
        {onPresent && <IconButton icon="present" label="Present" onClick={onPresent} />}
        {children}
      </div>
    </div>
  );
}
