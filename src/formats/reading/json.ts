// JSON as variables: lists of numbers are arrays, objects are structs, and a list of records has an array for each field.
import { Problem } from '../../problem';
import { parseCell, type Cell } from './cells';
import { damaged, DEEPEST_NESTING, denseArray, MOST_VARIABLES, type Stored } from './stored';

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/**
 * Flattens nested lists into a shape and their items, with the last index fastest. Returns undefined if they are
 * ragged.
 */
function flatten(value: unknown): { shape: number[]; leaves: unknown[] } | undefined {
  const shape: number[] = [];
  let leaves = [value];
  while (Array.isArray(leaves[0]) && shape.length < DEEPEST_NESTING) {
    const { length } = leaves[0];
    if (!leaves.every((one) => Array.isArray(one) && one.length === length)) return undefined;
    shape.push(length);
    leaves = leaves.flat();
  }
  return { shape, leaves };
}

function cellOf(leaf: unknown): Cell | undefined {
  if (typeof leaf === 'number' || leaf === null) return { re: leaf ?? NaN, im: 0, isComplex: false };
  return typeof leaf === 'string' ? parseCell(leaf) : undefined;
}

/** `outer` is the shape of the list of records whose field this is. */
function collect(name: string, value: unknown, outer: readonly number[], found: Stored[], depth: number): void {
  if (depth > DEEPEST_NESTING || found.length > MOST_VARIABLES)
    throw damaged('it nests too deep, or has too many names');
  const flat = flatten(value);
  if (!flat) {
    for (const [i, item] of (value as unknown[]).entries()) collect(`${name}{${i + 1}}`, item, [], found, depth + 1);
    return;
  }
  const { leaves } = flat;
  const shape = outer.length > 0 ? [...outer, ...flat.shape.slice(1)] : flat.shape;
  if (leaves.length > 0 && leaves.every(isRecord)) {
    for (const field of Object.keys(leaves[0])) {
      const values = leaves.map((record) => (Object.hasOwn(record, field) ? record[field] : null));
      collect(name ? `${name}.${field}` : field, shape.length > 0 ? values : values[0], shape, found, depth + 1);
    }
    return;
  }
  const parsed = leaves.map(cellOf);
  // An item such as "n/a" among numbers becomes NaN. If the list were dropped as text, the other part of a complex pair
  // would be read as if it were the whole channel.
  const cells = parsed.some(Boolean) ? parsed.map((cell) => cell ?? { re: NaN, im: 0, isComplex: false }) : [];
  const own = name || 'the list';
  const imaginary = cells.some(({ isComplex }) => isComplex) ? (i: number): number => cells[i].im : undefined;
  found.push(
    cells.length < leaves.length
      ? { name: own, what: 'not numbers' }
      : denseArray(own, shape.length > 0 ? shape : [1], false, (i) => cells[i].re, imaginary),
  );
}

/** Reads JSON as variables. Returns undefined for other text, such as `[1 2 3]`, which is then read as a table. */
export function readJson(text: string): Stored[] | undefined {
  if (!/^\s*[[{]/.test(text)) return undefined;
  let value: unknown;
  try {
    // Python writes NaN and Infinity, which JSON does not have.
    value = JSON.parse(text.replace(/(?<=[[,:]\s{0,40})(NaN|-?Infinity)(?=\s*[,\]}])/g, '"$1"'));
  } catch {
    if (!/^[\s[]*(\{\s*"|\[\s*\[)/.test(text.slice(0, 200))) return undefined;
    throw new Problem('The file starts as JSON, but is not valid JSON. Is it cut off?');
  }
  const found: Stored[] = [];
  collect('', value, [], found, 0);
  return found;
}
