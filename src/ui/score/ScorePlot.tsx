import { type PointerEvent, type ReactNode, useMemo, useRef, useState } from "react";
import { type Scoring, scoreRows, scoreTable } from "../../analysis/scoring.ts";
import { cheapest } from "../../core/collections.ts";
import { SCORE_MEASURE_NAMES, scoreMeasure } from "../../core/score/scoreMeasures.ts";
import { dotPlot, dotPlotHeight } from "../../drawing/charts/dotPlot.ts";
import { circlePath, type Point, stroked } from "../../drawing/marks.ts";
import { explainScores, scoreAxis, scorePlate } from "../../drawing/print/scorePlate.ts";
import { writeCsv } from "../../formats/writers/writeCsv.ts";
import { changeSettings, useWork } from "../../state/workStore.ts";
import { rounded } from "../../wording/describeScore.ts";
import { describeNote } from "../../wording/notes/note.ts";
import { listed } from "../../wording/words.ts";
import { downloadCsv } from "../export/download.ts";
import { useExport, useFigureExport } from "../export/exportList.ts";
import { Picture } from "../figure/Drawing.tsx";
import { PointerLayer } from "../figure/PointerLayer.tsx";
import { Select } from "../shared/Fields.tsx";
import { useSize } from "../shared/hooks/useSize.ts";
import "./score.css";

interface Props {
  readonly scoring: Scoring;
  /** The id of the tree that is on screen. */
  readonly current?: number;
  /** What a click does, for the reader. */
  readonly hint: string;
  onChoose(id: number): void;
}

const REACH = 14;

/** A row for each method, with a choice of measure. */
export function ScorePlot({ scoring, current, hint, onChoose }: Props): ReactNode {
  const { scores, notes } = scoring;
  const reference = useWork((work) => work.input.selection.reference) ?? "";
  const names = SCORE_MEASURE_NAMES.filter((name) => scores[0]?.orders || !scoreMeasure(name).needsMutations);
  const measure = useWork(({ settings }) => names.find((name) => name === settings.scoredBy) ?? names[0]);
  const rows = useMemo(() => scoreRows(scores, measure), [scores, measure]);
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
  const height = dotPlotHeight(rows.length);
  const { marks, spots } = useMemo(
    () => dotPlot(rows, scoreAxis(measure), { width, height }),
    [rows, measure, width, height],
  );
  const [pointedId, point] = useState<number>();
  useFigureExport("Dot plot", () => scorePlate(scoring, measure, reference));
  useExport("Scores against the reference", {
    CSV: () => downloadCsv("scores", writeCsv(scoreTable(scores))),
  });

  const pointed = spots.find(({ dot }) => dot.id === pointedId);
  const ringed = spots.filter((spot) => spot === pointed || spot.dot.id === current);
  const step = (by: number) => (): void =>
    point(spots.at(((pointed ? spots.indexOf(pointed) : -1) + by) % spots.length)?.dot.id);
  const onPointer = ({ clientX, clientY, type, currentTarget }: PointerEvent): void => {
    const { left, top } = currentTarget.getBoundingClientRect();
    const gapTo = ({ x, y }: Point): number => Math.hypot(clientX - left - x, clientY - top - y);
    const nearest = cheapest(spots, gapTo);
    const id = nearest && gapTo(nearest) <= REACH ? nearest.dot.id : undefined;
    point(id);
    if (type === "pointerup" && id !== undefined) onChoose(id);
  };
  return (
    <div className="score-plot">
      <Select
        label="Measure"
        value={measure}
        options={names.map((name) => [name, scoreMeasure(name).name] as const)}
        onChange={(scoredBy) => changeSettings({ scoredBy })}
      />
      <div ref={box} className="drawing" style={{ height }}>
        {width > 0 && (
          <Picture
            label={`${scoreMeasure(measure).name} of ${listed(
              rows.map(({ name }) => name),
              9,
            )}`}
            size={{ width, height }}
            marks={[...marks, stroked("ring", ringed.map(({ x, y }) => circlePath(x, y, 6.5)).join(""), "ink", 1.5)]}
          />
        )}
        <PointerLayer
          label="Dot plot: the arrow keys choose a dot, and Enter opens it"
          keys={{ ArrowRight: step(1), ArrowLeft: step(-1), Enter: () => pointed && onChoose(pointed.dot.id) }}
          onPointer={onPointer}
          onLeave={() => point(undefined)}
        />
      </div>
      <p className="one-line" role="status">
        {pointed
          ? `${[...new Set([pointed.row.name, pointed.dot.name])].join(", ")}: ${rounded(pointed.dot.value, 3)}`
          : hint}
      </p>
      <small>{[explainScores(scores, measure), ...notes.map(describeNote)].join(" ")}</small>
    </div>
  );
}
