import { type ReactNode, useMemo, useState } from "react";
import type { Outcome } from "../../../analysis/consensus/outcome.ts";
import { cellTreeName, describeShare } from "../../../analysis/consensus/outcome.ts";
import { clamp } from "../../../core/collections.ts";
import { candidateKey } from "../../../core/consensus/choices.ts";
import type { ConsensusRound } from "../../../core/consensus/methods/generalizedMcat.ts";
import type { Merge } from "../../../core/consensus/methods/pairMerging.ts";
import type { Tree } from "../../../core/tree/tree.ts";
import { leavesOf } from "../../../core/tree/treeIndex.ts";
import { treeOfClusters } from "../../../core/tree/treeOfClusters.ts";
import { bandsAt } from "../../../drawing/tree/clones/bands.ts";
import { defaultOrder, leafRows } from "../../../drawing/tree/leafOrder.ts";
import { METHOD_NAMES } from "../../../wording/describeScore.ts";
import { counted, shortened } from "../../../wording/words.ts";
import { ComparedTree } from "../../figure/ComparedTree.tsx";
import { Icon, IconButton } from "../../shared/IconButton.tsx";
import { Segmented } from "../../shared/Segmented.tsx";

const STEPPED = ["mcat", "pair-merging"] as const;
type Stepped = (typeof STEPPED)[number];

interface Props {
  readonly outcome: Outcome;
  /** Hears when one has been followed to its last step. */
  onEnd?(method: Stepped): void;
  onBack?(): void;
}

/** The paper's two methods, a step at a time. */
export function BuildSteps({ outcome, onEnd, onBack }: Props): ReactNode {
  const [chosen, choose] = useState<Stepped>();
  const method = chosen ?? (outcome.choice.method === "pair-merging" ? "pair-merging" : "mcat");
  const built = outcome.candidates[candidateKey({ ...outcome.choice, method })];
  const count = (built?.rounds ?? built?.merges)?.length ?? 0;
  const [place, setPlace] = useState({ built, step: 0 });
  const step = place.built === built ? place.step : 0;
  const go = (wanted: number): void => {
    setPlace({ built, step: clamp(wanted, 0, count - 1) });
    if (wanted >= count - 1) onEnd?.(method);
  };
  return (
    <div className="build-steps">
      <div className="toolbar">
        {onBack && (
          <button type="button" onClick={onBack}>
            <Icon name="back" /> Back to Methods
          </button>
        )}
        <Segmented
          label="Method to follow"
          value={method}
          options={STEPPED.map((name) => [name, METHOD_NAMES[name]])}
          onChange={choose}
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
          </div>
        )}
      </div>
      {!built && <p>This method is still to come.</p>}
      {built?.merges && count === 0 && <p>There is only one distinct tree, so there is nothing to merge.</p>}
      {built?.merges && count > 0 && <MergeStep outcome={outcome} merges={built.merges} step={step} />}
      {built?.rounds && <RoundStep outcome={outcome} tree={built.tree} rounds={built.rounds} step={step} />}
    </div>
  );
}

function MergeStep({ outcome, merges, step }: { outcome: Outcome; merges: readonly Merge[]; step: number }): ReactNode {
  const places = outcome.survey?.places ?? [];
  const { labels } = outcome.set;
  const { parts, distance, tree } = merges[step];
  const rows = useMemo(() => leafRows(defaultOrder(tree)), [tree]);
  const [first, second] = parts.map((number) =>
    number < places.length
      ? { tree: outcome.cells.trees[places[number]], name: shortened(cellTreeName(outcome, places[number]), 30) }
      : { tree: merges[number - places.length].tree, name: `merge ${number - places.length + 1}` },
  );
  const left = merges.length - step;
  return (
    <>
      <p className="step-note" aria-live="polite">
        The closest pair is {first.name} and {second.name}, {counted(distance, "move")} apart. Of the trees halfway
        between them, {outcome.choice.planner === "shortest" ? "the best supported" : "the one on the MCAT way"} takes
        their place
        {left === 1 ? ", and is the consensus." : `, which leaves ${left} trees.`}
        {outcome.survey?.isSampled && " Only a fixed sample of the inputs takes part."}
      </p>
      <div className="step-figures">
        <ComparedTree
          title="One part"
          exportAs="First part"
          detail={first.name}
          labels={labels}
          tree={first.tree}
          other={second.tree}
          rows={rows}
        />
        <ComparedTree
          title="Halfway"
          detail={`merge ${step + 1}`}
          exportAs="Merged tree"
          labels={labels}
          tree={tree}
          other={first.tree}
          isPlain
          rows={rows}
        />
        <ComparedTree
          title="The other"
          exportAs="Second part"
          detail={second.name}
          labels={labels}
          tree={second.tree}
          other={first.tree}
          rows={rows}
        />
      </div>
    </>
  );
}

function RoundStep({
  outcome,
  tree,
  rounds,
  step,
}: {
  outcome: Outcome;
  tree: Tree;
  rounds: readonly ConsensusRound[];
  step: number;
}): ReactNode {
  const { labels } = outcome.set;
  const { kind, leaves, agreeing } = rounds[step];
  const bands = useMemo(() => bandsAt(rounds, step, labels.length), [rounds, step, labels]);
  const rows = useMemo(() => leafRows(defaultOrder(tree)), [tree]);
  const soFar = useMemo(() => {
    // A bracket exists once all its leaves are in one contracted piece.
    const clusters = Array.from(tree.parents, (_, node) => leavesOf(tree, node)).slice(tree.leafCount);
    return treeOfClusters(
      tree.leafCount,
      clusters.filter((cluster) => cluster.every((leaf) => bands[leaf] && bands[leaf] === bands[cluster[0]])),
    );
  }, [tree, bands]);
  const share = describeShare(outcome, agreeing);
  const sample = outcome.cells.placeOf[0];
  return (
    <>
      <p className="step-note" aria-live="polite">
        {kind === "match"
          ? `The MCAT of all the inputs holds the ${leaves.length} lit leaves. They are ordered as in ${share}, then contracted.`
          : `No two pieces match in every input. Two that share a parent in ${share} are hung together, then contracted: the ${leaves.length} lit leaves.`}
      </p>
      <div className="step-figures">
        <ComparedTree
          title="An input"
          exportAs="An input"
          detail={cellTreeName(outcome, sample)}
          labels={labels}
          tree={outcome.cells.trees[sample]}
          other={tree}
          isPlain
          rows={rows}
          matched={leaves}
        />
        <ComparedTree
          title="The consensus so far"
          exportAs="Consensus so far"
          labels={labels}
          tree={soFar}
          other={outcome.cells.trees[sample]}
          isPlain
          rows={rows}
          matched={leaves}
        />
      </div>
    </>
  );
}
