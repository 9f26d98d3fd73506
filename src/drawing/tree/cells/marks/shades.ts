import { tidy } from "../../../marks.ts";

const SHADES = 12;
/** Even an edge of one input in thousands leaves a trace. */
const FAINTEST = 0.05;
const DARKEST = 0.85;

/** The shade, from 0 up, of an edge that this share of the inputs has. Edges of one shade can share a path. */
export const shadeOf = (share: number): number => Math.round(SHADES * Math.sqrt(Math.min(1, share)));

export const opacityOfShade = (shade: number): number =>
  tidy(FAINTEST + (DARKEST - FAINTEST) * (shade / SHADES) ** 1.5);
