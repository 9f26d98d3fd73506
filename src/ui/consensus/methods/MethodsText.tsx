import { type ReactNode, useState } from "react";
import { version } from "../../../../package.json";
import { isChosen, type Outcome } from "../../../analysis/consensus/outcome.ts";
import { countingOf } from "../../../core/consensus/inputs.ts";
import { nameCountOf } from "../../../core/mutation/units.ts";
import { NONE } from "../../../core/tree/tree.ts";
import { useWork } from "../../../state/workStore.ts";
import { describeMethods } from "../../../wording/describeMethods.ts";

/** A paragraph for a paper. It is shown too, for where the clipboard is refused. */
export function MethodsText({ outcome }: { outcome: Outcome }): ReactNode {
  const { set, choice, shownQuestions, candidate } = outcome;
  const files = useWork((work) => work.input.files);
  const [copied, setCopied] = useState<{ text: string; isDone: boolean }>();
  const questions = shownQuestions?.questions;
  const text = describeMethods({
    version,
    treeCount: set.trees.length,
    isWeighted: set.weights !== undefined,
    files: files.map(({ name }) => name),
    nameCount: nameCountOf(set),
    areMutations: set.kind === "mutations",
    provenance: set.provenance,
    choice,
    inputName: set.records[candidate.given ?? NONE]?.name,
    counting: countingOf(outcome.inputs),
    areRunsApart: set.runOf !== undefined,
    runReport: outcome.runReports?.[choice.level],
    questionCount: questions?.length ?? 0,
  });
  const copy = async (): Promise<void> => {
    const isDone = await navigator.clipboard?.writeText(text).then(
      () => true,
      () => false,
    );
    setCopied({ text, isDone });
  };
  const isReady = questions && isChosen(outcome) && (candidate.isFinal || choice.method !== "refined");
  return (
    <>
      <div className="button-row">
        <button type="button" disabled={!isReady} onClick={copy}>
          Copy methods text
        </button>
        <small role="status">
          {copied?.text === text && (copied.isDone ? "Copied:" : "Select it and copy it from here:")}
        </small>
      </div>
      {copied?.text === text && <blockquote className="methods-text">{text}</blockquote>}
    </>
  );
}
