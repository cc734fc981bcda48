// Complex matrices in the memory of kernel/matrix.ts. They last until `withMatrices` returns.
import { MATRIX_BYTES } from '../kernelBytes';
import type { ComplexArray } from './complex';

interface Kernel {
  readonly memory: WebAssembly.Memory;
  readonly firstFree: () => number;
  readonly products: (out: number, rows: number, count: number, stride: number, length: number, vector: number) => void;
  readonly addToRows: (
    rows: number,
    count: number,
    stride: number,
    length: number,
    weights: number,
    vector: number,
    scale: number,
  ) => void;
  readonly addRows: (
    target: number,
    rows: number,
    count: number,
    stride: number,
    length: number,
    weights: number,
    scale: number,
  ) => void;
}

/** A matrix is stored row by row. `at` and `stride` are in bytes. */
export interface Matrix {
  readonly at: number;
  readonly height: number;
  readonly width: number;
  readonly stride: number;
}

/** A matrix of one row. */
export type Vector = Matrix;

const ENTRY_BYTES = 16;
const PAGE_BYTES = 65_536;
/** A kernel's memory cannot shrink, so one that has grown past this is let go. A matrix of 1024 × 1024 takes half of it. */
const MOST_KEPT_BYTES = 2 ** 25;

let compiled: WebAssembly.Module | undefined;
let current: { kernel: Kernel; doubles: Float64Array; free: number } | undefined;

function workspace(): NonNullable<typeof current> {
  if (current) return current;
  const kernel = new WebAssembly.Instance((compiled ??= new WebAssembly.Module(MATRIX_BYTES)))
    .exports as unknown as Kernel;
  return (current = { kernel, doubles: new Float64Array(kernel.memory.buffer), free: kernel.firstFree() });
}

export function withMatrices<Result>(compute: () => Result): Result {
  const space = workspace();
  const { free } = space;
  try {
    return compute();
  } finally {
    space.free = free;
    if (free === space.kernel.firstFree() && space.doubles.byteLength > MOST_KEPT_BYTES) current = undefined;
  }
}

/** Returns a matrix of zeros. The memory may move, so what `partsOf` returned before is no longer valid. */
export function newMatrix(height: number, width: number): Matrix {
  const space = workspace();
  const [at, used] = [space.free, space.doubles.length];
  space.free += ENTRY_BYTES * height * width;
  if (space.free > space.doubles.byteLength) {
    space.kernel.memory.grow(Math.ceil((space.free - space.doubles.byteLength) / PAGE_BYTES));
    space.doubles = new Float64Array(space.kernel.memory.buffer);
  }
  // New pages are zero already, and take no room until they are written to.
  space.doubles.fill(0, at / 8, Math.min(used, space.free / 8));
  return { at, height, width, stride: ENTRY_BYTES * width };
}

export const newVector = (length: number): Vector => newMatrix(1, length);

/** A part of a matrix, which shares its entries. */
export const blockOf = (
  matrix: Matrix,
  row: number,
  height: number,
  column = 0,
  width = matrix.width - column,
): Matrix => ({
  at: matrix.at + row * matrix.stride + column * ENTRY_BYTES,
  height,
  width,
  stride: matrix.stride,
});

export const rowIn = (matrix: Matrix, row: number): Vector => blockOf(matrix, row, 1);

/** Returns a view of the memory from a matrix's first entry to its last. Real and imaginary parts alternate. */
export const partsOf = ({ at, height, width, stride }: Matrix): Float64Array =>
  workspace().doubles.subarray(at / 8, (at + (height - 1) * stride) / 8 + 2 * width);

export function setRow(matrix: Matrix, row: number, { re, im }: ComplexArray): void {
  const parts = partsOf(rowIn(matrix, row));
  for (let n = 0; n < re.length; n++) {
    parts[2 * n] = re[n];
    parts[2 * n + 1] = im[n];
  }
}

/** Copies a column to the start of `out`. */
export function copyColumn(out: Vector, { at, height, stride }: Matrix, column: number): void {
  const { doubles } = workspace();
  for (let i = 0, from = at / 8 + 2 * column, to = out.at / 8; i < height; i++, from += stride / 8, to += 2) {
    doubles[to] = doubles[from];
    doubles[to + 1] = doubles[from + 1];
  }
}

export function lengthOf({ at, width }: Vector): number {
  const { doubles } = workspace();
  let squares = 0;
  for (let i = at / 8, end = i + 2 * width; i < end; i += 2)
    squares += doubles[i] * doubles[i] + doubles[i + 1] * doubles[i + 1];
  return Math.sqrt(squares);
}

/** Multiplies the real parts by one number, and the imaginary parts by another. */
export function scaleParts({ at, width }: Vector, real: number, imaginary = real): void {
  const { doubles } = workspace();
  for (let i = at / 8, end = i + 2 * width; i < end; i += 2) {
    doubles[i] *= real;
    doubles[i + 1] *= imaginary;
  }
}

export const conjugate = (vector: Vector): void => scaleParts(vector, 1, -1);

/** out[i] = Σ row_i·conj(vector) */
export function products(out: Vector, { at, height, width, stride }: Matrix, vector: Vector): void {
  workspace().kernel.products(out.at, at, height, stride, ENTRY_BYTES * width, vector.at);
}

/** row_i += scale·weights[i]·vector */
export function addToRows({ at, height, width, stride }: Matrix, weights: Vector, vector: Vector, scale: number): void {
  workspace().kernel.addToRows(at, height, stride, ENTRY_BYTES * width, weights.at, vector.at, scale);
}

/** target += scale·Σ weights[i]·row_i */
export function addRows(target: Vector, { at, height, width, stride }: Matrix, weights: Vector, scale: number): void {
  workspace().kernel.addRows(target.at, at, height, stride, ENTRY_BYTES * width, weights.at, scale);
}

/** target += leftᵀ·right: one outer product for each row of the two. */
export function addOuterProducts(target: Matrix, left: Matrix, right: Matrix, progress: (share: number) => void): void {
  const weights = newVector(left.height);
  for (let row = 0; row < target.height; row++) {
    progress(row / target.height);
    copyColumn(weights, left, row);
    addRows(rowIn(target, row), right, weights, 1);
  }
}
