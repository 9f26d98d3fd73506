import * as v from "valibot";
import { isSavedValue, SELECTION, type Selection } from "../../analysis/options/selection.ts";
import { inputRef, type TreeRef } from "../../analysis/pair.ts";
import { MUTATION_METHODS } from "../../core/consensus/choices.ts";
import { OBJECTIVES } from "../../core/consensus/scores.ts";
import { DEFAULT_LEVEL, LEVELS } from "../../core/consensus/settled/level.ts";
import { PLANNERS } from "../../core/distance/measure.ts";
import { PATH_METHODS } from "../../core/moves/movingTree.ts";
import { MEASURES } from "../../core/mutation/measures.ts";
import { SCORE_MEASURE_NAMES } from "../../core/score/scoreMeasures.ts";
import { COLUMN_PARTS, type ColumnPart } from "../../formats/columns/columnParts.ts";
import { READING_CHOICES } from "../../formats/meaning/chooseReading.ts";
import { oldRulesOf } from "../../formats/oldRules.ts";
import { ROLES, type Source } from "../../formats/text/source.ts";
import type { Note } from "../../wording/notes/note.ts";
import {
  CONSENSUS_TABS,
  DRAWINGS,
  type GroupSettings,
  ROOT_PLACES,
  type Settings,
  STEPPED_METHODS,
  VIEWS,
} from "../work.ts";

/** Names and notes are shown as they are, and the page makes none nearly this long. */
const LONGEST_NAME = 2000;
const MOST_NOTES = 100;

const maybe = v.optional;
const whole = (least = 0): v.GenericSchema<number> => v.pipe(v.number(), v.safeInteger(), v.minValue(least));
const flag = maybe(v.boolean());
const numbers = v.array(whole());
const name = v.pipe(v.string(), v.maxLength(LONGEST_NAME));

export const VERSION = v.object({ version: whole(1) });

const text = maybe(v.string());
const amount = v.pipe(v.number(), v.minValue(0));
/** JSON writes an unknown fraction as null. */
const FRACTION = v.pipe(
  v.nullable(v.union([v.number(), v.nan()])),
  v.transform((fraction) => fraction ?? Number.NaN),
);
const ANNOTATION = v.object({
  shownName: text,
  clone: text,
  group: text,
  colour: maybe(v.pipe(v.string(), v.hexColor())),
  isDriver: flag,
  fractions: maybe(v.array(FRACTION)),
  cells: maybe(amount),
});
const EXCERPT = v.object({
  steps: v.array(v.string()),
  trees: v.array(
    v.object({
      name: v.string(),
      run: whole(),
      rank: whole(),
      score: maybe(v.number()),
      isRerooted: flag,
      role: maybe(v.picklist(ROLES)),
      group: text,
      weight: maybe(amount),
      unrooted: flag,
      isHandMade: flag,
      kind: whole(),
    }),
  ),
  runs: v.array(
    v.object({
      name: v.string(),
      shortName: v.string(),
      place: whole(),
      order: maybe(v.picklist(["chain", "sorted"])),
      scoredAs: text,
    }),
  ),
  kinds: v.array(
    v.object({
      spellings: maybe(v.array(v.object({ key: v.string(), label: v.string() }))),
      samples: maybe(v.array(v.string())),
      annotations: maybe(v.array(v.tuple([v.string(), ANNOTATION]))),
    }),
  ),
});

/** Those that decoding makes. Up to version 5 they were sentences. */
function noteSchema(short: v.GenericSchema<string>): v.GenericSchema<unknown, Note> {
  const files = v.array(v.string());
  return v.union([
    v.pipe(
      short,
      v.transform((sentence) => ({ kind: "earlier" as const, sentence })),
    ),
    v.variant("kind", [
      v.object({ kind: v.literal("earlier"), sentence: short }),
      v.object({ kind: v.literal("fault"), message: short }),
      v.object({ kind: v.literal("wrong-encoding"), files, declared: short }),
      v.object({ kind: v.picklist(["not-utf-8", "frequencies-too-large"]), files }),
      v.object({ kind: v.picklist(["foreign", "oversized"]), names: files }),
    ]),
  ]);
}

