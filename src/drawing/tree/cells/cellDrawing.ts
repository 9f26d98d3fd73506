import { unanimousNodes } from "../../../core/consensus/findings/agreement.ts";
import { hasDashes, markingOf } from "../../../core/consensus/support/support.ts";
import { settledNodes } from "../../../core/tree/sharedClusters.ts";
import type { Naming, Tree } from "../../../core/tree/tree.ts";
import { describeSolid, edgeNumbers } from "../../../wording/words.ts";
import type { Mark } from "../../marks.ts";
import { defaultOrder, orderLike } from "../leafOrder.ts";
import type { Look, TreeDrawing } from "../treeDrawing.ts";
import { CellSequence } from "./cellSequence.ts";
import { cardLettering, cellTree, namedStyle, wholeScene } from "./cellTree.ts";
import { tanglegram } from "./facing/tanglegram.ts";
import { foldSettled } from "./folds.ts";
import { ownSupportMarks, roomForNumbers, supportMarks } from "./marks/supportMarks.ts";
import type { TreeStyle } from "./marks/treeMarks.ts";
import type { Projection } from "./projection.ts";
import { layOut, type Scene, stillScene, withMatch } from "./scene.ts";
import { tonesAgainstAll } from "./tones.ts";
import { toScale } from "./toScale.ts";

/** Cladograms with aligned labels. */
export function cellDrawing(naming: Naming, isRootOnTop: boolean): TreeDrawing {
  const { labels, annotations } = naming;
  const drawing: TreeDrawing = {
    kind: "cells",
    canFold: true,
    still(tree, look = {}) {
      const { whole, others, rows, consensus, fontSize, isCard, branches: [branches] = [] } = look;
      const letteringOf = (own: Naming): TreeStyle => ({
        ...(isCard ? cardLettering(own.labels) : { fontSize, isRootOnTop }),
        ...namedStyle(own),
      });
      if (whole && others && rows)
        return cellTree(wholeScene(whole, labels, others[0], rows), letteringOf({ ...whole, annotations }));
      const plain = withMatch(sceneOf(tree, look), look.matched, look.travellers);
      const scene = look.isToScale ? toScale(plain, tree, branches?.lengths) : plain;
      if (!consensus) {
        const key = { plain: branches?.supports && "Branch, with its support" };
        return {
          ...cellTree(
            scene,
            { ...letteringOf(naming), numberRoom: branches?.supports && roomForNumbers(["100"]) },
            (projection) => ownSupportMarks(scene, projection, branches),
          ),
          key,
        };
      }
      const dashed = markingOf(consensus.branches, consensus.level);
      const texts = edgeNumbers(consensus.branches, consensus.level);
      const numbers = (projection: Projection): Mark[] => supportMarks(scene, projection, dashed.percents, texts);
      const style = { ...letteringOf(naming), numberRoom: consensus.hidesNumbers ? 0 : roomForNumbers(texts) };
      return {
        ...cellTree({ ...scene, dashed }, style, consensus.hidesNumbers ? undefined : numbers),
        key: { plain: describeSolid(consensus.branches), loose: hasDashes(dashed) && "The trees disagree here" },
      };
    },
    facing: (trees, _, { consensus, ...look } = {}) =>
      tanglegram(trees, namedStyle(naming), {
        ...look,
        dashed: consensus && markingOf(consensus.branches, consensus.level),
      }),

    played: (steps, staging) => new CellSequence(steps, staging, isRootOnTop),
  };
  return {
    ...drawing,
    // In print nothing is folded away.
    still: (tree, look) => ({
      ...drawing.still(tree, look),
      printed: () => drawing.still(tree, { ...look, isFolded: false }).printed(),
    }),
  };
}

function sceneOf(tree: Tree, { rows, others, isPlain, isFolded, consensus }: Look): Scene {
  const agreed =
    isFolded && (others ? settledNodes(tree, others[0]) : consensus && unanimousNodes(tree, consensus.branches));
  const layout = layOut(
    rows ? orderLike(tree, rows) : defaultOrder(tree),
    agreed ? foldSettled(tree, agreed) : undefined,
  );
  return stillScene(layout, others && !isPlain ? tonesAgainstAll(tree, others) : undefined);
}
