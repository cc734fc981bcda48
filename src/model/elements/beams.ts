import type { Line } from '../geometry';
import { powers } from '../numerics/complex';
import type { Spectrum } from '../numerics/nufft';
import { sum } from '../numerics/numbers';

/** (2n − N + 1)/N: the directions of the N orthogonal beams of an array with the spacing λ/2. */
export const beamDirections = (count: number): Float64Array =>
  new Float64Array(count).map((_, n) => (2 * n - count + 1) / count);

export interface Beams {
  /**
   * These are the beams' directions. They lie λ/(NΔ) apart, so that they are orthogonal at any spacing. Some may be
   * outside the visible band.
   */
  readonly u: Float64Array;
  /** Returns the least number of beams that hold this share of the power. */
  readonly holding: (share: number) => number;
}

export function dftBeams({ x, wavelength }: Line, sampled: Spectrum): Beams {
  const u = beamDirections(x.elements).map((direction) => (direction * wavelength) / (2 * x.spacing));
  const strongestFirst = powers(sampled(u)).sort().reverse();
  const total = sum(strongestFirst);
  const holding = (share: number): number => {
    let held = 0;
    return 1 + strongestFirst.findIndex((power) => (held += power) >= share * total);
  };
  return { u, holding };
}
