import { clamp } from "../../core/collections.ts";
import { describeProvenance, type ProvenanceStep } from "../../wording/provenance.ts";
import type { Keyed } from "../key.ts";
import { type Figure, PRINT_FONT, placed, written } from "../marks.ts";
import { BOLD, gap, keyBlock, MUTED, paragraph, stacked } from "./blocks.ts";

/** What a picture needs to be understood away from the page. */
export interface Explanation extends Keyed {
  readonly title: string;
  /** Sentences for under the title. Those that are false are left out. */
  readonly notes?: readonly (string | false | undefined)[];
  readonly provenance?: readonly ProvenanceStep[];
  readonly axes?: readonly [across: string, up: string];
}

/** A picture to take away. */
export type Plate = Figure & Explanation;

const MARGIN = 20;
const TITLE_FONT = 16;
const AXIS_ROOM = 22;
/** A line of text may be so long, whatever the picture's width. */
const TEXT_ROOM = [520, 1000] as const;

/** The picture between its title and notes, and its key. */
export function standalone(plate: Plate): Figure {
  const picture = withAxisTitles(plate);
  const room = clamp(picture.width, ...TEXT_ROOM);
  const key = keyBlock(plate, room);
  const remark = describeProvenance(plate.provenance);
  const head = stacked([
    paragraph(plate.title, room, TITLE_FONT, BOLD),
    paragraph((plate.notes ?? []).filter(Boolean).join(" "), room, PRINT_FONT, MUTED),
    ...(remark ? [paragraph(remark, room, PRINT_FONT, MUTED)] : []),
  ]);
  const indent = Math.max(0, head.width - picture.width, key.width - picture.width) / 2;
  const centred = { ...picture, marks: placed(picture.marks, "", indent, 0) };
  const { marks, width, height } = stacked([head, gap(14), centred, gap(key.height && 14), key]);
  return {
    marks: placed(marks, "", MARGIN, MARGIN),
    width: Math.ceil(width + 2 * MARGIN),
    height: Math.ceil(height + 2 * MARGIN),
  };
}

function withAxisTitles({ marks, width, height, axes }: Plate): Figure {
  if (!axes) return { marks, width, height };
  const centred = { "text-anchor": "middle" };
  const turned = { ...centred, transform: `rotate(-90 8 ${height / 2})` };
  return {
    marks: [
      ...placed(marks, "", AXIS_ROOM, 0),
      written("across", axes[0], AXIS_ROOM + width / 2, height + 14, PRINT_FONT, centred),
      written("up", axes[1], 8, height / 2, PRINT_FONT, turned),
    ],
    width: width + AXIS_ROOM,
    height: height + AXIS_ROOM,
  };
}
