import { range, sumOf } from "../../collections.ts";
import type { BareInputs } from "../inputs.ts";
import type { Question } from "../questions/question.ts";

/** How far a family's share of an answer must be from that of the other inputs to be its own. */
const OWN_ANSWER = 0.8;

/**
 * Whether families say more than the questions do: one of them has several answers of its own.
 * `familyOf` numbers the family of each distinct input.
 */
export function familiesSayMore(
  questions: readonly Question[],
  familyOf: readonly number[],
  { weights, totalWeight }: BareInputs,
): boolean {
  const families = [...new Set(familyOf)];
  return (
    families.length > 1 &&
    families.some((family) => {
      const weightIn = (places: readonly number[]): number =>
        sumOf(places.map((place) => (familyOf[place] === family ? weights[place] : 0)));
      const own = weightIn(range(weights.length));
      const contrastsOf = ({ answers }: Question): number[] =>
        answers.map(
          ({ holders, weight }) => weightIn(holders) / own - (weight - weightIn(holders)) / (totalWeight - own),
        );
      const ownAnswers = questions.map((question) => {
        const contrasts = contrastsOf(question);
        if (!question.isExclusive) return contrasts.filter((contrast) => contrast >= OWN_ANSWER).length;
        return Number(sumOf(contrasts.map((contrast) => Math.max(0, contrast))) >= OWN_ANSWER);
      });
      return sumOf(ownAnswers) > 1;
    })
  );
}
