import { type ReactNode, useMemo, useState } from "react";
import { describeConsensus, type Outcome } from "../../../analysis/consensus/outcome.ts";
import { NONE } from "../../../core/tree/tree.ts";
import { consensusPlate } from "../../../drawing/print/consensusPlates.ts";
import { describeAgreement } from "../../../wording/describeRuns.ts";
import { useFigureExport } from "../../export/exportList.ts";
import { TreeFigure, useFolding } from "../../figure/TreeFigure.tsx";
import { useScale } from "../../figure/useBranchTools.tsx";
import { useDrawing } from "../../figure/useDrawing.ts";
import { hasLengths, useConsensusLengths, useLeafRows } from "../hooks.ts";
import { TreeFoot } from "./TreeFoot.tsx";
import type { Pointing } from "./usePointing.ts";

interface Props {
  readonly outcome: Outcome;
  readonly pointing: Pointing;
  /** Among its inputs, it has their leaf order, and their key stands for its own. */
  readonly inLineup?: { readonly rows: readonly number[]; readonly isPlain: boolean };
}

export function ConsensusTree({ outcome, pointing, inLineup }: Props): ReactNode {
  const { part, asked, hover, pin } = pointing;
  const { candidate, set, choice } = outcome;
  const drawing = useDrawing(set);
  const usualRows = useLeafRows(outcome);
  const rows = inLineup?.rows ?? usualRows;
  const isAlone = set.trees.length === 1;
  const folding = useFolding();
  const [follow, setFollow] = useState<{ part: number; glides: boolean }>();
  const title = describeConsensus(outcome);
  const scale = useScale(hasLengths(set));
  const branches = useConsensusLengths(outcome);
  const lengths = scale?.isOn ? branches?.lengths : undefined;
  const tree = useMemo(() => {
    const consensus =
      isAlone && branches
        ? undefined
        : { ...candidate, level: choice.level, isSettled: candidate.method === "settled" };
    return drawing.still(candidate.tree, {
      rows,
      consensus,
      isFolded: folding.isOn,
      branches: [branches],
      isToScale: lengths !== undefined,
    });
  }, [drawing, candidate, choice.level, rows, folding.isOn, isAlone, branches, lengths]);
  const openQuestions = outcome.shownQuestions ?? outcome.openQuestions[choice.level];
  useFigureExport(openQuestions && "Consensus", () => {
    const setting = {
      set,
      drawing,
      rows,
      method: candidate.method,
      level: choice.level,
      lengths,
      ownBranches: branches,
    };
    const report = outcome.runReports?.[choice.level];
    const plate = consensusPlate(setting, candidate, openQuestions, report && describeAgreement(report, set.runs));
    const isSearching = candidate.method === "refined" && !candidate.isFinal;
    return isSearching ? { ...plate, title: `${plate.title}: the best so far` } : plate;
  });
  const claims = useMemo(() => tree.claims(), [tree]);
  const goThrough = (direction: number): void => {
    const rank = claims.indexOf(part ?? NONE);
    const next = claims.at(rank < 0 ? Math.min(0, direction) : (rank + direction) % claims.length);
    pin(next);
    setFollow(next === undefined ? undefined : { part: next, glides: false });
  };
  return (
    <TreeFigure
      title="Consensus"
      detail={isAlone ? undefined : title}
      hasTools={!inLineup?.isPlain || scale !== undefined}
      className="consensus-tree"
      tree={tree}
      emphasis={{ pointed: part, picked: asked }}
      folding={drawing.canFold ? folding : undefined}
      follow={follow}
      scale={scale}
      keys={{ ArrowDown: () => goThrough(1), ArrowUp: () => goThrough(-1), Escape: () => pin(undefined) }}
      onPointAt={(other, isPress) => (isPress ? pin : hover)(claims.includes(other ?? NONE) ? other : undefined)}
      footer={
        inLineup ? (
          <div className="panel-foot lineup-foot" />
        ) : (
          <TreeFoot outcome={outcome} legend={tree} pointing={pointing} />
        )
      }
    />
  );
}
