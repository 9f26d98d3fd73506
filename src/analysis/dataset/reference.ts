import { groupBy } from "../../core/collections.ts";
import { compareFully } from "../../core/mutation/mutationTree.ts";
import { soundsTrue } from "../../formats/meaning/layout.ts";
import type { TreeRecord } from "../../formats/records.ts";
import { stemOf } from "../../formats/text/fileNames.ts";
import { baseName } from "../../wording/words.ts";

/** From the surest to the loosest: the first way of naming that fits any tree is the one that was meant. */
const NAMINGS: readonly ((record: TreeRecord, name: string) => boolean)[] = [
  ({ run }, name) => run.name === name,
  ({ file }, name) => file !== "" && (file === name || baseName(file) === name),
  (record, name) => record.name === name || record.name.endsWith(`: ${name}`),
  ({ run }, name) => run.shortName === name || stemOf(run.name) === stemOf(name),
  (record, name) => stemOf(record.name) === stemOf(name),
  ({ run }, name) => run.name.toLowerCase() === name.toLowerCase(),
];

/** The trees that a name of a run, a file or a tree stands for. */
export function recordsNamed(records: readonly TreeRecord[], name: string | undefined): TreeRecord[] {
  if (name === undefined) return [];
  const fits = NAMINGS.find((test) => records.some((record) => test(record, name)));
  return fits ? records.filter((record) => fits(record, name)) : [];
}

/** What can be made the reference: the runs that have one tree in a group or, without groups, any tree. */
export function referenceChoices(records: readonly TreeRecord[]): string[] {
  const runs = [...groupBy(records, ({ run }) => run).values()];
  const ofRuns = runs.flatMap(([{ run }, second]) => (second ? [] : run.name));
  const ofTrees = runs.flatMap((own) =>
    own.length > 1 && own[0].group === undefined ? own.map(({ name }) => name) : [],
  );
  return [...new Set([...ofRuns, ...ofTrees])];
}

export function suggestedReference(records: readonly TreeRecord[]): string | undefined {
  const names = referenceChoices(records).filter(
    (name) => soundsTrue(name.replace(/^.*: /, "")) && !/#\d+$/.test(name),
  );
  return names.length === 1 && records.length > 1 ? names[0] : undefined;
}

/** The distinct references of a group, of which it needs exactly one. One that belongs to no group serves them all. */
export function referencesFor(references: readonly TreeRecord[], group: string | undefined): TreeRecord[] {
  const own = references.filter((record) => record.group === group);
  const all = own.length > 0 ? own : references.filter((record) => record.group === undefined);
  const isAsFirst = ({ labels, tree }: TreeRecord): boolean =>
    labels === all[0].labels && compareFully(tree, all[0].tree) === 0;
  return all.every(isAsFirst) ? all.slice(0, 1) : all;
}

/** Whether the others are estimates of a reference, and can be wrong. A best tree only sums up its bootstraps. */
export const isTruth = ({ role, name, run }: TreeRecord): boolean =>
  role !== "summary" || soundsTrue(name) || soundsTrue(run.name);
