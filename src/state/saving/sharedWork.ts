import type { Gallery, Loaded } from "../../analysis/dataset/loadTrees.ts";
import { provenanceOfSearch, searchGroups } from "../../analysis/dataset/searchGroups.ts";
import { othersOf } from "../../analysis/dataset/treeSet.ts";
import { without } from "../../core/collections.ts";
import { namesOf } from "../../formats/meaning/units.ts";
import type { TreeRecord } from "../../formats/records.ts";
import type { Source } from "../../formats/text/source.ts";
import type { Note } from "../../wording/notes/note.ts";
import type { ProvenanceStep } from "../../wording/provenance.ts";
import { counted, listed, shortened } from "../../wording/words.ts";
import { homeworkOf, isPuzzle, routeOf } from "../route.ts";
import type { Sandbox } from "../sandbox.ts";
import { EMPTY_WORK, renumbered, type Settings, type TreeInput, type Work } from "../work.ts";

// What Share sends: what is shown, and nothing else.

export interface SharedWork {
  readonly work: Work;
  /** What it holds, in words that follow "It holds". */
  readonly contents: string;
  /** Where an address says it all. */
  readonly route?: string;
}

/** The trees on screen, where the sources hold more than those. */
interface Picked {
  readonly records: readonly TreeRecord[];
  readonly provenance: readonly ProvenanceStep[];
}

/** Nothing where the sources are just the trees on screen, and can go as they are. */
export function pickedOf({ settings }: Work, { set, gallery, listing, problem }: Loaded): Picked | undefined {
  if (settings.view === "learn") return undefined;
  const found = !set && gallery ? searchGroups(gallery.groups, settings.search ?? "") : [];
  const sets = set ? [set] : found.flatMap(({ place }) => gallery?.groups[place].set ?? []);
  const others = new Map(sets.flatMap(othersOf).map((record) => [record.id, record]));
  const records = [...sets.flatMap((one) => one.records), ...others.values()];
  const isAll = !problem && listing?.isAllTrees && records.length === listing.treeCount;
  if (isAll || !(set || gallery)) return undefined;
  return { records, provenance: set ? set.provenance : provenanceOfSearch(gallery as Gallery, settings.search) };
}

/** What the view on screen needs of the settings. Whatever is not listed here stays behind. */
function settingsShown(settings: Settings, { set, gallery }: Loaded): Settings {
  const { view, drawing, rootPlace, isToScale, scoredBy, search, transform, consensus } = settings;
  const { method, objective, planner, level, opensOnRefined, pair } = consensus;
  const common = { ...EMPTY_WORK.settings, view, drawing, rootPlace, isToScale, scoredBy };
  // A gallery and a plot of scores hold consensus trees too.
  const choice = { ...common.consensus, method, objective, planner, level, opensOnRefined };
  if (!set) return { ...common, consensus: choice, search: gallery && search };
  if (view === "transform") return { ...common, transform, consensus: choice };
  const { tab, measure, families, allPairs, facing, judged, followed, subsets } = consensus;
  const isOwnPair = pair && without(pair, [...set.labels, ...namesOf(set)]).length === 0;
  const asked = {
    tab,
    measure,
    families,
    allPairs,
    facing,
    judged,
    followed,
    subsets,
    pair: isOwnPair ? pair : undefined,
  };
  return { ...common, consensus: { ...choice, ...asked } };
}

/**
 * Without the names of files and leaves that are no longer there, which a selection and a file's notes may still hold.
 */
function inputShown({ text, files, reading, selection }: TreeInput, { set, gallery, listing }: Loaded): TreeInput {
  const { reference, leftOutRuns, roles, rootOn, renames, ...unnamed } = selection;
  const isRun = (name: string): boolean => listing?.runs.some((run) => run.name === name) === true;
  const steps = (set ?? gallery)?.provenance ?? [];
  const sets = set ? [set] : (gallery?.groups.flatMap((group) => group.set ?? []) ?? []);
  const named = {
    reference: sets.some((one) => one.reference || one.patchyInputs) ? reference : undefined,
    leftOutRuns: leftOutRuns?.filter(isRun),
    roles: roles?.filter(([name]) => isRun(name) || files.some((file) => file.name === name)),
    rootOn: steps.some(({ kind }) => kind === "root") ? rootOn : undefined,
    renames: renames && steps.flatMap((step) => (step.kind === "renamed" ? step.pairs : [])),
  };
  const isOwnNote = (note: Note): boolean => "files" in note;
  return {
    text,
    files: files.map((file) => ({ ...file, notes: file.notes?.filter(isOwnNote) })),
    reading,
    selection: { ...unnamed, ...named },
  };
}

