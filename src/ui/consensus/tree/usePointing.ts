import { useMemo, useState } from "react";
import type { Outcome } from "../../../analysis/consensus/outcome.ts";
import type { TreeSet } from "../../../analysis/dataset/treeSet.ts";
import { fullKey } from "../../../core/mutation/mutationTree.ts";
import { useDrawnMutations } from "../hooks.ts";
import { type Branch, inspectCluster } from "./BranchReport.tsx";
import { inspectMutation, type PointedMutation } from "./Parentage.tsx";

type PointAt = (item: number | undefined) => void;

/** What is pointed at in the consensus, or was kept by a click: a branch, or in a mutation tree a mutation. */
export interface Pointing {
  readonly part?: number;
  readonly branch?: Branch;
  readonly mutation?: PointedMutation;
  /** The ids of the trees that have it. */
  readonly holders?: ReadonlySet<number>;
  readonly hover: PointAt;
  readonly pin: PointAt;
  /** The leaves that the question or answer under the pointer is about. */
  readonly asked?: readonly number[];
  ask(leaves: readonly number[] | undefined): void;
  /** The only inputs that the gallery is to show. */
  readonly only?: Showing;
  showOnly(showing: Showing | undefined): void;
}

interface Showing {
  /** By their ids. */
  readonly trees: ReadonlySet<number>;
  readonly reason: string;
  readonly leaves: readonly number[];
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
  const [asked, ask] = useState<readonly number[]>();
  const [only, setOnly] = useState<{ set?: TreeSet; showing?: Showing }>();
  return {
    ...found,
    part: item,
    asked,
    ask,
    only: only?.set === outcome?.set ? only?.showing : undefined,
    showOnly: (showing) => setOnly({ set: outcome?.set, showing }),
    holders: (found.mutation ?? found.branch)?.holders,
    hover: (other) => setHovered((old) => (old?.picture === picture && old.item === other ? old : at(other))),
    pin(other) {
      setHovered(undefined);
      setPinned(at(other));
    },
  };
}
