import { type ReactNode, useMemo, useState } from "react";
import type { Outcome } from "../../../analysis/consensus/outcome.ts";
import type { Unstable } from "../../../core/consensus/findings/unstableLeaves.ts";
import { hasDashes, markingOf, percentOf } from "../../../core/consensus/support/support.ts";
import { cellTree, namedStyle } from "../../../drawing/tree/cells/cellTree.ts";
import { attachmentMarks } from "../../../drawing/tree/cells/marks/attachmentMarks.ts";
import { supportMarks } from "../../../drawing/tree/cells/marks/supportMarks.ts";
import { layOut, stillScene } from "../../../drawing/tree/cells/scene.ts";
import { orderLike } from "../../../drawing/tree/leafOrder.ts";
import { writeSupported } from "../../../formats/writers/writeSupported.ts";
import { describeUnstable } from "../../../wording/describeVerdict.ts";
import { briefName } from "../../../wording/shortNames.ts";
import { counted, describeLevel, edgeNumbers, listed } from "../../../wording/words.ts";
import { download } from "../../export/download.ts";
import { useExport } from "../../export/exportList.ts";
import { TreeFigure } from "../../figure/TreeFigure.tsx";
import { useRootOnTop } from "../../figure/useDrawing.ts";
import { Select } from "../../shared/Fields.tsx";
import { Legend } from "../../shared/Legend.tsx";
import { useLeafRows } from "../hooks.ts";
import { BackToQuestions } from "./BackToQuestions.tsx";

/** The consensus without the leaves that wander, and where one of them attaches. */
export function UnstableLeaves({ outcome, unstable }: { outcome: Outcome; unstable: Unstable }): ReactNode {
  const { set, inputs, choice } = outcome;
  const { leaves, kept, tree, support, attachments } = unstable;
  const [chosen, choose] = useState(0);
  const chosenRank = Math.min(chosen, leaves.length - 1);
  const rows = useLeafRows(outcome);
  const labels = useMemo(() => kept.map((leaf) => set.labels[leaf]), [kept, set]);
  const scene = useMemo(
    () =>
      stillScene(
        layOut(
          orderLike(
            tree,
            kept.map((leaf) => rows[leaf]),
          ),
        ),
      ),
    [tree, kept, rows],
  );
  const { labels: names, colours, legend } = namedStyle(set);
  const keptNames = useMemo(() => kept.map((leaf) => names[leaf]), [kept, names]);
  const isRootOnTop = useRootOnTop(keptNames);
  const style = { labels: keptNames, colours: kept.map((leaf) => colours?.[leaf]), legend, isRootOnTop };
  const marking = markingOf(support, choice.level);
  const places = attachments[chosenRank].map(({ node, weight }) => ({
    node,
    percent: percentOf(weight, inputs.totalWeight),
  }));
  useExport("Without unstable leaves, with support", {
    Newick: () =>
      download(
        "stable-consensus.nwk",
        `${writeSupported({ kind: "cells", tree, labels, marking, provenance: outcome.set.provenance }, "plain-newick")}\n`,
        "text/plain",
      ),
  });
  return (
    <TreeFigure
      title="Without unstable leaves"
      detail="by majority rule"
      exportAs="Without unstable leaves"
      explanation={{
        title: `Majority-rule consensus of ${counted(outcome.set.trees.length, "tree")}, without unstable leaves`,
        notes: [
          `Left out: ${listed(
            leaves.map((leaf) => names[leaf]),
            leaves.length,
          )}.`,
        ],
        key: {
          plain: `In ${describeLevel(choice.level, support)}`,
          loose: hasDashes(marking) && "In fewer",
          attached: `Where ${names[leaves[chosenRank]]} attaches in the inputs`,
        },
      }}
      tree={cellTree({ ...scene, dashed: marking }, style, (projection) => [
        ...supportMarks(scene, projection, marking.percents, edgeNumbers(support, choice.level)),
        ...attachmentMarks(scene, projection, places),
      ])}
      footer={
        <div className="panel-foot">
          <p className="identity">{describeUnstable(unstable, set)}</p>
          <Legend of={{ key: { attached: `Where it attaches in the inputs: ${counted(places.length, "place")}` } }} />
          <div className="button-row">
            <BackToQuestions />
            <Select
              label="Unstable leaf"
              value={chosenRank}
              options={leaves.map((leaf, rank) => [rank, briefName(names, leaf)] as const)}
              onChange={choose}
            />
          </div>
        </div>
      }
    />
  );
}
