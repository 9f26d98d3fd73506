// What the fields of a table mean, however the program that saved it wrote them.

import { isMissing } from "../../readers/tables/table.ts";

/** pandas writes 3.0 for 3 in a column that has an empty field. */
export const idIn = (field: string): string => (isMissing(field) ? "" : field.replace(/^(-?\d+)[.,]0+$/, "$1"));

/** Equal for names that differ as Newick and spreadsheets make them differ. */
export const nameKey = (name: string): string => idIn(name).toLowerCase().replaceAll("_", " ");

/** Equal for `3`, `C3` and `Clone 3`. */
export const cloneKey = (name: string): string =>
  nameKey(name).replace(/^(?:(?:sub)?clone|cluster|node|population|pop|cl|c|x)[ .-]?(?=\d+$)/, "");

export function numberIn(field: string): number {
  const text = field.replace(",", ".").replace(/\s*%$/, "");
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
}

export function flagIn(field: string): boolean | undefined {
  if (/^(true|t|yes|y|1|1[.,]0|x|\*|driver|wahr|vrai)$/i.test(field)) return true;
  const isNo = isMissing(field) || /^(false|f|no|n|0|0[.,]0|passenger|non.?driver|falsch|faux)$/i.test(field);
  return isNo ? false : undefined;
}

export const geneIn = (field: string): string => (/^unknown$/i.test(field) ? "" : idIn(field));
