// Householder's reflections, which make a matrix simpler and keep its singular values. Each overwrites its matrix.
import {
  addRows,
  addToRows,
  blockOf,
  conjugate,
  copyColumn,
  lengthOf,
  newVector,
  partsOf,
  products,
  scaleParts,
  type Matrix,
  type Vector,
} from './matrix';
import type { Progress } from './progress';

/** The squares of shorter vectors are near the smallest double, and have lost their digits. */
const SHORTEST = 1e-150;

/**
 * Turns a vector into the unit normal of the mirror that takes it to the first axis. Returns the first entry of its
 * image, the only one that is not zero.
 */
function toMirror(vector: Vector): [re: number, im: number] {
  const [parts, length] = [partsOf(vector), lengthOf(vector)];
  if (length < SHORTEST) {
    parts.fill(0);
    return [0, 0];
  }
  const first = Math.hypot(parts[0], parts[1]);
  const re = first > 0 ? length * (parts[0] / first) : length;
  const im = first > 0 ? length * (parts[1] / first) : 0;
  parts[0] += re;
  parts[1] += im;
  scaleParts(vector, 1 / Math.sqrt(2 * length * (length + first)));
  return [-re, -im];
}

/** Reflects the rows from k on so that row k ends at the diagonal, and returns its entry there. Its mirror is left in its place. */
function clearRow(matrix: Matrix, k: number, shares: Vector): [re: number, im: number] {
  const [mirror, below] = [blockOf(matrix, k, 1, k), blockOf(matrix, k + 1, matrix.height - k - 1, k)];
  const image = toMirror(mirror);
  products(shares, below, mirror);
  addToRows(below, shares, mirror, -2);
  return image;
}

/** The share of the work that is done before step k. A step costs as much as the block that is left has entries. */
function shareBefore(k: number, { height, width }: Matrix): number {
  const workFrom = (step: number): number => (height - step) ** 2 * (3 * width - height - 2 * step);
  return 1 - workFrom(k) / workFrom(0);
}

/** The square L of matrix = L·Q, where Q has orthonormal rows. The matrix must not be higher than it is wide. */
export function lowerTriangle(matrix: Matrix, progress: Progress): Matrix {
  const shares = newVector(matrix.height);
  for (let k = 0; k < matrix.height; k++) {
    progress(shareBefore(k, matrix));
    const image = clearRow(matrix, k, shares);
    partsOf(blockOf(matrix, k, 1, k, matrix.height - k))
      .fill(0)
      .set(image);
  }
  return blockOf(matrix, 0, matrix.height, 0, matrix.height);
}

/**
 * Golub and Kahan's reduction to two diagonals, by mirrors from the right and the left in turn. Returns their sizes,
 * interleaved. The matrix must not be higher than it is wide.
 */
export function bidiagonalize(matrix: Matrix, progress: Progress): Float64Array {
  const { height, width } = matrix;
  const sizes = new Float64Array(2 * height);
  const [shares, mixed] = [newVector(height), newVector(width)];
  for (let k = 0; k < height; k++) {
    progress(shareBefore(k, matrix));
    sizes[2 * k] = Math.hypot(...clearRow(matrix, k, shares));
    if (k === height - 1) break;
    const [mirror, rest] = [blockOf(shares, 0, 1, 0, height - k - 1), blockOf(matrix, k + 1, height - k - 1, k + 1)];
    copyColumn(mirror, blockOf(matrix, k + 1, rest.height), k);
    sizes[2 * k + 1] = Math.hypot(...toMirror(mirror));
    partsOf(mixed).fill(0);
    conjugate(mirror);
    addRows(mixed, rest, mirror, 1);
    conjugate(mirror);
    addToRows(rest, mirror, mixed, -2);
  }
  return sizes;
}
