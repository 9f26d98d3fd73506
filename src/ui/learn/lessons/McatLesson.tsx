import { Fragment, type ReactNode, useState } from "react";
import { range, sumOf, without } from "../../../core/collections.ts";
import { findMcat } from "../../../core/mcat/findMcat.ts";
import { mapBrackets } from "../../../core/mcat/mapBrackets.ts";
import { Shapes } from "../../../core/mcat/shapes.ts";
import { restrictTree } from "../../../core/tree/buildTree.ts";
import { rootOf, type Tree } from "../../../core/tree/tree.ts";
import { indexTree, leavesOf } from "../../../core/tree/treeIndex.ts";
import { cssPlace } from "../../../drawing/tree/cells/turning.ts";
import { writeNewick } from "../../../formats/writers/writeNewick.ts";
import { counted } from "../../../wording/words.ts";
import { SmallTree } from "../../figure/SmallTree.tsx";
import { Segmented } from "../../shared/Segmented.tsx";
import { MiniPlayer } from "../MiniPlayer.tsx";
import { markDone } from "../progress.ts";
import { Puzzle } from "../puzzles/Puzzle.tsx";
import { Task } from "../Task.tsx";
import { BRACKET_CHOICE, CONTRACTION, MCAT_DETOUR, MCAT_DETOUR_WAY, MCAT_HUNT } from "./material.ts";

export function McatLesson(): ReactNode {
  return (
    <>
      <Task
        id="hunt"
        title="Almost v-trees"
        text="A node v with everything below it is a v-tree. Leave out some of its children, each with all that is below it, and it is an almost v-tree. Two trees have one in common if both hold it with the same leaves and the same shape; the labels may sit in other places. The largest is the MCAT: the maximum common almost v-tree."
        goal="Click a node of the left tree, and untick the children to leave out, until you have the MCAT."
      >
        <McatHunt />
      </Task>
      <Task
        id="mapping"
        title="Which bracket is which"
        text="Inside an MCAT the shapes already agree, so only labels have to travel. How many depends on which bracket is to become which."
        goal="Choose the mapping that lets the most leaves stay put."
      >
        <BracketChoice />
      </Task>
      <Task
        id="contraction"
        title="Contract, and go again"
        text="Once its leaves are in place, the match needs no more work inside, so it is contracted to one flagged node in both trees. The next round looks for the MCAT of what remains, until nothing does. The moves of all the rounds together are a way from one tree to the other."
        goal="Play all the rounds."
      >
        <MiniPlayer name="MCAT rounds" source={CONTRACTION} onEnd={() => markDone("contraction")} />
      </Task>
      <Task
        id="detour"
        title="A way, not the best way"
        text={`Each round settles its own match and does not look ahead. For these trees the rounds take ${MCAT_DETOUR_WAY.moves.length} moves, so MCAT gives an upper bound on the distance, not the distance.`}
        goal="Watch the rounds, then do better yourself."
      >
        <MiniPlayer name="MCAT's detour" source={MCAT_DETOUR_WAY} />
        <Puzzle name="Beating MCAT" puzzle={MCAT_DETOUR} onSolved={(isAtPar) => isAtPar && markDone("detour")} />
      </Task>
    </>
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
        label="Mapping"
        value={chosen}
        options={(["straight", "crossed"] as const).map((name) => [
          name,
          `${subtreeText(source, sources[0], labels)} becomes ${subtreeText(target, mappings[name][0], labels)}`,
        ])}
        onChange={choose}
      />
      <p role="status">
        {staying.length} leaves stay put, and the {labels.length - staying.length} with rings must travel.
        {isBest(chosen) && " This is the mapping that the method takes."}
      </p>
    </div>
  );
}
