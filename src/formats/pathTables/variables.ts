// The variables of a MAT, NPZ or HDF5 file, by the last part of their names.
import { Problem } from '../../problem';
import type { Stored, StoredArray } from '../reading/stored';

export type Variables = ReadonlyMap<string, StoredArray>;

/** Groups the arrays by the struct or HDF5 group that holds them. In its group, `paths.tau` goes by the name `tau`. */
export function familiesOf(found: readonly Stored[]): Variables[] {
  const families = new Map<string, Map<string, StoredArray>>();
  for (const stored of found) {
    if (!('shape' in stored)) continue;
    const cut = Math.max(stored.name.lastIndexOf('.'), stored.name.lastIndexOf('/')) + 1;
    const parent = stored.name.slice(0, cut);
    families.set(parent, (families.get(parent) ?? new Map<string, StoredArray>()).set(stored.name.slice(cut), stored));
  }
  return [...families.values()];
}

export const describeShape = ({ name, shape }: Pick<StoredArray, 'name' | 'shape'>): string =>
  `${name} is ${shape.join(' × ') || 'one number'}`;

export const isSameShape = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((size, axis) => size === b[axis]);

/** The values along the axis that follows the `leading` indices. Any later index is 0. */
export function rowOf(array: StoredArray, leading: readonly number[]): ReturnType<StoredArray['vector']> {
  return array.vector(
    leading.length,
    array.shape.map((_, axis) => leading.at(axis) ?? 0),
  );
}

export function required(variables: Variables, name: string): StoredArray {
  const found = variables.get(name);
  if (!found) throw new Problem(`The file has no array of numbers named ${name}.`);
  return found;
}
