// The kinds of value that an option can take. The command gives every value as text.

import { groupBy, range } from "../../core/collections.ts";
import { DEFAULT_LEVEL, isLevel } from "../../core/consensus/settled/level.ts";
import type { Renaming } from "../../formats/meaning/matchNames.ts";
import { fieldsOf } from "../../formats/readers/tables/table.ts";
import type { ReadResult } from "../../formats/readSources.ts";
import { InputError, ROLES, type Role } from "../../formats/text/source.ts";
import { listed, shortened } from "../../wording/words.ts";
import { groupsOf } from "../dataset/groups.ts";
import { recordsNamed } from "../dataset/reference.ts";

/** The command words its message anew, with the option's flag. */
export class OptionError extends InputError {
  constructor(
    readonly option: string,
    readonly clause: string,
  ) {
    super(`The option ${option} ${clause}.`);
  }
}

export interface Value<Checked, Given = Checked> {
  /** What the help shows after the flag. A switch has nothing. */
  readonly shape?: string;
  /** Whether its flag may be given several times, which makes a list. */
  readonly isRepeatable?: boolean;
  /** Whether its flag names a file, whose text is the value. */
  readonly isFile?: boolean;
  /** Throws `OptionError`. `read` is there for the options that apply after reading. */
  check(given: Given, option: string, read?: ReadResult): Checked;
  /** Whether saved work may hold this. By default it may hold whatever `check` leaves as it is. */
  isSaved?(value: unknown): boolean;
}

export function badValue(option: string, wanted: string, given: unknown): never {
  const shown =
    typeof given === "function" ? "a function" : typeof given === "object" ? JSON.stringify(given) : String(given);
  throw new OptionError(option, `must be ${wanted}, not ${shown}`);
}

export const yesOrNo: Value<boolean> = {
  // Programs have passed 0 and 1.
  check: (given, option) =>
    [true, false, 0, 1].includes(given) ? Boolean(given) : badValue(option, "true or false", given),
};

/** Leaves and runs may be named by numbers. */
export const text = (shape: string): Value<string> => ({
  shape,
  check: (given, option) =>
    ["string", "number"].includes(typeof given) ? String(given) : badValue(option, "text", given),
});

export const oneOf = <const Choice extends string>(choices: readonly Choice[]): Value<Choice> => ({
  shape: choices.join("|"),
  check(given, option) {
    if (choices.includes(given)) return given;
    throw new OptionError(option, `cannot be ${String(given)}; the choices are ${listed(choices, 12)}`);
  },
});

export const whole = (least: number, most = Number.MAX_SAFE_INTEGER): Value<number> => ({
  shape: "N",
  check(given, option) {
    if (/^\d+$/.test(String(given)) && Number(given) >= least && Number(given) <= most) return Number(given);
    const limits = most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
    return badValue(option, `a whole number, ${limits}`, given);
  },
});

export const wholeOrPercent: Value<number | `${number}%`> = {
  shape: "N|N%",
  check: (given, option) => (/^\d+(\.\d+)?%$/.test(String(given)) ? given : whole(0).check(given as number, option)),
};

export const percentLevel: Value<number> = {
  shape: String(DEFAULT_LEVEL),
  check(given, option) {
    const percent = Number(/^(\d+(\.\d+)?)%?$/.exec(String(given))?.[1]);
    return isLevel(percent) ? percent : badValue(option, "a percentage above 50 and at most 100, such as 80", given);
  },
};

export const length: Value<number> = {
  shape: "LENGTH",
  check: (given, option) =>
    /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(String(given)) && Number.isFinite(Number(given))
      ? Number(given)
      : badValue(option, "a length of 0 or more, such as 0 or 1e-6", given),
};

const isPlace = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;

/** They are given from 1, as `read` lists the trees, and kept as ids. */
export const treeNumbers: Value<readonly number[], readonly number[] | string> = {
  shape: "2,5-7",
  isSaved: (value) => Array.isArray(value) && value.every(isPlace),
  check: (given, option, read) =>
    (String(given) === "" ? [] : String(given).split(",")).flatMap((span) => {
      const { treeCount } = read as ReadResult;
      const [, first = 0, last = first] = /^(\d+)(?:-(\d+))?$/.exec(span.trim()) ?? [];
      if (Number(first) < 1 || Number(last) > treeCount || Number(last) < Number(first))
        throw new OptionError(option, `takes tree numbers from 1 to ${treeCount}, such as 2,5-7, not ${span}`);
      return range(Number(last)).slice(Number(first) - 1);
    }),
};

/** It is given by its name or its number from 1, and kept as a place in `groupsOf`. "all" chooses none. */
export const group: Value<number | undefined, string | number> = {
  shape: "N|NAME",
  isSaved: isPlace,
  check(given, option, read) {
    const groups = groupsOf((read as ReadResult).records);
    const named = groups.findIndex((one) => one.name === given);
    if (named >= 0) return named;
    if (given === "all") return undefined;
    if (!/^\d+$/.test(String(given)))
      throw new InputError(`There is no group ${String(given)}. The read verb lists the groups.`);
    return whole(1, groups.length).check(given as number, option) - 1;
  },
};

export const names: Value<readonly string[]> = {
  check: (given, option) =>
    Array.isArray(given) && given.every((one) => typeof one === "string")
      ? given
      : badValue(option, "a list of names", given),
};

