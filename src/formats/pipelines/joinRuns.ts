import type { Note } from "../../wording/notes/note.ts";
import type { Reader } from "../readers/common/collector.ts";
import { likeness, namesAgree } from "../text/fileNames.ts";
import { about, InputError, type Source, withNotes } from "../text/source.ts";
import { COMPASS } from "./compass.ts";
import { PAIRTREE } from "./pairtree.ts";
import { PHYLOWGS } from "./phyloWgs.ts";
import { FIT, type Kind, type Pipeline, type PipelineRun, type RunFile } from "./run.ts";
import { COMPANIONS, runFilesOf } from "./runFiles.ts";

interface RunSource extends Source {
  readonly pipeline: Pipeline;
  readonly run: PipelineRun;
  readonly group?: string;
}

export const pipelineRun: Reader = {
  recognises: (_, source) => "run" in source,
  read(collector) {
    const { pipeline, run, group, text } = collector.source as RunSource;
    pipeline.read(collector, run, group);
    collector.ledger.claim(0, text.length);
  },
};

/** Joins each file of trees from Pairtree, PhyloWGS or COMPASS with its companions, which leave the list. */
export function joinRuns(sources: readonly Source[]): readonly Source[] {
  const fileOf = runFilesOf(sources);
  if (fileOf.size === 0) return sources;
  const files = [...new Set(fileOf.values())];
  const joined = new Map(
    [PAIRTREE, PHYLOWGS, COMPASS]
      .flatMap((pipeline) => runsOf(pipeline, files))
      .map((source) => [source.run.trees.source, source]),
  );
  const used = new Set([...joined.values()].flatMap(({ run }) => Object.values(run.companions)));
  const companions = files.filter(({ source }) => !joined.has(source));
  const kept = sources.flatMap((source) => joined.get(source) ?? (fileOf.has(source) ? [] : source));
  if (kept.length === 0) {
    const [what, partner] = COMPANIONS[companions[0].kind] ?? [];
    throw new InputError(
      about(companions[0].source, `this is ${what}, and holds no tree; open it with the run's ${partner}`),
    );
  }
  const notes = companions.flatMap((file) => [...(file.source.notes ?? []), ...(used.has(file) ? [] : [unused(file)])]);
  return withNotes(kept, notes);
}

function unused({ kind, source }: RunFile): Note {
  const [what = "", partner = ""] = COMPANIONS[kind] ?? [];
  const files = [source.name];
  return kind === "cnvData"
    ? { kind: "companion-not-needed", files, what }
    : { kind: "companion-without-run", files, what, partner };
}

/** A run's results list its clusters as its params do. */
const servesAs = (file: RunFile, kind: Kind): boolean =>
  file.kind === kind || (kind === "pairtreeParams" && file.kind === "pairtreeTrees" && "clusters" in file.value);

function runsOf(pipeline: Pipeline, files: readonly RunFile[]): RunSource[] {
  const runs: PipelineRun[] = files
    .filter(({ kind }) => kind === pipeline.trees)
    .map((trees) => ({ trees, companions: {} }));
  for (const [kind, fitOf] of pipeline.companions) {
    const proper = files.filter((file) => file.kind === kind);
    const others = files.filter((file) => file.kind !== kind && servesAs(file, kind));
    const needy = runs.filter((run) => !servesAs(run.trees, kind));
    for (const [takers, givers] of [
      [runs, proper],
      [needy, others],
    ] as const) {
      for (const [place, file] of pairUp(pipeline, takers, givers, fitOf).entries())
        if (file) takers[place].companions[kind] ??= file;
    }
  }
  // Without names, two patients' mutations have the same ids, and must not be taken for the same.
  const patients = runs.map((run) => pipeline.patientOf(run));
  const isCohort = new Set(patients.filter(Boolean)).size > 1;
  return runs.map((run, place) => {
    const { source } = run.trees;
    const names = Object.values(run.companions).map((file) => file.source.name || "the pasted text");
    const notes: Note[] =
      names.length > 0 ? [{ kind: "read-with", files: [source.name], program: pipeline.name, others: names }] : [];
    const first = runs[patients.indexOf(patients[place])].trees.source;
    const group = isCohort
      ? first.name.replace(/(\.(results|summ|params|data|npz|json|gz))+$/, "") || undefined
      : undefined;
    return { ...source, notes: [...(source.notes ?? []), ...notes], pipeline, run, group };
  });
}

/** Content outweighs any likeness of names. */
const PER_FIT = 1000;

/**
 * Gives each run the companion that fits it best, by content and then by name. Every patient has a mutation s0, so
 * where two companions fit equally well, or one fits another patient at least as well, none is taken: wrong names are
 * worse than none.
 */
function pairUp(
  pipeline: Pipeline,
  runs: readonly PipelineRun[],
  files: readonly RunFile[],
  fitOf: (run: PipelineRun, file: RunFile) => number,
): (RunFile | undefined)[] {
  const scores = runs.map((run) =>
    files.map((file) => {
      const names = [run.trees.source.name, file.source.name] as const;
      const fit = file === run.trees ? FIT.none : fitOf(run, file);
      if (fit === FIT.none || (fit === FIT.possible && !namesAgree(...names))) return 0;
      return fit * PER_FIT + likeness(...names);
    }),
  );
  const patients = runs.map((run) => pipeline.patientOf(run));
  return scores.map((own, place) => {
    const best = Math.max(0, ...own);
    const choice = own.indexOf(best);
    if (best === 0) return undefined;
    const hasRival = files.some((file, rank) => own[rank] === best && file.source.text !== files[choice].source.text);
    const isStranger = (other: number): boolean =>
      other !== place && (patients[other] === "" || patients[other] !== patients[place]);
    const isClaimed = scores.some((theirs, other) => {
      if (!isStranger(other)) return false;
      // Runs that do not say whose they are can share a companion that is named as both are.
      const isShared = patients[place] === "" && best % PER_FIT > 0;
      return isShared ? theirs[choice] > best : theirs[choice] >= best;
    });
    return hasRival || isClaimed ? undefined : files[choice];
  });
}
