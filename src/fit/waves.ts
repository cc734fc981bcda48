// The model that is fitted: Σ α·g, with each g in terms of u = cos φ and κ = 1/d.
// Both are smooth through the plane wave, κ = 0. A negative κ is a converging wave: that of conjugated data.
import { elementPositions, waveNumber, type Line } from '../model/geometry';
import { addMultiple, complexArray, innerProduct, type ComplexArray } from '../model/numerics/complex';
import { clamp, type Interval } from '../model/numerics/numbers';
import { minimize, type LeastSquares } from './leastSquares';

export interface Bearing {
  readonly u: number;
  readonly curvature: number;
}

export interface Wave extends Bearing {
  readonly re: number;
  readonly im: number;
}

/** The signs that κ may have. Conjugating g gives the g of −u and −κ, so `converging` is the opposite phase sign. */
export const FRONTS = {
  any: [-1, 1],
  diverging: [0, 1],
  converging: [-1, 0],
  plane: [0, 0],
} as const satisfies Record<string, Interval>;

export interface Observation {
  readonly array: Line;
  readonly positions: Float64Array;
  readonly samples: ComplexArray;
  /** Whether g has the amplitude d/r. */
  readonly hasTaper: boolean;
  readonly fronts: Interval;
  /** This is 1, or 2 for a round trip, whose taper is squared. `array` then has half the wavelength. */
  readonly legs: number;
}

const PARAMETERS = ['re', 'im', 'u', 'curvature'] as const;
export const PARAMETERS_PER_WAVE = PARAMETERS.length;

export const observe = (array: Line, samples: ComplexArray, hasTaper = false): Observation => ({
  array,
  positions: elementPositions(array.x),
  samples,
  hasTaper,
  fronts: FRONTS.any,
  legs: 1,
});

export const powerOf = ({ samples }: Observation): number => innerProduct(samples, samples).re;

/** The width of a beam in u. */
export const beamWidth = ({ array }: Observation): number => array.wavelength / (array.x.elements * array.x.spacing);

/** Clamps a bearing to |u| ≤ 1, to the kind of front that is looked for, and to a distance of a wavelength or more. */
export function confined<T extends Bearing>({ array, fronts: [least, most] }: Observation, bearing: T): T {
  const curvature = clamp(bearing.curvature, least / array.wavelength, most / array.wavelength);
  return { ...bearing, u: clamp(bearing.u, -1, 1), curvature };
}

/** Cuts out about `count` elements around the index `middle`, as an array of their own whose centre is at `origin`. */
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

