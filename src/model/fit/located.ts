// What a fit finds, in the terms of a scenario.
import type { ComplexArray } from '../complex';
import type { Bearing } from './waves';

export interface Estimate {
  readonly value: number;
  /** One standard deviation. */
  readonly deviation: number;
}

export interface Located {
  /** Missing where the data cannot tell the source from a plane wave. It is then `beyond` so many metres. */
  readonly distance?: Estimate;
  readonly beyond?: number;
  readonly angle: Estimate;
  /** In dB. */
  readonly gain: Estimate;
  /** Powers alone have none. */
  readonly phase?: Estimate;
}

export interface Fit {
  /** The strongest comes first. */
  readonly paths: readonly Located[];
  /** The share of the data's power that is left. */
  readonly residual: number;
  /** The vector of the fitted sources. A fit to powers has none. */
  readonly fitted?: ComplexArray;
  readonly hasTaper: boolean;
  readonly isPoor: boolean;
  /** The waves converge on the array: the data has the opposite phase sign, and `paths` means nothing. */
  readonly isConjugate: boolean;
  readonly warnings: readonly string[];
}

/** The least noise that data is taken to have, as a share of its amplitude: about that of single precision. */
export const NOISE_FLOOR = 1e-7;
/** In standard deviations. */
export const SIGNIFICANT = 3;
export const POOR_RESIDUAL = 0.2;
/** Stands in for a plane wave where a number is needed. */
export const PLANE_WAVE_DISTANCE = 1e9;

export const OPPOSITE_SIGN =
  'The wave fronts converge on the array, so the data has the opposite phase sign, e^(+jkr). Use `conjugate`: `--conjugate` in the command, or `conjugate = true` in the measurement.';

export function angleOf({ u }: Bearing, deviation: number): Estimate {
  const toward = (sign: number): number => Math.acos(Math.max(-1, Math.min(1, u + sign * deviation)));
  // At end-fire the slope of acos has no bound.
  return { value: Math.acos(u), deviation: Math.max(toward(-1) - Math.acos(u), Math.acos(u) - toward(1)) };
}
