// What a data file holds, whatever its format, and the checks that every reader needs.
import { Problem } from '../../problem';

export const DATA_LIMIT = 100 * 2 ** 20;
export const DATA_TOO_LARGE = 'A data file may be 100 MB at most. Save only the vector that you need.';
export const DEEPEST_NESTING = 32;
export const MOST_VARIABLES = 100_000;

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
}

export type Stored = StoredArray | Unusable;

export const cutOff = (): Problem =>
  new Problem('The file is cut off: it ends in the middle of its data. Copy or save it again.');
export const damaged = (what: string): Problem => new Problem(`The file is damaged: ${what}.`);
export const unpacksTooLarge = (): Problem =>
  new Problem('The file unpacks to more than the limit of 100 MB. Save only the vector that you need.');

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

const GETTERS: Readonly<Partial<Record<string, (view: DataView, at: number, isLittle: boolean) => number | bigint>>> = {
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, isLittle) => view.getInt16(at, isLittle),
  u2: (view, at, isLittle) => view.getUint16(at, isLittle),
  i4: (view, at, isLittle) => view.getInt32(at, isLittle),
  u4: (view, at, isLittle) => view.getUint32(at, isLittle),
  i8: (view, at, isLittle) => view.getBigInt64(at, isLittle),
  u8: (view, at, isLittle) => view.getBigUint64(at, isLittle),
  f4: (view, at, isLittle) => view.getFloat32(at, isLittle),
  f8: (view, at, isLittle) => view.getFloat64(at, isLittle),
};

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** `type` is in NumPy's notation, such as `f8`. Undefined if there is no such type. */
export function numberReader(bytes: Uint8Array, type: string, isLittle: boolean): Reader | undefined {
  const [get, view, width] = [GETTERS[type], viewOf(bytes), Number(type.slice(1))];
  return get && ((index) => Number(get(view, index * width, isLittle)));
}

/** Inflates the parts of one file, all of which together must stay within the limit. */
export class Unpacker {
  private left = DATA_LIMIT;

  unpack(
    inflate: (bytes: Uint8Array, options: { maxOutputLength: number }) => Uint8Array,
    packed: Uint8Array,
  ): Uint8Array {
    try {
      const bytes = inflate(packed, { maxOutputLength: Math.max(1, this.left) });
      this.left -= bytes.length;
      return bytes;
    } catch (error) {
      throw error instanceof RangeError ? unpacksTooLarge() : damaged('its compressed data does not unpack');
    }
  }
}
