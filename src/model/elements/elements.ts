// An array as its elements, and the field of one source at each of them.
import {
  elementPositions,
  isAperture,
  positionOf,
  unitVector,
  waveNumber,
  type AntennaArray,
  type Listed,
  type ModuleRow,
  type Place,
  type Point,
  type Source,
  type Target,
} from '../geometry';
import type { ComplexArray } from '../numerics/complex';
import { dot } from '../numerics/numbers';
import { UNWATCHED } from '../numerics/progress';
import { sumOfWaves, type Block } from '../numerics/waveBlock';
import { elementCount, perArray, spacingsOf } from '../shapes';

/** The positions are in the array's own frame, and are ordered with x changing fastest. */
export interface Elements {
  readonly count: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
}

function rowPositions({ module, count, pitch }: ModuleRow): Float64Array {
  const own = elementPositions(module);
  return new Float64Array(count * own.length).map(
    (_, n) => (Math.floor(n / own.length) - (count - 1) / 2) * pitch + own[n % own.length],
  );
}

/** The x and y of the elements in one row or ring, and the z of each row. */
export function rowsOf(
  array: Exclude<AntennaArray, Listed>,
): readonly [Float64Array, Float64Array | undefined, Float64Array] {
  if (array.shape === 'modules') return [rowPositions(array.alongX), undefined, rowPositions(array.alongZ)];
  if (isAperture(array))
    return [elementPositions(array.x), undefined, array.z ? elementPositions(array.z) : Float64Array.of(0)];
  const { perRing, radius, rings } = array;
  const [x, y] = [Math.cos, Math.sin].map((part) =>
    new Float64Array(perRing).map((_, n) => radius * part((2 * Math.PI * n) / perRing)),
  );
  return [x, y, elementPositions(rings)];
}

export const elementsOf = perArray((array): Elements => {
  const count = elementCount(array);
  if (array.shape === 'listed') {
    const [x, y, z] = [0, 1, 2].map((axis) => new Float64Array(array.points.map((point) => point[axis])));
    return { count, x, y, z };
  }
  const [xs, ys, zs] = rowsOf(array);
  const [x, y, z] = [0, 1, 2].map(() => new Float64Array(count));
  zs.forEach((height, row) => {
    x.set(xs, row * xs.length);
    if (ys) y.set(ys, row * xs.length);
    z.fill(height, row * xs.length, (row + 1) * xs.length);
  });
  return { count, x, y, z };
});

/** Some of the elements, in the given order. */
export function pickElements(elements: Elements, indices: ArrayLike<number>): Elements {
  const [x, y, z] = [elements.x, elements.y, elements.z].map((values) => Float64Array.from(indices, (n) => values[n]));
  return { count: indices.length, x, y, z };
}

/** A source this far away is a plane wave to every digit, and its square is still a double. */
export const PLANE_WAVE = 1e40;

/** r − d at each element, in a form that keeps its digits far away. */
export function lagsTo({ count, x, y, z }: Elements, place: Place): Float64Array {
  const [x0, y0, z0] = positionOf(place);
  const lags = new Float64Array(count);
  for (let n = 0; n < count; n++) {
    const alongX = x0 - x[n];
    const alongY = y0 - y[n];
    const alongZ = z0 - z[n];
    const range = Math.sqrt(alongX * alongX + alongY * alongY + alongZ * alongZ);
    lags[n] = -(x[n] * (x0 + alongX) + y[n] * (y0 + alongY) + z[n] * (z0 + alongZ)) / (range + place.distance);
  }
  return lags;
}

/** The stretch of x that a path reaches. An element exactly on an end of `visible` is inside. */
function reachedStretch({ wavelength }: AntennaArray, { visible }: Target): [from: number, to: number] {
  const slack = 1e-9 * wavelength;
  return visible ? [visible[0] - slack, visible[1] + slack] : [-Infinity, Infinity];
}

/** 1 at each element that a path reaches, and 0 at the others. */
export function reachOf(array: AntennaArray, target: Target, { x, count } = elementsOf(array)): Float64Array {
  if (!target.visible) return new Float64Array(count).fill(1);
  const [from, to] = reachedStretch(array, target);
  return x.map((position) => Number(position >= from && position <= to));
}

export const hasPattern = ({ amplitude }: AntennaArray): boolean =>
  amplitude === 'projected' || amplitude === 'polarized';

/**
 * The share of the power from a source that an element at (x, y) takes by its facing: cos θ, and for `polarized` also
 * 1 − t². The vector (alongX, alongY, alongZ) leads from the element to the source, and is `range` long.
 */
