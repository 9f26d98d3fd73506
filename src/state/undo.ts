import { temporal } from "zundo";
import { create } from "zustand";
import { sumOf } from "../core/collections.ts";
import { dismiss, notify } from "./notices.ts";
import { openWork } from "./saving/autosave.ts";
import { sourcesOf, type TreeInput } from "./work.ts";
import { useWork, type WorkState } from "./workStore.ts";

const MOST_STEPS = 50;
/** Older steps are let go once the different texts that they hold are this long. The last step always stays. */
const MOST_CHARACTERS = 8_000_000;
/** Keys that follow each other this closely in one field are taken back together. */
const TYPING_MS = 1000;

/** A copy of the work, which has a history. Only changes of the trees, the selection and the assumptions are steps. */
const tracked = create(temporal<{ work?: WorkState }>(() => ({}), { limit: MOST_STEPS }));
export const undoHistory = tracked.temporal;

let isTravelling = false;
let last = { field: "", time: 0 };
/** One action may change the work several times, as a drop does that replaces an example. */
let isWithinAction = false;

/** The field that was typed in, "" for any other step, and nothing for a change that is no step. */
function fieldOf({ id, input, settings }: WorkState, before: WorkState): string | undefined {
  if (id !== before.id) return "";
  if (input === before.input) {
    const isSame = settings.consensus.subsets === before.settings.consensus.subsets || before.settings.countsPlaces;
    return isSame ? undefined : "";
  }
  const { burnIn, thin, minSupport } = before.input.selection;
  if (input.selection.minSupport !== minSupport) return "support";
  if (input.selection.burnIn !== burnIn) return "burn-in";
  if (input.selection.thin !== thin) return "thinning";
  const lengthOf = (given: TreeInput): number => sumOf(sourcesOf(given).map(({ text }) => text.length));
  return Math.abs(lengthOf(input) - lengthOf(before.input)) === 1 ? "text" : "";
}

function record(work: WorkState): void {
  // Not the store's own earlier state: one change can set off another, and this then hears of the second first.
  const { work: before = work } = tracked.getState();
  const field = isTravelling ? undefined : fieldOf(work, before);
  const isTyping = field === last.field && field !== "" && Date.now() - last.time < TYPING_MS;
  const { pause, resume } = undoHistory.getState();
  if (field === undefined || isWithinAction || isTyping) pause();
  tracked.setState({ work });
  resume();
  if (field === undefined) return;
  dropHeavySteps(work);
  last = { field, time: Date.now() };
  isWithinAction = true;
  queueMicrotask(() => {
    isWithinAction = false;
  });
  tellOfLostAssumptions(work, before);
}

function dropHeavySteps(now: WorkState): void {
  const { pastStates } = undoHistory.getState();
  const held = new Set(now.input.files);
  let [characters, text] = [0, now.input.text];
  const tooOld = pastStates.findLastIndex(({ work }, step) => {
    const { input } = work ?? now;
    if (input.text !== text) characters += input.text.length;
    text = input.text;
    for (const file of input.files) {
      if (!held.has(file)) characters += file.text.length;
      held.add(file);
    }
    return characters > MOST_CHARACTERS && step < pastStates.length - 1;
  });
  if (tooOld >= 0) undoHistory.setState({ pastStates: pastStates.slice(tooOld + 1) });
}

function tellOfLostAssumptions({ id, input, settings }: WorkState, before: WorkState): void {
  const isSameGroup = id === before.id && input.selection.group === before.input.selection.group;
  if (!isSameGroup || input === before.input || settings.consensus.subsets || !before.settings.consensus.subsets)
    return;
  const text = "Your assumptions were taken back, since the trees changed.";
  notify({ topic: "undo", text, action: { label: "Undo", run: () => travel("undo") } });
}

/** For a change that only keeps the work as the user meant it. */
export function withoutStep(change: () => void): void {
  isTravelling = true;
  try {
    change();
  } finally {
    isTravelling = false;
  }
}

/** The view and the sandbox stay as they are, so that the page does not jump. */
export function travel(direction: "undo" | "redo"): void {
  const now = useWork.getState();
  undoHistory.getState()[direction]();
  const { work } = tracked.getState();
  if (!work || work === now) return;
  const { view, lesson, sandbox } = now.settings;
  const { id, isOwn, origin, named, input, settings } = work;
  const restored = { id, isOwn, origin, named, input, settings: { ...settings, view, lesson } };
  last = { field: "", time: 0 };
  withoutStep(() => {
    if (id === now.id) useWork.setState({ ...restored, settings: { ...restored.settings, sandbox } });
    else openWork(restored);
  });
  dismiss("undo");
}

export function startUndo(): void {
  tracked.setState({ work: useWork.getState() });
  undoHistory.getState().clear();
  useWork.subscribe(record);
}
