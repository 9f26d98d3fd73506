import { create } from "zustand";
import type { Selection } from "../analysis/dataset/selection.ts";
import {
  type ConsensusSettings,
  EMPTY_WORK,
  type Origin,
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

export function changeSettings(change: Partial<Settings>): void {
  useWork.setState(({ settings }) => ({ settings: { ...settings, ...change } }));
}

/** Any change but that of the step starts the sequence again. */
export function changeTransform(change: Partial<TransformSettings>): void {
  changeSettings({ transform: { ...useWork.getState().settings.transform, step: 0, ...change } });
}

export function changeConsensus(change: Partial<ConsensusSettings>): void {
  changeSettings({ consensus: { ...useWork.getState().settings.consensus, ...change } });
}

/** Goes on with only some of the trees that the consensus is of, by their places in the set. */
export function narrowTo(reason: string, trees: Iterable<number>): void {
  const { narrowed = [] } = useWork.getState().settings.consensus;
  changeConsensus({
    narrowed: [...narrowed, { reason, trees: [...trees].sort((a, b) => a - b) }],
    families: undefined,
  });
}

/** Whatever referred to the old trees by number or content is let go. */
export function changeInput(change: Partial<TreeInput>): void {
  useWork.setState(({ input, origin, settings }) => {
    const hasOwnTrees = change.text !== undefined || change.files?.some(({ isHandMade }) => isHandMade);
    const { from, to, method } = settings.transform;
    return {
      isOwn: true,
      origin: hasOwnTrees ? "given" : origin,
      input: { ...input, ...change },
      settings: {
        ...settings,
        transform: { ...(from < 0 || to < 0 ? { from: 0, to: 1 } : { from, to }), method, step: 0 },
        consensus: { ...settings.consensus, narrowed: undefined, families: undefined, allPairs: undefined },
      },
    };
  });
}

/**
 * For a change of the text or the files, after which the trees' numbers may mean other trees. What was chosen for the
 * trees survives an edit or an addition, but not their replacement.
 */
export function changeSources(change: Partial<Pick<TreeInput, "text" | "files">>): void {
  const { input } = useWork.getState();
  const numbers = { leftOut: undefined, group: undefined, byWrittenLabels: undefined };
  const after = { ...input, ...change };
  if (!isReplacement(input, after)) changeInput({ ...change, selection: { ...input.selection, ...numbers } });
  else {
    const hasMadeUp = after.files.some(({ isMadeUp }) => isMadeUp);
    const files = hasMadeUp ? after.files.filter(({ isMadeUp }) => !isMadeUp) : after.files;
    changeInput({ ...change, files, reading: "auto", selection: {} });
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

export function changeSelection(change: Selection): void {
  changeInput({ selection: { ...useWork.getState().input.selection, ...change } });
}

export function playMoves(ends: Pick<TransformSettings, "from" | "to" | "guest" | "otherGuest">): void {
  changeSettings({ view: "transform", transform: { ...ends, method: "shortest", step: 0 } });
}

/** Adds a tree after all the others, in a file of its own that burn-in and thinning leave alone. */
export function addTree(newick: string): void {
  const { files } = useWork.getState().input;
  const made = files.find((file) => file.isHandMade);
  const text = `${made?.text ?? ""}${newick}\n`;
  changeInput({
    files: made
      ? files.with(files.indexOf(made), { ...made, text })
      : [...files, { name: "sandbox", text, isHandMade: true }],
  });
}
