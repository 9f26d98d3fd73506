import { type PointerEvent, type ReactNode, useMemo, useState } from "react";
import { cellTreeName, type Part, type With } from "../../../analysis/consensus/outcome.ts";
import { idsOf } from "../../../analysis/dataset/treeSet.ts";
import { cheapest, range, without } from "../../../core/collections.ts";
import { candidateKey, methodsFor } from "../../../core/consensus/choices.ts";
import { type MapPoint, placeOnMap } from "../../../core/consensus/findings/treeMap.ts";
import { type MapContent, mapLegend, mapMarks, mapScale, printedMap } from "../../../drawing/charts/mapMarks.ts";
import { boxPath, circlePath, type Mark, type Size, stroked } from "../../../drawing/marks.ts";
import { assumedOf } from "../../../state/work.ts";
import { changeConsensus, narrowTo, useWork } from "../../../state/workStore.ts";
import { METHOD_NAMES } from "../../../wording/describeScore.ts";
import { counted } from "../../../wording/words.ts";
import { useFigureExport } from "../../export/exportList.ts";
import { Drawing } from "../../figure/Drawing.tsx";
import { PointerLayer } from "../../figure/PointerLayer.tsx";
import { Legend } from "../../shared/Legend.tsx";

const REACH = 14;

interface Props {
  readonly outcome: With<"pairwise">;
  /** The ids of the trees to pick out, instead of the selected ones. */
  readonly holders?: ReadonlySet<number>;
  /** The run or family of each tree that has one, by the tree's id. */
  readonly partOf?: ReadonlyMap<number, Part>;
  /** A control for its head. */
  readonly children: ReactNode;
}

