import { groupBy } from "../../core/collections.ts";
import { compareNatural } from "../../core/tree/labels.ts";
import { listed, shortened } from "../../wording/words.ts";
import { COLUMN_PARTS } from "../columns/columnParts.ts";
import type { Source } from "../text/source.ts";
import { about } from "../text/source.ts";
import type { Companion } from "./companion.ts";

const some = (names: Iterable<string>): string =>
  listed(
    [...names].sort(compareNatural).map((name) => shortened(name, 30)),
    6,
  );

function guessesOf({ guessed, parts, sheet }: Companion): string[] {
  const guesses = [...groupBy(guessed, (column) => parts[column])].map(
    ([part, columns]) => `${some(columns.map((column) => sheet.titles[column]))} as “${COLUMN_PARTS[part]}”`,
  );
  return guesses.length > 0 ? [`It is a guess to take ${listed(guesses)}; choose the columns if that is wrong`] : [];
}

interface Use {
  readonly gave: Set<string>;
  readonly sources: Set<Source>;
  readonly remarks: Set<string>;
  /** Names, under what is to be said of them. */
  readonly named: Map<string, Set<string>>;
}

/** What each table was used for, to be said in one note. */
export class Usage {
  private readonly uses = new Map<Companion, Use>();

  gave(table: Companion, what: string, source: Source): void {
    this.of(table).gave.add(what);
    this.of(table).sources.add(source);
  }

  isUsed(table: Companion): boolean {
    return this.of(table).gave.size > 0;
  }

  remark(table: Companion, clause: string): void {
    this.of(table).remarks.add(clause);
  }

  name(table: Companion, reason: string, names: Iterable<string>): void {
    const { named } = this.of(table);
    for (const name of names) named.set(reason, (named.get(reason) ?? new Set<string>()).add(name));
  }

  /** `whyUnused` is asked of each table that gave nothing. */
  notes(tables: readonly Companion[], whyUnused: (table: Companion) => string): string[] {
    const note = (table: Companion, trees: string): string => {
      const { gave, remarks, named } = this.of(table);
      const lists = [...named].map(([reason, names]) => `${reason}: ${some(names)}`);
      if (gave.size === 0) return [`not used, since ${whyUnused(table)}`, ...guessesOf(table)].join(". ");
      return [`gives ${listed([...gave], 9)} for ${trees}`, ...guessesOf(table), ...remarks, ...lists].join(". ");
    };
    // An archive may hold a table for each of a hundred trees.
    return [...groupBy(tables, (table) => note(table, "the trees that are named like each"))].flatMap(
      ([shared, alike]) => {
        const areOwn = alike.every((table) => this.of(table).sources.size < 2);
        if (alike.length > 2 && areOwn)
          return about(
            {
              name: listed(
                alike.map(({ name }) => name),
                2,
              ),
            },
            shared,
          );
        return alike.map((table) => {
          const { source } = table.sheet;
          const files = [...this.of(table).sources].map((one) =>
            one === source ? "its trees" : one.name || "the pasted trees",
          );
          return about(source, note(table, listed(files)));
        });
      },
    );
  }

  private of(table: Companion): Use {
    const use = this.uses.get(table) ?? { gave: new Set(), sources: new Set(), remarks: new Set(), named: new Map() };
    this.uses.set(table, use);
    return use;
  }
}
