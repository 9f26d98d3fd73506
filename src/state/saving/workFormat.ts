import type { Selection } from "../../analysis/dataset/selection.ts";
import { sumOf } from "../../core/collections.ts";
import { MUTATION_METHODS } from "../../core/consensus/choices.ts";
import { OBJECTIVES } from "../../core/consensus/scores.ts";
import { DEFAULT_LEVEL, LEVELS } from "../../core/consensus/settled/level.ts";
import { PLANNERS } from "../../core/distance/measure.ts";
import { MEASURES } from "../../core/mutation/measures.ts";
import { READING_CHOICES } from "../../formats/meaning/chooseReading.ts";
import type { Column, ColumnPart } from "../../formats/text/columnParts.ts";
import { COLUMN_PARTS } from "../../formats/text/columnParts.ts";
import { MAX_BYTES, MAX_FILES, TOO_LARGE, TOO_MANY_FILES } from "../../formats/text/limits.ts";
import { attempt, InputError, LimitError, type Source } from "../../formats/text/source.ts";
import type { ConsensusSettings, Guest } from "../work.ts";
import {
  CONSENSUS_TABS,
  DRAWINGS,
  EMPTY_WORK,
  OTHER_GUEST,
  PATH_METHODS,
  PICKED,
  ROOT_PLACES,
  type Settings,
  type TreeInput,
  VIEWS,
  type Work,
} from "../work.ts";
import { Field } from "./field.ts";
import { isWebPage, workInWebPage } from "./webPage.ts";

/** Released versions must open for ever: to change the format, raise this and migrate in `fromDocument`. */
export const FORMAT_VERSION = 3;
const FORMAT_NAME = "sbm-explorer";
/** Names and notes are shown as they are, and the page makes none nearly this long. */
const LONGEST_NAME = 2000;
const MOST_NOTES = 100;

export function toDocument({ input, settings }: Work): object {
  return { format: FORMAT_NAME, version: FORMAT_VERSION, input, settings };
}

