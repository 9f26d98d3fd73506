import { range } from "../../core/collections.ts";
import { startsWith } from "../text/encodings.ts";
import { about, ForeignFileError, InputError } from "../text/source.ts";

export interface NumpyArray {
  readonly shape: readonly number[];
  /** By place in row order, whatever the order of the file. */
  readonly at: (place: number) => number | string;
}

type ItemReader = (view: DataView, at: number, isLittle: boolean) => number | string;

const NUMBERS: Readonly<Record<string, ItemReader>> = {
  b1: (view, at) => view.getUint8(at),
  u1: (view, at) => view.getUint8(at),
  i1: (view, at) => view.getInt8(at),
  u2: (view, at, isLittle) => view.getUint16(at, isLittle),
  i2: (view, at, isLittle) => view.getInt16(at, isLittle),
  u4: (view, at, isLittle) => view.getUint32(at, isLittle),
  i4: (view, at, isLittle) => view.getInt32(at, isLittle),
  u8: (view, at, isLittle) => Number(view.getBigUint64(at, isLittle)),
  i8: (view, at, isLittle) => Number(view.getBigInt64(at, isLittle)),
  f2: (view, at, isLittle) => halfFloat(view.getUint16(at, isLittle)),
  f4: (view, at, isLittle) => view.getFloat32(at, isLittle),
  f8: (view, at, isLittle) => view.getFloat64(at, isLittle),
};

function halfFloat(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return Number.NaN;
  return (bits >> 15 ? -1 : 1) * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

/** Strings are padded with zeros to one width: `S` in bytes, `U` in UTF-32. */
function stringReader(kind: string, width: number): ItemReader | undefined {
  if (kind === "S")
    return (view, at) =>
      new TextDecoder().decode(new Uint8Array(view.buffer, view.byteOffset + at, width)).split("\0")[0];
  if (kind !== "U") return undefined;
  return (view, at, isLittle) =>
    range(width)
      .map((rank) => String.fromCodePoint(Math.min(view.getUint32(at + 4 * rank, isLittle), 0x10ffff)))
      .join("")
      .split("\0")[0];
}

export const isNpy = (bytes: Uint8Array): boolean => startsWith(bytes, [0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59]);

export function readNpy(name: string, bytes: Uint8Array): NumpyArray {
  const damaged = new InputError(about({ name }, "this NumPy array is damaged or cut off"));
  if (!isNpy(bytes) || bytes.length < 12) throw damaged;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = bytes[6] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  const header = new TextDecoder().decode(bytes.subarray(10, Math.min(start, 10_000)));
  const lengths = /'shape':\s*\(([\d\sL,]*)\)/.exec(header)?.[1];
  if (lengths === undefined) throw damaged;
  const [, order, kind = "", width = ""] = /'descr':\s*'([<>|=])(\w)(\d*)'/.exec(header) ?? [];
  const readItem = NUMBERS[kind + width] ?? stringReader(kind, Number(width));
  if (!readItem) {
    const what = kind === "O" ? "pickled Python objects, which are never opened" : "neither plain numbers nor text";
    throw new ForeignFileError(about({ name }, `this NumPy array holds ${what}; save it as numbers or text`));
  }
  const shape = (lengths.match(/\d+/g) ?? []).map(Number);
  const itemSize = Number(width) * (kind === "U" ? 4 : 1);
  const count = shape.reduce((product, length) => product * length, 1);
  if (itemSize === 0 || !(start + count * itemSize <= bytes.length)) throw damaged;

  const inFortranOrder = (place: number): number => {
    let [rest, stored] = [place, 0];
    for (let axis = shape.length - 1; axis >= 0; axis--) {
      stored = stored * shape[axis] + (rest % shape[axis]);
      rest = Math.floor(rest / shape[axis]);
    }
    return stored;
  };
  const isFortran = /'fortran_order':\s*True/.test(header);
  return {
    // An empty array may claim any number of rows.
    shape: count === 0 ? shape.map(() => 0) : shape,
    at: (place) => readItem(view, start + itemSize * (isFortran ? inFortranOrder(place) : place), order !== ">"),
  };
}

/** A vector is one row. */
export function rowsOf({ shape, at }: NumpyArray): (number | string)[][] {
  const width = shape.at(-1) ?? 1;
  const height = shape.slice(0, -1).reduce((product, length) => product * length, 1);
  return range(height).map((row) => range(width).map((column) => at(row * width + column)));
}

/** As `numpy.savetxt` would write it, for the readers of vectors, matrices and names. */
export function arrayAsText(name: string, bytes: Uint8Array): string {
  const array = readNpy(name, bytes);
  if (array.shape.length > 2)
    throw new ForeignFileError(
      about({ name }, `this NumPy array has ${array.shape.length} dimensions, so it is no tree`),
    );
  const separatorIn = (row: readonly unknown[]): string =>
    typeof row[0] === "number" ? " " : array.shape.length === 2 ? "\t" : "\n";
  return rowsOf(array)
    .map((row) => `${row.join(separatorIn(row))}\n`)
    .join("");
}
