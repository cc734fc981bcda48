// Works out what array a file's positions describe, to tell the user how it differs from the scenario's array.
import { extent, sum } from '../../model/numerics/numbers';
import { countsOf, spacingsOf } from '../../model/shapes';
import { Problem } from '../../problem';
import type { NamedArray } from '../../scenario';

const MOST_LISTED = 4096;
/** A position may be this share of a step off its stop. The margin is a choice: it allows for a scanner's jitter. */
const STOP_TOLERANCE = 0.05;

const inMillimetres = (length: number, digits: number): number => Number((1000 * length).toPrecision(digits));

export function widthOf(values: Float64Array): number {
  const [least, most] = extent(values);
  return most - least;
}

/** The stops of a scanner along one axis, if they are evenly spaced. Repeated stops may differ a little. */
function stopsOf(values: Float64Array): { count: number; step: number } | undefined {
  const sorted = values.toSorted();
  const gaps = sorted.subarray(1).map((value, i) => value - sorted[i]);
  const widest = extent(gaps)[1];
  const count = 1 + gaps.filter((gap) => gap > widest / 2).length;
  const step = widthOf(values) / (count - 1);
  const isOnStop = (value: number): boolean =>
    Math.abs((value - sorted[0]) / step - Math.round((value - sorted[0]) / step)) < STOP_TOLERANCE;
  return values.every(isOnStop) ? { count, step } : undefined;
}

/** Whether the values are the stops of a scan, and not some other data with a name like `x`. */
export const areStops = (values: Float64Array): boolean =>
  values.every(Number.isFinite) && widthOf(values) > 0 && (stopsOf(values)?.count ?? 0) > 2;

/**
 * Makes the Problem for positions that do not match the array, with a remedy that gives the array those positions.
 * `readings` has the coordinates in metres, once for each unit that they may be in.
 */
export function describeScan(
  names: string,
  readings: readonly (readonly Float64Array[])[],
  array: NamedArray,
): Problem {
  const [across, up] = countsOf(array);
  const spacings = spacingsOf(array).slice(0, up > 1 ? 2 : 1);
  const sizeOfScan = (coordinates: readonly Float64Array[]): number => Math.max(...coordinates.map(widthOf));
  const oddness = (coordinates: readonly Float64Array[]): number =>
    Math.abs(Math.log(sizeOfScan(coordinates) / (across * spacings[0])));
  // Only metres and millimetres are likely enough to be offered.
  const [likely] = readings.slice(0, 2).sort((a, b) => oddness(a) - oddness(b));
  const varying = likely.filter((values) => widthOf(values) > Math.min(array.wavelength / 8, sizeOfScan(likely) / 2));
  const rows = likely[0].length;
  if (new Set(Array.from(likely[0], (_, row) => varying.map((values) => values[row]).join())).size < rows)
    return new Problem(`The positions under ${names} name a place twice. Give each element one row.`);
  const stops = varying.flatMap((values) => stopsOf(values) ?? []);
  const isGrid =
    stops.length === varying.length && stops.length <= 2 && stops.reduce((all, { count }) => all * count, 1) === rows;
  const steps = (lengths: readonly number[], digits: number): string =>
    `${lengths.map((length) => inMillimetres(length, digits)).join(' x ')} mm`;
  const [counts, lengths] = [stops.map(({ count }) => count).join(' x '), stops.map(({ step }) => step)];
  const found = isGrid ? `are ${counts} that are ${steps(lengths, 4)} apart` : `are ${rows} that are not evenly spaced`;
  const shape = array.shape === 'line' || array.shape === 'plane' ? '' : ` (${array.shape})`;
  const unit = readings.length > 1 ? ' They have no unit, and fit in none that is usual.' : '';
  const message = `The positions under ${names} ${found}, but the array${shape} has ${up > 1 ? `${across} x ${up}` : across} elements at a spacing of ${steps(spacings, 4)}.${unit}`;
  const isHalfWavelength = lengths.every((length) => Math.abs((2 * length) / array.wavelength - 1) < 1e-5);
  if (isGrid)
    return new Problem(message, {
      remedies: [
        { block: 'array', keys: { elements: counts, spacing: isHalfWavelength ? 'lambda / 2' : steps(lengths, 7) } },
      ],
    });
  if (rows > MOST_LISTED) return new Problem(message);
  const means = varying.map((values) => sum(values) / rows);
  const points = Array.from({ length: rows }, (_, row) => {
    const at = varying.map((values, axis) => Number((1000 * (values[row] - means[axis])).toFixed(4)));
    // The second coordinate of a flat scan is the array's z.
    return at.length === 1
      ? String(at[0])
      : `(${(at.length === 2 && array.shape !== 'circle' ? [at[0], 0, at[1]] : at).join(', ')})`;
  });
  return new Problem(message, { remedies: [{ block: 'array', keys: { positions: `${points.join(', ')} mm` } }] });
}
