import { type ComponentProps, type ReactNode, useCallback, useMemo, useRef, useState } from "react";
import { byInput, inputName, type Outcome } from "../../../analysis/consensus/outcome.ts";
import { clamp, range } from "../../../core/collections.ts";
import { familyColour } from "../../../drawing/marks.ts";
import { MOST_NAMES, sheetOf } from "../../../drawing/print/plate.ts";
import { defaultOrder, leafRows } from "../../../drawing/tree/leafOrder.ts";
import { printedTree } from "../../../drawing/tree/stillTree.ts";
import { namesOf } from "../../../formats/meaning/units.ts";
import { changeConsensus } from "../../../state/workStore.ts";
import { METHOD_NAMES } from "../../../wording/describeScore.ts";
import { counted, familyName, shareText } from "../../../wording/words.ts";
import { useFigureExport } from "../../export/exportList.ts";
import { useDrawing } from "../../figure/useDrawing.ts";
import { Chip } from "../../shared/Chip.tsx";
import { Select } from "../../shared/Fields.tsx";
import { useSize } from "../../shared/hooks/useSize.ts";
import { VirtualList } from "../../shared/VirtualList.tsx";
import { useSameTree } from "../hooks.ts";
import type { Pointing } from "../tree/usePointing.ts";
import { CardTree, GatheringControls, MovingCardTree, useGathering } from "./Gathering.tsx";
import { useFacing } from "./Tanglegram.tsx";

const CARD_WIDTH = 150;
const CAPTION_HEIGHT = 48;
const TREE_HEIGHT = 164;
const MOST_EXPORTED = 120;

const ORDERS = [
  ["nearest", "Nearest first"],
  ["farthest", "Farthest first"],
  ["commonest", "Commonest first"],
  ["family", "By family"],
  ["given", "As given"],
] as const;

export function InputGallery({ outcome, pointing }: { outcome: Outcome; pointing: Pointing }): ReactNode {
  const { holders, only, showOnly } = pointing;
  const { candidate, inputs, distances, set, occurrences } = outcome;
  const { trees, weights } = inputs;
  const families = outcome.familyOf && byInput(outcome, outcome.familyOf);
  const drawing = useDrawing(set);
  const hasClones = drawing.kind === "mutations";
  // Names in boxes need more room than names in rows.
  const treeHeight = hasClones && namesOf(set).length > 12 ? 1.5 * TREE_HEIGHT : TREE_HEIGHT;
  const cardHeight = treeHeight + CAPTION_HEIGHT;
  const rowHeight = useCallback(() => cardHeight, [cardHeight]);
  const isAmong = (among: ReadonlySet<number> | undefined, place: number): boolean =>
    among?.has(occurrences[place][0].id) ?? true;
  const [order, setOrder] = useState<(typeof ORDERS)[number][0]>("nearest");
  const facing = useFacing(outcome);
  const panel = useRef<HTMLDivElement>(null);
  const innerWidth = useSize(panel).width - 26;
  const columns = Math.max(1, Math.floor(innerWidth / CARD_WIDTH));
  const consensus = useSameTree(candidate.tree);
  const rows = useMemo(() => leafRows(defaultOrder(consensus)), [consensus]);
  const gathering = useGathering(trees, consensus);
  const { ways } = gathering;

  const keys = {
    nearest: (place: number) => distances?.[place] ?? 0,
    farthest: (place: number) => -(distances?.[place] ?? 0),
    commonest: (place: number) => -weights[place],
    family: (place: number) => families?.[place] ?? 0,
    given: () => 0,
  };
  const sorted = range(trees.length)
    .filter((place) => isAmong(only?.trees, place))
    .sort((a, b) => keys[order](a) - keys[order](b) || occurrences[a][0].id - occurrences[b][0].id);
  const common = {
    consensus,
    rows,
    drawing,
    picked: only?.leaves,
    width: Math.max(CARD_WIDTH, Math.floor(innerWidth / columns)) - 8,
    height: treeHeight,
  };
  const cardOf = (place: number): ComponentProps<typeof CardTree> => ({
    ...common,
    tree: trees[place],
    whole: occurrences[place][0].whole,
  });
  const weightInWords = (place: number): string => {
    if (set.weights) return `, weight ${shareText(weights[place], inputs.totalWeight)}`;
    return weights[place] > 1 ? `, given ${weights[place]} times` : "";
  };
  const factsOf = (place: number): string =>
    `${families ? `${familyName(families[place])}: ` : ""}${distances ? counted(distances[place], "move") : "…"}${weightInWords(place)}`;

  const most = clamp(Math.floor(MOST_NAMES / namesOf(set).length), 2, MOST_EXPORTED);
  useFigureExport(sorted.length > most ? `First ${most} inputs` : "Inputs", () => {
    const cards = sorted.slice(0, most).map((place) => ({
      ...printedTree(drawing.still(trees[place], { rows, others: [consensus], whole: cardOf(place).whole })),
      name: occurrences[place][0].name,
      facts: factsOf(place),
    }));
    return {
      ...sheetOf(cards),
      title: `${sorted.length > most ? `${most} of ` : ""}${counted(sorted.length, "distinct input")}`,
      notes: [
        only && `${only.reason}.`,
        `Each has its distance to the ${METHOD_NAMES[candidate.method]} consensus, in subtree moves${families ? ", after the letter of its family" : ""}.`,
        set.cut && "Faint names are not in every input.",
      ],
      key: { quiet: "In the consensus", [hasClones ? "conflict-edge" : "conflict"]: "Not in the consensus" },
    };
  });

  return (
    <div className="panel gallery" ref={panel}>
      <div className="panel-head">
        <h2 className="one-line">
          Inputs{" "}
          <span>
            {holders
              ? `${holders.size} with the ${hasClones ? "edge" : "branch"}`
              : `${sorted.length.toLocaleString("en")} distinct`}
          </span>
        </h2>
        <Select
          label="Order"
          value={order}
          options={ORDERS.filter(([name]) => name !== "family" || families)}
          onChange={setOrder}
        />
      </div>
      {only && (
        <ul className="chips">
          <Chip text={only.reason} undo="Show all inputs" onUndo={() => showOnly(undefined)} />
        </ul>
      )}
      <VirtualList
        label="Inputs"
        className="gallery-list"
        count={Math.ceil(sorted.length / columns)}
        heightOf={rowHeight}
      >
        {(row) =>
          sorted.slice(row * columns, (row + 1) * columns).map((place) => (
            <button
              key={place}
              type="button"
              className={`card ${isAmong(holders, place) ? "" : "lacks-branch"} ${families ? `family ${familyColour(families[place])}` : ""}`}
              style={{ width: common.width + 4 }}
              aria-pressed={place === facing}
              onClick={() => changeConsensus({ facing: occurrences[place][0].id })}
            >
              <span className="card-tree" aria-hidden="true" style={{ height: treeHeight }}>
                {ways ? (
                  <MovingCardTree
                    {...common}
                    leaves={set}
                    tree={trees[place]}
                    moves={ways[place]}
                    playback={gathering.playback}
                  />
                ) : (
                  <CardTree {...cardOf(place)} />
                )}
              </span>
              <span className="one-line" title={occurrences[place][0].name}>
                {inputName(outcome, place)}
              </span>
              <small className="one-line">{factsOf(place)}</small>
            </button>
          ))
        }
      </VirtualList>
      {!only && <GatheringControls gathering={gathering} nameOf={(place) => inputName(outcome, place)} />}
    </div>
  );
}
