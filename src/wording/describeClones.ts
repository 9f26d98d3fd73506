import type { CloneMove, CloneStep, Party } from "../core/mutation/cloneSteps.ts";
import type { MeasureName } from "../core/mutation/measures.ts";
import type { Reordering } from "../core/mutation/rideTips.ts";
import { compareNatural } from "../core/tree/labels.ts";
import type { Units } from "../core/tree/tree.ts";
import { bare, shortMutation } from "./shortNames.ts";
import { capitalised, counted } from "./words.ts";

export const MEASURE_NAMES: Readonly<Record<MeasureName, string>> = {
  sbm: "SBM moves",
  rf: "Robinson-Foulds",
  "parent-child": "Parent-child",
  "ancestor-descendant": "Ancestor-descendant",
  caset: "CASet",
  disc: "DISC",
};

export function formatMeasure(measure: MeasureName, value: number): string {
  return measure === "caset" || measure === "disc" ? value.toFixed(3) : value.toLocaleString("en");
}

const nameMutation = (units: Units, name: string): string => bare(shortMutation(name, units));

/** `TP53`, or for several mutations `{APC, TP53}` and `{APC, KRAS, +3}`. */
export function nameMutations(leaves: readonly number[], units: Units): string {
  const names = leaves.flatMap((leaf) => units[leaf]).sort(compareNatural);
  const shown = names.slice(0, names.length > 3 ? 2 : 3).map((name) => nameMutation(units, name));
  if (names.length === 1) return shown[0];
  return `{${shown.join(", ")}${names.length > shown.length ? `, +${names.length - shown.length}` : ""}}`;
}

/** `box` is the word for one, which is no clone where its order is open. */
export function describeCloneStep(step: CloneStep, units: Units, box = "clone"): string {
  return "move" in step ? describeCloneMove(step.move, units, box) : describeReordering(step.reordering, units, box);
}

/** Several steps by the last, which is the only one whose words still hold at their end. */
export function describeCloneSteps(steps: readonly CloneStep[], units: Units, box: string): string {
  const last = describeCloneStep(steps[steps.length - 1], units, box);
  return steps.length > 1 ? `${steps.length} moves, ending with: ${last}` : last;
}

function describeCloneMove(move: CloneMove, units: Units, box: string): string {
  // An unobserved ancestor is drawn as a fork without a box.
  const isObserved = ({ leaves }: Party): boolean => leaves.length > 0;
  const below = (party: Party): string => nameMutations([party.ancestorOf as number], units);
  const name = (party: Party): string =>
    isObserved(party) ? nameMutations(party.leaves, units) : `the fork above ${below(party)}`;
  const subject = isObserved(move.subject) ? name(move.subject) : capitalised(name(move.subject));
  const { place, landmark } = move;
  switch (move.kind) {
    case "join":
      return isObserved(place)
        ? `${subject} joins the ${box} of ${name(place)}.`
        : `${subject} now comes before ${below(place)} and the branches beside it.`;
    case "precede":
      return `${subject} now comes before ${name(place)}.`;
    case "split":
      if (!isObserved(place)) {
        return landmark
          ? `${subject} still comes before ${name(landmark)}, but no longer before ${below(place)}.`
          : `${subject} no longer comes before ${below(place)}.`;
      }
      if (landmark) return `${subject} now comes between ${name(place)} and ${name(landmark)}.`;
      return `${subject} becomes a ${box} of its own, after ${name(place)}.`;
    case "leave":
      // The fork that it leaves may be gone afterwards, so that is not named.
      return `${subject} leaves ${isObserved(place) ? name(place) : below(place)}'s branch and now follows ${landmark && isObserved(landmark) ? name(landmark) : "an unobserved ancestor"}.`;
    case "enter":
      return `${subject} moves down and now follows ${name(place)}.`;
    case "gather":
      return `${subject} and ${name(place)} now share an unobserved ancestor.`;
  }
}

function describeReordering({ rising, sinking, staying }: Reordering, units: Units, box: string): string {
  const name = (leaves: readonly number[]): string => nameMutations(leaves, units);
  if (sinking.length > 0) {
    const earlier = rising.length > 0 ? rising : staying;
    return earlier.length > 0
      ? `${name(earlier)} now comes before ${name(sinking)}.`
      : `${name(sinking)} now follows an unobserved ancestor.`;
  }
  return staying.length > 0
    ? `${name(rising)} now shares a ${box} with ${name(staying)}.`
    : `${name(rising)} now comes before the branches that were beside it.`;
}

/** A count of moves in words, with the reorderings that follow them. */
export function withReorderings(moves: string, moveCount: number, reorderings: number): string {
  if (reorderings === 0) return moves;
  return moveCount === 0
    ? `no moves, ${counted(reorderings, "reordering")}`
    : `${moves}, then ${counted(reorderings, "reordering")}`;
}
