// Which of a file's vectors is meant. Where that is in doubt, the user is asked: nothing is guessed.
import { reordered } from '../../model/numerics/complex';
import { countsOf } from '../../model/shapes';
import { Problem } from '../../problem';
import type { Wanted } from '../../wanted';
import { elementReadings, readingOf, type Companions, type Reading } from './axes';
import { binOfAxis, checkCarrier, sweepVariable } from './frequencies';
import { besides, findNamed, isArray, list, longAxesOf, noSuchVariable, realNamed, variableRemedies } from './names';
import { isPhaseName, pairsOf, statedParts, UNITS_OF_POLAR } from './parts';
import { countAs, movedTo, sliceOf } from './slicing';
import { sizeOf, type Samples, type Stored, type StoredArray } from './stored';
import { storedOrder } from './storedPositions';

export interface Channel {
  readonly samples: Samples;
  /** What the user should know of how it was read. */
  readonly notes: readonly string[];
}

const DELAYS = /^(taus?|delays?|toa)(_s)?$/;

/**
 * Lists the variables that could be the channel, within what the key `variable` names. A pair such as `H_re` and `H_im`
 * is offered as one complex variable, unless a truly complex one fits the array.
 */
function candidatesOf(found: readonly Stored[], wanted: Wanted): readonly Stored[] {
  const { variable, imaginary, isPowers } = wanted;
  if (found.length === 0) throw new Problem('The file holds no variable.');
  if (variable !== undefined && imaginary !== undefined)
    return [statedParts(realNamed(found, variable), realNamed(found, imaginary))];
  const allowed = (all: readonly Stored[]): readonly Stored[] =>
    variable === undefined ? all : findNamed(all, variable);
  const named = allowed(found);
  const hasComplex = named.some((one) => isArray(one) && one.isComplex && elementReadings(one, wanted).length > 0);
  const all = [...(hasComplex || isPowers ? [] : allowed(pairsOf(found))), ...named];
  if (all.length === 0 && variable !== undefined) throw noSuchVariable(found, variable);
  return all;
}

function fittingVariables(named: readonly Stored[], wanted: Wanted): StoredArray[] {
  const { length, index, isPowers, array } = wanted;
  const ofLength = named.filter(isArray).filter((one) => elementReadings(one, wanted).length > 0);
  if (ofLength.length === 0) {
    const [across, up] = array ? countsOf(array) : [length, 1];
    throw new Problem(
      `The array has ${length} elements, but nothing in the file is a vector of that length${up > 1 ? `, or ${across} × ${up}` : ''}. It holds ${list(named)}.`,
    );
  }
  // A channel is complex and beam powers are real. This rules out the positions or frequencies saved beside a channel.
  const ofKind = ofLength.filter((one) => one.isComplex !== Boolean(isPowers));
  if (ofKind.length === 0 && isPowers)
    throw new Problem(`Beam powers are real numbers, but the file holds ${list(ofLength)}.`);
  const withParts = ofLength.filter(({ shape }) => shape.includes(2) && sizeOf(shape) > length);
  const fits = [ofKind, withParts].find((some) => some.length > 0) ?? ofLength;
  const familyOf = ({ name }: Stored): string => name.replace(/[{(]\d+[})]/g, '{}');
  const areSiblings = new Set(fits.map(familyOf)).size === 1;
  const lost = named.find((one) => 'problem' in one && one.problem && familyOf(one) === familyOf(fits[0]));
  if (lost && index !== undefined)
    throw new Problem(`\`index\` cannot count past ${list([lost])}. Name the entry with \`variable\`.`);
  if (fits.length > 1 && !(areSiblings && index !== undefined)) {
    if (!isPowers && fits.some((one) => !one.isComplex && isPhaseName(one.name)))
      throw new Problem(`The file holds ${list(fits)}. ${UNITS_OF_POLAR}`);
    const remedies = variableRemedies(fits.map(({ name }) => name));
    throw new Problem(`Several variables fit: ${list(fits)}. Choose one with \`variable\`.`, { remedies });
  }
  return fits;
}

function companionsOf(found: readonly Stored[], data: StoredArray, wanted: Wanted): Companions {
  if (wanted.isPowers) return {};
  const describesData = (one: StoredArray): boolean =>
    sizeOf(one.shape) > 1 && longAxesOf(one).every((axis) => data.shape.includes(one.shape[axis]));
  return {
    frequencies: sweepVariable(found, data, wanted),
    delays:
      wanted.delays === undefined ? besides(found, data, DELAYS).find(describesData) : realNamed(found, wanted.delays),
  };
}

