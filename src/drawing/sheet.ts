import type { Figure, Mark, Size } from "./marks.ts";
import { colour, placed, written } from "./marks.ts";
import { fitText } from "./textWidth.ts";

interface Card {
  readonly marks: readonly Mark[];
  readonly name: string;
  readonly facts: string;
}

const CAPTION_HEIGHT = 48;

/** Pictures of one size in a grid about as wide as it is tall, each over its caption. */
export function sheetOf(cards: readonly Card[], { width, height }: Size): Figure {
  const pitch = height + CAPTION_HEIGHT;
  const across = Math.min(cards.length, Math.ceil(Math.sqrt((cards.length * pitch) / width)));
  const centred = { "text-anchor": "middle" };
  const marks = cards.flatMap(({ marks: picture, name, facts }, rank) => {
    const caption = [
      written("name", fitText(name, width / 12 - 1), width / 2, height + 8, 12, { ...centred, "font-weight": 600 }),
      written("facts", fitText(facts, width / 10), width / 2, height + 24, 11, { ...centred, fill: colour("muted") }),
    ];
    return placed([...picture, ...caption], `${rank} `, (rank % across) * width, Math.floor(rank / across) * pitch);
  });
  return { marks, width: across * width, height: Math.ceil(cards.length / across) * pitch };
}
