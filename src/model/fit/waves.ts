// The model that is fitted: Σ α·g, with each g in terms of u = cos φ and κ = 1/d.
// Both are smooth through the plane wave, κ = 0. A negative κ is a converging wave: that of conjugated data.
import { addMultiple, complexArray, innerProduct, type ComplexArray } from '../complex';
import { elementPositions, waveNumber, type AntennaArray } from '../geometry';
import { clamp } from '../numbers';
import { minimize, type LeastSquares } from './leastSquares';

export interface Bearing {
  readonly u: number;
  readonly curvature: number;
}

export interface Wave extends Bearing {
  readonly re: number;
  readonly im: number;
}

export interface Observation {
  readonly array: AntennaArray;
  readonly positions: Float64Array;
  readonly samples: ComplexArray;
  /** Whether g has the amplitude d/r. */
  readonly hasTaper: boolean;
}

export const PARAMETERS_PER_WAVE = 4;

export const observe = (array: AntennaArray, samples: ComplexArray, hasTaper = false): Observation => ({
  array,
  positions: elementPositions(array.x),
  samples,
  hasTaper,
});

/** About `count` elements around one, or as near it as they fit, as an array of their own whose centre is at `origin`. */
export function partOf(whole: Observation, middle: number, count: number): Observation & { readonly origin: number } {
  const length = Math.min(whole.positions.length, Math.round(count));
  const first = clamp(Math.round(middle - (length - 1) / 2), 0, whole.positions.length - length);
  const cut = (values: Float64Array): Float64Array => values.subarray(first, first + length);
  const origin = (whole.positions[first] + whole.positions[first + length - 1]) / 2;
  return {
    ...whole,
    origin,
    positions: cut(whole.positions).map((x) => x - origin),
    samples: { re: cut(whole.samples.re), im: cut(whole.samples.im) },
  };
}

/** r/d, kept off zero for a trial that lands on an element. */
function rangeRatio(x: number, { u, curvature }: Bearing): number {
  return Math.sqrt(Math.max(1e-12, 1 + x * curvature * (x * curvature - 2 * u)));
}

/** The same source, as the point x of the axis sees it. */
export function seenFrom(x: number, bearing: Bearing): Bearing {
  const ratio = rangeRatio(x, bearing);
  return { u: clamp((bearing.u - x * bearing.curvature) / ratio, -1, 1), curvature: bearing.curvature / ratio };
}

export function steering({ array, positions, hasTaper }: Observation, bearing: Bearing): ComplexArray {
  const k = waveNumber(array);
  const g = complexArray(positions.length);
  for (let n = 0; n < positions.length; n++) {
    const x = positions[n];
    const ratio = rangeRatio(x, bearing);
    const phase = (-k * x * (x * bearing.curvature - 2 * bearing.u)) / (ratio + 1);
    const size = hasTaper ? 1 / ratio : 1;
    g.re[n] = size * Math.cos(phase);
    g.im[n] = size * Math.sin(phase);
  }
  return g;
}

/** The best α for one bearing, and the power that it explains. */
export function match(observation: Observation, bearing: Bearing): Wave & { readonly power: number } {
  const g = steering(observation, bearing);
  const [{ re, im }, norm] = [innerProduct(g, observation.samples), innerProduct(g, g).re];
  return {
    u: bearing.u,
    curvature: bearing.curvature,
    re: re / norm,
    im: im / norm,
    power: (re * re + im * im) / norm,
  };
}

export const pack = (waves: readonly Wave[]): Float64Array =>
  Float64Array.from(waves.flatMap(({ re, im, u, curvature }) => [re, im, u, curvature]));

function unpack(parameters: Float64Array): Wave[] {
  return Array.from({ length: parameters.length / PARAMETERS_PER_WAVE }, (_, i) => {
    const [re, im, u, curvature] = parameters.subarray(PARAMETERS_PER_WAVE * i);
    return { re, im, u, curvature };
  });
}

/** Complex numbers as least squares takes them: the real parts, and then the imaginary ones. */
function stacked(count: number): ComplexArray & { readonly both: Float64Array } {
  const both = new Float64Array(2 * count);
  return { both, re: both.subarray(0, count), im: both.subarray(count) };
}

export function leftOver(observation: Observation, waves: readonly Wave[]): ReturnType<typeof stacked> {
  const left = stacked(observation.positions.length);
  left.re.set(observation.samples.re);
  left.im.set(observation.samples.im);
  for (const wave of waves) addMultiple(left, steering(observation, wave), -wave.re, -wave.im);
  return left;
}

export function derivativesOf(observation: Observation, wave: Wave): Float64Array[] {
  const { array, positions, hasTaper } = observation;
  const { u, curvature } = wave;
  const k = waveNumber(array);
  const g = steering(observation, wave);
  const [byRe, byIm, byU, byCurvature] = Array.from({ length: PARAMETERS_PER_WAVE }, () => stacked(positions.length));
  for (let n = 0; n < positions.length; n++) {
    const x = positions[n];
    const ratio = rangeRatio(x, wave);
    const re = wave.re * g.re[n] - wave.im * g.im[n];
    const im = wave.re * g.im[n] + wave.im * g.re[n];
    const taper = hasTaper ? x / (ratio * ratio) : 0;
    // The derivatives of ln g: the real part from the taper, and the imaginary one from −k(r − d).
    const uRe = taper * curvature;
    const uIm = (k * x) / ratio;
    const curvatureRe = taper * (u - x * curvature);
    const curvatureIm = (-k * x * x * (1 - u * u)) / (ratio * Math.max(1e-12, ratio + 1 - x * u * curvature));
    byRe.re[n] = byIm.im[n] = g.re[n];
    byRe.im[n] = g.im[n];
    byIm.re[n] = -g.im[n];
    byU.re[n] = re * uRe - im * uIm;
    byU.im[n] = re * uIm + im * uRe;
    byCurvature.re[n] = re * curvatureRe - im * curvatureIm;
    byCurvature.im[n] = re * curvatureIm + im * curvatureRe;
  }
  return [byRe, byIm, byU, byCurvature].map(({ both }) => both);
}

export interface Refined {
  readonly waves: readonly Wave[];
  readonly cost: number;
  readonly hasTaper: boolean;
}

const EFFORTS = {
  quick: { steps: 6, tolerance: 1e-3 },
  fair: { steps: 30, tolerance: 2e-3 },
  thorough: { steps: 300, tolerance: 1e-8 },
};

/** Moves all the waves together to the nearest least squares. Those that `isPlane` marks keep their curvature. */
export function refine(
  observation: Observation,
  waves: readonly Wave[],
  effort: keyof typeof EFFORTS,
  isPlane: readonly boolean[] = [],
): Refined {
  const most = 1 / observation.array.wavelength;
  const problem: LeastSquares = {
    residual: (parameters) => leftOver(observation, unpack(parameters)).both,
    derivatives: (parameters) =>
      unpack(parameters).flatMap((wave, i) =>
        derivativesOf(observation, wave).map((column, place) => (isPlane[i] && place === 3 ? column.fill(0) : column)),
      ),
    confine: (parameters) =>
      pack(
        unpack(parameters).map((wave) => ({
          ...wave,
          u: clamp(wave.u, -1, 1),
          curvature: clamp(wave.curvature, -most, most),
        })),
      ),
  };
  const { steps, tolerance } = EFFORTS[effort];
  const { parameters, cost } = minimize(problem, pack(waves), steps, tolerance);
  return { waves: unpack(parameters), cost, hasTaper: observation.hasTaper };
}
