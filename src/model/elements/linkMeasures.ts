// What the singular values of a link say about it.
import { dot, extent, sum } from '../numerics/numbers';

/**
 * Returns Roy and Vetterli's effective rank, or NaN for a zero matrix. It is the exponential of the entropy of the
 * singular values, once they are scaled to add up to 1.
 */
export function effectiveRank(values: Float64Array): number {
  const total = sum(values);
  return total > 0
    ? Math.exp(-sum(values.map((value) => (value > 0 ? (value / total) * Math.log(value / total) : 0))))
    : NaN;
}

/** Returns (Σσ²)²/Σσ⁴, or NaN for a zero matrix. */
export function degreesOfFreedom(values: Float64Array): number {
  const shares = values.map((value) => (value / values[0]) ** 2);
  return sum(shares) ** 2 / dot(shares, shares);
}

/** The powers, adding up to `total`, that make Σ log(1 + power·gain) greatest. */
export function waterFill(gains: Float64Array, total: number): Float64Array {
  // Floors are measured from the lowest, so that a tiny total is not lost beside them.
  const lowest = 1 / extent(gains)[1];
  const floors = gains.map((gain) => 1 / gain - lowest);
  let [filled, level] = [total, Infinity];
  floors.toSorted().forEach((floor, i) => (level = Math.min(level, (filled += floor) / (i + 1))));
  return floors.map((floor) => (floor < level ? level - floor : 0));
}

export const bitsFor = (snr: number): number => Math.log1p(snr) / Math.LN2;

/** Returns the capacity with water-filling, in bit/s/Hz. */
export function capacityOf(values: Float64Array, snr: number): number {
  const gains = values.map((value) => value * value);
  return sum(waterFill(gains, snr).map((power, i) => bitsFor(power * gains[i])));
}
