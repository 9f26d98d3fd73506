import { type ReactNode, useEffect, useMemo, useState } from "react";
import { cheapest } from "../../../core/collections.ts";
import { quickSequence } from "../../../core/distance/quick/quickPlanner.ts";
import type { Move } from "../../../core/moves/movingTree.ts";
import { fitOf } from "../../../core/simulate/treeFit.ts";
import { sameTree, type Tree, treeKey } from "../../../core/tree/tree.ts";
import { counted } from "../../../wording/words.ts";
import { SmallTree } from "../../figure/SmallTree.tsx";
import { MoveBoard } from "../board/MoveBoard.tsx";
import { useBoard } from "../board/useBoard.ts";
import { markDone } from "../progress.ts";
import { Task } from "../Task.tsx";
import { MatrixTable } from "./MatrixTable.tsx";
import { BEST_FITS, FIT_MATRIX, FIT_START } from "./material.ts";

const LEAST_ERRORS = fitOf(FIT_MATRIX, BEST_FITS[0]).errors;

export function FitSearch(): ReactNode {
  return (
    <Task
      id="fit"
      title="Why move a subtree?"
      text="Real tumours have too many possible trees to try them all, so programs start from a guess and improve it by small changes. Do the same with this genotype matrix. Each mutation is given to the subtree that suits it best, and the readings that then disagree are errors: a 0 inside that subtree, or a 1 outside it. Fewer errors are a better fit."
      goal={`Move subtrees until only ${LEAST_ERRORS} errors are left. Then find the other trees that fit as well.`}
    >
      <FitBoard />
    </Task>
  );
}

function verdictAtBest(missingCount: number): string {
  return missingCount > 0
    ? `No tree fits better, but ${counted(missingCount, "more fits", "more fit")} just as well. The way there may get worse before it gets better.`
    : `These ${BEST_FITS.length} trees fit equally well, and each blames other readings. The data cannot choose, so we need ways to compare trees and to sum them up.`;
}

function FitBoard(): ReactNode {
  const { trees, labels } = FIT_START;
  const board = useBoard(trees[0]);
  const { tree } = board;
  const { misread, errors } = useMemo(() => fitOf(FIT_MATRIX, tree), [tree]);
  const isBest = errors === LEAST_ERRORS;
  const [found, setFound] = useState<readonly Tree[]>([]);
  const isFound = (wanted: Tree): boolean => found.some((other) => sameTree(other, wanted));
  if (isBest && !isFound(tree)) setFound([...found, tree]);
  const missing = BEST_FITS.filter((best) => !isFound(best));
  useEffect(() => {
    if (missing.length === 0) markDone("fit");
  }, [missing.length]);

  const [hint, setHint] = useState<{ at: Tree; move: Move }>();
  const giveHint = (): void => {
    const ways = missing.map((best) => quickSequence(tree, best));
    setHint({ at: tree, move: cheapest(ways, (way) => way.length)[0] });
  };
  return (
    <>
      <div className="fit-search">
        <div className="panel toy">
          <MatrixTable matrix={FIT_MATRIX} cells={labels} misread={misread} />
          <p role="status">
            Your tree has <strong>{counted(errors, "error")}</strong>, ringed above.
          </p>
        </div>
        <MoveBoard
          name="Fitting a tree"
          board={board}
          labels={labels}
          hint={hint?.at === tree ? hint.move : undefined}
          verdict={isBest ? verdictAtBest(missing.length) : undefined}
        >
          <span className="tally">
            {counted(errors, "error")} · {found.length} of {BEST_FITS.length} best trees found
          </span>
          <button type="button" disabled={missing.length === 0} onClick={giveHint}>
            Hint
          </button>
        </MoveBoard>
      </div>
      {found.length > 0 && (
        <div className="panel toy best-fits">
          <div className="small-trees">
            {found.map((best, rank) => (
              <SmallTree key={treeKey(best)} tree={best} labels={labels} caption={`Best tree ${rank + 1}`} />
            ))}
          </div>
        </div>
      )}
    </>
  );
}