/** Whether a text starts as a saved file or web page does. */
export function isWorkFile(start: string): boolean {
  return isWebPage(start) || (/^\s*\{/.test(start) && /"format"\s*:\s*"sbm-explorer"/.test(start));
}

/** `what` names the link or file in messages. Throws `InputError`. */
export function parseWork(text: string, what: string): Work {
  let document: unknown;
  try {
    document = JSON.parse(isWebPage(text) ? workInWebPage(text) : text);
  } catch {
    throw new InputError(`${what} is damaged or cut off.`);
  }
  return fromDocument(document, what);
}

export function newerVersionError(what: string): InputError {
  return new InputError(`${what} was made with a newer version of SBM Explorer. Reload the page to update it.`);
}

export function overLimitError(what: string, cause: string): InputError {
  return new LimitError(`${what} cannot be opened: ${cause}.`);
}

/** The limit that these sources pass together, if any. */
export function limitPassedBy({ text, files }: Pick<TreeInput, "text" | "files">): string | undefined {
  // One more may be a list of names.
  if (files.length > MAX_FILES + 1) return TOO_MANY_FILES;
  return text.length + sumOf(files.map((file) => file.text.length)) > MAX_BYTES ? TOO_LARGE : undefined;
}

export function fromDocument(document: unknown, what: string): Work {
  const root = new Field(document, what, "");
  root.at("format").oneOf([FORMAT_NAME]);
  const version = versionOf(root, what);
  const given = root.at("input");
  const input = { text: given.at("text").text(), files: filesOf(given), ...choicesOf(given, version) };
  const limit = limitPassedBy(input);
  if (limit) throw overLimitError(what, limit);
  return { input, settings: settingsOf(root.at("settings"), version) };
}

/**
 * For the autosave, which may be the only copy. It holds what a page once held, so no limit applies, and a part that
 * cannot be read is named in `lost` and does not take the others with it.
 */
export function salvage(document: unknown, what: string): { work: Work; lost: string[] } {
  const root = new Field(document, what, "", false);
  const version = versionOf(root, what);
  const given = root.at("input");
  const lost: string[] = [];
  const part = <Part>(name: string, read: () => Part, otherwise: Part): Part => {
    const { value, problem } = attempt(read);
    if (problem === undefined) return value as Part;
    lost.push(name);
    return otherwise;
  };
  const input = {
    text: given.at("text").text(),
    files: part("its files", () => filesOf(given), []),
    ...part("the choice of trees", () => choicesOf(given, version), { reading: "auto", selection: {} }),
  };
  const settings = part("its settings", () => settingsOf(root.at("settings"), version), EMPTY_WORK.settings);
  return { work: { input, settings }, lost };
}

function versionOf(root: Field, what: string): number {
  const version = root.at("version").whole(1);
  if (version > FORMAT_VERSION) throw newerVersionError(what);
  return version;
}

function filesOf(input: Field): Source[] {
  return input.at("files").list((file) => ({
    name: file.at("name").text(LONGEST_NAME),
    text: file.at("text").text(),
    notes: file.at("notes").optional((notes) => notes.list((note) => note.text(LONGEST_NAME), MOST_NOTES)),
    isHandMade: file.at("isHandMade").optional(flagOf),
    isMadeUp: file.at("isMadeUp").optional(flagOf),
    isFound: file.at("isFound").optional(flagOf),
    columns: file.at("columns").optional((columns) => columns.list(columnOf)),
  }));
}

function choicesOf(input: Field, version: number): Pick<TreeInput, "reading" | "selection"> {
  const selection = input.at("selection");
  const group = selection.at("group").optional((place) => place.whole());
  return {
    reading: input.at("reading").oneOf(READING_CHOICES),
    selection: {
      burnIn: selection.at("burnIn").optional(burnInOf),
      thin: selection.at("thin").optional((thin) => thin.whole(1)),
      leftOut: selection.at("leftOut").optional(placesOf),
      group,
      // Version 1 took a clone's label for one name, so it may have counted more groups.
      byWrittenLabels: version === 1 && group !== undefined ? true : selection.at("byWrittenLabels").optional(flagOf),
      sharedLeaves: selection.at("sharedLeaves").optional(flagOf),
      // Before version 3 there was no gallery.
      isPooled: version < 3 || selection.at("isPooled").optional(flagOf),
      rootOn: selection.at("rootOn").optional((leaf) => leaf.text()),
      rootFirst: selection.at("rootFirst").optional(flagOf),
    },
  };
}

const flagOf = (flag: Field): boolean => flag.oneOf([true, false]);
const placesOf = (places: Field): number[] => places.list((place) => place.whole());

function columnOf(column: Field): Column {
  return { title: column.at("title").text(), part: column.at("part").oneOf(Object.keys(COLUMN_PARTS) as ColumnPart[]) };
}

function burnInOf(field: Field): Selection["burnIn"] {
  return /^\d+(\.\d+)?%$/.test(String(field.value)) ? (field.text() as `${number}%`) : field.whole();
}

function guestOf(guest: Field): Guest {
  return {
    name: guest.at("name").text(LONGEST_NAME),
    newick: guest.at("newick").text(),
    tips: guest.at("tips").optional(placesOf),
    open: guest.at("open").optional((boxes) => boxes.list(placesOf)),
    loose: guest.at("loose").optional(placesOf),
  };
}

function settingsOf(settings: Field, version: number): Settings {
  const transform = settings.at("transform");
  const view = settings.at("view").oneOf(VIEWS);
  const consensus = settings.at("consensus");
  return {
    view,
    lesson: settings.at("lesson").text(),
    drawing: settings.at("drawing").optional((drawing) => drawing.oneOf(DRAWINGS)) ?? "mutations",
    rootPlace: settings.at("rootPlace").optional((place) => place.oneOf(ROOT_PLACES)),
    transform: {
      from: transform.at("from").whole(OTHER_GUEST),
      to: transform.at("to").whole(OTHER_GUEST),
      method: transform.at("method").oneOf(PATH_METHODS),
      step: transform.at("step").whole(),
      isTour: transform.at("isTour").optional(flagOf),
      guest: transform.at("guest").optional(guestOf),
      otherGuest: transform.at("otherGuest").optional(guestOf),
    },
    consensus: {
      method: consensus.at("method").optional((method) => method.oneOf(MUTATION_METHODS)),
      measure: consensus.at("measure").optional((measure) => measure.oneOf(MEASURES)) ?? "sbm",
      pair: consensus.at("pair").optional((pair) => [pair.at(0).text(), pair.at(1).text()]),
      objective: consensus.at("objective").oneOf(OBJECTIVES),
      planner: consensus.at("planner").oneOf(PLANNERS),
      families: consensus.at("families").optional((count) => count.whole(1)),
      allPairs: consensus.at("allPairs").optional(flagOf),
      facing: consensus.at("facing").whole(),
      ...(version < 3 ? earlierViewOf(consensus, view === "consensus") : viewOf(consensus)),
    },
  };
}

type ConsensusView = Pick<ConsensusSettings, "method" | "level" | "tab" | "narrowed">;

function viewOf(consensus: Field): ConsensusView {
  return {
    level: consensus.at("level").oneOf(LEVELS),
    tab: consensus.at("tab").oneOf(CONSENSUS_TABS),
    narrowed: consensus
      .at("narrowed")
      .optional((steps) =>
        steps.list((step) => ({ reason: step.at("reason").text(LONGEST_NAME), trees: placesOf(step.at("trees")) })),
      ),
  };
}

/** Up to version 2, the view opened on ancestry and the overlay of all inputs. Where it `wasShown`, it still does. */
function earlierViewOf(consensus: Field, wasShown: boolean): ConsensusView {
  const tab = consensus.at("tab").oneOf(["all", ...CONSENSUS_TABS] as const);
  return {
    ...(wasShown && consensus.at("method").value === undefined && { method: "ancestry" }),
    level: DEFAULT_LEVEL,
    tab: tab !== "all" ? tab : wasShown ? "overlay" : "questions",
    narrowed: consensus.at("subset").optional((trees) => [{ reason: PICKED, trees: placesOf(trees) }]),
  };
}
