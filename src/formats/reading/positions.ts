// Puts values in the order of the array's elements, by the positions that their file states.
import { elementsOf } from '../../model/elements/elements';
import { dot, sum } from '../../model/numerics/numbers';
import { spacingsOf } from '../../model/shapes';
import { Problem } from '../../problem';
import type { NamedArray } from '../../scenario';
import { formatLength } from '../../wording/display';
import { describeScan, widthOf } from './scanShape';

export interface Coordinate {
  readonly name: string;
  /** The word of its unit, if its name has one. */
  readonly unit?: string;
  readonly values: Float64Array;
}

const METRES: readonly (readonly [RegExp, number])[] = [
  [/^(m|met(er|re)s?)$/, 1],
  [/^mm$/, 1e-3],
  [/^cm$/, 1e-2],
  [/^[uµμ]m$/, 1e-6],
  [/^inch(es)?$/, 0.0254],
];
const WAVELENGTHS = /^(lambda|λ|wavelengths?)$/;

/**
 * The size of a scan may differ from that of the array by this share. It is a chosen tolerance: a tighter one would
 * refuse rounded positions, and a looser one would let a wrong spacing pass.
 */
const SIZE_TOLERANCE = 0.005;
/**
 * A position belongs to an element if it is within this many spacings of it. Below a half, only one element can
 * qualify.
 */
const REACH = 0.25;
/**
 * A position that is more wavelengths than this off its element gets a note: it turns the phase by 0.02 · 360° ≈ 7°.
 */
const NOTABLE = 0.02;

export const isLengthUnit = (word: string): boolean =>
  WAVELENGTHS.test(word) || METRES.some(([pattern]) => pattern.test(word));

function metresIn(unit: string, { wavelength }: NamedArray): number {
  return METRES.find(([pattern]) => pattern.test(unit))?.[1] ?? wavelength;
}

function centred(values: Float64Array): Float64Array {
  const mean = sum(values) / values.length;
  return values.map((value) => value - mean);
}

/**
 * Finds the row of the file that lies at each element, and the largest distance between any such pair. Returns
 * undefined if the rows and the elements do not match one to one.
 */
function matchRows(
  stated: readonly Float64Array[],
  own: readonly Float64Array[],
  spacing: number,
): { rows: number[]; worst: number } | undefined {
  const count = own[0].length;
  if (stated.length !== own.length || stated[0].length !== count) return undefined;
  const stretches = stated.map((values, axis) => Math.sqrt(dot(values, values) / dot(own[axis], own[axis])));
  if (!stretches.every((stretch) => Math.abs(stretch - 1) <= SIZE_TOLERANCE)) return undefined;
  // Space is cut into cubes that hold one element at most, and each row looks into those that are within its reach.
  const [side, reach] = [spacing / 2, REACH * spacing];
  const cubes = new Map(
    Array.from({ length: count }, (_, n) => [own.map((values) => Math.round(values[n] / side)).join(), n]),
  );
  const rows = new Array<number>(count).fill(-1);
  let worst = 0;
  for (let row = 0; row < count; row++) {
    const point = stated.map((values, axis) => values[row] / stretches[axis]);
    const near = point.reduce<number[][]>(
      (keys, at) => {
        const first = Math.round((at - reach) / side);
        return keys.flatMap((key) => [
          [...key, first],
          [...key, first + 1],
        ]);
      },
      [[]],
    );
    const element = near
      .map((key) => cubes.get(key.join()))
      .find((n) => n !== undefined && Math.hypot(...point.map((at, axis) => at - own[axis][n])) <= reach);
    if (element === undefined || rows[element] >= 0) return undefined;
    rows[element] = row;
    worst = Math.max(worst, Math.hypot(...stated.map((values, axis) => values[row] - own[axis][element])));
  }
  return { rows, worst };
}

/** Orders the rows by coordinates that are only column and row numbers. Returns undefined if they are anything else. */
function byCounters(coordinates: readonly Coordinate[], own: readonly Float64Array[]): number[] | undefined {
  const counters = coordinates.map(({ values }) => values).filter((values) => widthOf(values) > 0);
  const isCounter = (values: Float64Array): boolean =>
    values.every((value) => Number.isInteger(value - values[0])) && new Set(values).size === widthOf(values) + 1;
  const ranks = own.map((values) => {
    const places = new Map([...new Set(values.toSorted())].map((value, rank) => [value, rank]));
    return centred(values.map((value) => places.get(value) ?? 0));
  });
  return counters.every(isCounter) ? matchRows(counters.map(centred), ranks, 1)?.rows : undefined;
}

/**
 * Finds the row of the file that belongs to each element, or returns undefined if no coordinate varies. The file's
 * varying coordinates are matched in order with the array's, whatever their names: for a plane, with x and then z.
 */
export function orderByPositions(
  coordinates: readonly Coordinate[],
  array: NamedArray,
  notes: string[],
): number[] | undefined {
  const names = coordinates.map(({ name }) => `"${name}"`).join(', ');
  if (coordinates.some(({ values }) => !values.every(Number.isFinite)))
    throw new Problem(`A position under ${names} is not a number.`);
  if (coordinates.every(({ values }) => widthOf(values) === 0)) return undefined;
  const { x, y, z, count } = elementsOf(array);
  const chord = count > 1 ? Math.hypot(x[1] - x[0], y[1] - y[0], z[1] - z[0]) : Infinity;
  const spacing = Math.min(chord, ...spacingsOf(array));
  const varying = (all: readonly Float64Array[]): Float64Array[] =>
    all.filter((values) => widthOf(values) > REACH * spacing).map(centred);
  const own = varying([x, y, z]);
  const inMetres = (guess: number): Float64Array[] =>
    coordinates.map(({ unit, values }) => {
      const size = unit ? metresIn(unit, array) : guess;
      return values.map((value) => value * size);
    });
  // With no unit, the positions may be in any that is usual.
  const hasUnits = coordinates.every(({ unit, values }) => unit ?? widthOf(values) === 0);
  const guesses = hasUnits ? [1] : [...METRES.map(([, size]) => size), array.wavelength];
  for (const guess of own.length > 0 ? guesses : []) {
    const found = matchRows(varying(inMetres(guess)), own, spacing);
    if (!found) continue;
    if (found.worst > NOTABLE * array.wavelength)
      notes.push(
        `The positions under ${names} are up to ${formatLength(found.worst, 2)} off the array's elements. To use them as they are, list them with \`positions\`.`,
      );
    return found.rows;
  }
  const counted = hasUnits || own.length === 0 ? undefined : byCounters(coordinates, own);
  if (counted) return counted;
  throw describeScan(names, guesses.map(inMetres), array);
}
