import { groupBy } from "../../core/collections.ts";
import { baseName } from "../../wording/words.ts";
import { isRecord, type JsonRecord, looksLikeJson, parseJson } from "../readers/json/parseJson.ts";
import { linesOf } from "../text/scanner.ts";
import { attempt, type Source } from "../text/source.ts";
import { assignmentsOfTree } from "./phyloWgs.ts";
import type { Kind, RunFile } from "./run.ts";

/** What each companion is, and what it goes with. */
export const COMPANIONS: Partial<Record<Kind, readonly [string, string]>> = {
  pairtreeParams: ["Pairtree's params, which list clusters", "results.npz or tree JSON"],
  ssm: ["Pairtree's .ssm file, which names mutations", "results.npz, or with its tree JSON and params"],
  mutass: ["PhyloWGS's mutass.zip, which assigns mutations to populations", "summ.json.gz"],
  muts: ["PhyloWGS's list of mutations", "summ.json.gz and mutass.zip"],
  ssmData: ["PhyloWGS's ssm_data, which names mutations", "summ.json.gz and mutass.zip"],
  cnvData: ["PhyloWGS's input of copy numbers", "summ.json.gz and mutass.zip"],
  compassCells: ["COMPASS's assignment of cells to nodes", "tree.json"],
};

const TABLES: readonly (readonly [Kind, readonly string[]])[] = [
  ["ssm", ["id", "name", "var_reads", "total_reads"]],
  ["ssmData", ["id", "gene", "a", "d"]],
  ["cnvData", ["cnv", "a", "d", "ssms"]],
  ["compassCells", ["cell", "node", "doublet"]],
];

/** Spares other JSON from being parsed twice. */
const TELLING_KEY = /"(structures|parents|clusters|populations|mutass|mut_assignments|ssms|CNV|CNA|CNLOH)"/;

function kindOfJson({
  structures,
  parents,
  clusters,
  samples,
  phi,
  trees,
  mutass,
  mut_assignments,
  ssms,
  nodes,
}: JsonRecord): Kind | undefined {
  if (Array.isArray(structures) && Array.isArray(structures[0])) return "pairtreeTrees";
  if (Array.isArray(parents) && [phi, samples, clusters].some(Array.isArray)) return "pairtreeTrees";
  if (Array.isArray(clusters) && clusters.every(Array.isArray) && !trees) return "pairtreeParams";
  if (isRecord(trees) && Object.values(trees).some((tree) => isRecord(tree) && "populations" in tree))
    return "phyloWgsTrees";
  if (isRecord(mutass) || isRecord(mut_assignments)) return "mutass";
  if (isRecord(ssms)) return "muts";
  if (Array.isArray(nodes) && Array.isArray(nodes[0]?.SNV)) return "compassTree";
  return undefined;
}

function asRunFile(source: Source): RunFile | undefined {
  if (looksLikeJson(source)) {
    // Damaged JSON is left to its reader, which names the place.
    const value = TELLING_KEY.test(source.text) && attempt(() => parseJson(source)).value;
    const kind = isRecord(value) && kindOfJson(value);
    return kind ? { kind, source, value, rows: [] } : undefined;
  }
  const fieldsIn = (line: string): string[] => line.split("\t").map((field) => field.trim().replace(/^"(.*)"$/, "$1"));
  const titles = fieldsIn(linesOf(source.text.slice(0, 1000)).next().value?.text ?? "");
  const kind = TABLES.find(([, wanted]) => wanted.every((title) => titles.includes(title)))?.[0];
  if (!kind) return undefined;
  const rows = [...linesOf(source.text)].slice(1).map(({ text }) => {
    const fields = fieldsIn(text);
    return Object.fromEntries(titles.map((title, column) => [title, fields[column] ?? ""]));
  });
  return { kind, source, value: {}, rows };
}

/** The sources that pipelines wrote, by their content. The members of an unpacked mutass.zip are one file again. */
export function runFilesOf(sources: readonly Source[]): Map<Source, RunFile> {
  const files = new Map<Source, RunFile>();
  for (const source of sources) {
    const file = asRunFile(source);
    if (file) files.set(source, file);
  }
  const loose = [...files.values()].filter(({ value }) => value.mut_assignments);
  for (const [folder, members] of groupBy(loose, ({ source }) => source.name.replace(/\/?[^/]*$/, ""))) {
    const trees = members.map(({ source, value }) => [baseName(source.name).split(".")[0], assignmentsOfTree(value)]);
    const source = { ...members[0].source, name: folder || members[0].source.name };
    const whole: RunFile = { kind: "mutass", source, value: { mutass: Object.fromEntries(trees) }, rows: [] };
    for (const member of members) files.set(member.source, whole);
  }
  return files;
}
