import { ticks, tickStep } from 'd3-array';
import type { Axis, Limits, Scale } from './figure';
import type { Look } from './look';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const ANGLE_STEPS = [15, 30, 45, 90, 180];

const powerOfTen = (exponent: number): string =>
  `10${String(exponent)
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])}`;

function inPowers(value: number): string {
  const [mantissa, exponent] = value.toExponential().split('e');
  return `${mantissa === '1' ? '' : `${mantissa.replace('-', '−')}×`}${powerOfTen(Number(exponent))}`;
}

const isShort = (value: number): boolean => value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e5);

export function formatTick(value: number, digits = 10): string {
  const rounded = Number(value.toPrecision(digits));
  return isShort(rounded) ? String(rounded).replace('-', '−') : inPowers(rounded);
}

export const titleOf = ({ name, unit, label }: Scale): string => label ?? (unit ? `${name} (${unit})` : name);

/** A value for a read-out, with enough digits to tell it from its neighbours on this scale. */
export function formatValue(
  value: number,
  { unit, floor, limits, categories }: Scale & Pick<Axis, 'categories'>,
): string {
  if (categories) return categories[value];
  if (Number.isNaN(value)) return 'undefined';
  // A value gets four digits, and one more for each power of ten by which it exceeds the span of its scale.
  const closeness = Math.ceil(Math.log10(Math.abs(value) / (limits[1] - limits[0]) + 1e-9));
  const number = formatTick(value, Math.min(12, 4 + Math.max(0, closeness)));
  const suffix = unit === undefined ? '' : unit === '°' ? unit : ` ${unit}`;
  return `${floor !== undefined && value <= floor ? '≤ ' : ''}${number}${suffix}`;
}

/** The values within the limits that are one of these multiples of a power of ten. */
function multiplesOfPowers([least, most]: Limits, multiples: readonly number[], stride = 1): number[] {
  const values: number[] = [];
  for (let exponent = Math.floor(Math.log10(least)); exponent <= Math.log10(most) + 1e-9; exponent++) {
    if (exponent % stride === 0) values.push(...multiples.map((multiple) => Number(`${multiple}e${exponent}`)));
  }
  return values.filter((value) => value >= least * (1 - 1e-9) && value <= most * (1 + 1e-9));
}

const DIGITS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
/** With more decades than this, the small ticks run into one another. */
const MOST_DIVIDED_DECADES = 8;

/** The multiples of a power of ten that a log axis may label, in groups from the roundest to the least round. */
const LOG_STEPS = [[5], [2], [3], [4, 6, 8], [1.5], [7, 9, 2.5]];
/** Over more decades than this, only powers of ten are named. */
const MOST_NAMED_DECADES = 4;

function logTicks(limits: Limits, count: number): number[] {
  const decades = Math.log10(limits[1] / limits[0]);
  const values = multiplesOfPowers(limits, [1], Math.ceil(decades / Math.max(2, count)));
  if (decades > MOST_NAMED_DECADES) return values;
  const leastGap = (0.75 * decades) / count;
  const hasRoom = (value: number): boolean => values.every((other) => Math.abs(Math.log10(value / other)) >= leastGap);
  // If there is no room for a tick at 2 in each decade, further ticks go only outside the outermost powers of ten,
  // where they show how far the axis reaches.
  const [first, last] = leastGap > Math.log10(2) ? [values[0], values.at(-1) ?? 0] : [Infinity, 0];
  for (const value of LOG_STEPS.flatMap((multiples) => multiplesOfPowers(limits, multiples))) {
    if ((value < first || value > last) && hasRoom(value)) values.push(value);
  }
  return values.sort((a, b) => a - b);
}

/** The small ticks of a log axis, which have no label. */
export function minorTickValues({ isLog }: Scale, limits: Limits): number[] {
  if (!isLog) return [];
  const decades = Math.log10(limits[1] / limits[0]);
  return decades > 4 * MOST_DIVIDED_DECADES
    ? []
    : multiplesOfPowers(limits, decades > MOST_DIVIDED_DECADES ? [1] : DIGITS);
}

/** Chooses round values for the ticks: about `count` of them at most. */
function tickValues(
  axis: Scale & Pick<Axis, 'isWhole' | 'categories'>,
  [least, most]: Limits,
  count: number,
): number[] {
  if (axis.categories) return [...axis.categories.keys()].filter((index) => index >= least && index <= most);
  if (axis.isLog && most / least > 3) return logTicks([least, most], count);
  const span = most - least;
  const step = axis.unit === '°' && span > 60 ? ANGLE_STEPS.find((size) => span / size <= count) : undefined;
  if (step) return ticks(least / step, most / step, span / step).map((multiple) => multiple * step);
  let wanted = Math.max(2, count);
  while (wanted > 2 && span / tickStep(least, most, wanted) > count + 0.5) wanted--;
  if (ticks(least, most, wanted).length < 2) wanted += 1.5;
  return ticks(least, most, wanted).filter((value) => !axis.isWhole || Number.isInteger(value));
}

export interface Tick {
  readonly value: number;
  readonly label: string;
}

function labelled(axis: Scale & Pick<Axis, 'categories'>, values: readonly number[]): Tick[] {
  // A log axis writes all its ticks in one way.
  const arePowers =
    axis.isLog && values.some((value) => value < 1e-3 || value > 1e4) && values[values.length - 1] > 50 * values[0];
  return values.map((value) => ({
    value,
    label: axis.categories?.[value] ?? (arePowers ? inPowers(value) : formatTick(value)),
  }));
}

const MOST_TICKS = 9;

/** Gives as many labelled ticks as fit along an axis of this length. */
export function ticksOf(
  axis: Scale & Pick<Axis, 'isWhole' | 'categories'>,
  length: number,
  isHorizontal: boolean,
  { fontSize: em, lettering }: Look,
): Tick[] {
  const ticksFor = (count: number): Tick[] => labelled(axis, tickValues(axis, axis.limits, Math.max(1, count)));
  const widest = Math.max(0, ...ticksFor(MOST_TICKS - 1).map(({ label }) => lettering.widthOf(label)));
  // These spacings, in font sizes, are a matter of taste: closer ticks are easier to read off, and look more crowded.
  const pitch = isHorizontal ? Math.max(3 * em, widest + 1.3 * em) : 1.8 * em;
  return ticksFor(Math.min(MOST_TICKS, Math.floor(length / pitch)));
}
