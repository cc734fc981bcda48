// The size and outline of an array of any shape, in its own frame.
import {
  footprint,
  isAperture,
  isWideSpacing,
  positionOf,
  unitVector,
  type AntennaArray,
  type Aperture,
  type Circle,
  type Direction,
  type ModuleRow,
  type Place,
  type Point,
  type Side,
} from './geometry';
import { extent } from './numerics/numbers';
import { closestPair, diameterOf, distanceBetween } from './pointSets';

/** Remembers a value for as long as its array lives. */
export function perArray<Value>(compute: (array: AntennaArray) => Value): (array: AntennaArray) => Value {
  const known = new WeakMap<AntennaArray, Value>();
  return (array) => {
    const value = known.get(array);
    if (value !== undefined) return value;
    const computed = compute(array);
    known.set(array, computed);
    return computed;
  };
}

/** Returns the distance from the first element of a row of modules to the last. */
const spanOf = ({ module, count, pitch }: ModuleRow): number =>
  (count - 1) * pitch + (module.elements - 1) * module.spacing;

export const heightOf = ({ rings }: Circle): number => (rings.elements - 1) * rings.spacing;

/**
 * Returns the number of elements in a row, and the number of rows. A ring counts as a row, and so does a whole list.
 */
export function countsOf(array: AntennaArray): readonly [number, number] {
  if (array.shape === 'listed') return [array.points.length, 1];
  if (array.shape === 'circle') return [array.perRing, array.rings.elements];
  if (isAperture(array)) return [array.x.elements, array.z?.elements ?? 1];
  return [array.alongX.count * array.alongX.module.elements, array.alongZ.count * array.alongZ.module.elements];
}

export const elementCount = (array: AntennaArray): number => countsOf(array)[0] * countsOf(array)[1];

/** How far the array reaches from its centre along x, y and z, either way. */
export const reachesOf = perArray((array): Point => {
  if (isAperture(array)) return [footprint(array.x) / 2, 0, array.z ? footprint(array.z) / 2 : 0];
  if (array.shape === 'modules') return [spanOf(array.alongX) / 2, 0, spanOf(array.alongZ) / 2];
  if (array.shape === 'circle') return [array.radius, array.radius, heightOf(array) / 2];
  const [x, y, z] = [0, 1, 2].map((axis) => extent(array.points.map((point) => Math.abs(point[axis])))[1]);
  return [x, y, z];
});

/** Whether the elements lie in the x–z plane, so that the array cannot tell its front from its back by their phases. */
export const isFlat = (array: AntennaArray): boolean => reachesOf(array)[1] === 0;

/** Whether the elements lie on the x axis. */
export const isAlongX = (array: AntennaArray): boolean => isFlat(array) && reachesOf(array)[2] === 0;

/** Returns the greatest distance between two elements as seen from a direction or, without a direction, in space. */
export function widthOf(array: Exclude<AntennaArray, Aperture>, direction?: Direction): number {
  const [u, w, v] = direction ? unitVector(direction) : [0, 0, 0];
  const seen = ([x, y, z]: Point): Point => {
    const along = x * u + y * w + z * v;
    return [x - along * u, y - along * w, z - along * v];
  };
  if (array.shape === 'listed') return diameterOf(array.points.map(seen));
  const [halfX, , halfZ] = reachesOf(array);
  if (array.shape === 'modules') return 2 * Math.max(...[halfZ, -halfZ].map((z) => Math.hypot(...seen([halfX, 0, z]))));
  // The farthest from an element of the lowest ring is opposite it in the highest, or next to that.
  const { perRing, radius } = array;
  const at = (n: number, z: number): Point =>
    seen([radius * Math.cos((2 * Math.PI * n) / perRing), radius * Math.sin((2 * Math.PI * n) / perRing), z]);
  const offsets = [0, Math.floor(perRing / 2), Math.ceil(perRing / 2)];
  let greatest = 0;
  for (let n = 0; n < (direction ? perRing : 1); n++) {
    for (const offset of offsets)
      greatest = Math.max(greatest, distanceBetween(at(n, -halfZ), at((n + offset) % perRing, halfZ)));
  }
  return greatest;
}

/** D: the aperture of a line, the diagonal of a plane, and else the greatest distance between two elements. */
export const diagonal = perArray((array) =>
  isAperture(array) ? Math.hypot(array.x.aperture, array.z?.aperture ?? 0) : widthOf(array),
);

/** The distance from a point to the nearest point of the array. The gaps between modules and the inside of a circle count as the array. */
export function clearanceAt(array: AntennaArray, point: Point): number {
  const [x, y, z] = point;
  if (array.shape === 'listed')
    return array.points.reduce((least, own) => Math.min(least, distanceBetween(own, point)), Infinity);
  const [halfX, , halfZ] = reachesOf(array);
  const above = Math.max(0, Math.abs(z) - halfZ);
  if (array.shape === 'circle') return Math.hypot(Math.max(0, Math.hypot(x, y) - array.radius), above);
  return Math.hypot(Math.max(0, Math.abs(x) - halfX), y, above);
}

export const clearance = (array: AntennaArray, place: Place): number => clearanceAt(array, positionOf(place));

/** The radius of a ball around the centre that holds the array. */
export const outerRadius = perArray((array) => Math.hypot(...reachesOf(array)));

/**
 * Whether a place is within a wavelength of the array. The centre counts too, even between listed elements, since a
 * source there has no distance and no direction.
 */
export function isOnArray(array: AntennaArray, place: Place): boolean {
  const { wavelength } = array;
  if (place.distance >= outerRadius(array) + wavelength) return false;
  return place.distance < 1e-6 * wavelength || clearance(array, place) < wavelength;
}

/** The spacings along x, or round the ring, and along z. Listed elements take the least distance between two for both. */
export const spacingsOf = perArray((array): readonly [number, number] => {
  if (isAperture(array)) return [array.x.spacing, (array.z ?? array.x).spacing];
  if (array.shape === 'modules') return [array.alongX.module.spacing, array.alongZ.module.spacing];
  if (array.shape === 'circle') return [(2 * Math.PI * array.radius) / array.perRing, array.rings.spacing];
  const least = array.points.length > 1 ? closestPair(array.points).distance : array.wavelength / 2;
  return [least, least];
});

/** The line or plane around a flat array. It sets the scale of a spectrum's lobes and windows, and none of its values. */
export const envelopeOf = perArray((array): Aperture => {
  if (isAperture(array)) return array;
  const [x, z] = [0, 1].map((axis): Side => {
    const spacing = Math.min(spacingsOf(array)[axis], array.wavelength / 2);
    const aperture = 2 * reachesOf(array)[2 * axis] + spacing;
    return { elements: Math.floor(aperture / spacing), spacing, aperture };
  });
  const { wavelength } = array;
  return isAlongX(array) ? { shape: 'line', wavelength, x } : { shape: 'plane', wavelength, x, z };
});

/** Whether `discrete` may have lobes far from a source's own direction. */
export const mayHaveLobes = (array: AntennaArray, axis: 0 | 1): boolean =>
  array.shape === 'listed' ||
  (array.shape === 'modules' && [array.alongX, array.alongZ][axis].count > 1) ||
  isWideSpacing(spacingsOf(array)[axis], array.wavelength);
