// The model that is fitted to an array of any shape: Σ α·g, with each g in terms of a unit vector and κ = 1/d.
import { patternOf, type Elements } from '../../model/elements/elements';
import { waveNumber, type Amplitude, type AntennaArray, type Point } from '../../model/geometry';
import { addMultiple, complexArray, innerProduct, type ComplexArray } from '../../model/numerics/complex';
import { clamp } from '../../model/numerics/numbers';
import { minimize, type LeastSquares } from '../leastSquares';
import { NOISE_FLOOR } from '../located';
import { EFFORTS, stacked, type Stacked } from '../waves';
import { chartAround, folded, lengthOf, plus, scaled, unit, unknownsIn, type Chart, type Frame } from './frame';

/** A source as the middle of the elements sees it. */
export interface Spot {
  readonly direction: Point;
  readonly curvature: number;
}

export interface Front extends Spot {
  readonly re: number;
  readonly im: number;
}

export interface Scene {
  readonly array: AntennaArray;
  readonly frame: Frame;
  /** These are the frame's elements, or a patch of them. */
  readonly elements: Elements;
  /** The point of the frame from which `elements` are measured. */
  readonly origin: Point;
  readonly samples: ComplexArray;
  readonly amplitude: Amplitude;
  /** This is 1, or 2 for a round trip, whose response is g². */
  readonly legs: number;
  /** This is the largest κ that is allowed. A value of 0 admits only plane waves. */
  readonly mostCurvature: number;
}

export interface Solved {
  readonly fronts: readonly Front[];
  readonly cost: number;
  readonly amplitude: Amplitude;
}

/** A source has five parameters, in this order: the two coordinates of a chart, κ, and the two parts of α. */
export const PARAMETERS = 5;
export const CURVATURE_INDEX = 2;

export const powerIn = ({ samples }: Scene): number => innerProduct(samples, samples).re;
export const floorIn = (scene: Scene): number => powerIn(scene) * NOISE_FLOOR ** 2;
/** Returns the wavelength that the phases show, which a round trip halves. */
export const periodIn = ({ array, legs }: Scene): number => array.wavelength / legs;
/** The width of a beam, in the cosines of a direction. */
export const beamIn = (scene: Scene): number => periodIn(scene) / (2 * scene.frame.radius);

/** Estimates the noise variance of a sample's real or imaginary part, taking what the fit leaves to be noise. */
export const varianceIn = (scene: Scene, { cost, fronts }: Solved): number =>
  Math.max(floorIn(scene), cost) / Math.max(1, 2 * scene.elements.count - unknownsIn(scene.frame) * fronts.length);

/** The same source, as another point sees it. */
export function spotFrom(point: Point, { direction, curvature }: Spot): Spot {
  const toward = plus(direction, point, -curvature);
  return { direction: unit(toward), curvature: curvature / Math.max(1e-9, lengthOf(toward)) };
}

/** How far two sources are apart, in beams, as the rim of the array sees them. */
export const beamsApart = (scene: Scene, a: Spot, b: Spot): number =>
  Math.hypot(
    ...scene.frame.axes
      .slice(0, scene.frame.rank)
      .map((axis) => axis.reduce((total, part, i) => total + part * (a.direction[i] - b.direction[i]), 0)),
    (a.curvature - b.curvature) * scene.frame.radius,
  ) / beamIn(scene);

interface Polar {
  readonly sizes: Float64Array;
  readonly phases: Float64Array;
}

const polarFor = ({ elements: { count } }: Scene): Polar => ({
  sizes: new Float64Array(count),
  phases: new Float64Array(count),
});

function fillPolar(scene: Scene, { direction, curvature }: Spot, { sizes, phases }: Polar): void {
  const { array, amplitude, legs, origin } = scene;
  const { count, x, y, z } = scene.elements;
  const [u, w, v] = direction;
  const k = legs * waveNumber(array);
  const [isFlat, isShaped] = [amplitude === 'flat', amplitude === 'projected' || amplitude === 'polarized'];
  for (let n = 0; n < count; n++) {
    const bend = curvature * (x[n] * x[n] + y[n] * y[n] + z[n] * z[n]) - 2 * (x[n] * u + y[n] * w + z[n] * v);
    // This is r/d, kept off zero for a trial that lands on an element.
    const ratio = Math.sqrt(Math.max(1e-12, 1 + curvature * bend));
    let size = isFlat ? 1 : 1 / ratio;
    if (isShaped) {
      const toX = u - curvature * x[n];
      const toY = w - curvature * y[n];
      const toZ = v - curvature * z[n];
      size *= Math.sqrt(Math.max(0, patternOf(array, x[n] + origin[0], y[n] + origin[1], toX, toY, toZ, ratio)));
    }
    sizes[n] = legs === 2 ? size * size : size;
    phases[n] = (-k * bend) / (ratio + 1);
  }
}

function responseTo(scene: Scene, spot: Spot, g = complexArray(scene.elements.count)): ComplexArray {
  const { re, im } = g;
  fillPolar(scene, spot, { sizes: re, phases: im });
  for (let n = 0; n < re.length; n++) {
    const size = re[n];
    re[n] = size * Math.cos(im[n]);
    im[n] = size * Math.sin(im[n]);
  }
  return g;
}

export function remainder(scene: Scene, fronts: readonly Front[], g = complexArray(scene.elements.count)): Stacked {
  const left = stacked(scene.elements.count);
  left.re.set(scene.samples.re);
  left.im.set(scene.samples.im);
  for (const front of fronts) addMultiple(left, responseTo(scene, front, g), -front.re, -front.im);
  return left;
}