export function patternOf(
  array: AntennaArray,
  x: number,
  y: number,
  alongX: number,
  alongY: number,
  alongZ: number,
  range: number,
): number {
  const ahead = array.shape === 'circle' ? (x * alongX + y * alongY) / array.radius : alongY;
  if (ahead <= 0) return 0;
  return array.amplitude === 'polarized' ? (ahead / range) * (1 - (alongZ / range) ** 2) : ahead / range;
}

/** |g| at each element. */
export function amplitudesOf(array: AntennaArray, target: Target, elements = elementsOf(array)): Float64Array {
  const { count, x, y, z } = elements;
  const [x0, y0, z0] = positionOf(target);
  const sizes = reachOf(array, target, elements);
  const isShaped = hasPattern(array);
  if (array.amplitude === 'flat') return sizes;
  if (isShaped && target.isBehind) return sizes.fill(0);
  for (let n = 0; n < count; n++) {
    const alongX = x0 - x[n];
    const alongY = y0 - y[n];
    const alongZ = z0 - z[n];
    const range = Math.sqrt(alongX * alongX + alongY * alongY + alongZ * alongZ);
    sizes[n] *= target.distance / range;
    if (isShaped) sizes[n] *= Math.sqrt(patternOf(array, x[n], y[n], alongX, alongY, alongZ, range));
  }
  return sizes;
}

function applyPattern({ first, count, sizes }: Block, array: AntennaArray, { x, y, z }: Elements, source: Point): void {
  for (let n = first; n < first + count; n++) {
    const alongX = source[0] - x[n];
    const alongY = source[1] - y[n];
    const alongZ = source[2] - z[n];
    const range = Math.sqrt(alongX * alongX + alongY * alongY + alongZ * alongZ);
    sizes[n - first] *= Math.sqrt(patternOf(array, x[n], y[n], alongX, alongY, alongZ, range));
  }
}

/** Σ α·g at each element. */
export function elementResponse(
  array: AntennaArray,
  sources: readonly Source[],
  elements = elementsOf(array),
  progress = UNWATCHED,
): ComplexArray {
  const [isShaped, isFlat] = [hasPattern(array), array.amplitude === 'flat'];
  const waves = sources
    .filter(({ isBehind }) => !(isShaped && isBehind))
    .map((source) => ({ source, position: positionOf(source), stretch: reachedStretch(array, source) }));
  const addWaves = (block: Block): void => {
    const { kernel, count } = block;
    for (const { source, position, stretch } of waves) {
      const { distance, gain, phase } = source;
      kernel.laySpherical(
        count,
        position[0],
        position[1],
        position[2],
        distance,
        array.wavelength,
        phase / (2 * Math.PI),
        isFlat ? gain : 0,
        isFlat ? 0 : gain * distance,
        stretch[0],
        stretch[1],
      );
      if (isShaped) applyPattern(block, array, elements, position);
      kernel.addWave(count);
    }
  };
  return sumOfWaves([elements.x, elements.y, elements.z], addWaves, progress);
}

/** ‖g‖² */
export function responsePower(array: AntennaArray, target: Target): number {
  const sizes = amplitudesOf(array, target);
  return dot(sizes, sizes);
}

/** The area from which one element collects power. Listed elements with a pattern have none unless it is stated. */
export function elementArea(array: AntennaArray): number | undefined {
  if (array.elementArea !== undefined || !hasPattern(array))
    return array.elementArea ?? array.wavelength ** 2 / (4 * Math.PI);
  const [alongX, alongZ] = spacingsOf(array);
  return array.shape === 'listed' ? undefined : alongX * alongZ;
}

/**
 * Returns the largest phase difference from the plane wave over the elements that the path reaches, or −∞ if it reaches
 * none.
 */
export function largestPhaseError(array: AntennaArray, target: Target): number {
  const { count, x, y, z } = elementsOf(array);
  const [u, w, v] = unitVector(target);
  const reach = reachOf(array, target);
  let largest = -Infinity;
  for (let n = 0; n < count; n++) {
    const toward = x[n] * u + y[n] * w + z[n] * v;
    const aside = (x[n] - toward * u) ** 2 + (y[n] - toward * w) ** 2 + (z[n] - toward * v) ** 2;
    if (reach[n] > 0) largest = Math.max(largest, bulge(target.distance - toward, aside));
  }
  return waveNumber(array) * largest;
}

/** √(ahead² + aside) − ahead: how much farther the source is than its plane wave front. `aside` is a squared length. */
export function bulge(ahead: number, aside: number): number {
  const range = Math.sqrt(ahead * ahead + aside);
  return ahead > 0 ? aside / (range + ahead) : range - ahead;
}
