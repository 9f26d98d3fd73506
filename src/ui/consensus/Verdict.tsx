import type { ReactNode } from "react";
import type { Outcome } from "../../analysis/consensus/outcome.ts";
import { describeVerdict } from "../../wording/describeVerdict.ts";

/** What the inputs settle at the level. It keeps its place while it is awaited. */
export function Verdict({ outcome }: { outcome: Outcome | undefined }): ReactNode {
  const doubts = outcome?.doubts[outcome.choice.level];
  const text =
    outcome &&
    doubts &&
    describeVerdict({
      treeCount: outcome.set.trees.length,
      level: outcome.choice.level,
      doubts,
      familyCount: outcome.announcesFamilies ? outcome.survey?.familyCount : undefined,
    });
  return <section aria-label="Verdict">{text && <p className="verdict">{text}</p>}</section>;
}
