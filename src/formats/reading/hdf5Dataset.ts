// The arrays of numbers in one HDF5 dataset: itself, or the members of its compound type.
import type { Dataset, Metadata, ready } from 'h5wasm';
import { Problem } from '../../problem';
import { Cursor, MESSAGE, messagesOf, readChunked, type RawFile } from './hdf5Layout';
import { FILTER, UNDONE_FILTERS } from './lzf';
import {
  damaged,
  DATA_LIMIT,
  isNumberType,
  numberReader,
  sizeOf,
  unpacksTooLarge,
  type Samples,
  type Stored,
} from './stored';

/** HDF5's classes of data type. */
export const CLASS = { integer: 0, float: 1, string: 3, compound: 6, reference: 7, array: 10, complex: 11 } as const;

/** The whole names, in lower case, that the two members of a complex number go by. */
const PART_NAMES = [
  ['r', 'i'],
  ['re', 'im'],
  ['real', 'imag'],
  ['real', 'imaginary'],
  ['i', 'q'],
  ['inphase', 'quadrature'],
  ['in_phase', 'quadrature'],
];
const LIBRARY_FILTERS: readonly number[] = Object.values(FILTER).filter((id) => id !== FILTER.lzf);
/** In a datatype message: the places and sizes of the exponent and the fraction of bfloat16, and its bias. */
const BFLOAT16 = Buffer.of(7, 8, 0, 7, 127, 0, 0, 0);
/**
 * A dataset of up to this many bytes and chunks is read whole and kept, since often several of its vectors are wanted.
 */
const [LONGEST_KEPT, MOST_CHUNKS_KEPT] = [16 * 2 ** 20, 10_000];

export interface Source {
  readonly library: Awaited<typeof ready>;
  readonly raw: RawFile;
  readonly isMatlab: boolean;
  /** The bytes of the datasets that were read whole, by their address. */
  readonly kept: Map<number, Uint8Array>;
}

/** Where a number lies in a record. `type` is in NumPy's notation. */
interface Place {
  readonly offset: number;
  readonly type: string;
  readonly isLittle: boolean;
}

interface Field {
  readonly name: string;
  /** The real part, and the imaginary one if there is one. */
  readonly parts: readonly Place[];
  /** The axes of a member that is itself an array, with their strides in bytes. */
  readonly axes: readonly { size: number; stride: number }[];
  readonly what?: string;
}

function fieldsOf(name: string, metadata: Metadata, offset = 0): Field[] {
  const { type, size, signed, littleEndian: isLittle, array_type: item, compound_type: compound } = metadata;
  if (item) {
    const shape = item.shape ?? [];
    const outer = shape.map((length, axis) => ({ size: length, stride: item.size * sizeOf(shape.slice(axis + 1)) }));
    return fieldsOf(name, item, offset).map((field) => ({ ...field, axes: [...outer, ...field.axes] }));
  }
  if (compound) {
    const fields = compound.members.flatMap((one) => fieldsOf(`${name}.${one.name}`, one, offset + one.offset));
    const real = (member: string): Field | undefined =>
      fields.find((one) => one.parts.length === 1 && one.name.slice(name.length + 1).toLowerCase() === member);
    for (const [re, im] of PART_NAMES.map((pair) => pair.map(real))) {
      if (re && im && fields.length === 2 && JSON.stringify(re.axes) === JSON.stringify(im.axes))
        return [{ name, parts: [...re.parts, ...im.parts], axes: re.axes }];
    }
    return fields;
  }
  const unusable = (what: string): Field[] => [{ name, parts: [], axes: [], what }];
  if (type !== CLASS.integer && type !== CLASS.float && type !== CLASS.complex)
    return unusable(type === CLASS.string ? 'text' : 'not numbers');
  const [starts, width] = type === CLASS.complex ? [[0, size / 2], size / 2] : [[0], size];
  const numberType = `${type !== CLASS.integer ? 'f' : signed ? 'i' : 'u'}${width}`;
  if (!isNumberType(numberType)) return unusable(`numbers of ${8 * width} bits: save them as doubles`);
  return [{ name, parts: starts.map((start) => ({ offset: offset + start, type: numberType, isLittle })), axes: [] }];
}

function hasLittleEndian({ littleEndian, array_type: item, compound_type: compound }: Metadata): boolean {
  return littleEndian || (item ? hasLittleEndian(item) : (compound?.members.some(hasLittleEndian) ?? false));
}

export const addressOf = (reference: ArrayLike<number>): number =>
  new Cursor(Uint8Array.from(reference)).number(reference.length);

/** The records of a box of the dataset, the last index changing fastest. */
interface Block {
  readonly bytes: Uint8Array;
  readonly corner: readonly number[];
  readonly shape: readonly number[];
  readonly isAllLittle: boolean;
}

/** The library's own decoding knows no half precision and no mixed byte orders, so only the bytes are taken from it. */
function readBox(
  { library }: Source,
  dataset: Dataset,
  corner: readonly number[],
  shape: readonly number[],
): Uint8Array {
  const { file_id: file, path, metadata } = dataset;
  const length = sizeOf(shape) * metadata.size;
  const pointer = library._malloc(length);
  if (pointer === 0) throw unpacksTooLarge();
  try {
    const [count, start, step] = [shape, corner, shape.map(() => 1)].map((list) =>
      list.length > 0 ? list.map(BigInt) : null,
    );
    library.HEAPU8.fill(0, pointer, pointer + length);
    library.get_dataset_data(file, path, count, start, step, BigInt(pointer));
    const bytes = library.HEAPU8.slice(pointer, pointer + length);
    if (metadata.compound_type && count) library.reclaim_vlen_memory_count(file, path, '', BigInt(pointer), count);
    return bytes;
  } finally {
    library._free(pointer);
  }
}

