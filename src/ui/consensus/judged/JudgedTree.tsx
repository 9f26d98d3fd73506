import { type ReactNode, useMemo, useState } from "react";
import type { Outcome } from "../../../analysis/consensus/outcome.ts";
import type { TreeSet } from "../../../analysis/dataset/treeSet.ts";
import { judgingOf, sideOf, withVotes } from "../../../analysis/judging.ts";
import type { BranchVotes } from "../../../core/consensus/support/votes.ts";
import { leavesOf, namingOf } from "../../../core/tree/tree.ts";
import { supportPlate } from "../../../drawing/print/supportPlate.ts";
import { asCellTrees } from "../../../drawing/tree/colouring.ts";
import type { TreeRecord } from "../../../formats/records.ts";
import { writeCsv } from "../../../formats/writers/writeCsv.ts";
import { withComment, writePlainNewick } from "../../../formats/writers/writePlainNewick.ts";
import { forWorker } from "../../../state/jobs/job.ts";
import { useShown } from "../../../state/shown.ts";
import { describeSupport, explainSupport } from "../../../wording/describeSupport.ts";
import { describeProvenance } from "../../../wording/provenance.ts";
import { baseName, counted, describeFirmness, shortened } from "../../../wording/words.ts";
import { download, downloadCsv } from "../../export/download.ts";
import { useExport, useFigureExport } from "../../export/exportList.ts";
import { TreeFigure } from "../../figure/TreeFigure.tsx";
import { useScale } from "../../figure/useBranchTools.tsx";
import { useDrawing } from "../../figure/useDrawing.ts";
import { useEngine } from "../../shared/hooks/useJob.ts";
import { JobBar } from "../../shared/JobBar.tsx";
import { Legend } from "../../shared/Legend.tsx";
import { useDrawnMutations } from "../hooks.ts";
import { LevelSlider } from "../LevelSlider.tsx";
import { Questions } from "../questions/Questions.tsx";
import { usePointing } from "../tree/usePointing.ts";
import { BranchQuestions } from "./BranchQuestions.tsx";

interface Props {
  readonly set: TreeSet;
  readonly record: TreeRecord;
  /** For the toolbar. */
  readonly children: ReactNode;
}

/** A summary or a reference where the consensus would be, with what the inputs say of it. */
export function JudgedTree({ set, record, children }: Props): ReactNode {
  const outcome = useDrawnMutations(useShown((shown) => shown.outcome));
  return outcome ? (
    <JudgedClones outcome={outcome} record={record}>
      {children}
    </JudgedClones>
  ) : (
    <JudgedBranches set={set} record={record}>
      {children}
    </JudgedBranches>
  );
}

function JudgedBranches({ set, record, children }: Props): ReactNode {
  const judging = useMemo(() => judgingOf(set, record), [set, record]);
  const { value: votes, job } = useEngine("Counting branches", "votes", [
    record.tree,
    judging.voters,
    judging.isUnrooted,
  ]);
  const naming = useMemo(() => asCellTrees({ ...namingOf(record), annotations: set.annotations }), [record, set]);
  const drawing = useDrawing(naming);
  const scale = useScale(record.branches?.lengths !== undefined);
  const isToScale = scale?.isOn;
  const supported = useMemo(() => withVotes(record, votes ?? []), [record, votes]);
  const tree = useMemo(
    () => drawing.still(supported.tree, { branches: [supported.branches], isToScale }),
    [drawing, supported, isToScale],
  );
  const [pointing, point] = useState<{ votes?: readonly BranchVotes[]; hovered?: number; chosen?: number }>({});
  const { hovered, chosen } = pointing.votes === votes ? pointing : {};
  const branchAt = (node?: number): BranchVotes | undefined =>
    votes?.find((one) => node !== undefined && (one.node === node || one.twin === node));
  useFigureExport(votes && "Tree with support", () => votes && supportPlate(judging, votes, tree));
  useExport(votes && "Support for each branch", {
    Newick() {
      const newick = withComment(writePlainNewick(supported, record.labels), describeProvenance(judging.provenance));
      download("support.nwk", `${newick}\n`, "text/plain");
    },
    CSV() {
      const rows = (votes ?? []).map(({ node, agree, conflict, unresolved }) => {
        const leaves = sideOf(record.tree, leavesOf(record.tree, node), judging.isUnrooted);
        return [agree, conflict, unresolved, leaves.map((leaf) => record.labels[leaf]).join("; ")];
      });
      downloadCsv("support", writeCsv([["agree", "conflict", "unresolved", "leaves"], ...rows]));
    },
  });
  return (
    <div className="consensus">
      <div className="verdict-band">
        <section aria-label="Verdict">
          <p className="verdict">{votes && describeSupport(judging, votes)}</p>
          <p className="run-notes">{explainSupport(judging)}</p>
        </section>
        <JobBar job={job} />
      </div>
      <div className="toolbar">{children}</div>
      <div className="consensus-details is-questions">
        <TreeFigure
          title={shortened(baseName(record.name), 40)}
          className="consensus-tree"
          tree={tree}
          scale={scale}
          emphasis={{ pointed: hovered ?? chosen }}
          onPointAt={(part, isPress) =>
            point({ votes, hovered: branchAt(part) && part, chosen: isPress ? branchAt(part)?.node : chosen })
          }
        />
        {votes && (
          <BranchQuestions
            judging={judging}
            naming={naming}
            votes={votes}
            chosen={branchAt(chosen)}
            onHover={(node) => point({ votes, hovered: node, chosen })}
            onChoose={(node) => point({ votes, chosen: node })}
          />
        )}
      </div>
    </div>
  );
}

/** The edges of a mutation tree are marked by the orders that they draw, as those of a consensus are. */
function JudgedClones({ outcome, record, children }: Omit<Props, "set"> & { outcome: Outcome }): ReactNode {
  const { set, choice } = outcome;
  const { level } = choice;
  const { value: support, job } = useEngine("Counting orders", "supportOf", [forWorker(set), record.tree]);
  const drawing = useDrawing(set);
  const pointing = usePointing(outcome);
  const tree = useMemo(
    () => drawing.still(record.tree, { consensus: support && { support, branches: support, level } }),
    [drawing, record, support, level],
  );
  const title = `${baseName(record.name)}, with the support of ${counted(set.trees.length, "tree")}`;
  const firmness =
    support &&
    `Solid lines hold in ${describeFirmness(level, support, set.runOf !== undefined)}, and dashed lines do not.`;
  return (
    <div className="consensus">
      <div className="verdict-band">
        <section aria-label="Verdict">
          <p className="verdict">
            {title}. {firmness}
          </p>
        </section>
        <JobBar job={job} />
      </div>
      <div className="toolbar">
        <LevelSlider outcome={outcome} />
        {children}
      </div>
      <div className="consensus-details is-questions">
        <TreeFigure
          title={shortened(baseName(record.name), 40)}
          className="consensus-tree"
          exportAs={support && "Tree with support"}
          explanation={{ title, notes: [firmness] }}
          tree={tree}
          emphasis={{ picked: pointing.asked }}
          footer={
            <div className="panel-foot">
              <Legend of={tree} />
            </div>
          }
        />
        {outcome.shownQuestions && <Questions outcome={outcome} pointing={pointing} />}
      </div>
    </div>
  );
}
