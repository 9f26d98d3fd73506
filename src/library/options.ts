// Options are checked here for the command and the library alike. The command gives every value as text.

import { DEFAULT_LEVEL, isLevel } from "../core/consensus/settled/level.ts";
import { InputError } from "../formats/text/source.ts";
import { listed } from "../wording/words.ts";

/** The command words its message anew, with the option's flag. */
export class OptionError extends InputError {
  constructor(
    readonly option: string,
    readonly clause: string,
  ) {
    super(`The option ${option} ${clause}.`);
  }
}

/** The first of the choices is the default. */
export function choiceOf<Choice extends string>(option: string, value: unknown, choices: readonly Choice[]): Choice {
  if (value === undefined) return choices[0];
  if (choices.includes(value as Choice)) return value as Choice;
  throw new OptionError(option, `cannot be ${String(value)}; the choices are ${listed(choices, 9)}`);
}

export function wholeOf(option: string, value: unknown, least: number, most = Number.MAX_SAFE_INTEGER): number {
  const text = String(value);
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  const limits = most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
  throw new OptionError(option, `must be a whole number, ${limits}, not ${text}`);
}

export function levelOf(value: unknown = DEFAULT_LEVEL): number {
  const level = Number(/^(\d+(\.\d+)?)%?$/.exec(String(value))?.[1]);
  if (isLevel(level)) return level;
  throw new OptionError("level", `must be a percentage above 50 and at most 100, such as 80, not ${String(value)}`);
}

export function lengthOf(option: string, value: unknown): number {
  if (/^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(String(value)) && Number.isFinite(Number(value))) return Number(value);
  throw new OptionError(option, `must be a length of 0 or more, such as 0 or 1e-6, not ${String(value)}`);
}