const settingsNamed = ({ search }: Settings): string =>
  search ? `your settings and your search for “${shortened(search, 40)}”` : "your settings";

/** The sources as they are. In Learn, only the lesson. `sandbox` is what that shows, if it is open. */
export function sharedWorkOf({ input, settings }: Work, loaded: Loaded, sandbox?: Sandbox): SharedWork {
  const { view, lesson, rootPlace } = settings;
  if (view !== "learn") {
    const sent = settingsShown(settings, loaded);
    return { work: { input: inputShown(input, loaded), settings: sent }, contents: describeSources(input, sent) };
  }
  const work = { ...EMPTY_WORK, settings: { ...EMPTY_WORK.settings, view, lesson, rootPlace } };
  if (!sandbox)
    return {
      work,
      contents: `${homeworkOf(settings) ? "these puzzles, with the student's name and moves" : isPuzzle(settings) ? "this puzzle" : "this lesson"}, and none of your trees`,
      route: routeOf(settings).slice(1),
    };
  return {
    work: { ...work, settings: { ...work.settings, sandbox: { ...sandbox, id: undefined } } },
    contents: "the sandbox's tree and its moves, and no other tree",
  };
}

function describeSources({ text, files }: TreeInput, settings: Settings): string {
  const parts = [
    text.trim() !== "" && "all the text in the Trees panel",
    files.length > 0 && `all of ${listed(files.map(({ name }) => shortened(name, 40)))}`,
  ].filter((part) => part !== false);
  return parts.length > 0 ? `${listed(parts)}, with ${settingsNamed(settings)}` : "no trees";
}

/** `excerpt` is made of the picked trees. */
export function sharedExcerptOf(
  { input, settings }: Work,
  loaded: Loaded,
  { records }: Picked,
  excerpt: Source,
): SharedWork {
  const places = new Map(records.map(({ id }, place) => [id, place]));
  const groups = [...new Set(records.flatMap(({ group }) => group ?? []))];
  const { set } = loaded;
  const { runs, reference, unrooted } = inputShown(input, loaded).selection;
  // The trees go as they are compared, so their names are not matched again.
  const common = {
    runs,
    reference,
    matchNames: false,
    unrooted: unrooted ?? (records.some(({ isRootedAlike }) => isRootedAlike) || undefined),
  };
  const selection = set
    ? { ...common, sharedLeaves: set.cut && true, isPooled: groups.length > 1 || undefined }
    : { ...common, sharedLeaves: false, isGallery: loaded.gallery?.isCohort || undefined };
  const shown = settingsShown(settings, loaded);
  const sent = { ...shown, ...renumbered(shown, (id) => places.get(id)) };
  const whose =
    groups.length === 0
      ? ""
      : ` of ${groups.length === 1 ? shortened(groups[0], 40) : counted(groups.length, "patient")}`;
  const isAnnotated = records.some(({ annotations }) => annotations);
  const facts = [
    "their names",
    records.some(({ branches }) => branches) && "their branch lengths and support",
    isAnnotated && "what your tables say of their mutations or cells",
    (excerpt.excerpt?.steps.length ?? 0) > 0 && "how they were chosen",
    settingsNamed(sent),
  ].filter((fact) => fact !== false);
  return {
    work: {
      input: { text: "", files: records.length > 0 ? [excerpt] : [], reading: input.reading, selection },
      settings: sent,
    },
    contents: `only the ${counted(records.length, "tree")}${whose} in use, with ${listed(facts, 9)}`,
  };
}
