import { create } from "zustand";
import type { Listing, Loaded, Problem } from "../analysis/dataset/loadTrees.ts";
import type { TreeSet, Units } from "../core/tree/tree.ts";
import type { Source } from "../formats/text/source.ts";
import { Job } from "./jobs/job.ts";
import type { TreeInput } from "./work.ts";
import { useWork } from "./workStore.ts";

export type LoadedSet = NonNullable<Loaded["set"]>;

export type Gallery = NonNullable<Loaded["gallery"]>;

interface TreesState {
  /** The last good trees of this piece of work. They stay while the input has a problem. */
  readonly set?: LoadedSet;
  /** Shown while there is no set. It stays while one of its groups is worked on, so that going back costs nothing. */
  readonly gallery?: Gallery;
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
    if (!value) return;
    const { set, gallery } = useTrees.getState();
    const keepsGallery = value.gallery
      ? value.gallery.key === gallery?.key
      : !value.set || useWork.getState().input.selection.group !== undefined;
    useTrees.setState({
      set: value.gallery ? undefined : (value.set ?? set),
      gallery: keepsGallery ? gallery : value.gallery,
      listing: value.listing,
      problem: value.problem,
    });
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
