import { type ReactNode, useMemo, useState } from "react";
import { cheapest, sumOf } from "../../../core/collections.ts";
import { percentOf } from "../../../core/consensus/support/support.ts";
import { ORDERS, type Order, orderIn } from "../../../core/mutation/orders.ts";
import { parentsOf } from "../../../core/mutation/parentage.ts";
import { compareNatural } from "../../../core/tree/labels.ts";
import { leavesByMutation } from "../../../formats/meaning/units.ts";
import { changeConsensus, useWork } from "../../../state/workStore.ts";
import { describeOrder } from "../../../wording/describeClones.ts";
import { counted, shortened } from "../../../wording/words.ts";
import { Select } from "../../shared/Fields.tsx";
import { InputGallery } from "../inputs/InputGallery.tsx";
import { type MutationOutcome, treesWhere, weightOf } from "../outcome.ts";
import { leastCertainLeaf, PARENTS_SHOWN } from "../tree/Parentage.tsx";
import { UseOnly } from "../UseOnly.tsx";

/** The least certain mutation, after whichever of its parents the inputs agree least about. */
function disputedPair(outcome: MutationOutcome): string[] {
  const { inputs, set } = outcome;
  const leaf = leastCertainLeaf(outcome);
  const parents = parentsOf(leaf, inputs.trees, inputs.weights).flatMap(({ leaves }) => leaves.slice(0, 1));
  const imbalanceOf = (parent: number): number =>
    Math.abs(
      sumOf(
        inputs.trees.map((tree, place) => inputs.weights[place] * (orderIn(tree, parent, leaf) === "before" ? 1 : -1)),
      ),
    );
  const other = parents.length > 0 ? cheapest(parents.slice(0, PARENTS_SHOWN), imbalanceOf) : Number(leaf === 0);
  return [set.units[other][0], set.units[leaf][0]];
}

/** How the inputs order two mutations, beside the inputs that give one of the answers. */
export function WhichFirst({ outcome }: { outcome: MutationOutcome }): ReactNode {
  const { set, inputs, members } = outcome;
  const leafOf = useMemo(() => leavesByMutation(set.units), [set]);
  const options = useMemo(
    () => [...leafOf.keys()].sort(compareNatural).map((name) => [name, shortened(name, 30)] as const),
    [leafOf],
  );
  const saved = useWork((work) => work.settings.consensus.pair);
  const disputed = useMemo(() => disputedPair(outcome), [outcome]);
  const [first, second] = saved?.every((name) => leafOf.has(name)) ? saved : disputed;
  const leaves = [first, second].map((name) => leafOf.get(name) as number);

  const orders = inputs.trees.map((tree) => orderIn(tree, leaves[0], leaves[1]));
  const answers = ORDERS.map((order) => ({ order, trees: treesWhere(outcome, (place) => orders[place] === order) }));
  const [picked, pick] = useState<Order>();
  const shown =
    answers.find(({ order, trees }) => order === picked && trees.size > 0) ??
    cheapest(answers, ({ trees }) => -weightOf(outcome, trees));
  const sentenceOf = (order: Order): string => describeOrder(order, shortened(first, 18), shortened(second, 18));
  return (
    <>
      <section className="panel which-first" aria-label="Which came first?">
        <div className="button-row">
          <Select
            label="Mutation"
            value={first}
            options={options}
            onChange={(name) => changeConsensus({ pair: [name, second] })}
          />
          <Select
            label="and"
            value={second}
            options={options}
            onChange={(name) => changeConsensus({ pair: [first, name] })}
          />
        </div>
        <div className="answers">
          {answers.map(({ order, trees }) => (
            <button
              key={order}
              type="button"
              aria-pressed={order === shown.order}
              disabled={trees.size === 0}
              onClick={() => pick(order)}
            >
              <span className="one-line">{sentenceOf(order)}</span>
              <small>{counted(trees.size, "input")}</small>
              <strong>{percentOf(weightOf(outcome, trees), inputs.totalWeight)}%</strong>
              <span
                className="share-bar"
                style={{ width: `${(100 * weightOf(outcome, trees)) / inputs.totalWeight}%` }}
              />
            </button>
          ))}
        </div>
        <UseOnly trees={shown.trees} total={members.length} />
        <small>Export has these shares for all pairs of mutations.</small>
      </section>
      <InputGallery outcome={outcome} only={{ trees: shown.trees, reason: sentenceOf(shown.order), leaves }} />
    </>
  );
}
