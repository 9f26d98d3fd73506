// What the fields of a table mean, however the program that saved it wrote them.

const MISSING = /^(|na|n\/a|#n\/a|<na>|nan|none|null|nil|-|\.)$/i;

export const isMissing = (field: string): boolean => field.length < 5 && MISSING.test(field);

/** `Parent_ID`, `parent.id` and `Parent ID` are one name. */
export const keyOf = (title: string): string => title.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** pandas writes 3.0 for 3 in a column that has an empty field, and R writes 1e+05 for 100000. */
export function idIn(field: string): string {
  if (isMissing(field)) return "";
  const isRespelled = /^-?\d+([.,]0+|([.,]\d+)?e\+\d+)$/i.test(field) && Number.isSafeInteger(numberIn(field));
  return isRespelled ? String(numberIn(field)) : field;
}

/** Equal for names that differ as Newick and spreadsheets make them differ. */
export const nameKey = (name: string): string => idIn(name).normalize("NFKC").toLowerCase().replaceAll("_", " ");

/** Equal for `3`, `C3` and `Clone 3`. */
export const cloneKey = (name: string): string =>
  nameKey(name).replace(/^(?:(?:sub)?clone|cluster|node|population|pop|cl|c|x)[ .-]?(?=\d+$)/, "");

export function numberIn(field: string): number {
  const text = field.normalize("NFKC").replace(",", ".").replace(/\s*%$/, "");
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
}

export const isFractional = (field: string): boolean => field.endsWith("%") || numberIn(field) % 1 > 0;

export function flagIn(field: string): boolean | undefined {
  if (/^(true|t|yes|y|1|1[.,]0|x|\*|driver|wahr|vrai)$/i.test(field)) return true;
  const isNo = isMissing(field) || /^(false|f|no|n|0|0[.,]0|passenger|non.?driver|falsch|faux)$/i.test(field);
  return isNo ? false : undefined;
}

export const geneIn = (field: string): string => (/^unknown$/i.test(field) ? "" : idIn(field));

/** What stands above all mutations, and so has neither them nor a row. */
export const ROOT_NAME = /^(root|germline|gl|normal|diploid|healthy)$/i;