/** Without `hasLimits`, for what this page saved itself. */
export function filesSchema(hasLimits: boolean): v.GenericSchema<unknown, Source[]> {
  const short = hasLimits ? name : v.string();
  const column = v.object({ title: v.string(), part: v.picklist(Object.keys(COLUMN_PARTS) as ColumnPart[]) });
  return v.array(
    v.object({
      name: short,
      text: v.string(),
      notes: maybe(v.pipe(v.array(noteSchema(short)), v.maxLength(hasLimits ? MOST_NOTES : Number.POSITIVE_INFINITY))),
      isHandMade: flag,
      group: maybe(v.string()),
      excerpt: maybe(EXCERPT),
      isMadeUp: flag,
      isFound: flag,
      columns: maybe(v.array(column)),
    }),
  );
}

export const READING = v.picklist(READING_CHOICES);

export function selectionSchema(version: number): v.GenericSchema<unknown, Selection> {
  const fields = Object.entries(SELECTION).map(([key, row]) => [
    key,
    maybe(v.custom((saved) => isSavedValue(row, saved))),
  ]);
  return v.pipe(
    v.object(Object.fromEntries(fields)) as v.GenericSchema<unknown, Selection>,
    v.transform((selection) => ({
      ...selection,
      ...oldRulesOf(version, selection),
      // Before version 3 there was no gallery, and before version 5 runs were not kept apart.
      ...(version < 3 && { isPooled: true }),
      ...(version < 5 && { runs: "pooled" as const }),
      // Before version 6, the page left roots and names as they were.
      ...(version < 6 && {
        unrooted: false,
        matchNames: false,
      }),
    })),
  );
}

const SUBSETS = v.array(v.object({ reason: name, ids: numbers, isPicked: flag }));
const METHOD = v.picklist(MUTATION_METHODS);
const CHOICE = { objective: v.picklist(OBJECTIVES), planner: v.picklist(PLANNERS), level: v.picklist(LEVELS) };
const WRITTEN = {
  name,
  newick: v.string(),
  tips: maybe(numbers),
  open: maybe(v.array(numbers)),
  loose: maybe(numbers),
};

const TREE_REF = v.variant("kind", [
  v.object({ kind: v.literal("input"), id: whole() }),
  v.object({ kind: v.literal("written"), ...WRITTEN }),
  v.object({
    kind: v.literal("consensus"),
    name,
    subsets: SUBSETS,
    choice: v.object({ ...CHOICE, method: METHOD }),
    allPairs: flag,
  }),
]);

const PLAYING = {
  method: v.picklist(PATH_METHODS),
  step: v.pipe(v.number(), v.minValue(0)),
  isTour: flag,
  isFacing: flag,
};
const CONSENSUS = {
  ...CHOICE,
  level: maybe(CHOICE.level),
  opensOnRefined: flag,
  method: maybe(METHOD),
  measure: maybe(v.picklist(MEASURES), "sbm"),
  pair: maybe(v.tuple([v.string(), v.string()])),
  tab: maybe(v.picklist(CONSENSUS_TABS)),
  families: maybe(whole(1)),
  allPairs: flag,
  facing: maybe(whole()),
  followed: maybe(v.object({ method: v.picklist(STEPPED_METHODS), step: whole() })),
  judged: maybe(whole()),
};
const OF_GROUP = {
  transform: v.object({ ...PLAYING, from: maybe(TREE_REF), to: maybe(TREE_REF) }),
  consensus: v.object({ ...CONSENSUS, subsets: maybe(SUBSETS) }),
};
const OF_PAGE = {
  view: v.picklist(VIEWS),
  lesson: v.string(),
  drawing: maybe(v.picklist(DRAWINGS), "mutations"),
  rootPlace: maybe(v.picklist(ROOT_PLACES)),
  isToScale: flag,
};

const CLADE = v.object({ firstLeaf: whole(), size: whole(1) });
const MOVE = v.object({ kind: v.picklist(["up", "down", "pair", "lift"]), subtree: CLADE, sibling: maybe(CLADE) });

