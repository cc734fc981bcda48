// The spectra of a planar array, equation (4), one u at a time.
import { elementResponse } from '../elements/elements';
import { elementColumns } from '../elements/elementSpectrum';
import {
  elementPositions,
  isPlane,
  positionOf,
  toRay,
  unitVector,
  type AntennaArray,
  type Plane,
  type Side,
  type Source,
} from '../geometry';
import { addPolar, complexArray, type ComplexArray } from '../numerics/complex';
import { evenSum, PRECISE, unevenSum, type Effort, type Spectrum } from '../numerics/nufft';
import { sinc } from '../numerics/numbers';
import { UNWATCHED } from '../numerics/progress';
import type { Quadrature } from '../numerics/quadrature';
import { sumOfWaves, type Block } from '../numerics/waveBlock';
import { addFar } from './closedForms';
import { apertureNodes } from './exact';
import { toElementRay } from './field';
import type { ModelName } from './models';

/** The exact spectrum is limited to this many λ², since the cost of the integral grows with the area. */
const LARGEST_EXACT_AREA = 1e7;
/** At most this many complex numbers are held between the two transforms. They take 256 MB. */
const BLOCK_SIZE = 2 ** 24;

export const isTooLargeForNear = (array: AntennaArray): boolean =>
  isPlane(array) && (array.x.aperture * array.z.aperture) / array.wavelength ** 2 > LARGEST_EXACT_AREA;
export const TOO_LARGE_FOR_NEAR =
  'The exact spectrum of a plane, and so its PSP, is limited to an area of 1e7 λ². This array is larger.';

/** One axis of a double sum: where it samples the field, and how it transforms the samples. */
interface Sampling extends Quadrature {
  readonly transform: (samples: ComplexArray) => Spectrum;
}

/** Σ α·g at (x, z) for every x, with the weights of both axes. */
function fieldRow(
  array: Plane,
  sources: readonly Source[],
  { nodes, weights }: Quadrature,
  z: number,
  weight: number,
): ComplexArray {
  const addWaves = ({ kernel, count }: Block): void => {
    for (const source of sources) {
      const { from, to } = toElementRay(array, source);
      const { distance, gain, phase } = source;
      const [x0, y0, z0] = positionOf(source);
      kernel.laySpherical(
        count,
        x0,
        y0,
        z0,
        distance,
        array.wavelength,
        phase / (2 * Math.PI),
        0,
        gain * distance * weight,
        from,
        to,
      );
      kernel.addWave(count);
    }
  };
  const field = sumOfWaves([nodes, new Float64Array(nodes.length), nodes.map(() => z)], addWaves, UNWATCHED);
  for (let n = 0; n < nodes.length; n++) {
    field.re[n] *= weights[n];
    field.im[n] *= weights[n];
  }
  return field;
}

/**
 * The Fourier factor is separable, so this transforms each row along x, and then each column of the results along z.
 */
function* doubleSum(
  rowAt: (index: number) => ComplexArray,
  alongX: Sampling,
  alongZ: Sampling,
  u: Float64Array,
  effort: Effort,
): Generator<Spectrum> {
  const rows = alongZ.nodes.length;
  const blockWidth = Math.max(1, Math.floor(BLOCK_SIZE / rows));
  for (let first = 0; first < u.length; first += blockWidth) {
    const block = u.subarray(first, first + blockWidth);
    const report = (share: number): void => effort.progress?.((first + share * block.length) / u.length);
    const columns = complexArray(block.length * rows);
    for (let row = 0; row < rows; row++) {
      report((0.6 * row) / rows);
      const { re, im } = alongX.transform(rowAt(row))(block);
      for (let i = 0; i < block.length; i++) {
        columns.re[i * rows + row] = re[i];
        columns.im[i * rows + row] = im[i];
      }
    }
    for (let i = 0; i < block.length; i++) {
      report(0.6 + (0.4 * i) / block.length);
      const [re, im] = [columns.re, columns.im].map((part) => part.subarray(i * rows, (i + 1) * rows));
      yield alongZ.transform({ re, im });
    }
  }
}

function nearColumns(array: Plane, sources: readonly Source[], u: Float64Array, effort: Effort): Iterable<Spectrum> {
  const sampling = (cuts: readonly number[]): Sampling => {
    const rule = apertureNodes(array, sources, cuts);
    const inWavelengths = rule.nodes.map((position) => position / array.wavelength);
    return { ...rule, transform: (samples) => unevenSum(inWavelengths, samples, effort.kernel ?? PRECISE) };
  };
  const ends = sources.map((source) => toRay(array, source)).flatMap(({ from, to }) => [from, to]);
  const [alongX, alongZ] = [sampling(ends), sampling([-array.z.aperture / 2, array.z.aperture / 2])];
  return doubleSum(
    (row) => fieldRow(array, sources, alongX, alongZ.nodes[row], alongZ.weights[row]),
    alongX,
    alongZ,
    u,
    effort,
  );
}

