import { munkres } from "munkres";
import { cheapest } from "../../collections.ts";

export interface Link {
  readonly row: number;
  readonly column: number;
  /** Above 0. */
  readonly weight: number;
}

/** Up to so many links, trying every choice is quicker than setting up an assignment problem. */
const FEW_LINKS = 6;

/** The links of the greatest total weight among which no two share a row or a column. */
export function heaviestMatching(links: readonly Link[]): readonly Link[] {
  if (links.length < 2) return links;
  return links.length <= FEW_LINKS ? byTrying(links) : byAssignment(links);
}

function byTrying(links: readonly Link[]): readonly Link[] {
  const choices: { links: readonly Link[]; weight: number }[] = [{ links: [], weight: 0 }];
  for (const link of links) {
    for (const choice of choices.slice()) {
      if (choice.links.some(({ row, column }) => row === link.row || column === link.column)) continue;
      choices.push({ links: [...choice.links, link], weight: choice.weight + link.weight });
    }
  }
  return cheapest(choices, ({ weight }) => -weight).links;
}

function byAssignment(links: readonly Link[]): Link[] {
  const rows = new Map<number, number>();
  const columns = new Map<number, number>();
  const placeIn = (places: Map<number, number>, key: number): number =>
    places.get(key) ?? places.set(key, places.size).size - 1;
  const cells = links.map(({ row, column }) => [placeIn(rows, row), placeIn(columns, column)]);
  const costs = Array.from(rows, () => new Array<number>(columns.size).fill(0));
  for (const [rank, [row, column]] of cells.entries()) costs[row][column] = -links[rank].weight;
  const columnOf = new Map(munkres(costs));
  return links.filter((_, rank) => columnOf.get(cells[rank][0]) === cells[rank][1]);
}
