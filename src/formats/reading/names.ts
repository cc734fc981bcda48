// Finding a file's variables by their names, and naming them in messages.
import { Problem, type Remedy } from '../../problem';
import { sizeOf, type Stored, type StoredArray } from './stored';

const MOST_LISTED = 12;

export function list(found: readonly Stored[]): string {
  const describe = (one: Stored): string =>
    `${one.name} (${'what' in one ? one.what : `${one.shape.join(' × ') || '1'}, ${one.isComplex ? 'complex' : 'real'}`})`;
  return (
    found.slice(0, MOST_LISTED).map(describe).join(', ') +
    (found.length > MOST_LISTED ? `, and ${found.length - MOST_LISTED} more` : '')
  );
}

export const isArray = (one: Stored): one is StoredArray => 'shape' in one && sizeOf(one.shape) > 0;

/** Writes a name as a quoted string of the scenario language. */
export const asText = (name: string): string =>
  `"${name.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ').replaceAll('"', '""')}"`;

export const variableRemedies = (names: readonly string[]): Remedy[] =>
  names.slice(0, MOST_LISTED).map((name) => ({ block: 'measurement', keys: { variable: asText(name) } }));

/** Reduces a name for loose comparison: `S21` matches `S(2,1)`, and `Ez` matches `Ez_m`, the stem of "Ez (V/m)". */
const plainName = (name: string): string => name.toLowerCase().replace(/(_a)?_m$|[^\p{L}\d]/gu, '');

/**
 * Finds the variable of this name or, for a cell or a struct, all that it holds. The list is empty if there is none.
 */
export function findNamed(found: readonly Stored[], variable: string): readonly Stored[] {
  const tests = [
    (name: string): boolean => name.startsWith(variable) && /^($|[.{(])/.test(name.slice(variable.length)),
    (name: string): boolean => name.endsWith(`.${variable}`),
    (name: string): boolean => plainName(name) === plainName(variable),
  ];
  return tests.map((test) => found.filter(({ name }) => test(name))).find((named) => named.length > 0) ?? [];
}

export const noSuchVariable = (found: readonly Stored[], variable: string): Problem =>
  new Problem(`The file has no variable ${variable}. It holds ${list(found)}.`);

/** The one array of real numbers that a key names. */
export function realNamed(found: readonly Stored[], variable: string): StoredArray {
  const named = findNamed(found, variable);
  if (named.length === 0) throw noSuchVariable(found, variable);
  const [one] = named;
  if (named.length === 1 && isArray(one) && !one.isComplex) return one;
  throw new Problem(`${variable} must be one array of real numbers, but it is ${list(named)}.`);
}

const ownerOf = (name: string): string => name.slice(0, Math.max(name.lastIndexOf('.'), name.lastIndexOf('/')) + 1);

/** A name without the struct or group that holds it, in lower case and with its words parted by `_`. */
export const leafOf = (name: string): string =>
  name
    .slice(ownerOf(name).length)
    .replace(/([a-z])(?=[A-Z][a-z]|[XYZ]$|[kMG]Hz)/g, '$1_')
    .toLowerCase();

const OTHER_END = /(^|[._/])(tx|transmitter|source|user|ue|target|scatterer)s?[._/({]/i;

/**
 * Finds the real arrays that describe `data`, such as its frequencies, by a pattern for the last part of their names.
 * Those in the data's own struct, or in one around it, come first. Those in another struct, such as `params`, follow,
 * unless that struct holds a channel of its own or is about the other end of the link.
 */
export function besides(found: readonly Stored[], data: StoredArray, leaf: RegExp): StoredArray[] {
  const arrays = found.filter(isArray);
  const ofChannels = new Set(arrays.filter(({ isComplex }) => isComplex).map(({ name }) => ownerOf(name)));
  const nearness = ({ name }: StoredArray): number => {
    const owner = ownerOf(name);
    if (data.name.startsWith(owner)) return 1 + owner.length;
    return ofChannels.has(owner) || OTHER_END.test(owner) || /[({]/.test(owner) ? -1 : 0;
  };
  return arrays
    .filter((one) => one !== data && !one.isComplex && leaf.test(leafOf(one.name)) && nearness(one) >= 0)
    .sort((a, b) => nearness(b) - nearness(a));
}

export const longAxesOf = ({ shape }: StoredArray): number[] => [...shape.keys()].filter((axis) => shape[axis] > 1);

/** The numbers of a real array that has one long axis, or none. */
export function valuesOf(array: StoredArray): Float64Array {
  return array.vector(
    longAxesOf(array).at(0) ?? 0,
    array.shape.map(() => 0),
  ).re;
}
