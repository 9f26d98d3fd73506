import { type PointerEvent, type ReactNode, useMemo, useState } from "react";
import type { Outcome } from "../../../analysis/consensus/outcome.ts";
import { isChain, runsToCompare } from "../../../analysis/dataset/runsOfSet.ts";
import { inputRef } from "../../../analysis/pair.ts";
import { strideOf } from "../../../analysis/runs.ts";
import { cheapest, clamp } from "../../../core/collections.ts";
import { type TraceLine, traceLines, traceMarks, traceScales } from "../../../drawing/charts/traceMarks.ts";
import { circlePath, type Mark, type Size, stroked } from "../../../drawing/marks.ts";
import { runsPlate } from "../../../drawing/print/runsPlate.ts";
import { forWorker } from "../../../state/jobs/job.ts";
import { consensusRef, playMoves } from "../../../state/shown.ts";
import { changeSelection } from "../../../state/workStore.ts";
import { describeStride } from "../../../wording/describeRuns.ts";
import { counted } from "../../../wording/words.ts";
import { useFigureExport } from "../../export/exportList.ts";
import { Drawing } from "../../figure/Drawing.tsx";
import { PointerLayer } from "../../figure/PointerLayer.tsx";
import { useEngine } from "../../shared/hooks/useJob.ts";
import { JobBar } from "../../shared/JobBar.tsx";
import { useSameTree } from "../hooks.ts";

/** A pointer that goes further than this, in pixels, drags. */
const CLICK_REACH = 5;

/** Each chain's trees in order, by their distance from the consensus. Nothing where no run is a chain. */
export function TraceChart({ outcome }: { outcome: Outcome }): ReactNode {
  const { set, candidate, choice, runReports } = outcome;
  const consensus = useSameTree(candidate.tree);
  const runs = useMemo(() => runsToCompare(set.records, set.runs), [set]);
  const { value: traces, job } = useEngine("Tracing the chains", "traces", [forWorker(set), runs, consensus]);
  const lines = useMemo(() => traces && traceLines(set, traces), [set, traces]);
  const [pointed, setPointed] = useState<TraceLine["points"][number]>();
  const [drag, setDrag] = useState<{ from: number; burnIn?: number }>();
  const report = runReports?.[choice.level];
  useFigureExport(report && traces && "Runs", () => report && traces && runsPlate(set, report, traces, choice.level));
  if (!set.runs.some(isChain)) return null;

  const lastRank = Math.min(...set.runs.map(({ members }) => set.records[members[members.length - 1]].rank));
  const play = (id: number): void => playMoves(consensusRef(outcome), inputRef(id));
  const all = lines?.flatMap(({ points }) => points) ?? [];
  const onPointer = (event: PointerEvent, size: Size): void => {
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const [across, down] = [event.clientX - left, event.clientY - top];
    const { x, y } = traceScales(lines ?? [], size);
    const nearest = cheapest(all, ({ rank, distance }) => Math.hypot(x(rank) - across, y(distance) - down));
    setPointed(nearest);
    if (event.type === "pointerdown") {
      event.currentTarget.setPointerCapture(event.pointerId);
      setDrag({ from: across });
      return;
    }
    if (!drag) return;
    const isDragged = drag.burnIn !== undefined || Math.abs(across - drag.from) > CLICK_REACH;
    const burnIn = isDragged ? clamp(Math.round(x.invert(across)), 0, lastRank) : undefined;
    setDrag(event.type === "pointerup" ? undefined : { ...drag, burnIn });
    if (event.type !== "pointerup") return;
    if (burnIn === undefined) play(nearest.id);
    else changeSelection({ burnIn });
  };
  const go = (direction: number) => (): void =>
    setPointed(all.at(((pointed ? all.indexOf(pointed) : -1) + direction) % all.length));
  const draw = (size: Size): Mark[] => {
    const { x, y } = traceScales(lines ?? [], size);
    const cursor = pointed && all.includes(pointed) && circlePath(x(pointed.rank), y(pointed.distance), 4);
    return [...traceMarks(lines ?? [], size, drag?.burnIn), ...(cursor ? [stroked("cursor", cursor, "ink", 1.5)] : [])];
  };
  const name = set.records.find(({ id }) => id === pointed?.id)?.name;
  return (
    <figure className="panel trace" aria-label="Trace">
      <div className="panel-head">
        <h2 className="one-line">
          Trace <span>moves from the consensus, {describeStride(strideOf(traces))}</span>
        </h2>
      </div>
      {lines ? (
        <Drawing label="Each chain's distance from the consensus, in order" draw={draw}>
          {(size) => (
            <PointerLayer
              label="Trace: arrow keys go from tree to tree, Enter plays one"
              keys={{ ArrowRight: go(1), ArrowLeft: go(-1), Enter: () => pointed && play(pointed.id) }}
              onPointer={(event) => onPointer(event, size)}
              onCancel={() => setDrag(undefined)}
              onLeave={() => setPointed(undefined)}
            />
          )}
        </Drawing>
      ) : (
        <div className="placeholder">
          <JobBar job={job} />
        </div>
      )}
      <p className="panel-foot readout" aria-live="polite">
        {drag?.burnIn !== undefined
          ? `Drop the first ${counted(drag.burnIn, "tree")} of each run.`
          : pointed && name
            ? `${name}: ${counted(pointed.distance, "move")}.`
            : "Drag to set the burn-in. Click to play a tree."}
      </p>
    </figure>
  );
}
