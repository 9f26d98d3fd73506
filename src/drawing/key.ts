type Swatch =
  | "misplaced"
  | "moving"
  | "destination"
  | "conflict"
  | "quiet"
  | "plain"
  | "matched"
  | "contracted"
  | "conflict-edge"
  | "loose"
  | "open"
  | "host"
  | "match"
  | "traveller"
  | "flag"
  | "haze"
  | "attached";

/** What the marks of a picture mean. An entry that is false is left out. */
export type Key = Partial<Record<Swatch, string | false>>;