/** These round limits lie far beyond any real data, and leave room to square a value: doubles reach 1e±308. */
const [SMALLEST_PEAK, LARGEST_PEAK] = [1e-100, 1e100];

export function checkValues({ re, im }: Samples, name: string, isPowers?: boolean): void {
  const bad = re.findIndex((value, n) => !Number.isFinite(value) || !Number.isFinite(im[n]));
  if (bad >= 0)
    throw new Problem(
      `Value ${bad + 1} of ${name} is ${Number.isNaN(re[bad]) || Number.isNaN(im[bad]) ? 'NaN, not a number' : 'infinite'}. Mend it, or set it to zero.`,
    );
  const peak = re.reduce((most, value, n) => Math.max(most, Math.abs(value), Math.abs(im[n])), 0);
  // One element of a scan may well be zero.
  if (peak === 0 && re.length === 1) return;
  if (peak === 0) throw new Problem(`The values of ${name} are all zeros.`);
  if (peak > LARGEST_PEAK || peak < SMALLEST_PEAK)
    throw new Problem(
      `The largest value of ${name} is ${peak.toExponential(1)}. Is the file damaged? If not, scale it.`,
    );
  if (isPowers && re.some((value) => value < 0))
    throw new Problem(`Beam powers are linear, but ${name} has negative values. Are they in dB?`);
}

interface Choice extends Companions {
  readonly data: StoredArray;
  readonly reading: Reading;
  /** The index of the chosen vector among those of `data`, counted from 0. */
  readonly nth: number;
}

/**
 * Chooses a variable and a vector in it. `index` counts on from one cell or struct entry to the next: `H{1}`, `H{2}`.
 */
function choose(found: readonly Stored[], wanted: Wanted, notes: string[]): Choice {
  const fits = fittingVariables(candidatesOf(found, wanted), wanted);
  const { index = 1 } = wanted;
  let total = 0;
  for (const data of fits) {
    const [companions, own] = [companionsOf(found, data, wanted), new Array<string>()];
    const reading = readingOf(data, companions, wanted, own);
    const [before, count] = [total, countAs(data, reading, 'other')];
    total += count;
    if (index > total) continue;
    notes.push(...own);
    if (count > 1 && wanted.index === undefined)
      notes.push(
        `${list([data])} holds ${count} vectors, and the first is taken. Choose another with \`index\`. If they are paths or frequencies, say so with \`axes\`.`,
      );
    return { data, reading, ...companions, nth: index - 1 - before };
  }
  throw new Problem(
    `\`index\` is ${index}, but ${list(fits)} ${fits.length > 1 ? 'hold' : 'holds'} only ${total} vector${total > 1 ? 's' : ''}.`,
  );
}

export function chooseVector(found: readonly Stored[], wanted: Wanted): Channel {
  const { array, length, carrier, isPowers } = wanted;
  const notes: string[] = [];
  const { data, reading, nth, frequencies, delays } = choose(found, wanted, notes);
  if (data.note) notes.push(data.note);
  if (!data.isComplex && !isPowers && !reading.includes('part'))
    notes.push(`The values of ${data.name} are real. A channel vector needs its phases too.`);
  const isSweep = reading.includes('frequency') || wanted.frequencies !== undefined;
  const bin = isSweep ? binOfAxis(countAs(data, reading, 'frequency'), frequencies, wanted, notes) : 0;
  if (!isSweep) checkCarrier(found, data, wanted, notes);
  const origin = data.shape.map(() => 0);
  const start = movedTo(data, reading, movedTo(data, reading, origin, 'other', nth), 'frequency', bin);
  const travel = delays && carrier && wanted.delays !== undefined ? { delays, carrier } : undefined;
  if (delays && !travel)
    notes.push(`The travel phase of ${delays.name} is taken to be in ${data.name}. If it is not, add \`delays\`.`);
  const slice = sliceOf(data, reading, start, travel);
  checkValues(slice, data.name, isPowers);
  const order = array && !isPowers ? storedOrder(found, data, reading, array, length, notes) : undefined;
  const { re, im } = reordered(slice, order);
  return { samples: { re, im: wanted.conjugate ? im.map((value) => 0 - value) : im }, notes };
}
