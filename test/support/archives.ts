import { deflateRawSync } from "node:zlib";
import { compress } from "lzma1";
import { decodeFiles } from "../../src/formats/text/decode.ts";
import { crcAfter } from "../../src/formats/text/gunzip.ts";
import { writeMutationNewick } from "../../src/formats/writers/writeNewick.ts";
import { sameClones } from "./mutations.ts";
import { readTrees } from "./read.ts";

const bytesOf = (content) =>
  Buffer.from(typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content));

export const decode = (files, isFound = false) =>
  decodeFiles(Object.entries(files).map(([name, content]) => ({ name, blob: new Blob([bytesOf(content)]), isFound })));
export const open = async (files, isFound = false) => readTrees(await decode(files, isFound));
export const clonesOf = ({ records }) => records.map(({ tree, units }) => sameClones(writeMutationNewick(tree, units)));

/** Little-endian numbers, each as [bytes, value]. */
const fields = (...pairs) =>
  Buffer.concat(
    pairs.map(([width, value]) => {
      const bytes = Buffer.alloc(8);
      bytes.writeBigUInt64LE(BigInt(value));
      return bytes.subarray(0, width);
    }),
  );

function pack(data, method) {
  if (method !== 14) return method === 8 ? deflateRawSync(data) : data;
  const alone = compress(data, 1);
  return Buffer.concat([Buffer.from([9, 4, 5, 0]), alone.subarray(0, 5), alone.subarray(13)]);
}

/** `size` is what the headers claim for each member. */
export function zip(members, { method = 8, size = undefined, flags = 0 } = {}) {
  const [bodies, entries] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(members)) {
    const [name, data] = [Buffer.from(path), bytesOf(content)];
    const packed = pack(data, method);
    const sizes = fields([4, crcAfter(0, data) >>> 0], [4, packed.length], [4, size ?? data.length]);
    const shared = [fields([2, 20], [2, flags], [2, method], [4, 0]), sizes, fields([2, name.length], [2, 0])];
    entries.push(fields([4, 0x02014b50], [2, 20]), ...shared, fields([6, 0], [4, 0], [4, offset]), name);
    bodies.push(fields([4, 0x04034b50]), ...shared, name, packed);
    offset += 30 + name.length + packed.length;
  }
  const [directory, count] = [Buffer.concat(entries), Object.keys(members).length];
  const end = fields([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, directory.length], [4, offset], [2, 0]);
  return Buffer.concat([...bodies, directory, end]);
}

const WRITERS = {
  "<i8": (bytes, value) => bytes.writeBigInt64LE(BigInt(value)),
  ">i2": (bytes, value) => bytes.writeInt16BE(value),
  "|u1": (bytes, value) => bytes.writeUInt8(value),
  "<f4": (bytes, value) => bytes.writeFloatLE(value),
  "<f8": (bytes, value) => bytes.writeDoubleLE(value),
};

/** `values` are in the order of the file. */
export function npy(type, shape, values, isFortran = false) {
  const header = `{'descr': '${type}', 'fortran_order': ${isFortran ? "True" : "False"}, 'shape': (${shape.join(", ")},), }\n`;
  const items = values.map((value) => {
    const bytes = Buffer.alloc(Number(type[2]));
    WRITERS[type](bytes, value);
    return bytes;
  });
  return Buffer.concat([
    Buffer.from("\x93NUMPY\x01\0", "latin1"),
    fields([2, header.length]),
    Buffer.from(header),
    ...items,
  ]);
}

/** Two trees of three clones: a fork that weighs 0.75, and a chain. */
export const pairtreeResults = (samples = ["R1"], more = {}) =>
  zip(
    {
      "struct.npy": npy("<i8", [2, 3], [0, 1, 1, 0, 1, 2]),
      "prob.npy": npy("<f8", [2], [0.75, 0.25]),
      "phi.npy": npy("<f8", [2, 4, 1], [1, 0.9, 0.4, 0.2, 1, 0.9, 0.8, 0.2]),
      "sampnames.json": samples,
      "clusters.json": [["s0", "s1"], ["s2"], ["s3"]],
      "garbage.json": ["s4"],
      ...more,
    },
    { method: 14 },
  );

export const ssm = (names) =>
  `id\tname\tvar_reads\ttotal_reads\tvar_read_prob\n${names.map((name, id) => `s${id}\t${name}\t5\t10\t0.5\n`).join("")}`;
