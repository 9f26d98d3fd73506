import type { ReactNode } from "react";
import { describeVerdict } from "../../wording/describeVerdict.ts";
import type { Outcome } from "./outcome.ts";

/** What the inputs settle at the level. It keeps its place while it is awaited. */
export function Verdict({ outcome }: { outcome: Outcome | undefined }): ReactNode {
  const doubts = outcome?.doubts[outcome.choice.level];
  const text =
    outcome &&
    doubts &&
    describeVerdict({
      treeCount: outcome.members.length,
      level: outcome.choice.level,
      doubts,
      familyCount: outcome.announcesFamilies ? outcome.survey?.familyCount : undefined,
    });
  return <section aria-label="Verdict">{text && <p className="verdict">{text}</p>}</section>;
}
