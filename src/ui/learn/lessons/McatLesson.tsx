import { Fragment, type ReactNode, useState } from "react";
import { range, sumOf, without } from "../../../core/collections.ts";
import { findMcat } from "../../../core/mcat/findMcat.ts";
import { mapBrackets } from "../../../core/mcat/mapBrackets.ts";
import { Shapes } from "../../../core/mcat/shapes.ts";
import { applyMoves } from "../../../core/moves/movingTree.ts";
import { restrictTree } from "../../../core/tree/buildTree.ts";
import { unsharedCount } from "../../../core/tree/sharedClusters.ts";
import { indexTree, leavesOf, rootOf, type Tree } from "../../../core/tree/tree.ts";
import { cssPlace } from "../../../drawing/tree/cells/projection.ts";
import type { Sequence } from "../../../drawing/tree/playedSequence.ts";
import { writeNewick } from "../../../formats/writers/writeNewick.ts";
import { counted } from "../../../wording/words.ts";
import { SmallTree } from "../../figure/SmallTree.tsx";
import { Segmented } from "../../shared/Segmented.tsx";
import { MiniPlayer } from "../MiniPlayer.tsx";
import { markDone } from "../progress.ts";
import { Puzzle } from "../puzzles/Puzzle.tsx";
import { Task } from "../Task.tsx";
import { BRACKET_CHOICE, CONTRACTION, MCAT_DETOUR, MCAT_DETOUR_WAY, MCAT_HUNT } from "./material.ts";

const ROUND_WORDS = {
  Match: "The MCAT of one round.",
  Contract: "To shrink a finished match to a square, which from then on counts as one leaf.",
};

export function McatLesson(): ReactNode {
  return (
    <>
      <p>
        Large trees have no map to walk on. So the paper finds its way by matching: it takes the largest part that two
        trees share, puts that right, and repeats.
      </p>
      <Task
        id="hunt"
        title="Almost v-trees"
        text="The paper calls the subtree at a node v a v-tree. Leave out some of v's children, each with all below it, and it is an almost v-tree. Two trees have one in common if both hold it with the same leaves and the same shape, even if the leaves have traded places. The largest is the maximum common almost v-tree, or MCAT."
        goal="Click a node of the left tree, and untick the children to leave out, until you have the MCAT."
      >
        <McatHunt />
      </Task>
      <Task
        id="mapping"
        title="Which group is which"
        text="Inside an MCAT the shapes already agree, so only leaves have to travel. How many depends on which group on the left is to become which on the right."
        goal="Choose so that the most leaves stay put."
      >
        <BracketChoice />
      </Task>
      <Task
        id="contraction"
        title="Round after round"
        text="Each round finds the MCAT of what remains, and moves its leaves into place. If they are a group in only one of the trees, it makes that group or breaks it up. When nothing new matches, it brings together two leaves that are siblings in the target. The moves of all the rounds lead from one tree to the other."
        terms={ROUND_WORDS}
        goal="Play all the rounds."
      >
        <MiniPlayer name="MCAT rounds" source={CONTRACTION} onEnd={() => markDone("contraction")} />
        <Bounds sequence={CONTRACTION} />
      </Task>
      <Task
        id="detour"
        title="A way, not the best way"
        text={`A round does not look ahead. For these trees the rounds take ${MCAT_DETOUR_WAY.moves.length} moves, and fewer will do. So the distance is never more than MCAT's count, but it may be less.`}
        goal="Watch the rounds, then do better yourself."
      >
        <MiniPlayer name="MCAT's detour" source={MCAT_DETOUR_WAY} />
        <Puzzle name="Beating MCAT" puzzle={MCAT_DETOUR} onSolved={(isAtPar) => isAtPar && markDone("detour")} />
      </Task>
    </>
  );
}

/** The paper's upper bound, round by round, and a simple lower bound. */
function Bounds({ sequence: { start, moves, rounds = [] } }: { sequence: Sequence }): ReactNode {
  const target = applyMoves(start, moves);
  const bracketMoves = sumOf(rounds.map(({ bracket }) => bracket?.moveCount ?? 0));
  const inRounds = rounds.map(({ moveCount, bracket }) => moveCount - (bracket?.moveCount ?? 0));
  const [onlyStart, onlyTarget] = [unsharedCount(start, target), unsharedCount(target, start)];
  return (
    <div className="formula">
      <p>
        <strong>Upper bound.</strong> d ≤ moves within the first match + moves for what is left + moves that make or
        break a group around a match = {inRounds[0]} + {sumOf(inRounds.slice(1))} + {bracketMoves} = {moves.length}
      </p>
      <p>
        <strong>Lower bound.</strong> A move changes one group, so d ≥ max(groups only in the start, groups only in the
        target) = max({onlyStart}, {onlyTarget}) = {Math.max(onlyStart, onlyTarget)}
      </p>
    </div>
  );
}

