import type { ReactNode } from "react";
import { without } from "../../core/collections.ts";
import type { Renaming } from "../../formats/meaning/matchNames.ts";
import { namesOf } from "../../formats/meaning/units.ts";
import { useShown } from "../../state/shown.ts";
import { useTrees } from "../../state/treesStore.ts";
import {
  changeInput,
  changeSelection,
  chooseReference,
  enterGroup,
  leaveOutRun,
  useWork,
} from "../../state/workStore.ts";
import { severityOf } from "../../wording/notes/note.ts";
import { counted, countedNames, listed, runName, shortened } from "../../wording/words.ts";
import { Chip } from "../shared/Chip.tsx";
import { Icon } from "../shared/IconButton.tsx";
import { NoteText } from "./Notes.tsx";

const describeOthers = (names: readonly string[]): string =>
  names.length > 100
    ? counted(names.length, "other")
    : listed(
        names.map((name) => shortened(name, 20)),
        5,
      );

/**
 * Above the view: whatever has changed the trees, each with a way to take it off, and the notes that bear on the
 * result.
 */
export function InForce(): ReactNode {
  const { reading, selection, files } = useWork((work) => work.input);
  const { set, gallery, listing, notes = [] } = useTrees();
  const alerts = notes.filter((note) => severityOf(note) === "alert");
  const { burnIn = 0, thin = 1, leftOut = [], group, rootOn, isPooled, sharedLeaves, collapse, reference } = selection;
  const steps = (set ?? gallery)?.provenance ?? [];
  const pairsOf = (kind: "renamed" | "names-matched"): readonly Renaming[] =>
    steps.flatMap((step) => (step.kind === kind ? step.pairs : []));
  const [matched, renamed] = [pairsOf("names-matched"), pairsOf("renamed")];
  const groupName = group === undefined ? undefined : listing?.groups[group]?.name;
  const listedIds = new Set(leftOut.length > 0 ? listing?.trees.map(({ id }) => id) : []);
  const leftOutHere = leftOut.filter((id) => listedIds.has(id));
  const isOfSeveral = (listing?.groups.length ?? 0) > 1;
  // Two of the trees may share more than all do, and are played on that.
  const pair = useShown((shown) => shown.pair);
  const isOwnPair = useWork(({ settings }) => !settings.transform.isTour) && pair !== undefined && pair.leaves !== set;
  const others = isOwnPair
    ? pair.provenance.flatMap((step) => (step.kind === "shared-leaves" ? step.names : []))
    : (set?.cut?.others ?? []);
  const compared = isOwnPair ? pair.leaves : set;
  const changes: [text: string | false | undefined, undo: () => void][] = [
    [reading !== "auto" && `Read as ${reading} trees`, () => changeInput({ reading: "auto" })],
    [selection.rootFirst && "Parent vectors with the root first", () => changeSelection({ rootFirst: undefined })],
    [renamed.length > 0 && `${counted(renamed.length, "name")} changed`, () => changeSelection({ renames: undefined })],
    [
      matched.length > 0 && `${counted(matched.length, "name")} matched, such as ${describeOthers(matched[0])}`,
      () => changeSelection({ matchNames: false }),
    ],
    [
      rootOn !== undefined && `Rooted on ${describeOthers([rootOn].flat())}`,
      () => changeSelection({ rootOn: undefined }),
    ],
    [
      steps.some(({ kind }) => kind === "rooted-alike") && "Rooted alike, on a shared branch",
      () => changeSelection({ unrooted: false }),
    ],
    [steps.some(({ kind }) => kind === "unrooted") && "Taken as unrooted", () => changeSelection({ unrooted: false })],
    [
      selection.minSupport !== undefined && `Branches below ${selection.minSupport}% support collapsed`,
      () => changeSelection({ minSupport: undefined }),
    ],
    [
      Number.parseFloat(String(burnIn)) > 0 &&
        `Burn-in ${typeof burnIn === "number" ? counted(burnIn, "tree") : burnIn}`,
      () => changeSelection({ burnIn: undefined }),
    ],
    ...(listing?.runs ?? [])
      .filter(({ name }) => selection.leftOutRuns?.includes(name))
      .map((run): [string, () => void] => [`${runName(run)} left out`, () => leaveOutRun(run.name, false)]),
    [
      collapse !== undefined && `Branches of length ${collapse > 0 ? `up to ${collapse}` : 0} collapsed`,
      () => changeSelection({ collapse: undefined }),
    ],
    [reference !== undefined && `Reference: ${shortened(reference, 40)}`, () => chooseReference(undefined)],
    [thin > 1 && `One tree in ${thin}`, () => changeSelection({ thin: undefined })],
    [
      leftOutHere.length > 0 && `${counted(leftOutHere.length, "tree")} left out`,
      () => changeSelection({ leftOut: without(leftOut, leftOutHere) }),
    ],
    [
      isPooled && isOfSeveral && set && !set.cut && !groupName && "All groups together",
      () => changeSelection({ isPooled: undefined }),
    ],
    [
      set?.cut && compared
        ? others.length > 0 &&
          `Compared on the ${countedNames(namesOf(compared).length, set.kind === "mutations")} that ${isOwnPair ? "both" : "all"} have, without ${describeOthers(others)}`
        : sharedLeaves && !set && "Only the shared leaves",
      () => changeSelection({ sharedLeaves: false }),
    ],
  ];
  const shown = changes.filter((change): change is [string, () => void] => Boolean(change[0]));
  const suggested = reference === undefined ? listing?.suggestedReference : undefined;
  const sent = files.flatMap(({ excerpt }) => excerpt?.steps ?? []);
  if (shown.length + sent.length + alerts.length === 0 && !groupName && !suggested) return null;
  return (
    <div className="in-force">
      {groupName && (
        <>
          <button type="button" onClick={() => enterGroup(undefined)}>
            <Icon name="back" /> All {counted(listing?.groups.length ?? 0, listing?.groupNoun ?? "group")}
          </button>
          <strong className="one-line">{groupName}</strong>
        </>
      )}
      <ul className="chips" aria-label="In force">
        {shown.map(([text, undo]) => (
          <Chip key={text} text={text} undo={`Take off: ${text}`} onUndo={undo} />
        ))}
      </ul>
      {sent.length > 0 && <p>Before these trees were sent, {listed(sent, sent.length)}.</p>}
      {set?.cut && others.length > 6 && (
        <details>
          <summary>Name all {others.length.toLocaleString("en")}</summary>
          {others.join(", ")}
        </details>
      )}
      {set?.kind === "mutations" && set.cut?.slips.map((slip) => <p key={slip}>{slip}</p>)}
      {suggested && (
        <p>
          Is “{shortened(suggested, 40)}” the true tree?{" "}
          <button type="button" onClick={() => chooseReference(suggested)}>
            Score the others against it
          </button>
        </p>
      )}
      {alerts.map((note) => (
        <p key={note.kind}>
          <NoteText note={note} />
        </p>
      ))}
    </div>
  );
}
