// A matrix of low rank, brought down to as many rows as its rank.
//
// This is Gram–Schmidt on the rows, with the one that has most left first. To take each new direction off every row
// would double the work, so what is left of the rows is followed only in their products with a few random vectors.
// See Halko, Martinsson and Tropp, "Finding Structure with Randomness", SIAM Review 53 (2011), section 4.3.
import {
  addRows,
  addToRows,
  blockOf,
  conjugate,
  lengthOf,
  newMatrix,
  newVector,
  partsOf,
  products,
  rowIn,
  scaleParts,
  type Matrix,
  type Vector,
} from './matrix';
import type { Progress } from './progress';
import { seededRandom } from './random';

/** The chance that four probes all see less than a hundredth of what is left is about (4e-4)⁴/4! = 1e-15. */
const PROBES = 4;
/** At about this share of the full rank, it takes as many multiplications to reduce the whole matrix. */
const MOST_RANK_SHARE = 0.5;
/** The search takes at least this many steps before it gives up, since fewer say too little about the rank. */
const TRIAL_STEPS = 8;

function randomRows(height: number, width: number): Matrix {
  const rows = newMatrix(height, width);
  const parts = partsOf(rows);
  const random = seededRandom();
  for (let i = 0; i < parts.length; i++) parts[i] = random() - 0.5;
  return rows;
}

/** The sum of the squares of all entries, and the column that has most of it. */
function survey(sketch: Matrix): { left: number; longest: number } {
  const parts = partsOf(sketch);
  let [left, longest, most] = [0, 0, 0];
  for (let column = 0; column < sketch.width; column++) {
    let own = 0;
    for (let i = 2 * column; i < parts.length; i += 2 * sketch.width)
      own += parts[i] * parts[i] + parts[i + 1] * parts[i + 1];
    left += own;
    if (own > most) [most, longest] = [own, column];
  }
  return { left, longest };
}

/** Makes a vector a unit one at right angles to the basis. The second pass takes off what rounding left of the first. */
function orthonormalize(vector: Vector, basis: Matrix, shares: Vector): void {
  for (let pass = 0; pass < 2; pass++) {
    products(shares, basis, vector);
    conjugate(blockOf(shares, 0, 1, 0, basis.height));
    addRows(vector, basis, shares, -1);
  }
  scaleParts(vector, 1 / (lengthOf(vector) || 1));
}

/**
 * Returns a matrix of few rows with the same singular values, or undefined if the rank is too high for this to save
 * time. It leaves out a rest of `negligible` times the whole. That rest is at right angles to what is kept, so no σ²
 * moves by more than its square.
 */
export function fewRowsLike(matrix: Matrix, negligible: number, progress: Progress): Matrix | undefined {
  const { height, width } = matrix;
  const most = Math.floor(MOST_RANK_SHARE * height);
  if (most < TRIAL_STEPS) return undefined;
  const [probes, sketch] = [randomRows(PROBES, width), newMatrix(PROBES, height)];
  const [basis, result, shares] = [newMatrix(most, width), newMatrix(most, height), newVector(most)];
  for (let i = 0; i < PROBES; i++) products(rowIn(sketch, i), matrix, rowIn(probes, i));
  const whole = survey(sketch).left;
  for (let rank = 0; ; rank++) {
    const { left, longest } = survey(sketch);
    if (left <= negligible ** 2 * whole) return blockOf(result, 0, rank);
    // The strongest directions come first, so the rest takes at least as many steps for its share as they did.
    const isTooSlow = rank >= TRIAL_STEPS && rank > most * (1 - left / whole);
    if (rank === most || isTooSlow) return undefined;
    progress(rank / most);
    const [unit, coordinates] = [rowIn(basis, rank), rowIn(result, rank)];
    partsOf(unit).set(partsOf(rowIn(matrix, longest)));
    orthonormalize(unit, blockOf(basis, 0, rank), shares);
    products(coordinates, matrix, unit);
    products(shares, probes, unit);
    conjugate(blockOf(shares, 0, 1, 0, PROBES));
    addToRows(sketch, shares, coordinates, -1);
  }
}
