import { type CSSProperties, type ReactNode, useMemo } from "react";
import { describeConsensus, type Outcome } from "../../../analysis/consensus/outcome.ts";
import { treeNamer } from "../../../analysis/dataset/treeSet.ts";
import { inputRef } from "../../../analysis/pair.ts";
import { sumOf } from "../../../core/collections.ts";
import { compareFully } from "../../../core/mutation/mutationTree.ts";
import { countReorderings } from "../../../core/mutation/rideTips.ts";
import { unsharedCount, unsharedNodes } from "../../../core/tree/sharedClusters.ts";
import { leavesOf, type Tree } from "../../../core/tree/tree.ts";
import type { Figure } from "../../../drawing/marks.ts";
import { sheetOf } from "../../../drawing/print/plate.ts";
import { defaultOrder, leafRows } from "../../../drawing/tree/leafOrder.ts";
import { printedTree } from "../../../drawing/tree/stillTree.ts";
import { namesOf } from "../../../formats/meaning/units.ts";
import { consensusRef, playMoves } from "../../../state/shown.ts";
import { changeConsensus } from "../../../state/workStore.ts";
import { counted, describeLevel, shareText } from "../../../wording/words.ts";
import { useFigureExport } from "../../export/exportList.ts";
import { TreeFigure } from "../../figure/TreeFigure.tsx";
import { useScale } from "../../figure/useBranchTools.tsx";
import { useDrawing } from "../../figure/useDrawing.ts";
import { Icon } from "../../shared/IconButton.tsx";
import { Legend } from "../../shared/Legend.tsx";
import { useComparedExport } from "../../transform/PairVerdict.tsx";
import { hasLengths } from "../hooks.ts";
import { ConsensusTree } from "../tree/ConsensusTree.tsx";
import type { Pointing } from "../tree/usePointing.ts";

/** A tree with no more names than this is read as it is, without zooming or searching. */
const MOST_PLAIN_NAMES = 24;

/** The consensus of a few trees, with every one of them beside it. */
export function Lineup({ outcome, pointing }: { outcome: Outcome; pointing: Pointing }): ReactNode {
  const { set, candidate, choice } = outcome;
  const drawing = useDrawing(set);
  const rows = useMemo(() => leafRows(defaultOrder(candidate.tree)), [candidate.tree]);
  const isPlain = namesOf(set).length <= MOST_PLAIN_NAMES;
  const isToScale = useScale(hasLengths(set))?.isOn;
  const inputs = useMemo(
    () =>
      set.records.map(({ tree, whole, branches }) => {
        // Among too many faint names, those that are compared could no longer be read.
        const fits = whole && namesOf(whole).length <= Math.max(2 * namesOf(set).length, MOST_PLAIN_NAMES);
        return drawing.still(tree, {
          rows,
          others: [candidate.tree],
          whole: fits ? whole : undefined,
          branches: [branches],
          isToScale,
        });
      }),
    [set, drawing, rows, candidate.tree, isToScale],
  );
  useComparedExport(set.records, set);
  const consensus = drawing.still(candidate.tree, {
    rows,
    consensus: { ...candidate, level: choice.level, isSettled: candidate.method === "settled" },
  });
  const key = {
    ...consensus.key,
    [drawing.kind === "mutations" ? "conflict-edge" : "conflict"]: "Not in the consensus",
  };
  useFigureExport("Inputs", () => ({
    ...sheetOf([
      { ...printedTree(consensus), name: "Consensus", facts: describeConsensus(outcome) },
      ...set.records.map(({ name }, tree) => ({
        ...printedTree(inputs[tree]),
        name,
        facts: distanceOf(outcome, tree),
      })),
    ]),
    title: `${counted(set.trees.length, "tree")} beside their consensus`,
    notes: [`Solid lines of the consensus hold in ${describeLevel(choice.level, candidate.support)}.`],
    key,
  }));
  const columns = columnsFor(set.trees.length + 1, isPlain && isTall(printedTree(consensus)));
  return (
    <div className="lineup">
      <div
        className={isPlain ? "lineup-trees" : "lineup-trees is-large"}
        style={{ "--columns": columns } as CSSProperties}
      >
        <ConsensusTree outcome={outcome} pointing={pointing} inLineup={{ rows, isPlain }} />
        {set.records.map((record, tree) => (
          <TreeFigure
            key={record.id}
            title={treeNamer(set.records)(record)}
            className={pointing.holders?.has(record.id) === false ? "lacks-branch" : undefined}
            tree={inputs[tree]}
            emphasis={{
              picked: drawing.kind === "mutations" ? undefined : leavesUngrouped(record.tree, candidate.tree),
            }}
            hasTools={!isPlain}
            footer={
              <div className="panel-foot lineup-foot">
                <span>{distanceOf(outcome, tree)}</span>
                {compareFully(record.tree, candidate.tree) !== 0 && (
                  <button
                    type="button"
                    aria-label={`Play ${record.name} into the consensus`}
                    onClick={() => playMoves(inputRef(record.id), consensusRef(outcome))}
                  >
                    <Icon name="play" /> Play
                  </button>
                )}
              </div>
            }
          />
        ))}
      </div>
      <div className="button-row">
        <Legend of={{ key, legend: consensus.legend }} />
        <button type="button" className="in-text" onClick={() => changeConsensus({ facing: set.records[0].id })}>
          Face to face
        </button>
      </div>
    </div>
  );
}

const isTall = ({ width, height }: Figure): boolean => height > 1.3 * width;

/** Tall trees stand in one row for as long as they can, and then in two. */
function columnsFor(count: number, areTall: boolean): number {
  if (count <= (areTall ? 4 : 3)) return count;
  return Math.ceil(areTall ? count / 2 : Math.sqrt(count));
}

/** A tree that only lacks branches of the consensus has none of its own to mark, so their leaves are picked out. */
function leavesUngrouped(tree: Tree, consensus: Tree): number[] | undefined {
  const lacking = unsharedCount(tree, consensus) === 0 ? unsharedNodes(consensus, tree) : [];
  return lacking.length > 0 ? lacking.flatMap((node) => leavesOf(consensus, node)) : undefined;
}

function distanceOf({ set, inputs, distances, candidate }: Outcome, tree: number): string {
  const place = inputs.placeOf[tree];
  const weight = set.weights ? `, weight ${shareText(set.weights[tree], sumOf(set.weights))}` : "";
  if (compareFully(set.trees[tree], candidate.tree) === 0)
    return `${candidate.given === undefined ? "Fits" : "Same as"} the consensus${weight}`;
  if (!distances) return "…";
  const reorderings = distances[place] === 0 ? countReorderings(set.trees[tree], [], candidate.tree) : 0;
  return `${reorderings > 0 ? counted(reorderings, "reordering") : counted(distances[place], "move")} away${weight}`;
}
