// What a fit finds, in the terms of a scenario.
import type { ComplexArray } from '../model/numerics/complex';
import type { Interval } from '../model/numerics/numbers';
import type { Bearing } from './waves';

export interface Estimate {
  readonly value: number;
  /** One standard deviation. */
  readonly deviation: number;
}

export interface Located {
  /**
   * The distance is missing where the data cannot tell the source from a plane wave. `beyond` is then its lower bound,
   * in metres.
   */
  readonly distance?: Estimate;
  readonly beyond?: number;
  /** Where the distance is barely detectable, its error is lopsided. This is 1/d ± 3σ, and may end at infinity. */
  readonly range?: Interval;
  readonly angle: Estimate;
  /** The elevation is missing where the elements lie on a line and the source is reported in the x–y plane. */
  readonly elevation?: Estimate;
  /** In dB. */
  readonly gain: Estimate;
  /** A fit to beam powers gives no phase. */
  readonly phase?: Estimate;
  /**
   * Whether the data cannot tell this source from a neighbour. Other values then fit as well, and the deviations are
   * rough.
   */
  readonly isUnresolved?: boolean;
}

export interface Fit {
  /** The strongest path comes first. */
  readonly paths: readonly Located[];
  /** The share of the data's power that is left. */
  readonly residual: number;
  /** The vector of the fitted sources. A fit to powers has none. */
  readonly fitted?: ComplexArray;
  readonly hasTaper: boolean;
  readonly isPoor: boolean;
  /** The waves converge on the array: the data has the opposite phase sign, and `paths` is empty. */
  readonly isConjugate: boolean;
  readonly warnings: readonly string[];
  /** What this array cannot tell, whatever the data. */
  readonly notes?: readonly string[];
}

/** The least noise that data is taken to have, as a share of its amplitude: about that of single precision. */
export const NOISE_FLOOR = 1e-7;
/** A value is significant if it lies this many standard deviations from zero. */
export const SIGNIFICANT = 3;
/**
 * A fit is as good as another if its cost is higher by fewer noise variances than this: five standard deviations,
 * squared.
 */
export const AS_GOOD = 25;
/**
 * A fit is better than another if its cost is lower by this many noise variances: four standard deviations, squared.
 */
export const DECISIVE = 16;
/** A fit that leaves more than this share of the power is called poor, even if what it leaves looks like noise. */
export const POOR_RESIDUAL = 0.2;
/** Stands in for a plane wave where a number is needed. */
export const PLANE_WAVE_DISTANCE = 1e9;

export const OPPOSITE_SIGN =
  'The wave fronts converge on the array, so the data has the opposite phase sign, e^(+jkr). Use `conjugate`: `--conjugate` in the command, or `conjugate = true` in the measurement.';

/** An error of more standard deviations than this is meant not to happen. */
const OUTLIER = 5;
/** A gain's deviation is capped at this many dB, since a gain that is less sure is simply not known. */
const WIDEST_GAIN = 20;

/**
 * The error of κ = 1/d is Gaussian, and that of d is not: a curvature that barely shows has more likely been raised by
 * the noise than lowered, and the source is farther than it seems. So the deviation is widened until five of them reach
 * κ − 3σ, which changes it only below κ = 7.5σ. It stops at the distance itself, which is then not known.
 */
export function distanceOf(curvature: number, spread: number): Pick<Located, 'distance' | 'range'> {
  const value = 1 / curvature;
  const [near, far] = [1, -1].map((side) => 1 / Math.max(0, curvature + side * SIGNIFICANT * spread));
  const [linear, widened] = [spread * value ** 2, (far - value) / OUTLIER];
  if (widened <= linear) return { distance: { value, deviation: linear } };
  return { distance: { value, deviation: Math.min(value, widened) }, range: [near, far] };
}

/** Converts an amplitude and its deviation to dB. */
export const gainOf = (amplitude: number, deviation: number): Estimate => ({
  value: 20 * Math.log10(amplitude),
  deviation: Math.min(WIDEST_GAIN, ((20 / Math.LN10) * deviation) / amplitude),
});

export function angleOf({ u }: Bearing, deviation: number): Estimate {
  const toward = (sign: number): number => Math.acos(Math.max(-1, Math.min(1, u + sign * deviation)));
  // At end-fire the slope of acos has no bound.
  return { value: Math.acos(u), deviation: Math.max(toward(-1) - Math.acos(u), Math.acos(u) - toward(1)) };
}
