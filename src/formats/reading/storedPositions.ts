// Positions that are saved as variables beside a channel.
import { Problem } from '../../problem';
import type { NamedArray } from '../../scenario';
import type { Reading } from './axes';
import { besides, leafOf, longAxesOf, valuesOf } from './names';
import { isLengthUnit, orderByPositions, type Coordinate } from './positions';
import { areStops } from './scanShape';
import { sliceOf } from './slicing';
import { sizeOf, type Stored, type StoredArray } from './stored';

const OWNER = '((elem(ent)?|ant(enna)?|array|probe|scan|rx|receiver)s?_?)?';
const PLACE = '(pos|positions?|coords?|coordinates|locs?|locations?)';
const UNIT = '(_([mcu]?m|lambda|inch))?';
const along = (axis: string): RegExp => new RegExp(`^${OWNER}(${PLACE}_?)?${axis}s?(_?${PLACE})?${UNIT}$`);
const WHOLE = new RegExp(`^${OWNER}(${PLACE}|xyz)${UNIT}$`);

function coordinateOf({ name }: StoredArray, values: Float64Array): Coordinate {
  return { name, unit: leafOf(name).split('_').slice(1).find(isLengthUnit), values };
}

/** Reads positions from separate variables x, y and z. Each has a value per element, or per column or row of a grid. */
function separateCoordinates(
  found: readonly Stored[],
  data: StoredArray,
  reading: Reading,
  count: number,
): Coordinate[] {
  const isGrid = reading.includes('x');
  const width = data.shape[reading.indexOf('x')] ?? count;
  const free = new Set(isGrid ? [width, count / width].keys() : []);
  return ['x', 'y', 'z'].flatMap((axis) => {
    const variable = besides(found, data, along(axis)).at(0);
    if (!variable) return [];
    const size = sizeOf(variable.shape);
    if (isGrid && variable.shape.join() === data.shape.join() && size === count)
      return [
        coordinateOf(
          variable,
          sliceOf(
            variable,
            reading,
            data.shape.map(() => 0),
          ).re,
        ),
      ];
    if (longAxesOf(variable).length !== 1) return [];
    if (size === count) return isGrid ? [] : [coordinateOf(variable, valuesOf(variable))];
    const side = [...free].find((one) => size === [width, count / width][one]);
    if (side === undefined) return [];
    free.delete(side);
    const stops = valuesOf(variable);
    return [
      coordinateOf(
        variable,
        new Float64Array(count).map((_, n) => stops[side === 0 ? n % width : Math.floor(n / width)]),
      ),
    ];
  });
}

/** Reads positions from a single variable that has a row or a column for each element. */
function joinedCoordinates(found: readonly Stored[], data: StoredArray, count: number): Coordinate[] {
  const variable = besides(found, data, WHOLE).find(
    (one) => one.shape.includes(count) && sizeOf(one.shape) <= 3 * count,
  );
  if (!variable) return [];
  const axis = variable.shape.indexOf(count);
  return Array.from({ length: sizeOf(variable.shape) / count }, (_, column) =>
    coordinateOf(
      variable,
      variable.vector(
        axis,
        variable.shape.map((size, other) => (other !== axis && size > 1 ? column : 0)),
      ).re,
    ),
  );
}

/**
 * Finds the index of each element's value among those from `sliceOf`. Returns undefined if the file has no positions.
 */
export function storedOrder(
  found: readonly Stored[],
  data: StoredArray,
  reading: Reading,
  array: NamedArray,
  count: number,
  notes: string[],
): number[] | undefined {
  const separate = separateCoordinates(found, data, reading, count);
  // The positions along only one axis of a grid are not enough to order its elements.
  if (reading.includes('x') && separate.length < 2) return undefined;
  const coordinates = separate.length > 0 ? separate : joinedCoordinates(found, data, count);
  try {
    return coordinates.length > 0 && count > 1 ? orderByPositions(coordinates, array, notes) : undefined;
  } catch (error) {
    const isSignal = ({ name, values }: Coordinate): boolean => leafOf(name).length === 1 && !areStops(values);
    // A variable named just x or y is often a sent or received signal, so it is no error if it does not fit.
    if (!(error instanceof Problem) || !coordinates.every(isSignal)) throw error;
    notes.push(
      `${coordinates.map(({ name }) => name).join(' and ')} does not hold the array's positions, and is left aside.`,
    );
    return undefined;
  }
}
