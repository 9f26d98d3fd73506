import { range, sumOf } from "../../collections.ts";
import { seededRandom } from "../../simulate/random.ts";

export type MapPoint = readonly [x: number, y: number];

/** Trees as points on a plane, by classical scaling of their distances (Torgerson 1952). */
export interface TreeMap {
  readonly points: readonly MapPoint[];
  /** 1 less the squared error of the map's distances over the sum of the squared true ones; 1 is a perfect map. */
  readonly faithfulness: number;
  /** Each tree's mean squared distance, for placing further trees. */
  readonly rowMeans: readonly number[];
}

const ITERATIONS = 120;

export function mapTrees(matrix: readonly Int32Array[]): TreeMap {
  const count = matrix.length;
  const rowMeans = matrix.map((row) => row.reduce((sum, distance) => sum + distance ** 2, 0) / count);
  const mean = sumOf(rowMeans) / count;
  const products = matrix.map((row, i) =>
    Float64Array.from(row, (distance, j) => (rowMeans[i] + rowMeans[j] - mean - distance ** 2) / 2),
  );
  const xs = takeLargestAxis(products, 1);
  const ys = takeLargestAxis(products, 2);
  let error = 0;
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < count; j++)
      error += (Math.sqrt((xs[i] - xs[j]) ** 2 + (ys[i] - ys[j]) ** 2) - matrix[i][j]) ** 2;
  }
  return {
    points: range(count).map((i) => [xs[i], ys[i]]),
    faithfulness: mean === 0 ? 1 : 1 - error / (mean * count ** 2),
    rowMeans,
  };
}

/** Where a further tree falls, given its distances to the mapped ones (Gower 1968). */
export function placeOnMap({ points, rowMeans }: TreeMap, distances: Int32Array): MapPoint {
  const along = (axis: number): number => {
    const spread = sumOf(points.map((point) => point[axis] ** 2));
    return spread < 1e-9
      ? 0
      : sumOf(points.map((point, i) => point[axis] * (rowMeans[i] - distances[i] ** 2))) / (2 * spread);
  };
  return [along(0), along(1)];
}

/**
 * The coordinates along the largest positive eigenvalue, which is then taken out of the matrix. Power iteration,
 * since two axes of 1,000 are wanted and a full decomposition is cubic.
 */
function takeLargestAxis(products: readonly Float64Array[], seed: number): number[] {
  let { vector, value } = dominant(products, 0, seed);
  // Tree distances are not Euclidean, so a negative eigenvalue can dominate. Shifting by it makes all of them positive.
  if (value < 0) ({ vector, value } = dominant(products, -value, seed));
  const axis = Array.from(vector, (entry) => entry * Math.sqrt(value > 1e-9 ? value : 0));
  products.forEach((row, i) => {
    for (let j = 0; j < row.length; j++) row[j] -= axis[i] * axis[j];
  });
  return axis;
}

function dominant(
  products: readonly Float64Array[],
  shift: number,
  seed: number,
): { vector: Float64Array; value: number } {
  const random = seededRandom(seed);
  let vector = Float64Array.from(products, () => random(2001) - 1000.5);
  let value = 0;
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const next = Float64Array.from(products, (row, i) => dot(row, vector) + shift * vector[i]);
    const length = Math.sqrt(dot(next, next));
    value = dot(next, vector) / dot(vector, vector) - shift;
    if (length === 0) break;
    vector = next.map((entry) => entry / length);
  }
  return { vector, value };
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
