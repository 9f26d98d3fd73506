import { OptionError } from "../analysis/options/values.ts";
import { COLUMN_PARTS, type Column, isColumnPart, type TableReport } from "../formats/columns/columnParts.ts";
import type { Source } from "../formats/text/source.ts";
import type { Note } from "../wording/notes/note.ts";
import { listed } from "../wording/words.ts";

interface ColumnPick extends Column {
  /** The one file that it is about, if it names any. */
  readonly file?: string;
}

/** Reads the value of `--columns TITLE=PART,FILE:TITLE=PART`. */
export function picksIn(option: string | undefined, sources: readonly Source[]): ColumnPick[] {
  return (option?.split(",") ?? []).map((item) => {
    const at = item.lastIndexOf("=");
    const [place, part] = [
      item.slice(0, at).trim(),
      item
        .slice(at + 1)
        .trim()
        .replace("color", "colour"),
    ];
    if (at < 1 || !isColumnPart(part))
      throw new OptionError(
        "columns",
        `takes TITLE=PART, not ${item}; the parts are ${listed(Object.keys(COLUMN_PARTS), 99)}`,
      );
    const file = sources.find(({ name }) => name && place.startsWith(`${name}:`))?.name;
    return { file, title: file ? place.slice(file.length + 1) : place, part };
  });
}

const isFor = ({ file }: ColumnPick, name: string): boolean => file === undefined || file === name;

export function withPicks(sources: readonly Source[], picks: readonly ColumnPick[]): readonly Source[] {
  return sources.map((source) => {
    const columns = picks.filter((pick) => isFor(pick, source.name));
    return columns.length > 0 ? { ...source, columns } : source;
  });
}

/** Refuses a pick that no table has a column for, and says how to settle each guess. */
export function checkPicks(picks: readonly ColumnPick[], tables: readonly TableReport[]): Note[] {
  for (const pick of picks) {
    const titles = tables.flatMap(({ source, columns }) =>
      isFor(pick, source) ? columns.map(({ title }) => title) : [],
    );
    const choices = titles.length > 0 ? `the columns are ${listed([...new Set(titles)], 12)}` : "there is no table";
    if (!titles.includes(pick.title))
      throw new OptionError("columns", `names ${pick.title}, but ${choices} beside the trees`);
  }
  const guess = tables.flatMap(({ columns }) => columns).find(({ isInDoubt }) => isInDoubt);
  return guess ? [{ kind: "guessed-column", pick: `${guess.title}=${guess.part}`, hasPicks: picks.length > 0 }] : [];
}
