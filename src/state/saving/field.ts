import { MAX_BYTES, MAX_TREES } from "../../formats/text/limits.ts";
import { InputError } from "../../formats/text/source.ts";

const MOST_ITEMS = MAX_TREES;

/** A part of a document from outside, which must be checked before it is believed. */
export class Field {
  constructor(
    readonly value: unknown,
    private readonly what: string,
    private readonly path: string,
    private readonly hasLimits = true,
  ) {}

  at(name: string | number): Field {
    this.check(typeof this.value === "object" && this.value !== null);
    return new Field(
      (this.value as Record<string, unknown>)[name],
      this.what,
      this.path ? `${this.path}.${name}` : String(name),
      this.hasLimits,
    );
  }

  text(longest = MAX_BYTES): string {
    this.check(typeof this.value === "string" && (!this.hasLimits || this.value.length <= longest));
    return this.value as string;
  }

  whole(least = 0): number {
    this.check(Number.isSafeInteger(this.value) && (this.value as number) >= least);
    return this.value as number;
  }

  oneOf<Choice>(choices: readonly Choice[]): Choice {
    this.check(choices.includes(this.value as Choice));
    return this.value as Choice;
  }

  list<Item>(read: (item: Field) => Item, most = MOST_ITEMS): Item[] {
    this.check(Array.isArray(this.value) && (!this.hasLimits || this.value.length <= most));
    return (this.value as unknown[]).map((_, rank) => read(this.at(rank)));
  }

  optional<Value>(read: (field: Field) => Value): Value | undefined {
    return this.value === undefined ? undefined : read(this);
  }

  private check(holds: boolean): void {
    if (!holds) throw new InputError(`${this.what} is damaged: ${this.path || "its content"} is missing or wrong.`);
  }
}