/** All that is declared of one option. Its key in its table is its name, and in dashed form its flag. */
export interface OptionRow {
  readonly value: Value<unknown, never>;
  /** Without help, it has no flag. */
  readonly help?: string;
  /** It stands in where the option is not given. */
  readonly fallback?: unknown;
  /** Where the library and the command call it something else than its key. */
  readonly name?: string;
  /** Where only some verbs have its flag. */
  readonly verbs?: readonly string[];
}

export type OptionTable = Readonly<Record<string, OptionRow>>;

type NameOf<Key, Row> = Row extends { readonly name: infer Name extends string } ? Name : Key;

/** The options as a caller gives them. */
export type Given<Table extends OptionTable> = {
  readonly [Key in keyof Table as NameOf<Key, Table[Key]>]?: Parameters<Table[Key]["value"]["check"]>[0];
};

/** The options after their check, with their fallbacks. */
export type Checked<Table extends OptionTable> = {
  readonly [Key in keyof Table]:
    | ReturnType<Table[Key]["value"]["check"]>
    | (Table[Key] extends { readonly fallback: unknown } ? never : undefined);
};

/** An option whose first choice is its default. */
export const choice = <const Choice extends string>(
  choices: readonly Choice[],
  help: string,
): { value: Value<Choice>; fallback: Choice; help: string } => ({ value: oneOf(choices), fallback: choices[0], help });

export const optionNames = (table: OptionTable): string[] => Object.entries(table).map(([key, { name = key }]) => name);

export const flagOf = (name: string): string => `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`;

/** Keys that the table lacks are passed over. Throws `OptionError`. */
export function checked<Table extends OptionTable>(
  table: Table,
  given: Given<Table>,
  read?: ReadResult,
): Checked<Table> {
  const entries = Object.entries(table).map(([key, { value, fallback, name = key }]) => {
    const own = (given as Record<string, unknown>)[name] ?? undefined;
    return [key, own === undefined ? fallback : value.check(own as never, name, read)];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

export const percent: Value<number> = {
  shape: "PERCENT",
  check(given, option) {
    const value = Number(/^(\d+(\.\d+)?)%?$/.exec(String(given))?.[1]);
    return value <= 100 ? value : badValue(option, "a percentage from 0 to 100, such as 70", given);
  },
};

export const oneOrMoreNames: Value<string | readonly string[]> = {
  shape: "LEAF,…",
  isRepeatable: true,
  check(given, option) {
    const list = Array.isArray(given) && given.length > 0 ? given : [given];
    const all = list.map((one) => text("").check(one, option));
    return all.length === 1 && !Array.isArray(given) ? all[0] : all;
  },
  isSaved: (value) => [value].flat().length > 0 && [value].flat().every((one) => typeof one === "string"),
};

const isRenaming = (row: unknown): boolean =>
  Array.isArray(row) && row.length === 2 && row.every((name) => typeof name === "string" && name !== "");

/** The text of a table of two columns, or its rows. */
export const renamings: Value<readonly Renaming[], string | readonly Renaming[] | Readonly<Record<string, string>>> = {
  shape: "FILE",
  isFile: true,
  isSaved: (value) => Array.isArray(value) && value.every(isRenaming),
  check(given, option) {
    if (typeof given !== "string" && typeof given !== "object")
      return badValue(option, "a table of two columns", given);
    const rows: unknown[] =
      typeof given === "string"
        ? rowsOfPairs(given)
        : Symbol.iterator in given
          ? [...(given as Iterable<unknown>)]
          : Object.entries(given);
    const bad = rows.findIndex((row) => !isRenaming(row));
    if (bad >= 0)
      throw new OptionError(
        option,
        `takes a table of two columns, but its row ${bad + 1} is ${shortened(JSON.stringify(rows[bad]))}`,
      );
    const [twice] =
      [...groupBy(rows as Renaming[], ([from]) => from)].find(([, own]) => own.some(([, to]) => to !== own[0][1])) ??
      [];
    if (twice !== undefined) throw new OptionError(option, `gives ${shortened(twice)} two new names`);
    return rows as Renaming[];
  },
};

function rowsOfPairs(table: string): string[][] {
  const lines = table.split(/\r\n?|\n/).filter((line) => /[^\s,;]/.test(line) && !line.startsWith("#"));
  const separator = ["\t", ",", ";"].find((sign) => lines.every((line) => line.includes(sign))) ?? " ";
  return lines.map((line) => fieldsOf(line, separator));
}

type GivenRole = readonly [name: string, Role];

const isRole = (pair: unknown): pair is GivenRole =>
  Array.isArray(pair) && typeof pair[0] === "string" && ROLES.includes(pair[1]);

/** Each as `NAME=ROLE`, or all in one object. */
export const roles: Value<readonly GivenRole[], string | readonly string[] | Readonly<Record<string, Role>>> = {
  shape: `NAME=${ROLES.join("|")}`,
  isRepeatable: true,
  isSaved: (value) => Array.isArray(value) && value.every(isRole),
  check(given, option, read) {
    const { records } = read as ReadResult;
    const pairs: unknown[][] =
      typeof given === "object" && !Array.isArray(given)
        ? Object.entries(given)
        : [given].flat().map((one) => String(one).split(/=(?=[^=]*$)/));
    return pairs.map((pair): GivenRole => {
      if (!isRole(pair)) return badValue(option, `a name, = and ${listed(ROLES, 3, "or")}`, pair.join("="));
      if (recordsNamed(records, pair[0]).length > 0) return pair;
      const runs = listed([...new Set(records.map(({ run }) => run.name))], 6);
      throw new OptionError(option, `names no file or run: ${pair[0]} is not among ${runs}`);
    });
  },
};
