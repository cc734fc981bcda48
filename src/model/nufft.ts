// Fourier sums at any points, by Gaussian gridding on a twice oversampled FFT.
// Greengard and Lee, "Accelerating the Nonuniform Fast Fourier Transform", SIAM Review 46 (2004).
import { complexArray, type ComplexArray } from './complex';
import { fft } from './fft';
import { extent, powerOfTwoAtLeast } from './numbers';

export type Spectrum = (u: Float64Array) => ComplexArray;

/** Taps on each side. The error is about exp(−2π·REACH/3) = 1e-12 of the sum of the samples' sizes. */
const REACH = 13;
const TAPS = 2 * REACH;
/** The kernel is exp(−DECAY·t²), t in grid steps. */
const DECAY = (0.75 * Math.PI) / REACH;
const BELL = Float64Array.from({ length: REACH + 1 }, (_, t) => Math.exp(-DECAY * t * t));
const taps = new Float64Array(TAPS);

/** Fills `taps` with the kernel around `position`, from two exponentials. Returns the grid index of the first. */
function placeKernel(position: number): number {
  const below = Math.floor(position);
  const offset = position - below;
  const growth = Math.exp(2 * DECAY * offset);
  const shrinkage = 1 / growth;
  let right = Math.exp(-DECAY * offset * offset);
  let left = right;
  for (let t = 0; t < REACH; t++) {
    right *= growth;
    taps[REACH + t] = right * BELL[t + 1];
    taps[REACH - 1 - t] = left * BELL[t];
    left *= shrinkage;
  }
  return below - REACH + 1;
}

/** One over the kernel's Fourier transform, at so many cycles a grid step. */
function inverseKernel(frequency: number): number {
  return Math.sqrt(DECAY / Math.PI) * Math.exp((Math.PI * frequency) ** 2 / DECAY);
}

/** u ↦ Σ samples[n]·exp(−j2πu·(n − (N−1)/2)·step), for any u. */
export function evenSum(samples: ComplexArray, step: number): Spectrum {
  const count = samples.re.length;
  const size = powerOfTwoAtLeast(Math.max(2 * count, 2 * TAPS));
  const middle = count >> 1;
  const padded = new Float64Array(2 * size);
  for (let n = 0; n < count; n++) {
    const slot = 2 * ((n - middle) & (size - 1));
    const scale = inverseKernel((n - middle) / size);
    padded[slot] = samples.re[n] * scale;
    padded[slot + 1] = samples.im[n] * scale;
  }
  const grid = fft(padded);
  const isOffCentre = count % 2 === 0;
  return (u) => {
    const result = complexArray(u.length);
    for (let i = 0; i < u.length; i++) {
      const cycles = u[i] * step;
      const first = placeKernel((cycles - Math.floor(cycles)) * size);
      let re = 0;
      let im = 0;
      for (let t = 0; t < TAPS; t++) {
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
export function unevenSum(positions: Float64Array, samples: ComplexArray): Spectrum {
  const step = 0.25;
  const [least, most] = extent(positions);
  const middle = Math.ceil(Math.max(0, -least, most) / step) + REACH;
  const grid = complexArray(2 * middle + 1);
  for (let n = 0; n < positions.length; n++) {
    const first = middle + placeKernel(positions[n] / step);
    for (let t = 0; t < TAPS; t++) {
      grid.re[first + t] += taps[t] * samples.re[n];
      grid.im[first + t] += taps[t] * samples.im[n];
    }
  }
  const blurred = evenSum(grid, step);
  return (u) => {
    const result = blurred(u);
    for (let i = 0; i < u.length; i++) {
      const scale = inverseKernel(u[i] * step);
      result.re[i] *= scale;
      result.im[i] *= scale;
    }
    return result;
  };
}
