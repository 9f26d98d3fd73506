// Archives that are one thing, not a folder of files. Each becomes one JSON text, with only what is read.

import { range, sumOf } from "../../core/collections.ts";
import { NONE } from "../../core/tree/tree.ts";
import type { Note } from "../../wording/notes/note.ts";
import { baseName } from "../../wording/words.ts";
import { assignmentsOfTree } from "../pipelines/phyloWgs.ts";
import { cancerCellFractions, numbersOf } from "../pipelines/run.ts";
import { isRecord, parseJson } from "../readers/json/parseJson.ts";
import { decodeText } from "../text/encodings.ts";
import { about, ForeignFileError, InputError, LimitError, type Source, TOO_LARGE } from "../text/source.ts";
import type { Member } from "./member.ts";
import { type NumpyArray, readNpy, rowsOf } from "./npy.ts";

interface Unpacked {
  readonly source: Source;
  readonly unpackedSize: number;
}

const PAIRTREE_PARTS = /^(struct|prob|count|sampnames|clusters|garbage)\.(npy|json)$/;

export async function zipAsOneSource(
  name: string,
  members: readonly Member[],
  room: number,
): Promise<Unpacked | undefined> {
  if (members.some((member) => member.name === "struct.npy")) return pairtreeResults(name, members, room);
  if (members.every((member) => /^\d+\.json$/.test(baseName(member.name))))
    return phyloWgsAssignments(name, members, room);
  if (members.some((member) => /^tree_\d+_-?\d+\.\d+$/.test(member.name))) {
    const remedy = "open the summ.json.gz, mutass.zip and muts.json.gz that its write_results.py makes of them";
    throw new ForeignFileError(
      about({ name }, `these are PhyloWGS's pickled trees, which are never opened; ${remedy}`),
    );
  }
  return undefined;
}

function sizeWithin(room: number, name: string, members: readonly Member[]): number {
  const size = sumOf(members.map((member) => member.size));
  if (size > room) throw new LimitError(about({ name }, TOO_LARGE));
  return size;
}

async function pairtreeResults(name: string, members: readonly Member[], room: number): Promise<Unpacked> {
  const wanted = members.filter((member) => PAIRTREE_PARTS.test(member.name));
  const unpackedSize = sizeWithin(room, name, wanted);
  const phi = members.find((member) => member.name === "phi.npy");
  const parts: Record<string, unknown> = {};
  const notes: Note[] = [];
  const arrayIn = async (member: Member): Promise<NumpyArray | undefined> => {
    try {
      return readNpy(`${name}/${member.name}`, await member.read());
    } catch (error) {
      if (!(error instanceof ForeignFileError) || member.name === "struct.npy") throw error;
      notes.push({ kind: "fault", message: error.message });
      return undefined;
    }
  };
  for (const member of wanted) {
    const [key, ending] = member.name.split(".");
    if (ending === "json") parts[key] = parseJson(decodeText(`${name}/${member.name}`, await member.read()));
    const array = ending === "npy" ? await arrayIn(member) : undefined;
    if (array) parts[key] = array.shape.length > 1 || key === "struct" ? rowsOf(array) : rowsOf(array)[0];
  }
  const { struct, prob, count, sampnames, clusters, garbage } = parts;
  const weights = prob ?? count;
  const fits = phi !== undefined && phi.size <= room - unpackedSize;
  if (phi && !fits) notes.push({ kind: "frequencies-too-large", files: [name] });
  const frequencies = fits ? await arrayIn(phi) : undefined;
  const text = JSON.stringify({
    samples: sampnames,
    clusters,
    garbage,
    structures: struct,
    prob: weights,
    ccf: frequencies && meanOverTrees(name, frequencies, weights, struct),
  });
  return {
    source: { name, text, ...(notes.length > 0 && { notes }) },
    // The frequencies are not kept, so a cohort's do not add up.
    unpackedSize: Math.max(unpackedSize, text.length),
  };
}

/** A node is the same clone in every tree, and only its mean is ever shown. That is thousands of times less to save. */
function meanOverTrees(name: string, { shape, at }: NumpyArray, weights: unknown, struct: unknown): number[][] {
  if (shape.length !== 3) throw new InputError(about({ name }, "phi.npy should be trees × nodes × samples"));
  const [treeCount, nodeCount, sampleCount] = shape;
  const shares = range(treeCount).map((tree) => (Array.isArray(weights) ? Number(weights[tree]) : 1));
  const total = sumOf(shares);
  const means = range(nodeCount).map(() => range(sampleCount).fill(0));
  shares.forEach((share, tree) => {
    const phi = means.map((row, node) =>
      row.map((_, sample) => Number(at((tree * nodeCount + node) * sampleCount + sample))),
    );
    const parents = [NONE, ...numbersOf(Array.isArray(struct) ? struct[tree] : [])];
    for (const [node, row] of cancerCellFractions(phi, parents).entries())
      for (const [sample, fraction] of row.entries()) means[node][sample] += (share * fraction) / total;
  });
  return means.map((row) => row.map((mean) => Number(mean.toFixed(4))));
}

async function phyloWgsAssignments(
  name: string,
  members: readonly Member[],
  room: number,
): Promise<Unpacked | undefined> {
  const unpackedSize = sizeWithin(room, name, members);
  const trees: Record<string, unknown> = {};
  for (const member of members) {
    const source = decodeText(`${name}/${member.name}`, await member.read());
    const value = source.text.includes('"mut_assignments"') && parseJson(source);
    const id = baseName(member.name).replace(".json", "");
    if (!isRecord(value) || id in trees) return undefined;
    trees[id] = assignmentsOfTree(value);
  }
  return { source: { name, text: JSON.stringify({ mutass: trees }) }, unpackedSize };
}
