import { create } from "zustand";
import type { TreeSet, Units } from "../core/tree/tree.ts";
import type { Source } from "../formats/text/source.ts";
import type { Listing, Loaded, Problem } from "../worker/loadTrees.ts";
import { Job } from "./jobs/job.ts";
import type { TreeInput } from "./work.ts";
import { useWork } from "./workStore.ts";

export type LoadedSet = NonNullable<Loaded["set"]>;

interface TreesState {
  /** The last good trees of this piece of work. They stay while the input has a problem. */
  readonly set?: LoadedSet;
  readonly listing?: Listing;
  readonly problem?: Problem;
}

export const useTrees = create<TreesState>(() => ({}));

/** The set's units if it is to be drawn as mutation trees, and nothing if as cell trees. */
export function useDrawnUnits(set: Pick<TreeSet, "units"> | undefined): Units | undefined {
  return useWork((work) => work.settings.drawing) === "mutations" ? set?.units : undefined;
}

export const readingJob = new Job<Loaded>();

/** Long enough not to scold between two keys. */
const TYPING_DELAY_MS = 250;
let timer: ReturnType<typeof setTimeout> | undefined;
let revision = 0;

export function sourcesOf({ text, files }: TreeInput): readonly Source[] {
  return text.trim() === "" ? files : [{ name: "", text }, ...files];
}

function load(): void {
  const { input } = useWork.getState();
  const request = { sources: sourcesOf(input), revision, reading: input.reading, selection: input.selection };
  if (request.sources.length > 0) readingJob.start({ stage: "Reading", run: (engine) => engine.loadTrees(request) });
  else {
    readingJob.reset();
    useTrees.setState({}, true);
  }
}

export function startReading(): void {
  readingJob.store.subscribe(({ value }) => {
    if (value)
      useTrees.setState(({ set }) => ({ set: value.set ?? set, listing: value.listing, problem: value.problem }));
  });
  useWork.subscribe(({ openings, input }, before) => {
    if (input === before.input && openings === before.openings) return;
    if (input.text !== before.input.text || input.files !== before.input.files) revision++;
    const isOtherWork = openings !== before.openings;
    clearTimeout(timer);
    if (isOtherWork) useTrees.setState({}, true);
    if (!isOtherWork && input.text !== before.input.text) timer = setTimeout(load, TYPING_DELAY_MS);
    else load();
  });
  load();
}
