import { groupBy } from "../../core/collections.ts";
import type { Annotation, Annotations } from "../../core/tree/annotations.ts";
import { compareNatural } from "../../core/tree/labels.ts";
import type { Naming } from "../../core/tree/tree.ts";
import { shown } from "../../wording/shortNames.ts";
import { counted, listed } from "../../wording/words.ts";
import type { Keyed } from "../key.ts";
import { colour } from "../marks.ts";
import { CLONE_COLOURS } from "../palette.ts";

/** The colour of each name, and what the colours and bars mean. */
interface Colouring {
  colourOf(name: string): string | undefined;
  readonly groups: readonly { readonly colour?: string; readonly text: string }[];
}

const MOST_SAMPLES_NAMED = 12;
const known = new WeakMap<Annotations, Colouring>();

/**
 * A table's own colours, or else one for each group, or else one for each named clone. They depend on the annotations
 * alone, so a colour is the same in every tree and every subset. Too many to tell apart get none.
 */
export function colouringOf(annotations: Annotations): Colouring {
  if (!known.has(annotations)) known.set(annotations, colourAll(annotations));
  return known.get(annotations) as Colouring;
}

function colourAll({ byName }: Annotations): Colouring {
  const all = [...byName.values()];
  const hasGroups = all.some(({ group }) => group !== undefined);
  const kindOf = ({ group, clone }: Annotation = {}): string | undefined => (hasGroups ? group : clone);
  const kinds = [...groupBy(all, kindOf)].filter(([kind]) => kind !== undefined);
  // The largest groups come first to the colours that there are.
  const coloured = hasGroups
    ? kinds.sort(([, a], [, b]) => b.length - a.length).slice(0, CLONE_COLOURS.length)
    : kinds.filter(() => kinds.length <= CLONE_COLOURS.length);
  const colours = new Map(
    coloured
      .sort(([a = ""], [b = ""]) => compareNatural(a, b))
      .map(([kind, members], rank) => [kind, members.find((one) => one.colour)?.colour ?? colour(CLONE_COLOURS[rank])]),
  );
  const uncoloured = kinds.length - colours.size;
  const groups = [...colours].map(([text = "", value]) => ({ colour: value, text }));
  return {
    colourOf: (name) => byName.get(name)?.colour ?? colours.get(kindOf(byName.get(name))),
    groups: hasGroups
      ? [...groups, ...(uncoloured > 0 ? [{ text: `${counted(uncoloured, "smaller group")} not shown` }] : [])]
      : [],
  };
}

/** For each leaf of a cell tree, the colour that its names share. */
export function leafColours({ labels, units, annotations }: Naming): (string | undefined)[] | undefined {
  if (!annotations) return undefined;
  const { colourOf } = colouringOf(annotations);
  return labels.map((label, leaf) => sharedBy(units?.[leaf] ?? [label], colourOf));
}

/** The value of all the items, if they have the same. */
export function sharedBy<Item, Value>(items: readonly Item[], read: (item: Item) => Value): Value | undefined {
  const first = read(items[0]);
  return items.every((item) => read(item) === first) ? first : undefined;
}

/** What a figure must say of its annotations. Only boxes show drivers and bars. */
export function legendOf(annotations: Annotations | undefined, hasBoxes: boolean): Keyed["legend"] {
  if (!annotations) return undefined;
  const { samples, byName } = annotations;
  const has = (test: (one: Annotation) => unknown): boolean => hasBoxes && [...byName.values()].some(test);
  const which =
    samples.length > MOST_SAMPLES_NAMED
      ? `${samples.length} samples, from ${samples[0]} to ${samples.at(-1)}`
      : listed(samples, MOST_SAMPLES_NAMED);
  return [
    ...colouringOf(annotations).groups,
    ...(has((one) => one.isDriver) ? [{ text: "Bold: driver" }] : []),
    ...(has((one) => one.fractions) ? [{ text: `Bars: cancer cell fraction, from 0 to 1, in ${which}` }] : []),
  ];
}

/** For mutation trees that are played as mere cell trees: each leaf with the name and colour of its mutations. */
export function asCellTrees(naming: Naming): Naming {
  const { kind, labels, units, annotations } = naming;
  if (kind === "cells" || !annotations) return { kind: "cells", labels, annotations };
  const colours = leafColours(naming);
  const annotationOf = (leaf: number): Annotation => ({
    shownName: shown(naming).labels[leaf],
    colour: colours?.[leaf],
    group: sharedBy(units[leaf], (name) => annotations.byName.get(name)?.group),
  });
  const byName = new Map(labels.map((label, leaf) => [label, annotationOf(leaf)]));
  return { kind: "cells", labels, annotations: { samples: [], byName } };
}
