import { create } from "zustand";
import type { ListedTree } from "../analysis/dataset/loadTrees.ts";
import type { Subset } from "../analysis/dataset/treeSet.ts";
import type { Selection } from "../analysis/options/selection.ts";
import type { TreeRef } from "../analysis/pair.ts";
import { without } from "../core/collections.ts";
import { unusedName } from "../formats/text/fileNames.ts";
import { dismiss, notify } from "./notices.ts";
import { isBuilt, type Sandbox } from "./sandbox.ts";
import { recall, remember } from "./saving/preferences.ts";
import {
  type ConsensusSettings,
  EMPTY_WORK,
  type GroupSettings,
  type Origin,
  ROOT_PLACES,
  type RootPlace,
  type Settings,
  type TransformSettings,
  type TreeInput,
  type Work,
} from "./work.ts";

export interface WorkState extends Work {
  /** Each piece of work is saved under its own id, so opening another never overwrites it. */
  readonly id: string;
  /** False for an example, link or saved file until it is edited. */
  readonly isOwn: boolean;
  readonly origin: Origin;
  /** The trees that the ids and the reference were last known to name. It is not saved. */
  readonly named?: readonly ListedTree[];
}

export const newWorkId = (): string => `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;

/** `openings` counts how often other work was opened, as opposed to this work being edited. */
export const useWork = create<WorkState & { readonly openings: number }>(() => ({
  ...EMPTY_WORK,
  id: newWorkId(),
  isOwn: false,
  origin: "given",
  openings: 0,
}));

export function changeSettings(some: Partial<Settings>): void {
  useWork.setState(({ settings }) => ({ settings: { ...settings, ...some } }));
}

/** Any change but that of the step starts the sequence again. */
export function changeTransform(some: Partial<TransformSettings>): void {
  changeSettings({ transform: { ...useWork.getState().settings.transform, step: 0, ...some } });
}

export function changeConsensus(some: Partial<ConsensusSettings>): void {
  changeSettings({ consensus: { ...useWork.getState().settings.consensus, ...some } });
}

/** The consensus goes on with the trees that are in all of these. */
export function narrowTo(subsets: readonly Subset[]): void {
  changeConsensus({ subsets: subsets.length > 0 ? subsets : undefined, families: undefined, followed: undefined });
}

/** Goes on with only some of the trees that the consensus is of. */
export function assume(reason: string, ids: Iterable<number>): void {
  const { subsets = [] } = useWork.getState().settings.consensus;
  narrowTo([...subsets, { reason, ids: [...ids].sort((a, b) => a - b) }]);
}

/** Without what was found by looking at the trees, which need not hold of others. */
function withoutFindings({ transform, consensus }: GroupSettings): GroupSettings {
  const lasting = (ref?: TreeRef): TreeRef | undefined =>
    ref?.kind === "input" || (ref?.kind === "consensus" && ref.subsets.length === 0) ? ref : undefined;
  const [from, to] = [lasting(transform.from), lasting(transform.to)];
  return {
    transform: from === transform.from && to === transform.to ? transform : { ...transform, from, to, step: 0 },
    consensus: { ...consensus, followed: undefined, subsets: undefined, families: undefined, allPairs: undefined },
  };
}

/** Without anything that names a tree or a leaf. */
function forOtherTrees(settings: GroupSettings): GroupSettings {
  const { transform, consensus } = withoutFindings(settings);
  return {
    transform: { method: transform.method, step: 0 },
    consensus: {
      ...consensus,
      facing: undefined,
      judged: undefined,
      pair: undefined,
      opensOnRefined: undefined,
      tab: consensus.tab === "questions" || consensus.tab === "inputs" ? undefined : consensus.tab,
    },
  };
}

/** Puts away what was asked of one group, and takes out what was asked of another. The methods go along. */
function inGroup(settings: Settings, from: number | undefined, to: number | undefined): Settings {
  if (from === to) return settings;
  const { transform, consensus } = settings;
  const { [to ?? "all"]: kept, ...others } = { ...settings.elsewhere, [from ?? "all"]: { transform, consensus } };
  const fresh = forOtherTrees(settings);
  const { level } = others.all?.consensus ?? EMPTY_WORK.settings.consensus;
  const { method, objective, planner, measure } = consensus;
  return {
    ...settings,
    elsewhere: others,
    transform: (kept ?? fresh).transform,
    consensus: { ...(kept?.consensus ?? { ...fresh.consensus, level }), method, objective, planner, measure },
  };
}

function change(input: Partial<TreeInput>, settings: Settings): void {
  const before = useWork.getState();
  const hasOwnTrees = input.text !== undefined || input.files?.some(({ isHandMade }) => isHandMade);
  useWork.setState({
    isOwn: true,
    origin: hasOwnTrees ? "given" : before.origin,
    input: { ...before.input, ...input },
    settings: { ...settings, countsPlaces: undefined },
  });
}

/** Shows one group of the trees, or all. Each keeps its own assumptions, level and pair. */
export function enterGroup(group: number | undefined, also: Partial<Settings> = {}): void {
  const { input, settings } = useWork.getState();
  const { selection } = input;
  const isPooled = group === undefined ? undefined : selection.isPooled;
  change({ selection: { ...selection, group, isPooled } }, { ...inGroup(settings, selection.group, group), ...also });
}

/** For a change after which each id means the same tree. With `isLocal`, it touches only the group on screen. */
export function changeInput(input: Partial<TreeInput>, isLocal = false): void {
  const { settings } = useWork.getState();
  const isKept = isLocal && useWork.getState().input.selection.group !== undefined;
  const others = Object.entries(settings.elsewhere ?? {}).map(([group, own]) => [
    group,
    isKept && group !== "all" ? own : withoutFindings(own),
  ]);
  change(input, {
    ...settings,
    ...withoutFindings(settings),
    elsewhere: settings.elsewhere && Object.fromEntries(others),
  });
}

/**
 * For a change of the text or the files, after which the ids may mean other trees. What was chosen for the trees
 * survives an edit or an addition, but not their replacement.
 */
export function changeSources(sources: Partial<Pick<TreeInput, "text" | "files">>, isFresh = false): void {
  const { input, settings } = useWork.getState();
  const after = { ...input, ...sources };
  const ofAll = { ...inGroup(settings, input.selection.group, undefined), elsewhere: undefined };
  if (isFresh || isReplacement(input, after)) {
    const files = after.files.some(({ isMadeUp }) => isMadeUp)
      ? after.files.filter(({ isMadeUp }) => !isMadeUp)
      : after.files;
    const { transform, consensus } = forOtherTrees(ofAll);
    // The first two trees may be the same as before, as when only lengths were added. If not, the step goes once they are read.
    const step = ofAll.transform.from || ofAll.transform.to || ofAll.transform.isTour ? 0 : ofAll.transform.step;
    change(
      { ...sources, files, reading: "auto", selection: {} },
      { ...ofAll, transform: { ...transform, step }, consensus: { ...consensus, level: undefined }, search: undefined },
    );
  } else {
    const selection = {
      ...input.selection,
      group: undefined,
      byWrittenLabels: undefined,
      isFlat: undefined,
      isBeforeRoles: undefined,
    };
    change({ ...sources, selection }, { ...ofAll, ...withoutFindings(ofAll) });
  }
}

/** Whether less than half of the old text is left, going by what each source starts and ends with. */
function isReplacement(before: TreeInput, after: TreeInput): boolean {
  const textsOf = ({ text, files }: TreeInput): Map<string, string> =>
    new Map([["", text], ...files.map(({ name, text }) => [name, text] as const)]);
  const now = textsOf(after);
  let [had, kept] = [0, 0];
  for (const [name, old] of textsOf(before)) {
    const text = now.get(name) ?? "";
    const most = Math.min(old.length, text.length);
    let [start, end] = [old === text ? most : 0, 0];
    while (start < most && old[start] === text[start]) start++;
    while (start + end < most && old.at(-1 - end) === text.at(-1 - end)) end++;
    had += old.length;
    kept += start + end;
  }
  return 2 * kept < had;
}

export function changeSelection(selection: Omit<Selection, "group">): void {
  const before = useWork.getState().input.selection;
  const isByFile = "burnIn" in selection || "thin" in selection ? undefined : before.isByFile;
  changeInput({ selection: { ...before, ...selection, isByFile } }, "leftOut" in selection);
}

/** The trees then face it. */
export function chooseReference(reference: string | undefined): void {
  const { input, settings } = useWork.getState();
  const fresh = forOtherTrees(settings);
  const view = reference === undefined ? settings.view : "transform";
  change(
    { selection: { ...input.selection, reference, group: undefined } },
    { ...settings, ...fresh, view, elsewhere: undefined },
  );
}

export function leaveOutRun(name: string, isLeftOut: boolean): void {
  const others = without(useWork.getState().input.selection.leftOutRuns ?? [], [name]);
  const leftOutRuns = isLeftOut ? [...others, name] : others;
  changeSelection({ leftOutRuns: leftOutRuns.length > 0 ? leftOutRuns : undefined });
}

/** Adds a tree after all the others, in a file of its own. `group` is the patient that it belongs to. */
export function addTree(newick: string, group?: string): void {
  const { files } = useWork.getState().input;
  const name = unusedName("sandbox", new Set(files.map((file) => file.name)));
  changeInput({ files: [...files, { name, text: `${newick}\n`, isHandMade: true, group }] }, true);
}

/** A tree that was typed or moved by hand is not let go without a way back. */
export function offerSandboxBack(old: Sandbox | undefined): void {
  if (!old || !isBuilt(old)) return;
  const run = (): void => {
    dismiss("sandbox");
    offerSandboxBack(useWork.getState().settings.sandbox);
    changeSettings({ view: "learn", lesson: "sandbox", sandbox: old });
  };
  notify({
    topic: "sandbox",
    text: "Your tree in the sandbox was replaced.",
    lasts: true,
    action: { label: "Bring it back", run },
  });
}

const KEY = "sbm-explorer root";

/** The choice goes into this work and its links, and is remembered for work that has made none. */
export function chooseRootPlace(rootPlace: RootPlace): void {
  changeSettings({ rootPlace });
  remember(KEY, rootPlace);
}

export function startRememberingRootPlace(): void {
  const apply = (): void => {
    const rootPlace = ROOT_PLACES.find((place) => place === recall(KEY));
    if (rootPlace && !useWork.getState().settings.rootPlace) changeSettings({ rootPlace });
  };
  apply();
  useWork.subscribe(({ openings }, before) => openings !== before.openings && apply());
}
