import type { ReactNode } from "react";
import { useCallback, useMemo } from "react";
import { edgesOf } from "../../../core/consensus/findings/cloud.ts";
import type { Size } from "../../../drawing/marks.ts";
import { layOut } from "../../../drawing/tree/cells/layout.ts";
import { cloudMarks } from "../../../drawing/tree/cells/marks/cloudMarks.ts";
import { labelMarks } from "../../../drawing/tree/cells/marks/labelMarks.ts";
import { project } from "../../../drawing/tree/cells/projection.ts";
import { stillScene } from "../../../drawing/tree/cells/scene.ts";
import { turned } from "../../../drawing/tree/cells/turning.ts";
import { fittedScene, stillSource } from "../../../drawing/tree/clones/cloneView.ts";
import type { Fitting } from "../../../drawing/tree/clones/fitShape.ts";
import { leafRows, orderLike } from "../../../drawing/tree/leafOrder.ts";
import type { Job } from "../../../state/jobs/job.ts";
import { cloudTask, otherEdgesTask } from "../../../state/jobs/study.ts";
import { counted } from "../../../wording/words.ts";
import { StillClones } from "../../figure/StillClones.tsx";
import { useRootOnTop } from "../../figure/useRootOnTop.ts";
import { rowSpots } from "../../figure/useZoom.ts";
import type { FigureProps } from "../../figure/ZoomFigure.tsx";
import { ZoomFigure } from "../../figure/ZoomFigure.tsx";
import { useJob } from "../../shared/hooks/useJob.ts";
import { JobBar } from "../../shared/JobBar.tsx";
import { Legend } from "../../shared/Legend.tsx";
import type { MutationOutcome, Outcome } from "../outcome.ts";
import { useDrawnMutations, useLeafRows, useSameTree } from "../outcome.ts";

/** Every input in one picture, under the consensus. */
export function AllInputs({ outcome }: { outcome: Outcome }): ReactNode {
  const mutations = useDrawnMutations(outcome);
  return mutations ? <OtherParents outcome={mutations} /> : <Cloud outcome={outcome} />;
}

function figureOf<Value>({ set, members }: Outcome, job: Job<Value>, haze: string): FigureProps {
  return {
    title: "All inputs",
    detail: `${counted(members.length, "tree")} in one picture`,
    className: "all-inputs",
    exportAs: "All inputs",
    labels: set.labels,
    footer: (
      <div className="panel-foot">
        <div className="disagreement">
          <Legend items={{ plain: "Consensus", haze }} />
          <JobBar job={job} />
        </div>
      </div>
    ),
  };
}

/** The levels of this picture do not follow the tree's, so a deep tree needs no more room than any other. */
const LEVELS = 8;

function Cloud({ outcome }: { outcome: Outcome }): ReactNode {
  const { cells, candidate, set } = outcome;
  const style = { labels: set.labels, isRootOnTop: useRootOnTop(set.labels) };
  const likeRows = useLeafRows(outcome);
  const ordered = useMemo(() => orderLike(candidate.tree, likeRows), [candidate.tree, likeRows]);
  const order = leafRows(ordered).join();
  const rows = useMemo(() => order.split(",").map(Number), [order]);
  const { value, job } = useJob(useMemo(() => cloudTask(cells, rows), [cells, rows]));
  const scene = useMemo(() => ({ ...stillScene(layOut(ordered)), levels: LEVELS }), [ordered]);
  const edges = useMemo(
    () => ({ inputs: value ?? [], consensus: edgesOf(candidate.tree, rows, 1) }),
    [value, candidate.tree, rows],
  );
  return (
    <ZoomFigure
      {...figureOf(outcome, job, "The inputs: solid where they agree, a haze where they do not")}
      isRootOnTop={style.isRootOnTop}
      spots={rowSpots({ rows: rows.length, ...style }, (leaf) => rows[leaf])}
      draw={(viewport, found) => {
        const projection = project(scene, viewport, style);
        return turned(projection, [
          ...cloudMarks(edges, rows.length, projection),
          ...labelMarks(scene, projection, { ...style, found }),
        ]);
      }}
    />
  );
}

function OtherParents({ outcome }: { outcome: MutationOutcome }): ReactNode {
  const { inputs, set } = outcome;
  const tree = useSameTree(outcome.candidate.tree);
  const { value, job } = useJob(useMemo(() => otherEdgesTask(tree, inputs), [tree, inputs]));
  const sceneIn = useCallback((size: Size, fitting: Fitting) => fittedScene(stillSource(tree), size, fitting), [tree]);
  const haze = "Other parents in the inputs: stronger where more have them";
  return (
    <StillClones
      {...figureOf(outcome, job, haze)}
      units={set.units}
      hasNumbers
      sceneIn={sceneIn}
      notes={[`Curves: ${haze.toLowerCase()}.`]}
      cloneStyle={{ otherEdges: value }}
    />
  );
}
