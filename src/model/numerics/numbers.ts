export type Interval = readonly [number, number];

export const radians = (angleInDegrees: number): number => (angleInDegrees / 180) * Math.PI;
export const degrees = (angle: number): number => (angle / Math.PI) * 180;
export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));
export const sinc = (z: number): number => (z === 0 ? 1 : Math.sin(Math.PI * z) / (Math.PI * z));
export const powerOfTwoAtLeast = (count: number): number => 2 ** Math.ceil(Math.log2(count));

/** Drops the rounding noise of a change of units: 59.99999999999999 becomes 60. */
export const tidy = (value: number): number => Number(value.toPrecision(15));

/** Returns evenly spaced values that include both ends exactly. */
export function linearGrid([from, to]: Interval, count: number): Float64Array {
  const grid = new Float64Array(count);
  const last = count - 1;
  for (let i = 1; i < last; i++) grid[i] = (from * (last - i) + to * i) / last;
  grid[last] = to;
  grid[0] = from;
  return grid;
}

export function logGrid([from, to]: Interval, count: number): Float64Array {
  const grid = linearGrid([0, Math.log(to / from)], count).map((exponent) => from * Math.exp(exponent));
  if (count > 1) grid[count - 1] = to;
  return grid;
}

/** Returns the least and the greatest value, ignoring NaN. With no number at all, the result is [∞, −∞]. */
export function extent(given: ArrayLike<number>): Interval {
  // A loop that meets only one kind of array runs several times as fast.
  const values = given instanceof Float64Array ? given : new Float64Array(given);
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  return [least, most];
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** The place between `inside` and `outside` at which `holds` stops being true. */
export function bisect(holds: (value: number) => boolean, inside: number, outside: number): number {
  for (let step = 0; step < 36; step++) {
    const middle = (inside + outside) / 2;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return (inside + outside) / 2;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** The zero of a smooth function that changes sign between two places, by the Illinois form of the secant method. */
export function findZero(valueAt: (place: number) => number, first: number, second: number): number {
  let [a, atA, b, atB] = [first, valueAt(first), second, valueAt(second)];
  for (let step = 0; step < 60 && atB !== 0; step++) {
    const next = b - (atB * (b - a)) / (atB - atA);
    if (Math.abs(next - b) <= 1e-13 * Math.abs(second - first)) break;
    const atNext = valueAt(next);
    if (atNext * atB < 0) [a, atA] = [b, atB];
    else atA /= 2;
    [b, atB] = [next, atNext];
  }
  return b;
}
