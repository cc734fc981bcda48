// Which rows of a table are the elements, and in which order.
import { Problem } from '../../problem';
import type { Wanted } from '../../wanted';
import { realsOf, type Column } from './columns';
import { HERTZ, hertzFor, nearestBin } from './frequencies';
import { isLengthUnit, orderByPositions, type Coordinate } from './positions';

const FREQUENCY = /^(f|freq|frequency|frequenz|stimulus|[kmgt]?hz)$/;
const GRID_AXES = new Map(Object.entries({ col: 'x', column: 'x', row: 'z' }));
const OTHER_AXES = /^(u|t|time|delay)$/;

const isAxis = ({ words, role, cells }: Column, name: RegExp): boolean =>
  name.test(words[0] ?? '') && !role && !cells[0].isComplex;
export const varies = (column: Column): boolean => new Set(realsOf(column)).size > 1;
const withRows = (columns: readonly Column[], rows: readonly number[]): Column[] =>
  columns.map((column) => ({ ...column, cells: rows.map((row) => column.cells[row]) }));

export const runsOver = ({ heading }: Column): Problem =>
  new Problem(`The rows run over "${heading}", but a channel vector has one row for each element.`);

export const frequencyColumn = (columns: readonly Column[]): Column | undefined =>
  columns.find((column) => isAxis(column, FREQUENCY));

/** The rows at the frequency that is nearest the carrier, without that column. */
function atCarrier(columns: readonly Column[], { carrier }: Wanted, notes: string[]): readonly Column[] {
  const column = frequencyColumn(columns);
  if (!column || !carrier) return columns;
  const values = realsOf(column);
  const hertz = hertzFor(
    column.words.find((word) => HERTZ.has(word)),
    values,
    carrier,
  );
  const taken =
    values[
      nearestBin(
        values.map((value) => value * hertz),
        carrier,
        `the column "${column.heading}"`,
        notes,
      )
    ];
  return withRows(
    columns.filter((other) => other !== column),
    [...values.keys()].filter((row) => values[row] === taken),
  );
}

/** The order of a column that numbers the elements. */
function countedOrder(column: Column): number[] {
  const keys = realsOf(column);
  if (new Set(keys).size < keys.length)
    throw new Problem(`The column "${column.heading}" names an element twice. Give each one row.`);
  const rows = keys.map((_, row) => row).sort((a, b) => keys[a] - keys[b]);
  const step = keys[rows[1]] - keys[rows[0]];
  // A gap may be a quarter of a step off. That passes rounded numbers, and still shows a missing row.
  const isEvenGap = (gap: number): boolean => Math.abs(gap - step) <= 0.25 * step;
  const odd = rows.find((row, i) => i > 0 && !isEvenGap(keys[row] - keys[rows[i - 1]]));
  if (odd !== undefined)
    throw new Problem(
      `The column "${column.heading}" is not evenly spaced, at ${keys[odd]}. Give each element one row.`,
    );
  return rows;
}

/**
 * Gives the columns of positions in the order x, y, z. One such as "Distance" counts only if none of those three
 * varies.
 */
function coordinatesOf(columns: readonly Column[]): Coordinate[] {
  const axisOf = ({ words }: Column): string =>
    words.map((word) => GRID_AXES.get(word) ?? /^(?:pos|i)?([xyz])(?:pos)?$/.exec(word)?.[1]).find(Boolean) ?? '';
  const varying = columns.filter((column) => column.role === 'position' && varies(column));
  const named = varying.filter(axisOf).sort((a, b) => axisOf(a).localeCompare(axisOf(b)));
  return (named.length > 0 ? named : varying).map((column) => ({
    name: column.heading,
    unit: column.words.find(isLengthUnit) ?? (column.words.at(-1) === 'in' ? 'inch' : undefined),
    values: Float64Array.from(realsOf(column)),
  }));
}

/** The columns of values, with a row for each element in the array's order. */
export function inElementOrder(all: readonly Column[], wanted: Wanted, notes: string[]): Column[] {
  const { array, isPowers } = wanted;
  const columns = isPowers ? all : atCarrier(all, wanted, notes);
  const foreign = columns.find((column) => (isAxis(column, OTHER_AXES) || isAxis(column, FREQUENCY)) && varies(column));
  if (foreign && !isPowers) throw runsOver(foreign);
  // Beam powers have no positions, and their own column may be headed y.
  const isPlace = ({ role, words }: Column): boolean =>
    role === 'order' || (role === 'position' && !(isPowers && /^[yz]$/.test(words[0])));
  const coordinates = array && !isPowers ? coordinatesOf(columns) : [];
  const counter = columns.find((column) => isPlace(column) && varies(column));
  const rows =
    (array && coordinates.length > 0 ? orderByPositions(coordinates, array, notes) : undefined) ??
    (counter && countedOrder(counter));
  const values = columns.filter((column) => !isPlace(column));
  return rows ? withRows(values, rows) : values;
}
