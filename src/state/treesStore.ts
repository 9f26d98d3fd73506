import { create } from "zustand";
import type { Listing, Loaded } from "../analysis/dataset/loadTrees.ts";
import type { TreeSet } from "../analysis/dataset/treeSet.ts";
import { listed, shortened } from "../wording/words.ts";
import { followed } from "./followTrees.ts";
import { Job } from "./jobs/job.ts";
import { notify } from "./notices.ts";
import { travel, withoutStep } from "./undo.ts";
import { renumbered, sourcesOf, type TreeInput } from "./work.ts";
import { changeSettings, useWork } from "./workStore.ts";

/**
 * The last good trees of this piece of work stay while the input has a problem. The gallery is shown while there is no
 * set, and stays while one of its groups is worked on, so that going back costs nothing.
 */
interface TreesState extends Loaded {
  /** What was last read. While the work has another input, its trees are still to come. */
  readonly input?: TreeInput;
}

export const useTrees = create<TreesState>(() => ({}));

export const readingJob = new Job<Loaded>();

/** Long enough not to scold between two keys. */
const TYPING_DELAY_MS = 250;
let timer: ReturnType<typeof setTimeout> | undefined;
let revision = 0;
let requested: TreeInput | undefined;

function load(): void {
  const { input } = useWork.getState();
  requested = input;
  const request = { sources: sourcesOf(input), revision, reading: input.reading, selection: input.selection };
  if (request.sources.length > 0) readingJob.start({ stage: "Reading", run: (engine) => engine.loadTrees(request) });
  else {
    readingJob.reset();
    useTrees.setState({ input }, true);
  }
}

/** Old saved work can be given its ids only once its trees are read. */
function migrateTo({ records }: TreeSet): void {
  const { settings } = useWork.getState();
  if (!settings.countsPlaces) return;
  const { consensus } = renumbered(settings, (place) => records[place]?.id);
  // A From or To past the end stood for the last tree.
  const { transform } = renumbered(settings, (place) => records[Math.min(place, records.length - 1)].id);
  changeSettings({ transform, consensus, countsPlaces: undefined });
}

/** Returns whether the trees must be chosen again, since the selection named others. */
function followTrees({ trees }: Listing): boolean {
  const work = useWork.getState();
  if (work.input !== requested || work.input.selection.group !== undefined) return false;
  const { input, settings, gone } = followed(work, trees);
  withoutStep(() => useWork.setState({ input, settings, named: trees }));
  if (gone.length > 0) {
    const text = `What was ${listed(gone.map((name) => shortened(name, 40)))} is gone, and so is no longer chosen.`;
    notify({ topic: "undo", text, action: { label: "Undo", run: () => travel("undo") } });
  }
  return input !== work.input;
}

export function startReading(): void {
  readingJob.store.subscribe(({ value }) => {
    if (!value || (value.listing && followTrees(value.listing))) return;
    const { set, gallery } = useTrees.getState();
    const keepsGallery = value.gallery
      ? value.gallery.key === gallery?.key
      : (!value.set && !value.isPatchy) || useWork.getState().input.selection.group !== undefined;
    if (value.set) migrateTo(value.set);
    const { distinctCount } = value.problem ? useTrees.getState() : value;
    useTrees.setState({
      input: requested,
      distinctCount,
      notes: value.notes,
      isPatchy: value.isPatchy,
      set: value.gallery || value.isPatchy ? undefined : (value.set ?? set),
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
    // What is asked of one group must never be answered with the trees of another.
    if (isOtherWork) useTrees.setState({}, true);
    else if (input.selection.group !== before.input.selection.group) useTrees.setState({ set: undefined });
    if (!isOtherWork && input.text !== before.input.text) timer = setTimeout(load, TYPING_DELAY_MS);
    else load();
  });
  load();
}