/** Allocating takes longer than computing here, so a caller in a loop gives the array `g` to fill. */
export function steering(
  { array, positions, hasTaper, legs }: Observation,
  bearing: Bearing,
  g = complexArray(positions.length),
): ComplexArray {
  const k = waveNumber(array);
  for (let n = 0; n < positions.length; n++) {
    const x = positions[n];
    const ratio = rangeRatio(x, bearing);
    const phase = (-k * x * (x * bearing.curvature - 2 * bearing.u)) / (ratio + 1);
    const size = hasTaper ? 1 / (legs === 2 ? ratio * ratio : ratio) : 1;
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

/** Each bearing takes the best α for what those before it leave. */
export function matchInTurn(observation: Observation, bearings: readonly Bearing[]): Wave[] {
  const waves: Wave[] = [];
  for (const bearing of bearings)
    waves.push(match({ ...observation, samples: leftOver(observation, waves) }, confined(observation, bearing)));
  return waves;
}

function pack(waves: readonly Wave[]): Float64Array {
  const parameters = new Float64Array(PARAMETERS_PER_WAVE * waves.length);
  waves.forEach(({ re, im, u, curvature }, i) => parameters.set([re, im, u, curvature], PARAMETERS_PER_WAVE * i));
  return parameters;
}

function unpack(parameters: Float64Array): Wave[] {
  const waves: Wave[] = [];
  for (let i = 0; i < parameters.length; i += PARAMETERS_PER_WAVE)
    waves.push({ re: parameters[i], im: parameters[i + 1], u: parameters[i + 2], curvature: parameters[i + 3] });
  return waves;
}

/** Complex numbers as least squares takes them: the real parts, and then the imaginary ones. */
export type Stacked = ComplexArray & { readonly both: Float64Array };

export function stacked(count: number): Stacked {
  const both = new Float64Array(2 * count);
  return { both, re: both.subarray(0, count), im: both.subarray(count) };
}

export function leftOver(
  observation: Observation,
  waves: readonly Wave[],
  g = complexArray(observation.positions.length),
): Stacked {
  const left = stacked(observation.positions.length);
  left.re.set(observation.samples.re);
  left.im.set(observation.samples.im);
  for (const wave of waves) addMultiple(left, steering(observation, wave, g), -wave.re, -wave.im);
  return left;
}

const columnsFor = ({ positions }: Observation): Stacked[] =>
  Array.from({ length: PARAMETERS_PER_WAVE }, () => stacked(positions.length));

export function derivativesOf(observation: Observation, wave: Wave, columns = columnsFor(observation)): Float64Array[] {
  const { array, positions, hasTaper, legs } = observation;
  const { u, curvature } = wave;
  const k = waveNumber(array);
  const [byRe, byIm, byU, byCurvature] = columns;
  const g = steering(observation, wave, byRe);
  for (let n = 0; n < positions.length; n++) {
    const x = positions[n];
    const ratio = rangeRatio(x, wave);
    const re = wave.re * g.re[n] - wave.im * g.im[n];
    const im = wave.re * g.im[n] + wave.im * g.re[n];
    const taper = hasTaper ? (legs * x) / (ratio * ratio) : 0;
    // The derivatives of ln g: the real part from the taper, and the imaginary one from −k(r − d).
    const uRe = taper * curvature;
    const uIm = (k * x) / ratio;
    const curvatureRe = taper * (u - x * curvature);
    const curvatureIm = (-k * x * x * (1 - u * u)) / (ratio * Math.max(1e-12, ratio + 1 - x * u * curvature));
    byIm.im[n] = g.re[n];
    byIm.re[n] = -g.im[n];
    byU.re[n] = re * uRe - im * uIm;
    byU.im[n] = re * uIm + im * uRe;
    byCurvature.re[n] = re * curvatureRe - im * curvatureIm;
    byCurvature.im[n] = re * curvatureIm + im * curvatureRe;
  }
  return columns.map(({ both }) => both);
}

export interface Refined {
  readonly waves: readonly Wave[];
  readonly cost: number;
  readonly hasTaper: boolean;
}

/** Each effort limits the steps of `minimize`, which also stops once a step gains less than `tolerance` of the cost. */
export const EFFORTS = {
  linear: { steps: 2, tolerance: 1e-3 },
  quick: { steps: 6, tolerance: 1e-3 },
  fair: { steps: 30, tolerance: 2e-3 },
  careful: { steps: 60, tolerance: 1e-4 },
  thorough: { steps: 300, tolerance: 1e-8 },
};

/**
 * Moves all the waves together to the nearest minimum of the cost. The parameters that `held` lists for a wave stay
 * fixed.
 */
export function refine(
  observation: Observation,
  waves: readonly Wave[],
  effort: keyof typeof EFFORTS,
  held: (index: number) => readonly (keyof Wave)[] = () => [],
): Refined {
  const g = complexArray(observation.positions.length);
  const columns = waves.map(() => columnsFor(observation));
  const problem: LeastSquares = {
    residual: (parameters) => leftOver(observation, unpack(parameters), g).both,
    derivatives: (parameters) =>
      unpack(parameters).flatMap((wave, i) =>
        derivativesOf(observation, wave, columns[i]).map((column, place) =>
          held(i).includes(PARAMETERS[place]) ? column.fill(0) : column,
        ),
      ),
    confine: (parameters) => pack(unpack(parameters).map((wave) => confined(observation, wave))),
  };
  const { steps, tolerance } = EFFORTS[effort];
  const { parameters, cost } = minimize(problem, pack(waves), steps, tolerance);
  return { waves: unpack(parameters), cost, hasTaper: observation.hasTaper };
}
