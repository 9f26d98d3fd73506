import { type ReactNode, useState } from "react";
import { idsWhere, type MutationOutcome, type Outcome } from "../../../analysis/consensus/outcome.ts";
import { countingOf } from "../../../core/consensus/inputs.ts";
import { edgeTest } from "../../../core/consensus/support/cloneSupport.ts";
import { cloneOf, clonesOf } from "../../../core/mutation/mutationTree.ts";
import { type Parent, parentsOf, placementsOf } from "../../../core/mutation/placements.ts";
import { nameMutations } from "../../../wording/describeClones.ts";
import { fullName, shown } from "../../../wording/shortNames.ts";
import { counted, shareText } from "../../../wording/words.ts";
import { Dialog } from "../../shared/Dialog.tsx";

const PARENTS_SHOWN = 4;

/** A mutation of the consensus, with what the inputs make of it. */
export interface PointedMutation {
  readonly leaf: number;
  readonly parents: readonly Parent[];
  /** The ids of the trees that have the edge into its clone. */
  readonly holders: ReadonlySet<number>;
}

export function inspectMutation(outcome: MutationOutcome, leaf: number): PointedMutation {
  const { inputs, candidate } = outcome;
  const { tree } = candidate;
  const hasEdge = edgeTest(tree, cloneOf(tree, leaf), placementsOf(inputs), clonesOf(tree));
  return { leaf, parents: parentsOf(leaf, inputs.trees, inputs.weights), holders: idsWhere(outcome, hasEdge) };
}

/** The parents that the inputs give the mutation that is pointed at. */
export function Parentage({
  outcome: { set, inputs },
  pointed: { leaf, parents },
}: {
  outcome: Outcome;
  pointed: PointedMutation;
}): ReactNode {
  const [isListed, setListed] = useState(false);
  const { units = [] } = shown(set);
  const mutations = set.units?.[leaf].map((name) => fullName({ ...set.annotations?.byName.get(name), name })) ?? [];
  return (
    <div className="branch-report">
      <p className="one-line">
        <strong>{nameMutations([leaf], units)}</strong>{" "}
        {mutations.length > 3 && (
          <>
            (
            <button type="button" className="in-text" onClick={() => setListed(true)}>
              list {counted(mutations.length, "mutation")}
            </button>
            ){" "}
          </>
        )}
        has {counted(parents.length, "parent")} in the inputs
        {parents.length > PARENTS_SHOWN && ", most often"}:
      </p>
      <ul className="in-columns">
        {parents.slice(0, PARENTS_SHOWN).map(({ leaves, weight }) => (
          <li key={leaves.join()}>
            <span>{shareText(weight, inputs.totalWeight, countingOf(inputs))}</span>
            <span className="one-line">
              {leaves.length > 0 ? nameMutations(leaves, units) : "none: it comes first"}
            </span>
          </li>
        ))}
      </ul>
      {isListed && (
        <Dialog title={nameMutations([leaf], units)} onClose={() => setListed(false)}>
          <textarea readOnly rows={16} aria-label="Its mutations" value={mutations.join("\n")} />
        </Dialog>
      )}
    </div>
  );
}
