import type { ReadResult } from "../../formats/readSources.ts";
import { oneOf, type Value } from "./values.ts";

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
