// What a data file holds, whatever its format, and the checks that every reader needs.
import { Problem } from '../../problem';

export const DATA_LIMIT = 100 * 2 ** 20;
export const DATA_TOO_LARGE = 'A data file may be 100 MB at most. Save only the vector that you need.';
export const DEEPEST_NESTING = 32;
export const MOST_VARIABLES = 100_000;
export const SPARSE = 'a sparse matrix: save full(H)';

export interface Samples {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export interface StoredArray {
  /** As MATLAB would write it: `H{2}`, `s.h`. */
  readonly name: string;
  readonly shape: readonly number[];
  readonly isComplex: boolean;
  /** The values along one axis, through the entry at `indices`. */
  readonly vector: (axis: number, indices: readonly number[]) => Samples;
  /** What was taken for granted in reading it. */
  readonly note?: string;
}

/** Something with a name that holds no numbers that can be read. */
export interface Unusable {
  readonly name: string;
  readonly what: string;
  /** Why it could not be read, if it may well hold numbers. */
  readonly problem?: Problem;
}

export type Stored = StoredArray | Unusable;

/** The file itself is broken. A plain Problem, in contrast, may be about a sound variable that cannot be used. */
export class Damage extends Problem {}

export const cutOff = (): Problem =>
  new Damage('The file is cut off: it ends in the middle of its data. Copy or save it again.');
export const damaged = (what: string): Problem => new Damage(`The file is damaged: ${what}.`);
export const unpacksTooLarge = (name = 'The file'): Problem =>
  new Problem(`${name} unpacks to more than the limit of 100 MB. Save only the vector that you need.`);
export const tooManyVariables = (): Problem =>
  new Problem(`The file holds more than ${MOST_VARIABLES} variables. Save only the vector that you need.`);

export const sizeOf = (shape: readonly number[]): number => shape.reduce((total, size) => total * size, 1);

type Reader = (index: number) => number;

/** An array whose entries lie one after another, the first index or the last changing fastest. */
export function denseArray(
  name: string,
  shape: readonly number[],
  isFirstFastest: boolean,
  re: Reader,
  im?: Reader,
): StoredArray {
  const strideOf = (axis: number): number => sizeOf(isFirstFastest ? shape.slice(0, axis) : shape.slice(axis + 1));
  const vector = (axis: number, indices: readonly number[]): Samples => {
    const [start, stride] = [
      indices.reduce((total, index, other) => total + index * strideOf(other), 0),
      strideOf(axis),
    ];
    const take = (read: Reader | undefined): Float64Array =>
      new Float64Array(shape[axis]).map((_, n) => read?.(start + n * stride) ?? 0);
    return { re: take(re), im: take(im) };
  };
  return { name, shape, isComplex: im !== undefined, vector };
}

/** IEEE 754 binary16: a sign, five bits of exponent with a bias of 15, and ten of fraction. */
function halfOf(bits: number): number {
  const [sign, exponent, fraction] = [bits & 0x8000 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

const GETTERS: Readonly<Partial<Record<string, (view: DataView, at: number, isLittle: boolean) => number | bigint>>> = {
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, isLittle) => view.getInt16(at, isLittle),
  u2: (view, at, isLittle) => view.getUint16(at, isLittle),
  i4: (view, at, isLittle) => view.getInt32(at, isLittle),
  u4: (view, at, isLittle) => view.getUint32(at, isLittle),
  i8: (view, at, isLittle) => view.getBigInt64(at, isLittle),
  u8: (view, at, isLittle) => view.getBigUint64(at, isLittle),
  f2: (view, at, isLittle) => halfOf(view.getUint16(at, isLittle)),
  f4: (view, at, isLittle) => view.getFloat32(at, isLittle),
  f8: (view, at, isLittle) => view.getFloat64(at, isLittle),
};

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export const isNumberType = (type: string): boolean => type in GETTERS;

/**
 * Makes a function that reads the nth number, or returns undefined if `type` is unknown.
 * `type` is in NumPy's notation, such as `f8`.
 * `step` is the count of bytes from one index to the next.
 */
export function numberReader(
  bytes: Uint8Array,
  type: string,
  isLittle: boolean,
  step = Number(type.slice(1)),
): Reader | undefined {
  const [get, view] = [GETTERS[type], viewOf(bytes)];
  return get && ((index) => Number(get(view, index * step, isLittle)));
}
