// Trees as callers hold them, one by one and without a dataset. All that is known of one is part of it, so a copy by
// `structuredClone` means the same.
//
// Released programs compare these trees deeply, and count on equal cell trees being equal. So a tree's weight and tips,
// which may differ between such trees, are no fields: they follow `parents` in its buffer, which is copied with it.

import { without } from "../core/collections.ts";
import { cellTreeOf, isMutationTree } from "../core/mutation/mutationTree.ts";
import type { Naming, Tree, Trees } from "../core/tree/tree.ts";
import { InputError } from "../formats/text/source.ts";
import { counted, listed, shortened } from "../wording/words.ts";

const WEIGHT_BYTES = Float64Array.BYTES_PER_ELEMENT;

export function handOut(tree: Tree, { labels, units, annotations }: Partial<Naming>, weight = 1): Tree {
  const { leafCount, parents } = tree;
  if (!labels) return { leafCount, parents };
  const tips = units && isMutationTree(tree) ? tree.tips : undefined;
  const buffer = new ArrayBuffer(parents.byteLength + WEIGHT_BYTES + (tips?.length ?? 0));
  const own = new Int32Array(buffer, 0, parents.length);
  own.set(parents);
  new DataView(buffer).setFloat64(parents.byteLength, weight);
  new Uint8Array(buffer, parents.byteLength + WEIGHT_BYTES).set(tips ?? []);
  const naming = { labels, ...(tips && { units }), ...(annotations && { annotations }) };
  return { leafCount, parents: own, ...naming };
}

/** Nothing for a tree that a caller has built, or whose `parents` they have made anew. */
function factsOf({
  parents,
  leafCount,
  labels,
  units,
}: Tree & Partial<Naming>): { weight: number; tips?: Uint8Array } | undefined {
  const { buffer, byteLength } = parents;
  if (!labels || buffer?.byteLength !== byteLength + WEIGHT_BYTES + (units ? leafCount : 0)) return undefined;
  return {
    weight: new DataView(buffer).getFloat64(byteLength),
    tips: units && new Uint8Array(buffer, byteLength + WEIGHT_BYTES),
  };
}

/** The caller's trees as the engine takes them. They are mutation trees only if all of them are. */
export function takeIn(given: readonly (Tree & Partial<Naming>)[]): Trees & Partial<Naming> {
  if (!Array.isArray(given) || given.length === 0 || !given.every(looksLikeTree)) {
    throw new InputError("Give one or more trees, as readTreeSet returns them.");
  }
  const [labels, ...others] = new Set<readonly string[]>(given.flatMap((tree) => (tree.labels ? [tree.labels] : [])));
  for (const other of others) checkSameLabels(labels, other);
  if (given.some((tree) => tree.leafCount !== given[0].leafCount)) {
    throw new InputError("The trees have different numbers of leaves, so they cannot be compared.");
  }
  const [{ units, annotations }] = given;
  const wholes = given.flatMap((tree) => {
    const tips = factsOf(tree)?.tips;
    return tips ? { ...cellTreeOf(tree), tips } : [];
  });
  return units && wholes.length === given.length
    ? { kind: "mutations", labels, annotations, units, trees: wholes }
    : { kind: "cells", labels, annotations, trees: given.map(cellTreeOf) };
}

/** Those given, or else those that the trees were read with. Nothing if all are 1. */
export function weightsOf(trees: readonly Tree[], given?: readonly number[]): readonly number[] | undefined {
  const weights = given ?? trees.map((tree) => factsOf(tree)?.weight ?? 1);
  if (
    !Array.isArray(weights) ||
    weights.length !== trees.length ||
    !weights.every((weight) => Number.isFinite(weight) && weight >= 0)
  )
    throw new InputError(`Give a weight of 0 or more for each of the ${counted(trees.length, "tree")}.`);
  return weights.every((weight) => weight === 1) ? undefined : weights;
}

const looksLikeTree = (tree: Tree): boolean => tree?.parents?.length > tree?.leafCount;

function checkSameLabels(labels: readonly string[], other: readonly string[]): void {
  const odd = [...without(labels, other), ...without(other, labels)].map((label) => shortened(label));
  if (odd.length > 0) throw new InputError(`The trees have different leaves: not all of them have ${listed(odd)}.`);
}
