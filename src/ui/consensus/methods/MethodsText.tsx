import type { ReactNode } from "react";
import { useState } from "react";
import { version } from "../../../../package.json";
import { describeSelection } from "../../../analysis/dataset/selection.ts";
import { nameCountOf } from "../../../core/mutation/germline.ts";
import { useTrees } from "../../../state/treesStore.ts";
import { useWork } from "../../../state/workStore.ts";
import { describeMethods } from "../../../wording/describeMethods.ts";
import { counted } from "../../../wording/words.ts";
import type { Outcome } from "../outcome.ts";
import { identityOf, isChosen } from "../outcome.ts";

/** A paragraph for a paper. It is shown too, for where the clipboard is refused. */
export function MethodsText({ outcome }: { outcome: Outcome }): ReactNode {
  const { set, members, choice, doubts, candidate } = outcome;
  const { files, selection } = useWork((work) => work.input);
  const narrowed = useWork((work) => work.settings.consensus.narrowed);
  const listing = useTrees((trees) => trees.listing);
  const [copied, setCopied] = useState<{ text: string; isDone: boolean }>();
  const questions = doubts[choice.level]?.questions;
  const group = selection.group === undefined ? undefined : listing?.groups[selection.group];
  const text = describeMethods({
    version,
    treeCount: members.length,
    isWeighted: set.weights !== undefined,
    files: files.map(({ name }) => name),
    nameCount: nameCountOf(set),
    areMutations: set.units !== undefined,
    steps: [
      ...describeSelection({ ...selection, sharedLeaves: set.cut !== undefined }, group?.name),
      ...(narrowed ?? []).map(
        ({ reason, trees }) => `${counted(trees.length, "tree was", "trees were")} kept (${reason})`,
      ),
    ],
    choice,
    inputName: identityOf(outcome),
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