/** Checks that the dataset can be read, and gives the function that reads a block with the given line in it. */
function blockReader(
  source: Source,
  dataset: Dataset,
  name: string,
): (axis: number, indices: readonly number[]) => Block {
  const { metadata } = dataset;
  const { size: width, chunks, maxshape, virtual_sources: sources } = metadata;
  const shape = metadata.shape ?? [];
  if (Math.max(sizeOf(shape), sizeOf(chunks ?? [])) * width > DATA_LIMIT) throw unpacksTooLarge(`The variable ${name}`);
  const address = addressOf(dataset.create_reference().ref_data);
  const messages = messagesOf(source.raw, address);
  if (messages.has(MESSAGE.externalFiles) || sources?.some(({ file_name: file }) => file !== '.'))
    throw new Problem(`The values of ${name} are kept in other files, which are not opened. Save them in this one.`);
  if (Buffer.from(messages.get(MESSAGE.datatype) ?? []).includes(BFLOAT16))
    throw new Problem(`${name} holds bfloat16 numbers, which are not read. Save it in single precision.`);
  const filters = dataset.filters;
  const isLzf = filters.some(({ id }) => id === FILTER.lzf);
  const unknown = filters.find(({ id }) => !(isLzf ? UNDONE_FILTERS : LIBRARY_FILTERS).includes(id));
  if (unknown) {
    const label = `${unknown.id} (${/^[\w -]{1,40}/.exec(unknown.name)?.[0] ?? 'no name'})${isLzf ? ' and LZF' : ''}`;
    throw new Problem(
      `${name} is packed with the HDF5 filter ${label}, which is not read. Save it with gzip or no compression.`,
    );
  }
  const chunkShape = chunks ?? shape;
  const chunkCount = sizeOf(shape.map((size, axis) => Math.ceil(size / chunkShape[axis])));
  // The library turns the bytes round only for a type that is big-endian throughout.
  const isAllLittle = !isLzf && !hasLittleEndian(metadata);
  return (axis, indices) => {
    if (!isLzf && (sizeOf(shape) * width > LONGEST_KEPT || chunkCount > MOST_CHUNKS_KEPT)) {
      const line = shape.map((size, other) => (other === axis ? size : 1));
      const corner = indices.slice(0, shape.length);
      return { bytes: readBox(source, dataset, corner, line), corner, shape: line, isAllLittle };
    }
    const corner = shape.map(() => 0);
    let bytes = source.kept.get(address);
    if (!bytes) {
      const chunked = {
        name,
        shape,
        mostShape: maxshape ?? shape,
        chunkShape,
        width,
        filters: filters.map(({ id }) => id),
      };
      bytes = isLzf ? readChunked(source.raw, messages, chunked) : readBox(source, dataset, corner, shape);
      if ([...source.kept.values()].reduce((total, { length }) => total + length, 0) > DATA_LIMIT) source.kept.clear();
      source.kept.set(address, bytes);
    }
    return { bytes, corner, shape, isAllLittle };
  };
}

/** `axis` and `indices` count the axes of the dataset and then those of the field. */
function vectorIn(
  block: Block,
  width: number,
  { parts, axes }: Field,
  axis: number,
  indices: readonly number[],
): Samples {
  const all = [
    ...block.shape.map((size, other) => ({ size, stride: width * sizeOf(block.shape.slice(other + 1)) })),
    ...axes,
  ];
  const start = all.reduce(
    (total, { stride }, other) => total + stride * (indices[other] - (block.corner.at(other) ?? 0)),
    0,
  );
  const { size, stride } = all.at(axis) ?? { size: 1, stride: 0 };
  const [re, im] = [parts.at(0), parts.at(1)].map((part) => {
    const read =
      part &&
      numberReader(block.bytes.subarray(start + part.offset), part.type, part.isLittle || block.isAllLittle, stride);
    return new Float64Array(size).map((_, n) => read?.(n) ?? 0);
  });
  return { re, im };
}

export function arraysOf(source: Source, dataset: Dataset, name: string): Stored[] {
  const { metadata } = dataset;
  const outerShape = metadata.shape;
  if (!outerShape) return [{ name, what: 'empty' }];
  // MATLAB writes its first index fastest, so the file has its axes in reverse.
  const inFileOrder = (items: readonly number[]): number[] => (source.isMatlab ? items.toReversed() : [...items]);
  let readBlock: ReturnType<typeof blockReader> | undefined;
  return fieldsOf(name, metadata).map((field) => {
    if (field.what) return { name: field.name, what: field.what };
    const shape = inFileOrder([...outerShape, ...field.axes.map(({ size }) => size)]);
    const vector = (axis: number, indices: readonly number[]): Samples => {
      const fileAxis = source.isMatlab ? shape.length - 1 - axis : axis;
      const first = inFileOrder(shape.map((_, other) => (other === axis ? 0 : (indices.at(other) ?? 0))));
      try {
        readBlock ??= blockReader(source, dataset, name);
        return vectorIn(readBlock(fileAxis, first), metadata.size, field, fileAxis, first);
      } catch (error) {
        throw error instanceof Problem ? error : damaged(`the values of ${name} cannot be read`);
      }
    };
    return { name: field.name, shape, isComplex: field.parts.length === 2, vector };
  });
}
