// Fourier sums at any points, by Gaussian gridding on a twice oversampled FFT.
// Greengard and Lee, "Accelerating the Nonuniform Fast Fourier Transform", SIAM Review 46 (2004).
import { complexArray, type ComplexArray } from './complex';
import { fft } from './fft';
import { extent, powerOfTwoAtLeast } from './numbers';

export type Spectrum = (u: Float64Array) => ComplexArray;

/** exp(−decay·t²), t in grid steps. With `reach` taps on each side, the error is about exp(−2π·reach/3). */
export class Kernel {
  readonly taps: Float64Array;
  private readonly decay: number;
  private readonly height: number;
  private readonly bell: Float64Array;

  constructor(readonly reach: number) {
    this.decay = (0.75 * Math.PI) / reach;
    this.height = Math.sqrt(this.decay / Math.PI);
    this.bell = Float64Array.from({ length: reach + 1 }, (_, t) => Math.exp(-this.decay * t * t));
    this.taps = new Float64Array(2 * reach);
  }

  /** Fills `taps` around `position`, from two exponentials. Returns the grid index of the first. */
  place(position: number): number {
    const { reach, decay, bell, taps } = this;
    const below = Math.floor(position);
    const offset = position - below;
    const growth = Math.exp(2 * decay * offset);
    const shrinkage = 1 / growth;
    let right = Math.exp(-decay * offset * offset);
    let left = right;
    for (let t = 0; t < reach; t++) {
      right *= growth;
      taps[reach + t] = right * bell[t + 1];
      taps[reach - 1 - t] = left * bell[t];
      left *= shrinkage;
    }
    return below - reach + 1;
  }

  /** Returns one over the kernel's Fourier transform, at a frequency in cycles per grid step. */
  inverse(frequency: number): number {
    return this.height * Math.exp((Math.PI * Math.PI * frequency * frequency) / this.decay);
  }
}

/** This kernel is good to about 1e-12, for spectra that are exported. */
export const PRECISE = new Kernel(13);
/** This kernel is good to 4e-6, for the pictures and PSPs of a plane. */
export const ROUGH = new Kernel(6);

/** u ↦ Σ samples[n]·exp(−j2πu·(n − (N−1)/2)·step), for any u. */
export function evenSum(samples: ComplexArray, step: number, kernel = PRECISE): Spectrum {
  const { taps } = kernel;
  const count = samples.re.length;
  const size = powerOfTwoAtLeast(Math.max(2 * count, 2 * taps.length));
  const middle = count >> 1;
  const padded = new Float64Array(2 * size);
  for (let n = 0; n < count; n++) {
    const slot = 2 * ((n - middle) & (size - 1));
    const scale = kernel.inverse((n - middle) / size);
    padded[slot] = samples.re[n] * scale;
    padded[slot + 1] = samples.im[n] * scale;
  }
  const grid = fft(padded);
  const isOffCentre = count % 2 === 0;
  return (u) => {
    const result = complexArray(u.length);
    for (let i = 0; i < u.length; i++) {
      const cycles = u[i] * step;
      const first = kernel.place((cycles - Math.floor(cycles)) * size);
      let re = 0;
      let im = 0;
      for (let t = 0; t < taps.length; t++) {
        const slot = 2 * ((first + t) & (size - 1));
        re += taps[t] * grid[slot];
        im += taps[t] * grid[slot + 1];
      }
      // With an even count, the sample in slot 0 lies half a step from the centre.
      const cos = isOffCentre ? Math.cos(Math.PI * cycles) : 1;
      const sin = isOffCentre ? Math.sin(Math.PI * cycles) : 0;
      result.re[i] = re * cos + im * sin;
      result.im[i] = im * cos - re * sin;
    }
    return result;
  };
}

/** u ↦ Σ samples[n]·exp(−j2πu·positions[n]), for −1 ≤ u ≤ 1. */
export function unevenSum(positions: Float64Array, samples: ComplexArray, kernel = PRECISE): Spectrum {
  const { taps } = kernel;
  const step = 0.25;
  const [least, most] = extent(positions);
  const middle = Math.ceil(Math.max(0, -least, most) / step) + kernel.reach;
  const grid = complexArray(2 * middle + 1);
  for (let n = 0; n < positions.length; n++) {
    const first = middle + kernel.place(positions[n] / step);
    for (let t = 0; t < taps.length; t++) {
      grid.re[first + t] += taps[t] * samples.re[n];
      grid.im[first + t] += taps[t] * samples.im[n];
    }
  }
  const blurred = evenSum(grid, step, kernel);
  return (u) => {
    const result = blurred(u);
    for (let i = 0; i < u.length; i++) {
      const scale = kernel.inverse(u[i] * step);
      result.re[i] *= scale;
      result.im[i] *= scale;
    }
    return result;
  };
}

export interface Effort {
  readonly kernel?: Kernel;
  readonly progress?: (share: number) => void;
}
