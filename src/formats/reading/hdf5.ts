// Reads MAT 7.3, which is HDF5 with MATLAB's conventions, and plain HDF5 as h5py writes it.
import { Dataset, File, Group, ready, type Reference } from 'h5wasm';
import { Problem } from '../../problem';
import {
  cutOff,
  damaged,
  DATA_LIMIT,
  DEEPEST_NESTING,
  MOST_VARIABLES,
  sizeOf,
  unpacksTooLarge,
  viewOf,
  type Samples,
  type Stored,
} from './stored';

// HDF5's classes of data type.
const [INTEGER, FLOAT, COMPOUND, REFERENCE] = [0, 1, 6, 7];
const NOT_NUMBERS: Readonly<Partial<Record<string, string>>> = { char: 'text', logical: 'logical' };
/** A file of the library's own memory: it cannot reach the disk, whatever links the file holds. */
const FILE_NAME = 'data.h5';

function numericArray(name: string, dataset: Dataset, isMatlab: boolean): Stored {
  const { type, size, chunks, compound_type: compound } = dataset.metadata;
  const members = type === COMPOUND ? (compound?.members.map((member) => member.name.toLowerCase()[0]) ?? []) : [];
  const [reAt, imAt] = [members.indexOf('r'), members.indexOf('i')];
  const isComplex = members.length === 2 && reAt >= 0 && imAt >= 0;
  if (!isComplex && type !== INTEGER && type !== FLOAT) return { name, what: 'not numbers' };
  // MATLAB writes its first index fastest, so the file has its axes in reverse.
  const inFileOrder = <T>(items: readonly T[]): T[] => (isMatlab ? items.toReversed() : [...items]);
  const shape = inFileOrder(dataset.shape ?? []);
  const vector = (axis: number, indices: readonly number[]): Samples => {
    if (Math.max(sizeOf(shape), sizeOf(chunks ?? [])) * size > DATA_LIMIT) throw unpacksTooLarge();
    const ranges = indices.map((index, other): [number, number] =>
      other === axis ? [0, shape[axis]] : [index, index + 1],
    );
    const values = Array.from(dataset.slice(inFileOrder(ranges)) as ArrayLike<unknown>);
    const part = (member: number): Float64Array =>
      Float64Array.from(values, (value) => Number((value as number[])[member]));
    return isComplex
      ? { re: part(reAt), im: part(imAt) }
      : { re: Float64Array.from(values, Number), im: new Float64Array(values.length) };
  };
  return { name, shape, isComplex, vector };
}

function collect(file: File, isMatlab: boolean): Stored[] {
  const found: Stored[] = [];
  let visited = 0;
  const visit = (
    entity: unknown,
    name: string,
    depth: number,
    nameOfItem = (i: number): string => `${name}{${i}}`,
  ): void => {
    if (depth > DEEPEST_NESTING || ++visited > MOST_VARIABLES)
      throw damaged('its cells and structs are too many, or too deep');
    if (!(entity instanceof Group || entity instanceof Dataset)) return;
    const { attrs } = entity;
    const kind = 'MATLAB_class' in attrs ? String(attrs.MATLAB_class.json_value) : undefined;
    const what =
      'MATLAB_sparse' in attrs
        ? 'a sparse matrix: save full(H)'
        : 'MATLAB_object_decode' in attrs
          ? 'an object'
          : 'MATLAB_empty' in attrs
            ? 'empty'
            : NOT_NUMBERS[kind ?? ''];
    if (what) found.push({ name, what });
    else if (entity instanceof Group) {
      for (const key of entity.keys().filter((one) => !one.startsWith('#'))) {
        const child = entity.get(key);
        // The field of a struct array is a list of references with no class of its own.
        const isOfArray = name !== '' && child instanceof Dataset && !('MATLAB_class' in child.attrs);
        visit(child, name ? `${name}.${key}` : key, depth + 1, isOfArray ? (i) => `${name}(${i}).${key}` : undefined);
      }
    } else if (entity.metadata.type !== REFERENCE) found.push(numericArray(name, entity, isMatlab));
    else if (sizeOf(entity.shape ?? []) > MOST_VARIABLES) throw unpacksTooLarge();
    else
      ([entity.value].flat() as Reference[]).forEach((reference, i) =>
        visit(file.dereference(reference), nameOfItem(i + 1), depth + 1),
      );
  };
  visit(file, '', 0);
  return found;
}

/** The superblock says where the file ends. */
function isCutOff(bytes: Uint8Array, start: number): boolean {
  const endAt = start + ([40, 44].at(bytes[start + 8]) ?? 28);
  return endAt + 8 > bytes.length || Number(viewOf(bytes).getBigUint64(endAt, true)) > bytes.length;
}

/** The arrays are read on demand, so they can be used only inside `use`. `start` is the offset of the superblock. */
export async function withHdf5<Result>(
  bytes: Uint8Array,
  start: number,
  isMatlab: boolean,
  use: (found: Stored[]) => Result,
): Promise<Result> {
  if (isCutOff(bytes, start)) throw cutOff();
  const library = await ready;
  library.activate_throwing_error_handler();
  library.FS.writeFile(FILE_NAME, bytes);
  let file: File | undefined;
  try {
    file = new File(FILE_NAME, 'r');
    return use(collect(file, isMatlab));
  } catch (error) {
    throw error instanceof Problem ? error : damaged('its HDF5 structure cannot be read');
  } finally {
    file?.close();
    library.FS.unlink(FILE_NAME);
  }
}
