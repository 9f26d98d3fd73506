import { range } from "../../core/collections.ts";
import type { ProvenanceStep } from "../../wording/provenance.ts";
import type { Gallery } from "./loadTrees.ts";
import type { Group } from "./selection.ts";

export interface Found {
  readonly place: number;
  /** The leaves that match. */
  readonly lit: readonly number[];
}

/** The groups whose own name, or the name of any leaf, has the words. Whole names win, so that 1 does not find 12. */
export function searchGroups(groups: readonly Group[], query: string): Found[] {
  const wanted = query.trim().toLowerCase();
  const where = (matches: (name: string) => boolean): Found[] =>
    groups.flatMap(({ name, set }, place) => {
      const lit = range(set?.labels.length ?? 0).filter((leaf) =>
        (set?.units?.[leaf] ?? [set?.labels[leaf] ?? ""]).some(
          (own) => matches(own) || matches(set?.annotations?.byName.get(own)?.shownName ?? own),
        ),
      );
      return lit.length > 0 || matches(name) ? { place, lit } : [];
    });
  if (wanted === "") return groups.map((_, place) => ({ place, lit: [] }));
  const whole = where((name) =>
    name
      .toLowerCase()
      .split(/[^\p{L}\p{N}]+/u)
      .includes(wanted),
  );
  return whole.length > 0 ? whole : where((name) => name.toLowerCase().includes(wanted));
}

/** How the groups that a search finds were got from all the trees. */
export function provenanceOfSearch({ groups, provenance }: Gallery, query = ""): readonly ProvenanceStep[] {
  if (query.trim() === "") return provenance;
  const found = searchGroups(groups, query).length;
  return [...provenance, { kind: "search", query: query.trim(), found, of: groups.length }];
}
