// Decides what each axis of a stored array means: from the key `axes`, or from the shape if that leaves no doubt.
import { countsOf } from '../../model/shapes';
import { Problem, type Remedy } from '../../problem';
import type { AxisRole, Wanted } from '../../wanted';
import { asText, list, longAxesOf } from './names';
import { sizeOf, type StoredArray } from './stored';

/** A role for each axis of the shape. An axis of length 1 has none. */
export type Reading = readonly (AxisRole | undefined)[];

/** The variables that describe the data's axes. */
export interface Companions {
  readonly frequencies?: StoredArray;
  readonly delays?: StoredArray;
}

const MOST_READINGS = 12;
/**
 * An array with this many axes may come from a simulator, which has one each for the receivers, the transmitters, the
 * antennas of both, and the paths. The user is then asked whether an axis holds paths.
 */
const SIMULATOR_RANK = 5;

const gridOf = ({ array, length }: Wanted): readonly [number, number] => (array ? countsOf(array) : [length, 1]);

/** Lists every reading in which some axes match the array's elements. The remaining axes get the role `other`. */
export function elementReadings({ shape }: StoredArray, wanted: Wanted): Reading[] {
  const rest: Reading = shape.map((size) => (size > 1 ? 'other' : undefined));
  if (wanted.length === 1) return [rest];
  const [across, up] = gridOf(wanted);
  const axesOf = (size: number): number[] => [...shape.keys()].filter((axis) => size > 1 && shape[axis] === size);
  return [
    ...axesOf(wanted.length).map((axis) => rest.with(axis, 'element')),
    ...axesOf(across).flatMap((x) => axesOf(up).flatMap((z) => (x === z ? [] : [rest.with(x, 'x').with(z, 'z')]))),
  ];
}

/** Each way to give one `other` axis this role. */
const withRole = (reading: Reading, role: AxisRole, suits: (axis: number) => boolean): Reading[] =>
  reading.flatMap((own, axis) => (own === 'other' && suits(axis) ? [reading.with(axis, role)] : []));

const remedyOf = (reading: Reading, more: Remedy['keys'] = {}): Remedy => ({
  block: 'measurement',
  keys: { axes: reading.filter(Boolean).join(', '), ...more },
});

function refuseAsAmbiguous(cause: string, remedies: readonly Remedy[]): never {
  const offered = remedies.slice(0, MOST_READINGS);
  const lines = offered.slice(0, 4).map(
    ({ keys }) =>
      `\`${Object.entries(keys)
        .map((entry) => entry.join(' = '))
        .join('; ')}\``,
  );
  throw new Problem(`${cause} Say which in the measurement: ${lines.join(', or ')}.`, { remedies: offered });
}

function statedReading(data: StoredArray, axes: readonly AxisRole[], wanted: Wanted): Reading {
  const { shape } = data;
  const long = longAxesOf(data);
  const refuse = (cause: string): never => {
    throw new Problem(`\`axes\` does not fit ${list([data])}: ${cause}.`, {
      remedies: elementReadings(data, wanted)
        .slice(0, MOST_READINGS)
        .map((one) => remedyOf(one)),
    });
  };
  if (axes.length !== long.length && axes.length !== shape.length)
    refuse(`it needs a role for each of the ${long.length} axes that are longer than 1`);
  const reading: Reading = shape.map((_, axis) => axes[axes.length === long.length ? long.indexOf(axis) : axis]);
  const sizeAs = (role: AxisRole): number => shape[reading.indexOf(role)] ?? 1;
  const [across, up] = gridOf(wanted);
  if (reading.includes('element') || wanted.length === 1) {
    if (sizeAs('element') !== wanted.length)
      refuse(`its \`element\` axis has ${sizeAs('element')} values, and the array ${wanted.length} elements`);
  } else if (sizeAs('x') !== across || sizeAs('z') !== up)
    refuse(`its \`x\` and \`z\` are ${sizeAs('x')} × ${sizeAs('z')}, and the array is ${across} × ${up}`);
  if (reading.includes('part') && (data.isComplex || sizeAs('part') !== 2))
    refuse('a `part` axis holds two real numbers');
  if (wanted.frequencies && !reading.includes('frequency') && typeof wanted.frequencies === 'object')
    refuse('`frequencies` is given, and no axis is `frequency`');
  return reading;
}

