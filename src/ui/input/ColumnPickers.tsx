import { type ReactNode, useState } from "react";
import { COLUMN_PARTS, type Column, type ColumnPart, type TableReport } from "../../formats/columns/columnParts.ts";
import type { Source } from "../../formats/text/source.ts";
import { useTrees } from "../../state/treesStore.ts";
import { changeInput, useWork } from "../../state/workStore.ts";
import { counted, shortened } from "../../wording/words.ts";
import { Select } from "../shared/Fields.tsx";

const OPTIONS = Object.entries(COLUMN_PARTS) as [ColumnPart, string][];
/** A wide table may have a column for each of thousands of samples. */
const MOST_SHOWN = 60;

function choose(name: string, columns: readonly Column[] | undefined): void {
  const { files } = useWork.getState().input;
  changeInput({ files: files.map((file) => (file.name === name ? { ...file, columns } : file)) });
}

function ResetButton({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <button type="button" onClick={() => choose(name, undefined)}>
      {children}
    </button>
  );
}

function ColumnPicker({ report: { source, columns }, file }: { report: TableReport; file: Source }): ReactNode {
  const guessed = columns.filter(({ isInDoubt }) => isInDoubt);
  const [wantsOpen, setOpen] = useState<boolean>();
  if (wantsOpen === undefined && guessed.length > 0) setOpen(true);
  const pick = (picks: readonly Column[]): void => {
    const kept = file.columns?.filter(({ title }) => picks.every((one) => one.title !== title)) ?? [];
    choose(source, [...kept, ...picks.map(({ title, part }) => ({ title, part }))]);
  };
  const change = ({ title, part: old }: Column, part: ColumnPart): void => {
    const isShare = (one: ColumnPart): boolean => one === "ccf" || one === "prevalence";
    // The samples of one table are all measured the same way.
    const alike = isShare(old) && isShare(part) ? columns.filter((one) => one.part === old) : [{ title }];
    pick(alike.map((one) => ({ title: one.title, part })));
  };
  const grouping = columns.filter(({ part }) => part === "group");
  const colourBy = (title: string): void =>
    pick([
      ...grouping.filter((one) => one.title !== title).map((one) => ({ title: one.title, part: "unused" as const })),
      { title, part: "group" },
    ]);
  const ofCells = columns.some(({ part }) => part === "leaf") ? columns.filter(({ part }) => part !== "leaf") : [];
  return (
    <>
      {ofCells.length > 1 && (
        <Select
          label="Colour by"
          value={grouping[0]?.title ?? ""}
          options={[
            ...(grouping.length > 0 ? [] : [["", "Choose…"] as const]),
            ...ofCells.map(({ title }) => [title, shortened(title, 24)] as const),
          ]}
          onChange={colourBy}
        />
      )}
      <details className="columns" open={wantsOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary title={source}>Columns of {shortened(source, 20)}</summary>
        {wantsOpen && (
          <div className="options">
            {columns.slice(0, MOST_SHOWN).map((column) => (
              <Select
                key={column.title}
                label={`${shortened(column.title, 24)}${column.isInDoubt ? " (a guess)" : ""}`}
                value={column.part}
                options={OPTIONS}
                onChange={(part) => change(column, part)}
              />
            ))}
            {columns.length > MOST_SHOWN && <small>And {counted(columns.length - MOST_SHOWN, "more column")}.</small>}
            {guessed.length > 0 && (
              <button type="button" onClick={() => pick(guessed)}>
                That is right
              </button>
            )}
            {file.columns && <ResetButton name={source}>Undo my choices</ResetButton>}
          </div>
        )}
      </details>
    </>
  );
}

/** For each table beside the trees, what its columns stand for. */
export function ColumnPickers(): ReactNode {
  const files = useWork((work) => work.input.files);
  const { listing, problem } = useTrees();
  // A choice that made the trees unreadable must not be out of reach.
  if (problem && !listing)
    return files
      .filter(({ columns }) => columns)
      .map(({ name }) => (
        <ResetButton key={name} name={name}>
          Undo the columns of {shortened(name, 14)}
        </ResetButton>
      ));
  const isInDoubt = ({ columns }: TableReport): number => Number(columns.some((column) => column.isInDoubt));
  const pickers = (listing?.tables ?? [])
    .toSorted((a, b) => isInDoubt(b) - isInDoubt(a))
    .slice(0, MOST_SHOWN)
    .flatMap((report) => {
      const file = files.find(({ name }) => name === report.source);
      return file ? <ColumnPicker key={file.name} report={report} file={file} /> : [];
    });
  return pickers.length > 0 && <div className="options">{pickers}</div>;
}