/** The scene with these sources taken out of its data. */
export const without = (scene: Scene, fronts: readonly Front[]): Scene => ({
  ...scene,
  samples: remainder(scene, fronts),
});

/** The best α for one source, and the power that it explains. */
export function matched(scene: Scene, given: Spot): Front & { readonly power: number } {
  const direction = folded(scene.frame, given.direction);
  const spot = { direction, curvature: clamp(given.curvature, 0, scene.mostCurvature) };
  const g = responseTo(scene, spot);
  const [{ re, im }, norm] = [innerProduct(g, scene.samples), innerProduct(g, g).re || 1];
  return { ...spot, re: re / norm, im: im / norm, power: (re * re + im * im) / norm };
}

/** The step of a difference quotient, in cosines and in κ times the radius. */
const STEP = 1e-7;
/** At the edge of its shadow an element's size has no bounded slope. It is taken to be no steeper than at this size. */
const DIMMEST = 0.05;

/** Gives the model's derivatives by the parameters of one source. Each call overwrites the last one's. */
export function slopesIn(scene: Scene, chart: Chart): (parameters: ArrayLike<number>) => Float64Array[] {
  const { count } = scene.elements;
  const columns = Array.from({ length: PARAMETERS }, () => stacked(count));
  const [here, moved, turn] = [polarFor(scene), polarFor(scene), complexArray(count)];
  const spotAt = ([a, b, curvature]: readonly number[]): Spot => ({ direction: chart.direction(a, b), curvature });
  return (parameters) => {
    const values = Array.from(parameters);
    const [re, im] = values.slice(3);
    const [byRe, byIm] = columns.slice(3);
    fillPolar(scene, spotAt(values), here);
    for (let n = 0; n < count; n++) {
      const cos = Math.cos(here.phases[n]);
      const sin = Math.sin(here.phases[n]);
      byIm.im[n] = byRe.re[n] = here.sizes[n] * cos;
      byRe.im[n] = here.sizes[n] * sin;
      byIm.re[n] = -byRe.im[n];
      turn.re[n] = re * cos - im * sin;
      turn.im[n] = re * sin + im * cos;
    }
    // A cosine steps inward, since there is no direction past 1.
    [values[0] > 0 ? -STEP : STEP, STEP, STEP / scene.frame.radius].forEach((step, place) => {
      const column = columns[place];
      fillPolar(scene, spotAt(values.with(place, values[place] + step)), moved);
      for (let n = 0; n < count; n++) {
        const both = moved.sizes[n] + here.sizes[n];
        const growth = ((moved.sizes[n] - here.sizes[n]) / step) * Math.min(1, both / (2 * DIMMEST));
        const swing = (here.sizes[n] * (moved.phases[n] - here.phases[n])) / step;
        column.re[n] = turn.re[n] * growth - turn.im[n] * swing;
        column.im[n] = turn.re[n] * swing + turn.im[n] * growth;
      }
    });
    return columns.map(({ both }) => both);
  };
}

export const parametersOf = ({ start }: Chart, { curvature, re, im }: Front): number[] => [...start, curvature, re, im];

/** Moves all the sources together to the nearest minimum of the cost. The parameters that `isHeld` picks stay fixed. */
export function refineFronts(
  scene: Scene,
  fronts: readonly Front[],
  effort: keyof typeof EFFORTS,
  isHeld: (front: number, parameter: number) => boolean = () => false,
): Solved {
  const g = complexArray(scene.elements.count);
  const charts = fronts.map(({ direction }) => chartAround(scene.frame, direction));
  const slopes = charts.map((chart) => slopesIn(scene, chart));
  const partOf = (all: Float64Array, i: number): Float64Array => all.subarray(PARAMETERS * i, PARAMETERS * (i + 1));
  const unpack = (all: Float64Array): Front[] =>
    charts.map((chart, i) => {
      const [a, b, curvature, re, im] = partOf(all, i);
      return { direction: chart.direction(a, b), curvature, re, im };
    });
  const problem: LeastSquares = {
    residual: (all) => remainder(scene, unpack(all), g).both,
    derivatives: (all) =>
      slopes.flatMap((slopesAt, i) =>
        slopesAt(partOf(all, i)).map((column, place) => (isHeld(i, place) ? column.fill(0) : column)),
      ),
    confine: (all) =>
      Float64Array.from(
        charts.flatMap((chart, i) => {
          const [a, b, curvature, re, im] = partOf(all, i);
          return [...chart.confine(a, b), clamp(curvature, 0, scene.mostCurvature), re, im];
        }),
      ),
  };
  const start = Float64Array.from(fronts.flatMap((front, i) => parametersOf(charts[i], front)));
  const { parameters, cost } = minimize(problem, start, EFFORTS[effort].steps, EFFORTS[effort].tolerance);
  return { fronts: unpack(parameters), cost, amplitude: scene.amplitude };
}

/** Moves a source by the given numbers of beams: along each of the three axes, and in κ times the radius. */
export function nudged(scene: Scene, { direction, curvature }: Spot, [a, b, c, bend]: readonly number[]): Spot {
  const beam = Math.min(0.5, beamIn(scene));
  const move = scaled([a, b, c], beam);
  return { direction: unit(plus(direction, move)), curvature: curvature + (bend * beam) / scene.frame.radius };
}
