// An id is a place among the trees, so an edit can give it to another. What was chosen for a tree follows that tree.

import type { ListedTree } from "../analysis/dataset/loadTrees.ts";
import { groupBy, range } from "../core/collections.ts";
import { NONE } from "../core/tree/tree.ts";
import { renumbered, type Work } from "./work.ts";
import type { WorkState } from "./workStore.ts";

/** Each earlier tree's successor: the same tree or else, since it may have been edited, a new one in its place. */
function successorsOf(before: readonly ListedTree[], now: readonly ListedTree[]): Map<number, ListedTree | undefined> {
  const waiting = groupBy(range(now.length).reverse(), (place) => now[place].key);
  const places = before.map(({ key }) => waiting.get(key)?.pop());
  const taken = new Set(places);
  for (let first = 0, end = 0; first < before.length; first = end + 1) {
    for (end = first; end < before.length && places[end] === undefined;) end++;
    const start = first > 0 ? (places[first - 1] as number) + 1 : 0;
    const isFree = (place: number): boolean => place < now.length && !taken.has(place);
    // Where the trees between two known ones are more or fewer than before, nobody can tell which is which.
    const isEdit = range(end - first).every(
      (rank) => isFree(start + rank) && now[start + rank].file === before[first + rank].file,
    );
    if (isEdit && !isFree(start + end - first))
      for (let rank = first; rank < end; rank++) places[rank] = start + rank - first;
  }
  return new Map(before.map(({ id }, rank) => [id, now[places[rank] ?? NONE]]));
}

/** The work as it must be for the trees that were just read, and the names of the chosen trees that are gone. */
export function followed(
  { input, settings, named = [] }: WorkState,
  now: readonly ListedTree[],
): Work & { gone: string[] } {
  const successors = successorsOf(named, now);
  if (named.every(({ id, name }) => successors.get(id)?.id === id && successors.get(id)?.name === name))
    return { input, settings, gone: [] };
  const idOf = (id: number): number | undefined => (successors.has(id) ? successors.get(id)?.id : id);
  const { reference, leftOut } = input.selection;
  const referred = named.find(({ name }) => name === reference);
  const { from, to } = settings.transform;
  const chosen = [referred?.id, settings.consensus.judged, ...[from, to].map((ref) => ref?.kind === "input" && ref.id)];
  const moved = {
    reference: referred ? successors.get(referred.id)?.name : reference,
    leftOut: leftOut?.flatMap((id) => idOf(id) ?? []),
  };
  return {
    input: isEqual(moved, { reference, leftOut }) ? input : { ...input, selection: { ...input.selection, ...moved } },
    settings: { ...settings, ...renumbered(settings, idOf) },
    gone: named.filter(({ id }) => chosen.includes(id) && idOf(id) === undefined).map(({ name }) => name),
  };
}

const isEqual = (a: object, b: object): boolean => JSON.stringify(a) === JSON.stringify(b);
