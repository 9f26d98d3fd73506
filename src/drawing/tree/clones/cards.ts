import { groupBy, sumOf } from "../../../core/collections.ts";
import type { Annotation, Annotations } from "../../../core/tree/annotations.ts";
import type { Units } from "../../../core/tree/tree.ts";
import { cloneTitle, fullName, shortMutation } from "../../../wording/shortNames.ts";
import { counted, shortened } from "../../../wording/words.ts";
import { colouringOf, sharedBy } from "../colouring.ts";

/** One line of a box: a name, or a fact about its clone. */
export interface Line {
  readonly leaf: number;
  /** Tells it from the other lines of its leaf. A mutation's is its place in the unit, and a fact's is below 0. */
  readonly rank: number;
  readonly text: string;
  /** What it is short for. */
  readonly tooltip?: string;
  readonly isBold?: boolean;
  /** The colour of a dot before the text, or of the bars. */
  readonly colour?: string;
  /** In place of text. */
  readonly bars?: readonly number[];
}

/** What a box says of one clone: its title, then names that may be set in columns, and then its figures. */
export interface Card {
  readonly head: readonly Line[];
  readonly names: readonly Line[];
  readonly foot: readonly Line[];
}

/** The names of the leaves, and what is known of them. */
export interface Contents {
  readonly units: Units;
  readonly annotations?: Annotations;
}

interface Mutation extends Annotation {
  readonly leaf: number;
  readonly rank: number;
  readonly name: string;
}

export const RANKS = { rest: -1, title: -2, cells: -3, bars: -4 } as const;
export const MOST_IN_ONE_COLUMN = 5;
const LONGEST_NAME = 20;
/** A larger clone shows only its drivers, where it has a name or drivers are known. */
const MOST_LISTED = 4;
const MOST_IN_TOOLTIP = 300;

/** A card for each named clone among the leaves. Where their order `isOpen`, each leaf may be a clone of its own. */
export function cardsOf(
  leaves: readonly number[],
  contents: Contents,
  mostNames: number,
  isOpen: boolean,
  isUncut = false,
): Card[] {
  const { units, annotations } = contents;
  // In a large clone, what may come and go is set last, so that the rest keeps its place.
  const isLarge = sumOf(leaves.map((leaf) => units[leaf].length)) > MOST_IN_ONE_COLUMN;
  const all = (isLarge ? leaves.toSorted((a, b) => units[b].length - units[a].length) : leaves).flatMap((leaf) =>
    units[leaf].map((name, rank): Mutation => ({ ...annotations?.byName.get(name), leaf, rank, name })),
  );
  const hasFigures = all.some(({ fractions, cells }) => fractions ?? cells);
  const isByLeaf = isOpen && hasFigures && leaves.length <= MOST_IN_ONE_COLUMN;
  return [...groupBy(all, ({ clone, leaf }) => clone ?? (isByLeaf && leaf)).values()].map((mutations) =>
    cardOf(
      mutations,
      contents,
      mostNames,
      !isOpen || mutations.every(({ leaf }) => leaf === mutations[0].leaf),
      isUncut ? Number.POSITIVE_INFINITY : LONGEST_NAME,
    ),
  );
}

function cardOf(
  all: readonly Mutation[],
  { units, annotations }: Contents,
  most: number,
  isOneClone: boolean,
  longest: number,
): Card {
  const [{ leaf, clone }] = all;
  const colourOf = ({ name }: Mutation): string | undefined => annotations && colouringOf(annotations).colourOf(name);
  const colour = sharedBy(all, colourOf);
  // A numbered node without a list of mutations has only its number for a name.
  const mutations = all.length === 1 && all[0].name === clone && !all[0].shownName ? [] : all;
  const drivers = mutations.filter(({ isDriver }) => isDriver);
  const isSummed = mutations.length > MOST_LISTED && (clone !== undefined || (isOneClone && drivers.length > 0));
  const wanted = isSummed ? drivers : [...drivers, ...mutations.filter(({ isDriver }) => !isDriver)];
  const listed = wanted.length > most ? wanted.slice(0, most - 1) : wanted;
  const hidden = isSummed ? mutations : wanted.slice(listed.length);

  const names = listed.map((mutation): Line => {
    const { name, shownName, rank, isDriver } = mutation;
    const text = shownName ? shortened(shownName, longest) : longest > LONGEST_NAME ? name : shortMutation(name, units);
    const dot = clone !== undefined && colour ? undefined : colourOf(mutation);
    const tooltip = text === name ? undefined : fullName(mutation);
    return { leaf: mutation.leaf, rank, text, tooltip, isBold: isDriver, colour: dot };
  });
  const rest = hidden.length > 0 && {
    leaf: hidden[0].leaf,
    rank: RANKS.rest,
    text: isSummed ? counted(hidden.length, "mutation") : `+${hidden.length} more`,
    tooltip: listedInWords(hidden.slice(0, MOST_IN_TOOLTIP + 2).map(fullName), hidden.length),
  };
  return {
    head: clone === undefined ? [] : [{ leaf, rank: RANKS.title, text: shortened(cloneTitle(clone), longest), colour }],
    names: rest && !isSummed ? [...names, rest] : names,
    foot: [
      ...(rest && isSummed ? [rest] : []),
      ...(annotations && isOneClone ? figuresOf(all, annotations, colour) : []),
    ],
  };
}

const listedInWords = (names: readonly string[], count: number): string =>
  names.join(", ") + (count > names.length ? `, and ${counted(count - names.length, "other")}` : "");

/**
 * Its cells, and a bar for each sample. Where the trees part a clone's mutations, those differ, and the mean is shown.
 */
function figuresOf(mutations: readonly Mutation[], { samples }: Annotations, colour?: string): Line[] {
  const [{ leaf }] = mutations;
  const cells = sharedBy(mutations, (one) => one.cells);
  const measured = mutations.flatMap(({ fractions }) => (fractions ? [fractions] : []));
  const bars = samples.map((_, sample) => {
    const values = measured.map((fractions) => fractions[sample]).filter(Number.isFinite);
    return sumOf(values) / values.length;
  });
  const tooltip = samples
    .map((name, at) => `${name}: ${Number.isNaN(bars[at]) ? "unknown" : bars[at].toFixed(2)}`)
    .join("\n");
  return [
    ...(cells === undefined ? [] : [{ leaf, rank: RANKS.cells, text: cellsInWords(cells) }]),
    ...(measured.length > 0 ? [{ leaf, rank: RANKS.bars, text: "", bars, colour, tooltip }] : []),
  ];
}

const cellsInWords = (cells: number): string =>
  cells > 0 && cells < 1 ? `${Number((100 * cells).toPrecision(2))}% of cells` : counted(Math.round(cells), "cell");
