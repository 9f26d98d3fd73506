/** A spreadsheet runs a cell that starts with one of these, even inside quotes. An apostrophe keeps it text. */
const FORMULA = /^\s*[=+\-@]|^[\t\r]/;

const guarded = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);

function cell(value: string | number): string {
  if (typeof value === "number") return String(value);
  const text = guarded(value);
  return /[",;\r\n\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function writeCsv(rows: readonly (readonly (string | number)[])[]): string {
  return rows
    .map((row) => `${row.map((value) => cell(typeof value === "number" ? tidied(value) : value)).join(",")}\r\n`)
    .join("");
}

/** A row for tools that split at every tab and know no quotes, so a tab or line break in a cell becomes a space. */
export function tabbedRow(row: readonly (string | number)[]): string {
  const plain = (text: string): string => guarded(text.replace(/[\t\r\n]/g, " ")).replace(/^"/, `'"`);
  return row.map((value) => (typeof value === "number" ? tidied(value) : plain(value))).join("\t");
}

/** Without the traces of rounding, as in 0.025000000000000022. */
const tidied = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(12)));
