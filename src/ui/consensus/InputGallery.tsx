import { memo, type ReactNode, useMemo, useRef, useState } from "react";
import { range } from "../../core/collections.ts";
import { twinNodes } from "../../core/tree/sharedClusters.ts";
import { NONE, type Tree } from "../../core/tree/tree.ts";
import { type Mark, placed, type Size, written } from "../../drawing/marks.ts";
import { fitText } from "../../drawing/textWidth.ts";
import { layOut } from "../../drawing/tree/cells/layout.ts";
import { stillScene } from "../../drawing/tree/cells/scene.ts";
import { fittedMarks } from "../../drawing/tree/cells/treeMarks.ts";
import { defaultOrder, leafRows, orderLike } from "../../drawing/tree/leafOrder.ts";
import { changeConsensus } from "../../state/workStore.ts";
import { counted, shortened } from "../../wording/words.ts";
import { type Figure, useFigureExport } from "../export/exportList.ts";
import { Picture } from "../figure/Drawing.tsx";
import { Select } from "../shared/Fields.tsx";
import { useSize } from "../shared/useSize.ts";
import { VirtualList } from "../shared/VirtualList.tsx";
import { inputName, type Outcome } from "./outcome.ts";
import { useFacing } from "./Tanglegram.tsx";

const CARD_WIDTH = 150;
const CARD_HEIGHT = 212;
const TREE_HEIGHT = 164;
const MOST_EXPORTED = 120;
const rowHeight = (): number => CARD_HEIGHT;

const ORDERS = [
  ["nearest", "Nearest first"],
  ["farthest", "Farthest first"],
  ["commonest", "Commonest first"],
  ["given", "As given"],
] as const;

interface CardTreeProps extends Size {
  readonly tree: Tree;
  readonly consensus: Tree;
  readonly rows: readonly number[];
  readonly labels: readonly string[];
}

function cardMarks({ tree, consensus, rows, labels, width, height }: CardTreeProps): Mark[] {
  const twins = twinNodes(tree, consensus);
  const scene = stillScene(layOut(orderLike(tree, rows)), (node) => (twins[node] === NONE ? "conflict" : "quiet"));
  return fittedMarks(scene, { width, height }, { labels, fontSize: labels.length > 12 ? 7.5 : 10 });
}

const CardTree = memo((props: CardTreeProps): ReactNode => <Picture label="" size={props} marks={cardMarks(props)} />);

export function InputGallery({ outcome, holders }: { outcome: Outcome; holders?: ReadonlySet<number> }): ReactNode {
  const { candidate, survey, set, occurrences } = outcome;
  const { trees, weights } = survey.inputs;
  const [order, setOrder] = useState<(typeof ORDERS)[number][0]>("nearest");
  const facing = useFacing(outcome);
  const panel = useRef<HTMLDivElement>(null);
  const innerWidth = useSize(panel).width - 26;
  const columns = Math.max(1, Math.floor(innerWidth / CARD_WIDTH));
  const rows = useMemo(() => leafRows(defaultOrder(candidate.tree)), [candidate.tree]);
  const keys = {
    nearest: (place: number) => candidate.distances[place],
    farthest: (place: number) => -candidate.distances[place],
    commonest: (place: number) => -weights[place],
    given: () => 0,
  };
  const sorted = range(trees.length).sort(
    (a, b) => keys[order](a) - keys[order](b) || occurrences[a][0] - occurrences[b][0],
  );
  const common = {
    consensus: candidate.tree,
    rows,
    labels: set.labels,
    width: Math.max(CARD_WIDTH, Math.floor(innerWidth / columns)) - 8,
    height: TREE_HEIGHT,
  };
  const factsOf = (place: number): string =>
    `${counted(candidate.distances[place], "move")}${weights[place] > 1 ? `, given ${weights[place]} times` : ""}`;

  useFigureExport(sorted.length > MOST_EXPORTED ? `First ${MOST_EXPORTED} inputs` : "Inputs", (): Figure => {
    const shown = sorted.slice(0, MOST_EXPORTED);
    const across = Math.ceil(Math.sqrt(shown.length));
    const marks = shown.flatMap((place, rank) => {
      const caption = [
        written("name", fitText(inputName(outcome, place), common.width / 12 - 1), 8, TREE_HEIGHT + 8, 12),
        written("facts", factsOf(place), 8, TREE_HEIGHT + 24, 11),
      ];
      return placed(
        [...cardMarks({ ...common, tree: trees[place] }), ...caption],
        `${rank} `,
        (rank % across) * common.width,
        Math.floor(rank / across) * CARD_HEIGHT,
      );
    });
    return { marks, width: across * common.width, height: Math.ceil(shown.length / across) * CARD_HEIGHT };
  });

  return (
    <div className="panel gallery" ref={panel}>
      <div className="panel-head">
        <h2 className="one-line">
          Inputs{" "}
          <span>{holders ? `${holders.size} with the branch` : `${trees.length.toLocaleString("en")} distinct`}</span>
        </h2>
        <Select label="Order" value={order} options={ORDERS} onChange={setOrder} />
      </div>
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
              className={holders && !holders.has(place) ? "card lacks-branch" : "card"}
              style={{ width: common.width + 4 }}
              aria-pressed={place === facing}
              onClick={() => changeConsensus({ facing: occurrences[place][0] })}
            >
              <span className="card-tree" aria-hidden="true" style={{ height: TREE_HEIGHT }}>
                <CardTree {...common} tree={trees[place]} />
              </span>
              <span className="one-line" title={inputName(outcome, place)}>
                {shortened(inputName(outcome, place), 22)}
              </span>
              <small className="one-line">{factsOf(place)}</small>
            </button>
          ))
        }
      </VirtualList>
    </div>
  );
}
