// A run is what a pipeline wrote for one patient: a file of trees, and its companions.

import { groupBy, sumOf } from "../../core/collections.ts";
import { NONE } from "../../core/tree/tree.ts";
import type { Collector } from "../readers/common/collector.ts";
import type { JsonRecord } from "../readers/json/parseJson.ts";
import { about, InputError, type Source } from "../text/source.ts";

export type Kind =
  | "pairtreeTrees"
  | "pairtreeParams"
  | "ssm"
  | "phyloWgsTrees"
  | "mutass"
  | "muts"
  | "ssmData"
  | "cnvData"
  | "compassTree"
  | "compassCells";

export interface RunFile {
  readonly kind: Kind;
  readonly source: Source;
  /** Its JSON, or nothing for a table. */
  readonly value: JsonRecord;
  /** If the file is a table, its rows below the titles. */
  readonly rows: readonly Readonly<Record<string, string>>[];
}

export interface PipelineRun {
  readonly trees: RunFile;
  readonly companions: Partial<Record<Kind, RunFile>>;
}

/** How well a companion's content agrees with a run. */
export const FIT = { none: 0, possible: 1, exact: 2 } as const;

export interface Pipeline {
  readonly name: string;
  readonly trees: Kind;
  /** In the order in which they are looked for. A later test may use an earlier companion. */
  readonly companions: readonly (readonly [Kind, (run: PipelineRun, file: RunFile) => number])[];
  /** What tells one patient's run from another's, or "" if the files do not say. */
  patientOf(run: PipelineRun): string;
  read(collector: Collector, run: PipelineRun, group: string | undefined): void;
}

export const malformed = ({ source }: RunFile, clause: string): InputError => new InputError(about(source, clause));

/** A name that several mutations share gets their ids, so that each is the same mutation in every tree. */
export function distinctNames(ids: Iterable<string>, nameOf: (id: string) => string | undefined): Map<string, string> {
  const names = new Map<string, string>();
  for (const [name, sharers] of groupBy(new Set(ids), (id) => nameOf(id) || id))
    for (const id of sharers) names.set(id, sharers.length > 1 ? `${name} (${id})` : name);
  return names;
}

export function fitOfIds(wanted: Iterable<string>, given: readonly string[]): number {
  const [needs, has] = [new Set(wanted), new Set(given)];
  if (needs.size === 0 || [...needs].some((id) => !has.has(id))) return FIT.none;
  return needs.size === has.size ? FIT.exact : FIT.possible;
}

/** Samples that have no names are numbered. */
export const sampleNames = (names: readonly string[], count: number): readonly string[] =>
  names.length === count ? names : Array.from({ length: count }, (_, sample) => `Sample ${sample + 1}`);

export const numbersOf = (row: unknown): number[] =>
  Array.isArray(row) ? row.map((value) => (typeof value === "number" ? value : Number.NaN)) : [];

/** A cellular prevalence is a share of all the cells, and the root's children together are the cancerous ones. */
export function cancerCellFractions(prevalences: readonly number[][], parents: readonly number[]): number[][] {
  const root = parents.indexOf(NONE);
  const founders = prevalences.filter((_, node) => parents[node] === root);
  const purities = prevalences[root]?.map((_, sample) => sumOf(founders.map((row) => row[sample]))) ?? [];
  return prevalences.map((row) =>
    row.map((share, sample) => (share === 0 ? 0 : Math.min(1, share / (purities[sample] ?? 1)))),
  );
}
