import { type ReactNode, useState } from "react";
import type { Outcome } from "../../../analysis/consensus/outcome.ts";
import { clamp } from "../../../core/collections.ts";
import { candidateKey } from "../../../core/consensus/choices.ts";
import { type FollowedSteps, STEPPED_METHODS } from "../../../state/work.ts";
import { METHOD_NAMES } from "../../../wording/describeScore.ts";
import { Dialog } from "../../shared/Dialog.tsx";
import { handleKey } from "../../shared/hooks/keys.ts";
import { Icon, IconButton } from "../../shared/IconButton.tsx";
import { Segmented } from "../../shared/Segmented.tsx";
import { MergeStep } from "./MergeStep.tsx";
import { RoundStep } from "./RoundStep.tsx";

const PRESENTED_FONT = 24;

interface Props {
  readonly outcome: Outcome;
  /** Until it is chosen, the start of the method on screen. */
  readonly followed?: FollowedSteps;
  onFollow(followed: FollowedSteps, isLast: boolean): void;
  onBack?(): void;
}

/** The paper's two methods, a step at a time. */
export function BuildSteps({ outcome, followed, onFollow, onBack }: Props): ReactNode {
  const method = followed?.method ?? (outcome.choice.method === "pair-merging" ? "pair-merging" : "mcat");
  const key = candidateKey({ ...outcome.choice, method });
  const built = outcome.candidates[key];
  const count = (built?.rounds ?? built?.merges)?.length ?? 0;
  const step = Math.max(0, Math.min(followed?.step ?? 0, count - 1));
  const go = (wanted: number): void =>
    onFollow({ method, step: clamp(wanted, 0, Math.max(0, count - 1)) }, wanted >= count - 1);
  const [isPresenting, setPresenting] = useState(false);
  const keys = {
    ArrowLeft: () => go(step - 1),
    ArrowRight: () => go(step + 1),
    PageUp: () => go(step - 1),
    PageDown: () => go(step + 1),
  };
  const face = (fontSize?: number): ReactNode => (
    <div className="build-steps">
      <div className="toolbar">
        {onBack && !fontSize && (
          <button type="button" onClick={onBack}>
            <Icon name="back" /> Back to Methods
          </button>
        )}
        <Segmented
          label="Method to follow"
          value={method}
          options={STEPPED_METHODS.map((name) => [name, METHOD_NAMES[name]])}
          onChange={(other) => onFollow({ method: other, step: 0 }, false)}
        />
        {count > 0 && (
          <div className="controls">
            <IconButton icon="back" label="Previous step" isSpent={step === 0} onClick={() => go(step - 1)} />
            <IconButton icon="next" label="Next step" isSpent={step === count - 1} onClick={() => go(step + 1)} />
            <input
              type="range"
              aria-label="Step"
              min={1}
              max={count}
              value={step + 1}
              onChange={({ target }) => go(target.valueAsNumber - 1)}
            />
            <span className="counter">
              {step + 1} / {count}
            </span>
            {!fontSize && <IconButton icon="present" label="Present" onClick={() => setPresenting(true)} />}
          </div>
        )}
      </div>
      {built?.merges && count === 0 && <p>There is only one distinct tree, so there is nothing to merge.</p>}
      {built?.merges && count > 0 && (
        <MergeStep outcome={outcome} merges={built.merges} step={step} fontSize={fontSize} />
      )}
      {built?.rounds && (
        <RoundStep outcome={outcome} tree={built.tree} rounds={built.rounds} step={step} fontSize={fontSize} />
      )}
    </div>
  );
  return (
    <>
      {face()}
      {isPresenting && (
        <Dialog
          title="Presentation"
          isPresentation
          onKey={(event) => handleKey(event, keys)}
          onClose={() => setPresenting(false)}
        >
          {face(PRESENTED_FONT)}
        </Dialog>
      )}
    </>
  );
}