export function SpreadMap({ outcome, partOf, holders, children }: Props): ReactNode {
  const { pairwise, candidates, choice, cellOccurrences, candidate, set } = outcome;
  const occurrences = pairwise.places.map((place) => idsOf(cellOccurrences[place]));
  const partAt = (point: number): Part | undefined => {
    const own = new Set(occurrences[point].map((id) => partOf?.get(id)));
    return own.size === 1 ? [...own][0] : undefined;
  };
  const { points, faithfulness } = pairwise.map;
  const subsets = useWork((work) => work.settings.consensus.subsets) ?? [];
  const assumed = assumedOf(subsets);
  const subset = subsets[assumed.length]?.ids;
  const [cursor, setCursor] = useState<number>();
  const [drag, setDrag] = useState<{ start: MapPoint; end: MapPoint }>();
  const placesIn = (trees: ReadonlySet<number>): number[] =>
    range(points.length).filter((place) => occurrences[place].some((tree) => trees.has(tree)));
  const selected = placesIn(new Set(subset));
  const landmarks = useMemo(
    () =>
      methodsFor(set).flatMap((method) => {
        const distances = candidates[candidateKey({ ...choice, method })]?.distances;
        return distances
          ? {
              name: METHOD_NAMES[method],
              point: placeOnMap(
                pairwise.map,
                Int32Array.from(pairwise.places, (place) => distances[place]),
              ),
              isChosen: method === choice.method,
            }
          : [];
      }),
    [candidates, choice, pairwise, set],
  );
  const picked = holders ? new Set(placesIn(holders)) : subset && new Set(selected);
  const content: MapContent = {
    points,
    weights: pairwise.weights,
    parts: partOf && range(points.length).map(partAt),
    picked,
    landmarks,
  };

  const select = (places: readonly number[]): void => {
    const ids = places.flatMap((place) => occurrences[place]).sort((a, b) => a - b);
    const isPart = places.length > 0 && places.length < points.length;
    if (!isPart && !subset) return;
    narrowTo(isPart ? [...assumed, { reason: "Picked trees", ids, isPicked: true }] : assumed);
    changeConsensus({ tab: "spread" });
  };
  const toggle = (place: number): void =>
    select(selected.includes(place) ? without(selected, [place]) : [...selected, place]);
  const leftToRight = range(points.length).sort((a, b) => points[a][0] - points[b][0]);
  const go = (direction: number): void =>
    setCursor(leftToRight.at(cursor === undefined ? 0 : (leftToRight.indexOf(cursor) + direction) % points.length));

  const draw = (size: Size): Mark[] => {
    const marks = mapMarks(content, size);
    if (cursor !== undefined && points[cursor])
      marks.push(stroked("cursor", circlePath(...mapScale(content, size).toPixels(points[cursor]), 9), "ink", 1.5));
    if (drag)
      marks.push(
        stroked("brush", boxPath(...drag.start, drag.end[0] - drag.start[0], drag.end[1] - drag.start[1]), "ink", 1, {
          "stroke-dasharray": "4 3",
        }),
      );
    return marks;
  };
  const onPointer = (event: PointerEvent, size: Size): void => {
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const here: MapPoint = [event.clientX - left, event.clientY - top];
    const pixels = points.map(mapScale(content, size).toPixels);
    const gapTo = ([x, y]: MapPoint): number => Math.hypot(x - here[0], y - here[1]);
    const nearest = cheapest(range(pixels.length), (place) => gapTo(pixels[place]));
    const near = gapTo(pixels[nearest]) < REACH ? nearest : undefined;
    setCursor(near);
    if (event.type === "pointerdown") {
      event.currentTarget.setPointerCapture(event.pointerId);
      setDrag({ start: here, end: here });
    } else if (drag && event.type === "pointermove") setDrag({ ...drag, end: here });
    else if (drag) {
      setDrag(undefined);
      const isInside = (pixel: MapPoint): boolean =>
        [0, 1].every((axis) => (pixel[axis] - drag.start[axis]) * (pixel[axis] - here[axis]) <= 0);
      if (gapTo(drag.start) > 5) select(range(pixels.length).filter((place) => isInside(pixels[place])));
      else if (near === undefined) select([]);
      else toggle(near);
    }
  };

  const readout = (point: number): string => {
    const [place, own] = [pairwise.places[point], partAt(point)?.letter];
    const family = own === undefined ? "" : `, family ${own}`;
    const distance = candidate.distances
      ? `: ${counted(candidate.distances[place], "move")} from the consensus of all on the map`
      : "";
    return `${cellTreeName(outcome, place)}${family}${distance}.`;
  };
  const faithful = `${Math.floor(100 * faithfulness + 1e-6)}% faithful`;
  useFigureExport("Map", () => ({
    provenance: outcome.set.provenance,
    ...printedMap(content),
    title: `Map of ${pairwise.isSampled ? "a sample of " : ""}${counted(points.length, "distinct tree")}`,
    notes: [`Trees that are few subtree moves apart lie close together. The map is ${faithful} to the distances.`],
  }));
  const hint = subset
    ? `${counted(subset.length, "tree")} selected: the consensus is theirs.`
    : "Drag across trees for their own consensus.";
  return (
    <figure className="panel spread-map" aria-label="Map">
      <div className="panel-head">
        <h2
          className="one-line"
          title="One less the squared error of the distances on the map, over the sum of the squared true distances"
        >
          Map{" "}
          <span>
            {pairwise.isSampled && `of a sample of ${points.length}, `}
            {pairwise.isSampled ? faithful : `${faithful} to the distances`}
          </span>
        </h2>
        {children}
      </div>
      <Drawing label={`Map of ${counted(points.length, "distinct tree")}`} draw={draw}>
        {(size) => (
          <PointerLayer
            label="Map: arrow keys go from tree to tree, Enter selects"
            keys={{
              ArrowRight: () => go(1),
              ArrowLeft: () => go(-1),
              Enter: () => cursor !== undefined && toggle(cursor),
              Escape: () => select([]),
            }}
            onPointer={(event) => onPointer(event, size)}
            onCancel={() => setDrag(undefined)}
            onLeave={() => setCursor(undefined)}
          />
        )}
      </Drawing>
      {outcome.isByRun && partOf && <Legend of={{ legend: mapLegend(content) }} />}
      <p className="panel-foot readout" aria-live="polite">
        {cursor === undefined || !points[cursor] ? hint : readout(cursor)}
      </p>
    </figure>
  );
}
