import { clamp, groupBy, range } from "../../../../core/collections.ts";
import type { CloudEdge } from "../../../../core/consensus/findings/cloud.ts";
import { dashes, type Mark, stroked, tidy } from "../../../marks.ts";
import type { Projection } from "../projection.ts";

/** Edges of one path do not darken each other, so the faint ones are dealt out to several. */
const LAYERS = 6;

/**
 * Straight edges between clusters, each at the mean row of its leaves, and a step further left for each that it has.
 * A subtree in the drawn order then fills a triangle of its own, so that no two of its edges cross.
 */
function pathOf(edges: readonly CloudEdge[], leafCount: number, { x, y }: Projection): string {
  const point = (size: number, row: number): string => `${tidy(x(1 - (size - 1) / (leafCount - 1)))},${tidy(y(row))}`;
  return edges.map((edge) => `M${point(edge.parentSize, edge.parentRow)}L${point(edge.size, edge.row)}`).join("");
}

/** All the inputs under their consensus, as DensiTree draws them. */
export function cloudMarks(
  { inputs, firm, loose }: Readonly<Record<"inputs" | "firm" | "loose", readonly CloudEdge[]>>,
  leafCount: number,
  projection: Projection,
): Mark[] {
  const width = clamp(projection.rowHeight / 5, 0.7, 3);
  const layerOf = (rank: number): string => {
    const shade = shadeOf(inputs[rank].share);
    return `${shade} ${shade < 3 ? rank % LAYERS : 0}`;
  };
  const haze = [...groupBy(range(inputs.length), layerOf)].map(([layer, ranks]) => {
    const edges = ranks.map((rank) => inputs[rank]);
    const shade = shadeOf(edges[0].share);
    return stroked(
      `haze ${layer}`,
      pathOf(edges, leafCount, projection),
      "haze",
      shade < 3 ? Math.min(1, width) : width,
      {
        class: "haze",
        "stroke-linecap": "butt",
        "stroke-opacity": opacityOfShade(shade),
      },
    );
  });
  const thin = Math.min(1, 0.6 * width);
  return [
    ...haze,
    stroked("firm", pathOf(firm, leafCount, projection), "ink", thin, { class: "consensus" }),
    stroked("loose", pathOf(loose, leafCount, projection), "ink", thin, dashes(1)),
  ];
}

const SHADES = 12;
/** Even an edge of one input in thousands leaves a trace. */
const FAINTEST = 0.05;
const DARKEST = 0.85;

/** The shade, from 0 up, of an edge that this share of the inputs has. Edges of one shade can share a path. */
const shadeOf = (share: number): number => Math.round(SHADES * Math.sqrt(Math.min(1, share)));

const opacityOfShade = (shade: number): number => tidy(FAINTEST + (DARKEST - FAINTEST) * (shade / SHADES) ** 1.5);
