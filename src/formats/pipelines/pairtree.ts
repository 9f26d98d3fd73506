// Pairtree's and Orchard's results, params and tree JSON. Node 0 is the root, and entry i is the parent of node i + 1.

import { cheapest, range, sumOf } from "../../core/collections.ts";
import { NONE } from "../../core/tree/tree.ts";
import type { Collector } from "../readers/common/collector.ts";
import { labelOfNames, NO_LABEL, type NodeLabel } from "../readers/common/graph.ts";
import { addTree, textsOf } from "../readers/json/parseJson.ts";
import {
  cancerCellFractions,
  distinctNames,
  FIT,
  fitOfIds,
  malformed,
  numbersOf,
  type Pipeline,
  type PipelineRun,
  type RunFile,
  sampleNames,
} from "./run.ts";

function structuresOf({ trees: { value } }: PipelineRun): unknown[] {
  return Array.isArray(value.structures) ? value.structures : [value.parents];
}

const partOf = ({ trees, companions }: PipelineRun, key: string): unknown =>
  trees.value[key] ?? companions.pairtreeParams?.value[key];

const asClusters = (value: unknown): string[][] => (Array.isArray(value) ? value.map(textsOf) : []);
const clustersOf = (run: PipelineRun): string[][] => asClusters(partOf(run, "clusters"));
const samplesOf = (run: PipelineRun): string[] => textsOf(partOf(run, "samples"));

function fitOfParams(run: PipelineRun, { value }: RunFile): number {
  const [own, given] = [clustersOf(run), asClusters(value.clusters)];
  const [samples, givenSamples] = [samplesOf(run), textsOf(value.samples)];
  const haveSamples = samples.length > 0 && givenSamples.length > 0;
  if (haveSamples && samples.join() !== givenSamples.join()) return FIT.none;
  if (own.length > 0) return JSON.stringify(own) === JSON.stringify(given) ? FIT.exact : FIT.none;
  if (given.length !== numbersOf(structuresOf(run)[0]).length) return FIT.none;
  return haveSamples ? FIT.exact : FIT.possible;
}

function fitOfSsm(run: PipelineRun, { rows }: RunFile): number {
  const sampleCount = samplesOf(run).length;
  if (sampleCount > 0 && rows[0]?.var_reads?.split(",").length !== sampleCount) return FIT.none;
  const ids = rows.map(({ id }) => id);
  const used = clustersOf(run).flat();
  const withGarbage = fitOfIds([...used, ...textsOf(partOf(run, "garbage"))], ids);
  return used.length === 0 ? FIT.none : Math.max(withGarbage, fitOfIds(used, ids));
}

function labelsOf({ ledger }: Collector, run: PipelineRun, nodeCount: number): NodeLabel[] {
  const clusters = clustersOf(run);
  if (clusters.length === 0) {
    ledger.note("pairtree-numbers");
    return range(nodeCount).map((node) => labelOfNames([String(node)]));
  }
  if (clusters.length !== nodeCount - 1)
    throw malformed(run.trees, `there are ${clusters.length} clusters, but the trees have ${nodeCount - 1} clones`);
  const { ssm } = run.companions;
  if (!ssm) ledger.note({ kind: "mutation-ids", wanted: ".ssm file" });
  const written = new Map(ssm?.rows.map(({ id, name }) => [id, name]));
  const names = distinctNames(clusters.flat(), (id) => written.get(id));
  for (const [id, name] of names)
    if (written.get(id) && written.get(id) !== name) ledger.setAside("shared-names", name);
  for (const id of textsOf(partOf(run, "garbage"))) ledger.setAside("garbage", written.get(id) || id);
  return [NO_LABEL, ...clusters.map((ids) => labelOfNames(ids.map((id) => names.get(id) as string)))];
}

/**
 * `plottree --reorder-subclones` numbers the nodes level by level, and its JSON holds no clusters. The frequencies of the
 * run's own results tell which node is which.
 */
function inOwnOrder({ ledger }: Collector, { trees, companions }: PipelineRun, labels: NodeLabel[]): NodeLabel[] {
  const parents = numbersOf(trees.value.parents);
  const isByLevel =
    parents.length > 1 && parents.every((parent, at) => parent <= at && parent >= (parents[at - 1] ?? 0));
  const results = companions.pairtreeParams?.value;
  if (!isByLevel || trees.value.clusters || !results) return labels;
  const rowsOf = (table: unknown): number[][] => (Array.isArray(table) ? table.map(numbersOf) : []);
  const [own, theirs] = [cancerCellFractions(rowsOf(trees.value.phi), [NONE, ...parents]), rowsOf(results.ccf)];
  const nearestTo = (row: readonly number[]): number =>
    cheapest(range(theirs.length).slice(1), (node) =>
      sumOf(row.map((share, sample) => Math.abs(share - theirs[node][sample]))),
    );
  const order = own.length === theirs.length ? own.map((row, node) => (node === 0 ? 0 : nearestTo(row))) : [];
  if (new Set(order).size !== labels.length) {
    ledger.note("may-be-reordered");
    return labels;
  }
  if (order.some((node, at) => node !== at)) ledger.note("reordered");
  return order.map((node) => labels[node]);
}

function read(collector: Collector, run: PipelineRun, group: string | undefined): void {
  const structures = structuresOf(run).map(numbersOf);
  const nodeCount = structures[0].length + 1;
  const labels = inOwnOrder(collector, run, labelsOf(collector, run, nodeCount));
  const names = range(nodeCount).map(String);
  // An .npz has been unpacked to `ccf`, which is divided by the purity already.
  const { prob, ccf, phi = ccf } = run.trees.value;
  const weights = prob === undefined ? undefined : numbersOf([prob].flat());
  if (weights && (weights.length !== structures.length || !weights.every((weight) => weight >= 0)))
    throw malformed(run.trees, "prob should have a number, 0 or more, for each tree");

  const tables = Array.isArray(phi) ? (Array.isArray(phi[0]?.[0]) ? phi : [phi]) : [];
  const facts = tables.map((table: unknown, tree) => {
    const fractions = Array.isArray(table) ? table.map(numbersOf) : [];
    if (fractions.length !== nodeCount || (tables.length > 1 && tables.length !== structures.length))
      throw malformed(run.trees, `phi should have a row for each of the ${nodeCount} nodes of each tree`);
    return {
      names,
      fractions: ccf ? fractions : cancerCellFractions(fractions, [NONE, ...structures[tree]]),
      samples: sampleNames(samplesOf(run), fractions[0].length),
    };
  });
  if (facts.length > 0) collector.ledger.note("phi-by-purity");
  for (const [tree, parents] of structures.entries()) {
    if (parents.length !== nodeCount - 1 || !parents.every((parent) => names[parent] !== undefined))
      throw malformed(
        run.trees,
        `tree ${tree + 1} should list ${nodeCount - 1} parents, each from 0 to ${nodeCount - 1}`,
      );
    addTree(
      collector,
      labels.map((label, node) => ({ parent: node === 0 ? NONE : parents[node - 1], label })),
      { group, weight: weights?.[tree], holdsMutations: true, facts: facts[tree] ?? facts[0] ?? { names } },
    );
  }
}

export const PAIRTREE: Pipeline = {
  name: "Pairtree or Orchard",
  trees: "pairtreeTrees",
  companions: [
    ["pairtreeParams", fitOfParams],
    ["ssm", fitOfSsm],
  ],
  patientOf: (run) => samplesOf(run).join(),
  read,
};
