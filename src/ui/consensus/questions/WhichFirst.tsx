import { type ReactNode, useMemo } from "react";
import type { MutationOutcome } from "../../../analysis/consensus/outcome.ts";
import { pairQuestion } from "../../../core/consensus/questions/orderQuestion.ts";
import { compareNatural } from "../../../core/tree/labels.ts";
import { leavesByMutation } from "../../../formats/meaning/units.ts";
import { changeConsensus, useWork } from "../../../state/workStore.ts";
import { fullName } from "../../../wording/shortNames.ts";
import { shortened } from "../../../wording/words.ts";
import { Select } from "../../shared/Fields.tsx";
import type { Pointing } from "../tree/usePointing.ts";
import { BackToQuestions } from "./BackToQuestions.tsx";
import { QuestionCard } from "./QuestionCard.tsx";

/** Two mutations of the weightiest question, or else any two. */
function disputedPair({ shownQuestions, set }: MutationOutcome): string[] {
  const [question] = shownQuestions?.questions ?? [];
  const claims = question?.answers.map(({ claim }) => claim) ?? [];
  const leading = claims.flatMap((claim) => (claim.kind === "first" ? claim.leaf : []));
  const hosts = claims.flatMap((claim) => ("leaves" in claim ? claim.leaves.slice(0, 1) : []));
  const [first, second] = new Set([...leading, ...hosts.slice(0, 1), ...(question?.subjects ?? []), 0, 1]);
  return [set.units[first][0], set.units[second][0]];
}

/** How the inputs order any two mutations. */
export function WhichFirst({ outcome, pointing }: { outcome: MutationOutcome; pointing: Pointing }): ReactNode {
  const { set, inputs } = outcome;
  const leafOf = useMemo(() => leavesByMutation(set.units), [set]);
  const options = useMemo(() => {
    const textOf = (name: string): string => shortened(fullName({ ...set.annotations?.byName.get(name), name }), 40);
    return [...leafOf.keys()].map((name) => [name, textOf(name)] as const).sort((a, b) => compareNatural(a[1], b[1]));
  }, [leafOf, set]);
  const saved = useWork((work) => work.settings.consensus.pair);
  const [first, second] = saved?.every((name) => leafOf.has(name)) ? saved : disputedPair(outcome);
  const [leaf, other] = [first, second].map((name) => leafOf.get(name) as number);
  const question = useMemo(() => pairQuestion(leaf, other, inputs), [leaf, other, inputs]);
  // Its answers name just these two, whatever else always shares their clones.
  const spoken = (name: string): string[] => [set.annotations?.byName.get(name)?.shownName ?? name];
  const [one, two] = `${spoken(first)}` === `${spoken(second)}` ? [[first], [second]] : [spoken(first), spoken(second)];
  const named = {
    ...outcome,
    set: { ...set, annotations: undefined, units: set.units.with(leaf, one).with(other, two) },
  };
  return (
    <section className="panel questions" aria-label="Which came first?">
      <div className="panel-head">
        <h2>Which came first?</h2>
      </div>
      <div className="question-list">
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
        {leaf === other ? (
          <p>{first === second ? "Choose two different mutations." : "They share a clone in every input."}</p>
        ) : (
          <QuestionCard outcome={named} question={question} pointing={pointing} />
        )}
        <small>Export has these shares for all pairs of mutations.</small>
      </div>
      <div className="panel-foot button-row">
        <BackToQuestions />
      </div>
    </section>
  );
}
