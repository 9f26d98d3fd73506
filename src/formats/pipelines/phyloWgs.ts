// PhyloWGS numbers the populations afresh in each tree, so only their mutations say which is which.

import { NONE } from "../../core/tree/tree.ts";
import type { Collector } from "../readers/common/collector.ts";
import { labelOfNames } from "../readers/common/graph.ts";
import { addTree, isRecord, type JsonRecord, textOf, textsOf } from "../readers/json/parseJson.ts";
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

const recordOf = (value: unknown): JsonRecord => (isRecord(value) ? value : {});
const recordsIn = (value: unknown): [string, JsonRecord][] =>
  Object.entries(recordOf(value)).map(([key, item]) => [key, recordOf(item)]);
const idsIn = (text: unknown): string[] => textOf(text)?.match(/\S+/g) ?? [];

/** One member of mutass.zip, as the ids of each population with spaces between them. */
export function assignmentsOfTree({ mut_assignments: populations }: JsonRecord): Record<string, string> {
  return Object.fromEntries(
    recordsIn(populations).map(([node, { ssms, cnvs }]) => [node, [...textsOf(ssms), ...textsOf(cnvs)].join(" ")]),
  );
}

function mutationIds({ companions }: PipelineRun): Set<string> {
  const ids = new Set<string>();
  for (const [, tree] of recordsIn(companions.mutass?.value.mutass))
    for (const text of Object.values(tree)) for (const id of idsIn(text)) ids.add(id);
  return ids;
}

function fitOfAssignments({ trees }: PipelineRun, { value }: RunFile): number {
  let fit: number = FIT.exact;
  for (const [id, tree] of recordsIn(trees.value.trees)) {
    const assigned = recordOf(value.mutass)[id];
    if (!isRecord(assigned) || Object.keys(assigned).some((node) => !(node in recordOf(tree.populations))))
      return FIT.none;
    for (const [node, { num_ssms: ssms = 0, num_cnvs: cnvs = 0 }] of recordsIn(tree.populations)) {
      const [expected, found] = [Number(ssms) + Number(cnvs), idsIn(assigned[node]).length];
      if (expected > 0 && found === 0) return FIT.none;
      if (expected !== found) fit = FIT.possible;
    }
  }
  return fit;
}

const ssmIds = (run: PipelineRun): string[] => [...mutationIds(run)].filter((id) => !/^c\d+$/.test(id));

function fitOfMuts(run: PipelineRun, { value }: RunFile): number {
  const fit = fitOfIds(ssmIds(run), Object.keys(recordOf(value.ssms)));
  const [own, given] = [run.trees.value.dataset_name, value.dataset_name];
  if (fit === FIT.none || own === undefined || given === undefined) return fit;
  return own === given ? FIT.exact : FIT.none;
}

const samplesOf = ({ trees }: PipelineRun): string[] => textsOf(recordOf(trees.value.params).samples);

function namesOf({ ledger }: Collector, run: PipelineRun): Map<string, string> {
  const { muts, ssmData } = run.companions;
  const genes = new Map(ssmData?.rows.map(({ id, gene }) => [id, gene]));
  const nameOf = (id: string): string | undefined =>
    textOf(recordOf(recordOf(muts?.value.ssms)[id]).name) || genes.get(id);
  const ids = mutationIds(run);
  if (![...ids].some(nameOf))
    ledger.note({ kind: "mutation-ids", wanted: muts ? "ssm_data.txt" : "muts.json.gz or ssm_data.txt" });
  return distinctNames(ids, nameOf);
}

function read(collector: Collector, run: PipelineRun, group: string | undefined): void {
  const { trees, companions } = run;
  if (!companions.mutass) {
    const cause = "PhyloWGS numbers the populations afresh in each tree, so these cannot be compared";
    throw malformed(trees, `${cause} without the mutass.zip of the same run; add it`);
  }
  const names = namesOf(collector, run);
  for (const [id, tree] of recordsIn(trees.value.trees)) {
    const populations = recordsIn(tree.populations);
    const places = new Map(populations.map(([node], place) => [node, place]));
    const parents = populations.map(() => NONE);
    for (const [parent, children] of Object.entries(recordOf(tree.structure))) {
      for (const child of textsOf(children)) {
        const [from, to] = [places.get(parent), places.get(child)];
        if (from === undefined || to === undefined || parents[to] !== NONE)
          throw malformed(
            trees,
            `in tree ${id}, the edge ${parent} → ${child} has no population at one end, or gives one a second parent`,
          );
        parents[to] = from;
      }
    }
    const assigned = recordOf(recordOf(companions.mutass.value.mutass)[id]);
    const nodes = populations.map(([node], place) => ({
      parent: parents[place],
      label: labelOfNames(idsIn(assigned[node]).map((mutation) => names.get(mutation) as string)),
    }));
    const fractions = cancerCellFractions(
      populations.map(([, population]) => numbersOf(population.cellular_prevalence)),
      parents,
    );
    const samples = sampleNames(samplesOf(run), fractions[0]?.length ?? 0);
    addTree(collector, nodes, { name: `tree ${id}`, group, holdsMutations: true, facts: { samples, fractions } });
  }
  collector.ledger.note("prevalences-by-purity");
}

export const PHYLOWGS: Pipeline = {
  name: "PhyloWGS",
  trees: "phyloWgsTrees",
  companions: [
    ["mutass", fitOfAssignments],
    ["muts", fitOfMuts],
    [
      "ssmData",
      (run, { rows }) =>
        fitOfIds(
          ssmIds(run),
          rows.map(({ id }) => id),
        ),
    ],
  ],
  patientOf: (run) => textOf(run.trees.value.dataset_name) ?? samplesOf(run).join(),
  read,
};
