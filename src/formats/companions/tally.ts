import { clamp, groupBy, sumOf } from "../../core/collections.ts";
import type { Annotation, Annotations } from "../../core/tree/annotations.ts";
import { cloneKey, nameKey } from "../columns/fields.ts";
import { geneKey, type Look, withoutBlanks } from "./looks.ts";

/** What is known of one node of one tree. */
interface NodeFacts extends Pick<Annotation, "clone" | "cells" | "fractions"> {
  readonly look?: Look;
}

interface Sums {
  readonly names: readonly string[];
  /** `null` where the trees differ. */
  clone: string | undefined | null;
  look: Look | undefined | null;
  /** By the place of the sample, after the cells: weighted sums, and their weights. */
  readonly totals: number[];
  readonly weights: number[];
}

/** So that a tree of weight 0 counts where no other says anything. */
const LEAST_WEIGHT = 1e-200;

const agreed = <Value>(one: Value | null, other: Value | null): Value | null => (one === other ? one : null);

/** Sums up what the trees with the same names say of their clones. */
export class Tally {
  private readonly samples = new Map<string, number>();
  /** By the names of a node, since a sample of trees has the same clones again and again. */
  private readonly sums = new Map<string, Sums>();

  add(names: readonly string[], facts: NodeFacts, samples: readonly string[], weight: number): void {
    const key = names.join("\n");
    const sums = this.sums.get(key) ?? { names, clone: facts.clone, look: facts.look, totals: [], weights: [] };
    this.sums.set(key, sums);
    sums.clone = agreed(sums.clone, facts.clone ?? sums.clone);
    sums.look = agreed(sums.look, facts.look ?? sums.look);
    const add = (place: number, value = Number.NaN): void => {
      if (Number.isNaN(value)) return;
      sums.totals[place] = (sums.totals[place] ?? 0) + (weight || LEAST_WEIGHT) * value;
      sums.weights[place] = (sums.weights[place] ?? 0) + (weight || LEAST_WEIGHT);
    };
    add(0, facts.cells);
    facts.fractions?.forEach((fraction, rank) => {
      if (!this.samples.has(samples[rank])) this.samples.set(samples[rank], this.samples.size + 1);
      add(this.samples.get(samples[rank]) as number, clamp(fraction, 0, 1));
    });
  }

  /** `own` has what tables say of single names, which comes before what they say of their clones. */
  annotations(own: ReadonlyMap<string, Annotation>): Annotations | undefined {
    const byName = new Map(own);
    const pairs = [...this.sums.values()].flatMap((sums) => sums.names.map((name) => ({ name, sums })));
    for (const [name, all] of groupBy(pairs, (pair) => pair.name)) {
      const mean = (place: number): number =>
        sumOf(all.map(({ sums }) => sums.totals[place] ?? 0)) / sumOf(all.map(({ sums }) => sums.weights[place] ?? 0));
      const fractions = [...this.samples.values()].map(mean);
      const clone = all.map(({ sums }) => sums.clone).reduce(agreed) ?? undefined;
      const look = all.map(({ sums }) => sums.look).reduce(agreed) ?? undefined;
      const annotation = {
        ...withoutBlanks({
          ...(look && ofClone(look, name, own.get(name)?.shownName)),
          cells: Number.isNaN(mean(0)) ? undefined : Math.round(mean(0)),
          fractions: fractions.every(Number.isNaN) ? undefined : fractions,
        }),
        ...own.get(name),
        ...withoutBlanks({ clone: look?.shownName ?? clone }),
      };
      if (Object.keys(annotation).length > 0) byName.set(name, annotation);
    }
    return byName.size > 0 ? { samples: [...this.samples.keys()], byName } : undefined;
  }
}

/** What the row of a clone says of one of its names. That may be the clone's own, if no table gave it mutations. */
function ofClone(
  { written, shownName, group, colour, isDriver, drivers }: Look,
  name: string,
  gene = name,
): Annotation {
  if (cloneKey(written) === cloneKey(name))
    return { shownName: shownName ?? drivers?.join(", "), group, colour, isDriver };
  const isListed = drivers?.some((driver) => nameKey(driver) === nameKey(name) || nameKey(driver) === geneKey(gene));
  return { group, colour, isDriver: isListed || undefined };
}
