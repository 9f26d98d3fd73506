export function download(name: string, content: BlobPart, type: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  // Some browsers fetch the address only after a prompt.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The byte-order mark makes spreadsheets read it as UTF-8. */
export function downloadCsv(name: string, csv: string | Blob): void {
  download(`${name}.csv`, new Blob(["\ufeff", csv]), "text/csv");
}

export const fileNameOf = (title: string): string => title.toLowerCase().replace(/[^a-z\d]+/g, "-");
