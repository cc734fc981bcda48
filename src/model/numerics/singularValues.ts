// Singular values of complex matrices. No small JavaScript library does complex ones.
import { fewRowsLike } from './lowRank';
import type { Matrix } from './matrix';
import { bidiagonalize, lowerTriangle } from './mirrors';
import { extent } from './numbers';
import { stages, type Progress } from './progress';

/** From this ratio of width to height on, it takes fewer multiplications to make a matrix square first (Chan, 1982). */
const WIDE = 5 / 3;
/** Near the highest rank that it takes on, the search for few rows is about this share of the work. */
const SEARCH_SHARE = 0.6;

/**
 * The eigenvalues of the symmetric matrix with a zero diagonal and `beside` next to it, by the QL method with implicit
 * shifts. For the interleaved sizes of two diagonals they are ±σ, so small values keep the digits that squaring would lose.
 */
function eigenvaluesBeside(beside: Float64Array, progress: Progress): Float64Array {
  const values = new Float64Array(beside.length);
  const tiny = Number.EPSILON * extent(beside)[1];
  for (let first = 0; first < values.length;) {
    let last = first;
    while (last < values.length - 1 && Math.abs(beside[last]) > tiny) last++;
    if (last === first) {
      progress(1 - (1 - ++first / values.length) ** 2);
      continue;
    }
    // The shift is the eigenvalue of the leading 2 × 2 block that is nearer to its first entry.
    const ratio = (values[first + 1] - values[first]) / (2 * beside[first]);
    let chased = values[last] - values[first] + beside[first] / (ratio + (ratio < 0 ? -1 : 1) * Math.hypot(ratio, 1));
    let [sin, cos, moved] = [1, 1, 0];
    for (let i = last - 1; i >= first; i--) {
      const bulge = sin * beside[i];
      const kept = cos * beside[i];
      const length = (beside[i + 1] = Math.sqrt(bulge * bulge + chased * chased));
      sin = length > 0 ? bulge / length : 0;
      cos = length > 0 ? chased / length : 1;
      const lower = values[i + 1] - moved;
      const mixed = (values[i] - lower) * sin + 2 * cos * kept;
      moved = sin * mixed;
      values[i + 1] = lower + moved;
      chased = cos * mixed - kept;
    }
    values[first] -= moved;
    beside[first] = chased;
    beside[last] = 0;
  }
  return values;
}

function valuesByMirrors(matrix: Matrix, progress: Progress): Float64Array {
  const { height, width } = matrix;
  const isWide = width > WIDE * height;
  // These are the multiplications over height². The last stage takes as long as 150 of them, as measured.
  const costs = isWide ? [width - height / 3, (4 * height) / 3, 150] : [0, 2 * width - (2 * height) / 3, 150];
  const [squaring, reducing, solving] = stages(progress, costs);
  const sizes = bidiagonalize(isWide ? lowerTriangle(matrix, squaring) : matrix, reducing);
  const scale = extent(sizes)[1] || 1;
  return eigenvaluesBeside(sizes.map((size) => size / scale), solving)
    .sort()
    .reverse()
    .subarray(0, height)
    .map((value) => Math.abs(value) * scale);
}

/**
 * The largest value comes first. Those under `negligible` times the largest are zero, and those under that share of the
 * matrix's norm may be. The matrix must not be higher than it is wide, and is overwritten.
 */
export function singularValues(matrix: Matrix, negligible: number, progress: Progress): Float64Array {
  let searched = 0;
  const few = fewRowsLike(matrix, negligible, (share) => progress((searched = SEARCH_SHARE * share))) ?? matrix;
  const values = new Float64Array(matrix.height);
  values.set(valuesByMirrors(few, (share) => progress(searched + (1 - searched) * share)));
  return values.map((value) => (value < negligible * values[0] ? 0 : value));
}