const SETTINGS = v.object({
  ...OF_PAGE,
  ...OF_GROUP,
  scoredBy: maybe(v.picklist(SCORE_MEASURE_NAMES)),
  search: text,
  sandbox: maybe(v.object({ newick: v.string(), id: maybe(whole()), tips: maybe(numbers), moves: v.array(MOVE) })),
  elsewhere: maybe(v.record(v.string(), v.object(OF_GROUP))),
  countsPlaces: flag,
});

/** Up to version 3. Trees went by their places, and −1 and −2 stood for copies of a consensus. */
const EARLIER_SETTINGS = v.object({
  ...OF_PAGE,
  transform: v.object({
    ...PLAYING,
    from: whole(-2),
    to: whole(-2),
    guest: maybe(v.object(WRITTEN)),
    otherGuest: maybe(v.object(WRITTEN)),
  }),
  consensus: v.object({
    ...CONSENSUS,
    level: maybe(CHOICE.level, DEFAULT_LEVEL),
    tab: v.picklist(["all", ...CONSENSUS_TABS]),
    subset: maybe(numbers),
    narrowed: maybe(v.array(v.object({ reason: name, trees: numbers }))),
  }),
});

function migrated(
  { transform, consensus, ...page }: v.InferOutput<typeof EARLIER_SETTINGS>,
  version: number,
): Settings {
  const { from, to, guest, otherGuest, ...playing } = transform;
  const { subset, narrowed = subset && [{ reason: OLD_PICK, trees: subset }], tab, method, ...rest } = consensus;
  const refOf = (place: number): TreeRef | undefined => {
    const copy = place === -1 ? guest : otherGuest;
    return place >= 0 ? inputRef(place) : copy && { kind: "written", ...copy };
  };
  // Up to version 2, the view opened on ancestry and the overlay of all inputs. Where it was shown, it still does.
  const wasShown = version < 3 && page.view === "consensus";
  return {
    ...page,
    countsPlaces: true,
    transform: { ...playing, from: refOf(from), to: refOf(to) },
    consensus: {
      ...rest,
      method: method ?? (wasShown ? "ancestry" : undefined),
      tab: tab !== "all" ? tab : wasShown ? "overlay" : "questions",
      subsets: narrowed?.map(({ reason, trees }) => ({ reason, ids: trees })),
    },
  };
}

/** Up to version 4, every set opened on the questions at 80%. Where nobody saw that, today's defaults hold. */
function withOldDefaults(settings: Settings): Settings {
  const { view, consensus } = settings;
  if (view === "consensus") return { ...settings, consensus: { ...consensus, opensOnRefined: true } };
  const level = consensus.level === DEFAULT_LEVEL ? undefined : consensus.level;
  return {
    ...settings,
    consensus: { ...consensus, level, tab: consensus.tab === "questions" ? undefined : consensus.tab },
  };
}

/** Up to version 5, only this reason told the trees that were picked on the map from an assumption. */
const OLD_PICK = "Picked trees";

function withPicksMarked(settings: Settings): Settings {
  const marked = <Own extends GroupSettings>(own: Own): Own => {
    const subsets = own.consensus.subsets?.map((one) => (one.reason === OLD_PICK ? { ...one, isPicked: true } : one));
    return { ...own, consensus: { ...own.consensus, subsets } };
  };
  const others = Object.entries(settings.elsewhere ?? {}).map(([group, own]) => [group, marked(own)]);
  return { ...marked(settings), elsewhere: settings.elsewhere && Object.fromEntries(others) };
}

export function settingsSchema(version: number): v.GenericSchema<unknown, Settings> {
  if (version > 5) return SETTINGS;
  const earlier: v.GenericSchema<unknown, Settings> =
    version > 3
      ? SETTINGS
      : v.pipe(
          EARLIER_SETTINGS,
          v.transform((settings) => migrated(settings, version)),
        );
  return v.pipe(
    earlier,
    v.transform((settings) => withPicksMarked(version < 5 ? withOldDefaults(settings) : settings)),
  );
}