/**
 * Gives an axis of each reading the role `frequency`, if the data has frequencies. A reading with no such axis is
 * dropped.
 */
function withFrequencies(
  data: StoredArray,
  readings: Reading[],
  variable: StoredArray | undefined,
  wanted: Wanted,
): Reading[] {
  const count = variable && sizeOf(variable.shape);
  if (count === 1 || (!variable && !wanted.frequencies)) return readings;
  const placed = readings.flatMap((one) =>
    withRole(one, 'frequency', (axis) => data.shape[axis] === (count ?? data.shape[axis])),
  );
  if (placed.length > 0) return placed;
  if (wanted.frequencies)
    throw new Problem(
      `No axis of ${list([data])} is left for \`frequencies\`${count ? `, which has ${count} values` : ''}.`,
    );
  return refuseAsAmbiguous(
    `${list([data])} may run over the elements, or over the frequencies in ${variable?.name}.`,
    readings.map((one) => remedyOf(one)),
  );
}

/** Gives the role `path` to an axis whose length the delays have too. If there is none, the data is a single path. */
function withPaths(data: StoredArray, readings: Reading[], delays: StoredArray): Reading[] {
  const placed = readings.flatMap((one) => withRole(one, 'path', (axis) => delays.shape.includes(data.shape[axis])));
  return placed.length > 0 ? placed.reverse() : readings;
}

export function readingOf(
  data: StoredArray,
  { frequencies, delays }: Companions,
  wanted: Wanted,
  notes: string[],
): Reading {
  if (wanted.axes) return statedReading(data, wanted.axes, wanted);
  const { index, isPowers } = wanted;
  const named = list([data]);
  const plain = withFrequencies(data, elementReadings(data, wanted), frequencies, wanted);
  const withParts =
    data.isComplex || isPowers ? [] : plain.flatMap((one) => withRole(one, 'part', (axis) => data.shape[axis] === 2));
  const complex = withParts.length > 0 ? withParts : plain;
  if (delays) {
    const readings = withPaths(data, complex, delays);
    if (wanted.delays && readings.length === 1) return readings[0];
    const stated = readings.map((one) => remedyOf(one, { delays: asText(delays.name) }));
    if (wanted.delays) refuseAsAmbiguous(`More than one axis of ${named} could be that of the paths.`, stated);
    refuseAsAmbiguous(
      `${named} comes with the delays ${delays.name}, whose travel phase may or may not be in its values.`,
      [...stated, ...readings.map((one) => remedyOf(one))],
    );
  }
  const [first] = plain;
  const hasOthers = first.includes('other');
  // With `index`, a square matrix gives its columns.
  const givesColumns =
    index !== undefined && plain.every((one) => one.includes('element') && !one.includes('frequency'));
  if (plain.length > 1 && !givesColumns)
    refuseAsAmbiguous(
      `The rows and the columns of ${named} both fit the array, or its axes have another reading.`,
      complex.map((one) => remedyOf(one)),
    );
  if (plain.length > 1)
    notes.push(`More than one axis of ${data.name} fits the array: the first is taken as that of the elements.`);
  if (index !== undefined || !hasOthers || isPowers) return first;
  if (!data.isComplex)
    refuseAsAmbiguous(
      `${named} could be real and imaginary parts, or several real vectors, of which \`index\` takes one.`,
      [...withParts, first].map((one) => remedyOf(one)),
    );
  if (data.shape.length >= SIMULATOR_RANK)
    refuseAsAmbiguous(
      `${named} could hold paths that add up, or separate channels.`,
      [...withRole(first, 'path', () => true).reverse(), first].map((one) => remedyOf(one)),
    );
  return first;
}
