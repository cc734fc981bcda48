// The bin of a frequency sweep that belongs to the carrier.
import { extent, linearGrid } from '../../model/numerics/numbers';
import { Problem, type Remedy } from '../../problem';
import type { Wanted } from '../../wanted';
import { formatFrequency, formatLength } from '../../wording/display';
import { besides, leafOf, longAxesOf, realNamed, valuesOf } from './names';
import { sizeOf, type Stored, type StoredArray } from './stored';

export const HERTZ: ReadonlyMap<string, number> = new Map(
  Object.entries({ hz: 1, khz: 1e3, mhz: 1e6, ghz: 1e9, thz: 1e12 }),
);

/**
 * A file's only frequency may differ from the carrier by this share. One that was worked out with c = 3e8 m/s is 0.07 %
 * off, and passes.
 */
const LONE_TOLERANCE = 1e-3;
/** A bin that is further from the carrier than this share gets a note. A smaller one would remark on mere rounding. */
const NOTABLE_OFFSET = 1e-5;
const SWEEP =
  /^(f|freqs?|frequency|frequencies|f(req|requency)?_?(vec|vector|axis|list|grid|points|range))(_?[kmgt]?hz)?$/;
const CARRIER = /^(f_?c|f_?0|freq|frequency|carrier(_?freq(uency)?)?|cent(er|re)_?freq(uency)?)(_?[kmgt]?hz)?$/;

/**
 * Gives the factor that turns these frequencies into Hz. If `unit` is not known, it takes the unit that brings them
 * closest to the carrier.
 */
export function hertzFor(unit: string | undefined, values: ArrayLike<number>, carrier: number): number {
  const [least, most] = extent(Float64Array.from(values));
  // No unit is guessed for values that reach down to zero, such as offsets: any large enough unit would span the
  // carrier.
  if (HERTZ.has(unit ?? '') || !(least > 0)) return HERTZ.get(unit ?? '') ?? 1;
  const gap = (size: number): number =>
    Math.max(0, Math.log((least * size) / carrier), Math.log(carrier / (most * size)));
  return [...HERTZ.values()].reduce((best, size) => (gap(size) < gap(best) ? size : best));
}

/** The place of the frequency that is nearest the carrier. `source` names the list in messages. */
export function nearestBin(
  frequencies: ArrayLike<number>,
  carrier: number,
  source: string,
  notes: string[],
  remedies: Remedy[] = [],
): number {
  const all = Float64Array.from(frequencies);
  if (!all.every(Number.isFinite)) throw new Problem(`A frequency of ${source} is not a number.`);
  const bin = all.reduce((best, one, i) => (Math.abs(one - carrier) < Math.abs(all[best] - carrier) ? i : best), 0);
  const [least, most] = extent(all);
  const step = all.reduce((gap, one) => (one === all[bin] ? gap : Math.min(gap, Math.abs(one - all[bin]))), Infinity);
  const off = Math.abs(all[bin] - carrier);
  const isInside = carrier >= least && carrier <= most;
  // The carrier may lie up to half a step beyond either end of a sweep.
  const allowedOff = least === most ? LONE_TOLERANCE * carrier : (0.5 + 1e-9) * step;
  if (!isInside && off > allowedOff) {
    const held =
      least === most
        ? `the frequency ${formatFrequency(least)}`
        : `frequencies from ${formatFrequency(least)} to ${formatFrequency(most)}`;
    throw new Problem(`The carrier is ${formatFrequency(carrier)}, but ${source} has ${held}.`, { remedies });
  }
  if (off > NOTABLE_OFFSET * carrier)
    notes.push(
      `The data is that at ${formatFrequency(all[bin])}, and the model is at ${formatFrequency(carrier)}. For exact angles, set \`carrier\` to the first.`,
    );
  return bin;
}

function inHertz(variable: StoredArray, carrier: number): Float64Array {
  const values = valuesOf(variable);
  const size = hertzFor(/[kmgt]?hz$/.exec(leafOf(variable.name))?.[0], values, carrier);
  return values.map((value) => value * size);
}

/** The list of frequencies that the key names, or else one that stands beside the data and is as long as one of its axes. */
export function sweepVariable(
  found: readonly Stored[],
  data: StoredArray,
  { frequencies }: Wanted,
): StoredArray | undefined {
  if (typeof frequencies === 'string') return realNamed(found, frequencies);
  return frequencies
    ? undefined
    : besides(found, data, SWEEP).find((one) => longAxesOf(one).length === 1 && data.shape.includes(sizeOf(one.shape)));
}

/** The index to take along a frequency axis of this length. */
export function binOfAxis(
  length: number,
  variable: StoredArray | undefined,
  { frequencies, carrier = NaN }: Wanted,
  notes: string[],
): number {
  if (typeof frequencies === 'object')
    return nearestBin(linearGrid(frequencies, length), carrier, '`frequencies`', notes);
  if (!variable)
    throw new Problem(
      'The file does not say what its frequencies are. Add `frequencies = 26.5 .. 29.5 GHz`, or name their variable.',
    );
  if (sizeOf(variable.shape) !== length || longAxesOf(variable).length > 1)
    throw new Problem(
      `The frequency axis has ${length} values, but ${variable.name} is ${variable.shape.join(' × ')}.`,
    );
  const values = inHertz(variable, carrier);
  // The values may be offsets from the carrier, as in an OFDM grid. The remedy then states the absolute frequencies.
  const ends = [values[0], values[length - 1]].map((offset) => Number((carrier + offset).toPrecision(12)) / 1e9);
  const remedies: Remedy[] =
    values[0] <= 0 && ends[0] > 0 && ends[0] < ends[1]
      ? [{ block: 'measurement', keys: { frequencies: `${ends.join(' .. ')} GHz` } }]
      : [];
  return nearestBin(values, carrier, variable.name, notes, remedies);
}

/** A file that states its one frequency or wavelength must agree with the scenario. */
export function checkCarrier(
  found: readonly Stored[],
  data: StoredArray,
  { carrier, array }: Wanted,
  notes: string[],
): void {
  const scalar = (leaf: RegExp): StoredArray | undefined =>
    besides(found, data, leaf).find(({ shape }) => sizeOf(shape) === 1);
  const [frequency, wavelength] = [scalar(CARRIER), scalar(/^(wave_?length|lambda|lambda_?[c0])(_m)?$/)];
  if (frequency && carrier) nearestBin(inHertz(frequency, carrier), carrier, frequency.name, notes);
  if (!wavelength || !array) return;
  const [stated] = valuesOf(wavelength);
  const agrees = [1, 1e-2, 1e-3].some((metres) => Math.abs((stated * metres) / array.wavelength - 1) < 0.01);
  // Such a name may also be a weight or a rate, so this is no error.
  if (!agrees && Number.isFinite(stated))
    notes.push(
      `The file has ${wavelength.name} = ${stated}, but the scenario's wavelength is ${formatLength(array.wavelength)}.`,
    );
}
