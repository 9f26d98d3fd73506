import type { Gallery, Loaded } from "../../analysis/dataset/loadTrees.ts";
import { provenanceOfSearch, searchGroups } from "../../analysis/dataset/searchGroups.ts";
import { othersOf } from "../../analysis/dataset/treeSet.ts";
import type { TreeRecord } from "../../formats/records.ts";
import type { Source } from "../../formats/text/source.ts";
import type { ProvenanceStep } from "../../wording/provenance.ts";
import { counted, listed, shortened } from "../../wording/words.ts";
import { homeworkOf, isPuzzle, routeOf } from "../route.ts";
import type { Sandbox } from "../sandbox.ts";
import { EMPTY_WORK, renumbered, type TreeInput, type Work } from "../work.ts";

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

/** The sources as they are. In Learn, only the lesson. `sandbox` is what that shows, if it is open. */
export function sharedWorkOf({ input, settings }: Work, sandbox?: Sandbox): SharedWork {
  const { view, lesson, rootPlace } = settings;
  if (view !== "learn")
    return { work: { input, settings: { ...settings, sandbox: undefined } }, contents: describeSources(input) };
  const work = { ...EMPTY_WORK, settings: { ...EMPTY_WORK.settings, view, lesson, rootPlace } };
  if (!sandbox)
    return {
      work,
      contents: `${homeworkOf(settings) ? "this page as you opened it" : isPuzzle(settings) ? "this puzzle" : "this lesson"}, and none of your trees`,
      route: routeOf(settings).slice(1),
    };
  return {
    work: { ...work, settings: { ...work.settings, sandbox: { ...sandbox, id: undefined } } },
    contents: "the sandbox's tree and its moves, and no other tree",
  };
}

function describeSources({ text, files }: TreeInput): string {
  const parts = [
    text.trim() !== "" && "all the text in the Trees panel",
    files.length > 0 && `all of ${listed(files.map(({ name }) => shortened(name, 40)))}`,
  ].filter((part) => part !== false);
  return parts.length > 0 ? `${listed(parts)}, with your settings` : "no trees";
}

/** `excerpt` is made of the picked trees. */
export function sharedExcerptOf(
  { input, settings }: Work,
  { set }: Loaded,
  { records }: Picked,
  excerpt: Source,
): SharedWork {
  const places = new Map(records.map(({ id }, place) => [id, place]));
  const groups = [...new Set(records.flatMap(({ group }) => group ?? []))];
  const { runs, reference, unrooted } = input.selection;
  // The trees go as they are compared, so their names are not matched again.
  const common = {
    runs,
    reference,
    matchNames: false,
    unrooted: unrooted ?? (records.some(({ isRootedAlike }) => isRootedAlike) || undefined),
  };
  const selection = set
    ? { ...common, sharedLeaves: set.cut && true, isPooled: groups.length > 1 || undefined }
    : { ...common, sharedLeaves: false };
  const sent = {
    ...settings,
    ...renumbered(settings, (id) => places.get(id)),
    elsewhere: undefined,
    sandbox: undefined,
  };
  const whose =
    groups.length === 0
      ? ""
      : ` of ${groups.length === 1 ? shortened(groups[0], 40) : counted(groups.length, "patient")}`;
  const isAnnotated = records.some(({ annotations }) => annotations);
  const facts = [
    "their names",
    records.some(({ branches }) => branches) && "their branch lengths and support",
    isAnnotated && "what your tables say of their mutations or cells",
    "your settings",
  ].filter((fact) => fact !== false);
  return {
    work: {
      input: { text: "", files: records.length > 0 ? [excerpt] : [], reading: input.reading, selection },
      settings: sent,
    },
    contents: `only the ${counted(records.length, "tree")}${whose} in use, with ${listed(facts, 9)}`,
  };
}