function subtreeText(tree: Tree, node: number, labels: readonly string[]): string {
  const leaves = leavesOf(tree, node);
  return leaves.length === 1
    ? labels[node]
    : writeNewick(
        restrictTree(tree, leaves),
        leaves.map((leaf) => labels[leaf]),
      ).slice(0, -1);
}

/** Whether some node of `other` has children with exactly these subtrees' leaves and shapes. */
function isCommon(tree: Tree, children: readonly number[], other: Tree): boolean {
  const shapes = new Shapes();
  const leaves = children.flatMap((child) => leavesOf(tree, child));
  const outline = (of: Tree, nodes: readonly number[]): string =>
    nodes
      .map((node) => shapes.of(of)[node])
      .sort()
      .join();
  const inside = (node: number): boolean => without(leavesOf(other, node), leaves).length === 0;
  return indexTree(other).children.some((theirs) => outline(other, theirs.filter(inside)) === outline(tree, children));
}

function McatHunt(): ReactNode {
  const { trees, labels } = MCAT_HUNT;
  const [tree, other] = trees;
  const { children, sizes } = indexTree(tree);
  const [{ node, kept }, setChoice] = useState({ node: tree.leafCount, kept: children[tree.leafCount] });
  const largest = findMcat(trees).leaves.length;
  const choose = (newNode: number, newKept: readonly number[]): void => {
    setChoice({ node: newNode, kept: newKept });
    if (isCommon(tree, newKept, other) && sumOf(newKept.map((child) => sizes[child])) === largest) markDone("hunt");
  };
  const leaves = kept.flatMap((child) => leavesOf(tree, child));
  const what = `${kept.length === children[node].length ? "A v-tree" : "An almost v-tree"} with ${counted(leaves.length, "leaf", "leaves")}.`;
  const common =
    leaves.length === largest
      ? "The right tree has it too, and none is larger: this is the MCAT."
      : "The right tree has it too, but there is a larger one.";
  return (
    <div className="panel toy">
      <div className="small-trees">
        <SmallTree tree={tree} labels={labels} matched={leaves}>
          {(scene, projection) =>
            scene.nodes.map(({ id, parent, x, y, fromX }) => (
              <Fragment key={id}>
                {id >= tree.leafCount && (
                  <button
                    type="button"
                    className="node-choice"
                    aria-label={`Node ${subtreeText(tree, id, labels)}`}
                    aria-pressed={id === node}
                    style={cssPlace(projection, { x: projection.x(x), y: projection.y(y) })}
                    onClick={() => choose(id, children[id])}
                  />
                )}
                {parent === node && (
                  <input
                    type="checkbox"
                    className="child-choice"
                    aria-label={`Keep ${subtreeText(tree, id, labels)}`}
                    checked={kept.includes(id)}
                    style={cssPlace(projection, { x: projection.x((fromX + x) / 2), y: projection.y(y) })}
                    onChange={({ target }) => choose(node, target.checked ? [...kept, id] : without(kept, [id]))}
                  />
                )}
              </Fragment>
            ))
          }
        </SmallTree>
        <SmallTree tree={other} labels={labels} matched={isCommon(tree, kept, other) ? leaves : undefined} />
      </div>
      <p role="status">
        {kept.length === 0
          ? "Keep at least one child."
          : `${what} ${isCommon(tree, kept, other) ? common : "The right tree does not have these leaves in this shape under one node."}`}
      </p>
    </div>
  );
}

function BracketChoice(): ReactNode {
  const { trees, labels } = BRACKET_CHOICE;
  const [source, target] = trees;
  const [sources, targets] = trees.map((tree) => indexTree(tree).children[rootOf(tree)]);
  const mappings = { straight: targets, crossed: targets.toReversed() };
  const [chosen, setChosen] = useState<keyof typeof mappings>("straight");
  const isBest = (name: keyof typeof mappings): boolean =>
    mapBrackets(source, target, findMcat(trees), new Shapes()).get(mappings[name][0]) === sources[0];
  const everyLeaf = range(labels.length);
  const staying = everyLeaf.filter(
    (leaf) => mappings[chosen][sources.indexOf(source.parents[leaf])] === target.parents[leaf],
  );
  const choose = (name: keyof typeof mappings): void => {
    setChosen(name);
    if (isBest(name)) markDone("mapping");
  };
  return (
    <div className="panel toy">
      <div className="small-trees">
        <SmallTree tree={source} labels={labels} matched={everyLeaf} travellers={without(everyLeaf, staying)} />
        <SmallTree tree={target} labels={labels} matched={everyLeaf} travellers={without(everyLeaf, staying)} />
      </div>
      <Segmented
        label="Pairing of groups"
        value={chosen}
        options={(["straight", "crossed"] as const).map((name) => [
          name,
          `${subtreeText(source, sources[0], labels)} becomes ${subtreeText(target, mappings[name][0], labels)}`,
        ])}
        onChange={choose}
      />
      <p role="status">
        {staying.length} leaves stay put, and the {labels.length - staying.length} with rings must travel.
        {isBest(chosen) && " The method makes this choice too."}
      </p>
    </div>
  );
}
