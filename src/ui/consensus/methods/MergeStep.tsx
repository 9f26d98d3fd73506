import { type ReactNode, useMemo } from "react";
import { cellTreeName, type Outcome } from "../../../analysis/consensus/outcome.ts";
import { range } from "../../../core/collections.ts";
import type { Merge } from "../../../core/consensus/methods/pairMerging.ts";
import { compareNatural } from "../../../core/tree/labels.ts";
import { defaultOrder, leafRows } from "../../../drawing/tree/leafOrder.ts";
import { counted } from "../../../wording/words.ts";
import { ComparedTree } from "../../figure/ComparedTree.tsx";
import { useEngine } from "../../shared/hooks/useJob.ts";

const MOST_IN_TABLE = 10;

interface Props {
  readonly outcome: Outcome;
  readonly merges: readonly Merge[];
  readonly step: number;
  readonly fontSize?: number;
}

/** One step of pair merging: the distances between the trees that are left, the closest two, and what replaces them. */
export function MergeStep({ outcome, merges, step, fontSize }: Props): ReactNode {
  const { pairwise, cells, choice } = outcome;
  const { labels } = outcome.set;
  const { parts, distance, tree } = merges[step];
  const rows = useMemo(() => leafRows(defaultOrder(tree)), [tree]);
  const left = useMemo(() => {
    const inputs = (pairwise?.places ?? []).map((place) => ({ tree: cells.trees[place], place }));
    const all = [...inputs, ...merges.slice(0, step).map((merge) => ({ tree: merge.tree, place: undefined }))];
    const gone = new Set(merges.slice(0, step).flatMap((merge) => merge.parts));
    return all.map((one, number) => ({ ...one, number })).filter(({ number }) => !gone.has(number));
  }, [pairwise, cells, merges, step]);
  const leftTrees = useMemo(() => left.map(({ tree }) => tree), [left]);
  const { value: matrix } = useEngine(
    "Comparing pairs",
    "distances",
    left.length <= MOST_IN_TABLE && [leftTrees, choice.planner],
  );
  if (!pairwise) return null;
  const nameOf = ({ place, number }: (typeof left)[number]): string =>
    place === undefined ? `merge ${number - pairwise.places.length + 1}` : cellTreeName(outcome, place);
  const order = range(left.length).sort((a, b) =>
    compareNatural(
      `${left[a].place === undefined}${nameOf(left[a])}`,
      `${left[b].place === undefined}${nameOf(left[b])}`,
    ),
  );
  const [first, second] = order.map((row) => left[row]).filter(({ number }) => parts.includes(number));
  const look = { labels, rows, fontSize };
  const exported = (name: string): string | undefined => (fontSize ? undefined : name);
  return (
    <>
      <p className="step-note" aria-live="polite">
        The closest pair is {nameOf(first)} and {nameOf(second)}, {counted(distance, "move")} apart. Of the trees
        halfway between them, {choice.planner === "shortest" ? "the best supported" : "the one that MCAT passes"} takes
        their place
        {left.length === 2 ? ", and is the consensus." : `, which leaves ${left.length - 1} trees.`}
        {pairwise.isSampled && " Only a fixed sample of the inputs takes part."}
        {left.length > MOST_IN_TABLE && ` The table of distances appears once ${MOST_IN_TABLE} are left.`}
      </p>
      <div className="step-figures">
        {left.length <= MOST_IN_TABLE && (
          <div className="panel merge-table">
            {matrix && (
              <table>
                <caption>Distances, in moves</caption>
                <tbody>
                  <tr>
                    <td />
                    {order.slice(0, -1).map((column) => (
                      <th key={column} scope="col">
                        {nameOf(left[column])}
                      </th>
                    ))}
                  </tr>
                  {order.slice(1).map((row, rank) => (
                    <tr key={row}>
                      <th scope="row">{nameOf(left[row])}</th>
                      {order.slice(0, rank + 1).map((column) => (
                        <td key={column}>
                          {left[row] === second && left[column] === first ? (
                            <mark>{matrix[row][column]}</mark>
                          ) : (
                            matrix[row][column]
                          )}
                        </td>
                      ))}
                    </tr>
                  ))}
                </tbody>
              </table>
            )}
          </div>
        )}
        <ComparedTree
          title={nameOf(first)}
          exportAs={exported("First part")}
          tree={first.tree}
          other={second.tree}
          {...look}
        />
        <ComparedTree
          title="Halfway"
          detail={`merge ${step + 1}`}
          exportAs={exported("Merged tree")}
          tree={tree}
          other={first.tree}
          isPlain
          {...look}
        />
        <ComparedTree
          title={nameOf(second)}
          exportAs={exported("Second part")}
          tree={second.tree}
          other={first.tree}
          {...look}
        />
      </div>
    </>
  );
}
