// Singular values of complex matrices. No small JavaScript library does complex ones.
import { fewRowsLike } from './lowRank';
import type { Matrix } from './matrix';
import { bidiagonalize, lowerTriangle } from './mirrors';
import { extent } from './numbers';
import { stages, type Progress } from './progress';
import { eigenvaluesBeside } from './tridiagonal';

/** From this ratio of width to height on, it takes fewer multiplications to make a matrix square first (Chan, 1982). */
const WIDE = 5 / 3;
/** Near the highest rank that it takes on, the search for few rows is about this share of the work. */
const SEARCH_SHARE = 0.6;
/** Solving for the eigenvalues takes as long as this many multiplications for each height², as measured. */
const SOLVING_COST = 150;

function valuesByMirrors(matrix: Matrix, progress: Progress): Float64Array {
  const { height, width } = matrix;
  const isWide = width > WIDE * height;
  // These are the multiplications of each stage, over height².
  const costs = isWide
    ? [width - height / 3, (4 * height) / 3, SOLVING_COST]
    : [0, 2 * width - (2 * height) / 3, SOLVING_COST];
  const [squaring, reducing, solving] = stages(progress, costs);
  const sizes = bidiagonalize(isWide ? lowerTriangle(matrix, squaring) : matrix, reducing);
  const scale = extent(sizes)[1] || 1;
  // With these sizes beside a zero diagonal the eigenvalues are ±σ, so small ones keep the digits that squaring would lose.
  return eigenvaluesBeside(
    sizes.map((size) => size / scale),
    solving,
  )
    .sort()
    .reverse()
    .subarray(0, height)
    .map((value) => Math.abs(value) * scale);
}

/**
 * Returns the singular values, the largest first. A value under `negligible` times the largest is set to zero, and one
 * under that share of the matrix's norm may be. The matrix must not be higher than it is wide, and is overwritten.
 */
export function singularValues(
  matrix: Matrix,
  negligible: number,
  progress: Progress,
  mayHaveLowRank = true,
): Float64Array {
  let searched = 0;
  const few = mayHaveLowRank
    ? fewRowsLike(matrix, negligible, (share) => progress((searched = SEARCH_SHARE * share)))
    : undefined;
  const values = new Float64Array(matrix.height);
  values.set(valuesByMirrors(few ?? matrix, (share) => progress(searched + (1 - searched) * share)));
  return values.map((value) => (value < negligible * values[0] ? 0 : value));
}