function discreteColumns(
  array: Plane,
  sources: readonly Source[],
  u: Float64Array,
  effort: Effort,
): Iterable<Spectrum> {
  const sampling = (side: Side): Sampling => ({
    nodes: elementPositions(side),
    weights: new Float64Array(side.elements).fill(side.spacing),
    transform: (samples) => evenSum(samples, side.spacing / array.wavelength, effort.kernel ?? PRECISE),
  });
  const [alongX, alongZ] = [sampling(array.x), sampling(array.z)];
  const row = {
    count: array.x.elements,
    x: alongX.nodes,
    y: new Float64Array(array.x.elements),
    z: new Float64Array(array.x.elements),
  };
  const weighted = sources.map((source) => ({ ...source, gain: source.gain * array.x.spacing * array.z.spacing }));
  return doubleSum(
    (index) => elementResponse(array, weighted, { ...row, z: row.z.fill(alongZ.nodes[index]) }),
    alongX,
    alongZ,
    u,
    effort,
  );
}

type AddColumn = (sum: ComplexArray, v: Float64Array, u: number) => void;

function farOf(array: Plane, source: Source): AddColumn {
  const [ray, [, , v0]] = [toRay(array, source), unitVector(source)];
  const { aperture } = array.z;
  return (sum, v, u) => {
    const alongX = complexArray(1);
    addFar(alongX, Float64Array.of(u), ray, array.wavelength);
    for (let i = 0; i < v.length; i++) {
      const alongZ = aperture * sinc((aperture / array.wavelength) * (v[i] - v0));
      sum.re[i] += alongX.re[0] * alongZ;
      sum.im[i] += alongX.im[0] * alongZ;
    }
  };
}

/** −j(λd/w)·exp(jk(d − ux₀ − vz₀ − wy₀)), where the point of stationary phase lies on the aperture. */
function closeOf(array: Plane, source: Source): AddColumn {
  const { from, to, distance } = toRay(array, source);
  const [u0, w0, v0] = unitVector(source);
  const halfTurns = (Math.PI * distance) / array.wavelength;
  return (sum, v, u) => {
    for (let i = 0; i < v.length; i++) {
      const w = Math.sqrt(1 - u * u - v[i] * v[i]);
      const [x, z] = [distance * (u0 - (u * w0) / w), distance * (v0 - (v[i] * w0) / w)];
      if (!(x >= from && x <= to && Math.abs(z) <= array.z.aperture / 2)) continue;
      const phase = halfTurns * ((u - u0) ** 2 + (v[i] - v0) ** 2 + (w - w0) ** 2);
      addPolar(sum, i, (source.gain * array.wavelength * distance) / w, source.phase + phase - Math.PI / 2);
    }
  };
}

/** For each u in turn, the spectrum as a function of v. The model must have a planar form. */
export function planarColumns(
  model: ModelName,
  array: AntennaArray,
  sources: readonly Source[],
  u: Float64Array,
  effort: Effort = {},
): Iterable<Spectrum> {
  if (!isPlane(array)) return elementColumns(array, elementResponse(array, sources), u, effort);
  if (model === 'near') return nearColumns(array, sources, u, effort);
  if (model === 'discrete') return discreteColumns(array, sources, u, effort);
  const terms = sources.map((source) => (model === 'far' ? farOf : closeOf)(array, source));
  return Array.from(u, (at, column): Spectrum => (v) => {
    effort.progress?.(column / u.length);
    const sum = complexArray(v.length);
    for (const add of terms) add(sum, v, at);
    return sum;
  });
}

/** Returns the spectrum on a grid in which u changes slowest, with NaN outside the unit disc. */
export function planarSpectrum(
  model: ModelName,
  array: AntennaArray,
  sources: readonly Source[],
  u: Float64Array,
  v: Float64Array,
  effort: Effort = {},
): ComplexArray {
  const values = complexArray(u.length * v.length);
  let i = 0;
  for (const column of planarColumns(model, array, sources, u, effort)) {
    const { re, im } = column(v);
    for (let j = 0; j < v.length; j++) {
      const isVisible = u[i] ** 2 + v[j] ** 2 <= 1 + 1e-15;
      values.re[i * v.length + j] = isVisible ? re[j] : NaN;
      values.im[i * v.length + j] = isVisible ? im[j] : NaN;
    }
    i++;
  }
  return values;
}

/** The (u, v) in which the point (x, z) of the plane sees the source. */
export function directionFrom(source: Source, x: number, z: number): [number, number] {
  const [x0, y0, z0] = positionOf(source);
  const range = Math.hypot(x0 - x, y0, z0 - z);
  return [(x0 - x) / range, (z0 - z) / range];
}

/** The points of the aperture's rim at which the support's outline has a corner, or is widest. */
export function supportLandmarks(array: Plane, source: Source): [number, number][] {
  const { from, to } = toRay(array, source);
  const half = array.z.aperture / 2;
  const [x0, , z0] = positionOf(source);
  const [xs, zs] = [
    [from, to, Math.min(to, Math.max(from, x0))],
    [-half, half, Math.min(half, Math.max(-half, z0))],
  ];
  // The last x with the last z is left out: that is the point nearest the source, which need not lie on the rim.
  return xs.flatMap((x, i) => zs.flatMap((z, j) => (i + j < 4 ? [directionFrom(source, x, z)] : [])));
}
