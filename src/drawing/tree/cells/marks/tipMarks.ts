import { clamp, sumOf } from "../../../../core/collections.ts";
import { boxPath, circlePath, filled, type Mark } from "../../../marks.ts";
import type { Folds } from "../folds.ts";
import { type Lettering, type Projection, ROOM_FOR_DOTS, STRIP_WIDTH } from "../projection.ts";
import type { Scene } from "../scene.ts";

type Colours = NonNullable<Lettering["colours"]>;
/** How many leaves have each colour, or none. */
type Mixture = Map<string | undefined, number>;

/** In pixels: the least height of one band of the strip. */
const BAND = 3;

const knownMixtures = new WeakMap<Folds, { colours: Colours; byRow: Map<number, Mixture> }>();

function addTo(mixtures: Map<number, Mixture>, key: number, fill: string | undefined, count = 1): void {
  const mixture = mixtures.get(key) ?? new Map();
  mixtures.set(key, mixture.set(fill, (mixture.get(fill) ?? 0) + count));
}

function mixturesOf(folds: Folds, colours: Colours): Map<number, Mixture> {
  const known = knownMixtures.get(folds);
  if (known?.colours === colours) return known.byRow;
  const byRow = new Map<number, Mixture>();
  for (const [leaf, row] of folds.rowLeaves?.entries() ?? []) addTo(byRow, row, colours[leaf]);
  knownMixtures.set(folds, { colours, byRow });
  return byRow;
}

/**
 * The colours of a table. A leaf with room gets a dot. Close rows and folded ones get a strip, each band of which is
 * parted among the colours of its leaves.
 */
export function tipMarks({ nodes, leafCount, folds }: Scene, projection: Projection, { colours }: Lettering): Mark[] {
  if (!colours) return [];
  const { x, y, rowHeight, fontSize, direction, viewport } = projection;
  const paths = new Map<string, string>();
  const draw = (fill: string | undefined, d: string): unknown => fill && paths.set(fill, (paths.get(fill) ?? "") + d);
  const rowsPerBand = Math.ceil(BAND / rowHeight);
  const bands = new Map<number, Mixture>();
  const radius = clamp(0.42 * rowHeight, 1.2, 0.3 * fontSize);
  for (const leaf of nodes) {
    if (leaf.id >= leafCount || Math.abs(2 * y(leaf.y) - viewport.height) > viewport.height + 40) continue;
    const band = rowsPerBand > 1 ? Math.floor(leaf.y / rowsPerBand) : leaf.y;
    if (folds && folds[leaf.id] > 1)
      for (const [fill, count] of mixturesOf(folds, colours).get(leaf.id) ?? []) addTo(bands, band, fill, count);
    else if (rowHeight < ROOM_FOR_DOTS) addTo(bands, band, colours[leaf.id]);
    else draw(colours[leaf.id], circlePath(x(leaf.x) - radius / 2, y(leaf.y), radius * Math.min(1, 2 * leaf.presence)));
  }
  const height = Math.min(rowsPerBand * rowHeight, 0.8 * fontSize);
  for (const [band, mixture] of bands) {
    const top = y(band * rowsPerBand + (rowsPerBand - 1) / 2) - height / 2;
    const unit = (direction * STRIP_WIDTH) / sumOf(mixture.values());
    let left = x(1) + direction;
    for (const [fill, count] of [...mixture].sort(([a = "~"], [b = "~"]) => (a < b ? -1 : 1))) {
      draw(fill, boxPath(left, top, count * unit, height));
      left += count * unit;
    }
  }
  return [...paths].map(([fill, d]) => filled(`tips ${fill}`, d, "plain", { fill, class: "clone-colour" }));
}
