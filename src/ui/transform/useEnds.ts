import { useMemo } from "react";
import { onSharedLeaves } from "../../analysis/dataset/sharedLeaves.ts";
import { cheapest } from "../../core/collections.ts";
import { fullKey } from "../../core/mutation/mutationTree.ts";
import type { Tree } from "../../core/tree/tree.ts";
import type { LabelledTree } from "../../formats/meaning/units.ts";
import { namesOf } from "../../formats/meaning/units.ts";
import { readGuest } from "../../state/jobs/paths.ts";
import type { LoadedSet } from "../../state/treesStore.ts";
import type { Guest, TransformSettings } from "../../state/work.ts";
import { GUEST, OTHER_GUEST } from "../../state/work.ts";
import type { Naming } from "../../wording/shownNames.ts";
import { shortened } from "../../wording/words.ts";

interface End {
  /** Its place in the set, or which guest it is. */
  readonly place: number;
  readonly name: string;
  readonly tree: Tree;
  readonly guest?: Guest;
}

interface Ends {
  readonly options: readonly (readonly [place: number, name: string])[];
  readonly from: number;
  readonly to: number;
  readonly start: Tree;
  readonly end: Tree;
  readonly startName: string;
  readonly endName: string;
  readonly startGuest?: Guest;
  readonly endGuest?: Guest;
  /** Of the two trees: those of the set, or more where these two share more. */
  readonly leaves: Naming;
  /** The two with all their own leaves, if they have any more. */
  readonly wholes?: readonly LabelledTree[];
}

/** The two trees to compare, and all that could be chosen. A saved choice that is gone falls to the nearest there is. */
export function useEnds(set: LoadedSet, { from, to, guest, otherGuest }: TransformSettings): Ends {
  const ends = useMemo(() => {
    const admit = (place: number, visitor: Guest | undefined): End[] => {
      const tree = visitor && readGuest(visitor, set);
      return tree ? [{ place, name: visitor.name, tree, guest: visitor }] : [];
    };
    const names = treeNames(set.names);
    const inputs = set.trees.map((tree, place): End => ({ place, name: names[place], tree }));
    return [...admit(OTHER_GUEST, otherGuest), ...admit(GUEST, guest), ...inputs];
  }, [set, guest, otherGuest]);
  const options = useMemo(() => ends.map(({ place, name }) => [place, name] as const), [ends]);
  const [first, second] = [from, to].map((wanted) => cheapest(ends, ({ place }) => Math.abs(place - wanted)));
  const pair = useMemo(() => {
    const wholes = [first, second].flatMap(({ place }) => set.cut?.wholes[place] ?? []);
    if (wholes.length < 2) return { leaves: set, start: first.tree, end: second.tree };
    const [start, end] = onSharedLeaves(wholes);
    const hasMore = wholes.some((whole) => namesOf(whole).length > namesOf(start).length);
    return {
      leaves: { ...start, annotations: set.annotations },
      start: start.tree,
      end: end.tree,
      wholes: hasMore ? wholes : undefined,
    };
  }, [set, first, second]);
  return {
    ...pair,
    start: useSameTree(pair.start),
    end: useSameTree(pair.end),
    options,
    from: first.place,
    to: second.place,
    startName: first.name,
    endName: second.name,
    startGuest: first.guest,
    endGuest: second.guest,
  };
}

/** Where all come from one file, their numbers are enough. */
function treeNames(names: readonly string[]): string[] {
  const file = /^.* (?=#\d+$)/.exec(names[0])?.[0];
  const isOneFile = file !== undefined && names.every((name) => name.startsWith(`${file}#`));
  return names.map((name) => (isOneFile ? name.slice(file.length) : shortened(name, 22)));
}

/** The same object for as long as the tree is equal, so that an edit which leaves it alone starts nothing anew. */
function useSameTree(tree: Tree): Tree {
  const key = useMemo(() => fullKey(tree), [tree]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the key stands for the tree
  return useMemo(() => tree, [key]);
}
