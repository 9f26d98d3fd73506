import { type ReactNode, useMemo } from "react";
import type { Outcome } from "../../../analysis/consensus/outcome.ts";
import { edgesOf } from "../../../core/consensus/findings/cloud.ts";
import { markingOf } from "../../../core/consensus/support/support.ts";
import { type Mark, unzoomed, type Viewport } from "../../../drawing/marks.ts";
import { cellTree, namedStyle, printSetting } from "../../../drawing/tree/cells/cellTree.ts";
import { cloudMarks } from "../../../drawing/tree/cells/marks/cloudMarks.ts";
import { type LeafStyle, labelMarks } from "../../../drawing/tree/cells/marks/labelMarks.ts";
import { tipMarks } from "../../../drawing/tree/cells/marks/tipMarks.ts";
import { project, turned } from "../../../drawing/tree/cells/projection.ts";
import { layOut, stillScene } from "../../../drawing/tree/cells/scene.ts";
import { leafRows, orderLike } from "../../../drawing/tree/leafOrder.ts";
import type { StillTree } from "../../../drawing/tree/stillTree.ts";
import { shown } from "../../../wording/shortNames.ts";
import { counted } from "../../../wording/words.ts";
import { TreeFigure } from "../../figure/TreeFigure.tsx";
import { useRootOnTop } from "../../figure/useDrawing.ts";
import { useEngine } from "../../shared/hooks/useJob.ts";
import { JobBar } from "../../shared/JobBar.tsx";
import { Legend } from "../../shared/Legend.tsx";
import { useLeafRows } from "../hooks.ts";
import { BackToQuestions } from "./BackToQuestions.tsx";

/** The levels of this picture do not follow the tree's, so a deep tree needs no more room than any other. */
const LEVELS = 8;

/** Every input in one picture, under the consensus. */
export function Overlay({ outcome }: { outcome: Outcome }): ReactNode {
  const { cells, candidate, choice, set } = outcome;
  const style = { ...namedStyle(set), isRootOnTop: useRootOnTop(shown(set).labels) };
  const likeRows = useLeafRows(outcome);
  const ordered = useMemo(() => orderLike(candidate.tree, likeRows), [candidate.tree, likeRows]);
  const order = leafRows(ordered).join();
  const rows = useMemo(() => order.split(",").map(Number), [order]);
  const { value, job } = useEngine("Drawing the inputs", "cloud", [cells, rows]);
  const scene = useMemo(() => ({ ...stillScene(layOut(ordered)), levels: LEVELS }), [ordered]);
  const edges = useMemo(() => {
    const { isLoose } = markingOf(candidate.branches, choice.level);
    const own = edgesOf(candidate.tree, rows, 1);
    return {
      inputs: value ?? [],
      firm: own.filter((_, node) => !isLoose[node]),
      loose: own.filter((_, node) => isLoose[node]),
    };
  }, [value, candidate, choice, rows]);
  const marksIn = (viewport: Viewport, own: LeafStyle): Mark[] => {
    const projection = project(scene, viewport, own);
    return turned(projection, [
      ...cloudMarks(edges, rows.length, projection),
      ...tipMarks(scene, projection, own),
      ...labelMarks(scene, projection, own),
    ]);
  };
  const tree: StillTree = {
    ...cellTree(scene, style),
    key: { plain: "Consensus", loose: edges.loose.length > 0 && "Open", haze: "The inputs: darker where more agree" },
    marks: (viewport, { found } = {}) => marksIn(viewport, { ...style, found }),
    printed() {
      const print = printSetting({ ...scene, levels: rows.length }, style);
      return { ...print.size, marks: marksIn(unzoomed(print.size), print.style) };
    },
  };
  return (
    <TreeFigure
      title="All inputs"
      detail={`${counted(set.trees.length, "tree")} in one picture`}
      className="all-inputs"
      exportAs="All inputs"
      footer={
        <div className="panel-foot">
          <Legend of={tree} />
          <div className="button-row">
            <BackToQuestions />
            <JobBar job={job} />
          </div>
        </div>
      }
      tree={tree}
    />
  );
}
