import { useMemo, useState } from "react";
import { fullKey } from "../../../core/mutation/mutationTree.ts";
import type { Outcome } from "../outcome.ts";
import { useDrawnMutations } from "../outcome.ts";
import type { Branch } from "./BranchReport.tsx";
import { inspectCluster } from "./BranchReport.tsx";
import type { PointedMutation } from "./Parentage.tsx";
import { inspectMutation } from "./Parentage.tsx";

type Point = (item: number | undefined) => void;

/** What is pointed at in the consensus, or was kept by a click: a branch, or in a mutation tree a mutation. */
export interface Pointing {
  readonly branch?: Branch;
  readonly mutation?: PointedMutation;
  /** The places in the set of the trees that have it. */
  readonly holders?: ReadonlySet<number>;
  readonly hover: Point;
  readonly pin: Point;
}

/** Another tree or drawing lets it go. */
export function usePointing(outcome: Outcome | undefined): Pointing {
  type Pointed = { picture: string; item: number } | undefined;
  const mutations = useDrawnMutations(outcome);
  const picture = outcome ? `${mutations !== undefined} ${fullKey(outcome.candidate.tree)}` : "";
  const [hovered, setHovered] = useState<Pointed>();
  const [pinned, setPinned] = useState<Pointed>();
  const at = (item: number | undefined): Pointed => (item === undefined ? undefined : { picture, item });
  const pointed = hovered ?? pinned;
  const item = pointed?.picture === picture ? pointed.item : undefined;
  const found = useMemo((): Pick<Pointing, "branch" | "mutation"> => {
    if (!outcome || item === undefined) return {};
    return mutations ? { mutation: inspectMutation(mutations, item) } : { branch: inspectCluster(outcome, item) };
  }, [outcome, mutations, item]);
  return {
    ...found,
    holders: (found.mutation ?? found.branch)?.holders,
    hover: (other) => setHovered((old) => (old?.item === other ? old : at(other))),
    pin(other) {
      setHovered(undefined);
      setPinned(at(other));
    },
  };
}
