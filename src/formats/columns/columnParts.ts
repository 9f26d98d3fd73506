/** What a column of a table beside the trees can stand for, and what the page calls that. */
export const COLUMN_PARTS = {
  unused: "Not used",
  mutation: "Mutation",
  leaf: "Leaf or cell",
  clone: "Clone",
  gene: "Gene",
  name: "Name to show",
  group: "Group",
  colour: "Colour",
  driver: "Driver",
  sample: "Sample",
  ccf: "CCF",
  prevalence: "Prevalence",
  cells: "Cell count",
  chromosome: "Chromosome",
  position: "Position",
  patient: "Patient",
  replicate: "Replicate",
  method: "Method or run",
  tree: "Tree",
  weight: "Tree weight",
} as const;

export type ColumnPart = keyof typeof COLUMN_PARTS;

export const isColumnPart = (word: unknown): word is ColumnPart =>
  typeof word === "string" && Object.hasOwn(COLUMN_PARTS, word);

export interface Column {
  readonly title: string;
  readonly part: ColumnPart;
}

/** What the columns of one file were taken for. */
export interface TableReport {
  readonly source: string;
  readonly columns: readonly (Column & { readonly isInDoubt: boolean })[];
}
