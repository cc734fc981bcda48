// The line, plane or space that an array's elements span. That decides which directions it can tell apart.
import { elementsOf, type Elements } from '../../model/elements/elements';
import type { AntennaArray, Point } from '../../model/geometry';
import { clamp, extent, sum } from '../../model/numerics/numbers';

export const along = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const lengthOf = (a: Point): number => Math.sqrt(along(a, a));
/** a + times·b */
export const plus = (a: Point, b: Point, times = 1): Point => [
  a[0] + times * b[0],
  a[1] + times * b[1],
  a[2] + times * b[2],
];
export const scaled = (a: Point, times: number): Point => plus([0, 0, 0], a, times);
export const unit = (a: Point): Point => scaled(a, 1 / (lengthOf(a) || 1));
export const pointOf = ({ x, y, z }: Elements, n: number): Point => [x[n], y[n], z[n]];
const across = (a: Point, axis: Point): Point => plus(a, axis, -along(a, axis));
const cross = ([a, b, c]: Point, [d, e, f]: Point): Point => [b * f - c * e, c * d - a * f, a * e - b * d];

const [X, Y, Z]: readonly Point[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
/** Elements count as lying in a line or a plane if they leave it by fewer wavelengths than this. */
const THIN = 1e-7;

export interface Frame {
  /** The rank is 1 for a line, 2 for a plane, and 3 otherwise. */
  readonly rank: number;
  /** The first `rank` axes span the elements. The last axis points to the side on which a source is taken to be. */
  readonly axes: readonly [Point, Point, Point];
  /** The mean of the elements, in the array's own frame. */
  readonly centre: Point;
  /** These positions are measured from `centre`. */
  readonly elements: Elements;
  readonly radius: number;
}

function longest(elements: Elements, partOf: (point: Point) => Point): Point {
  let best: Point = [0, 0, 0];
  for (let n = 0; n < elements.count; n++) {
    const part = partOf(pointOf(elements, n));
    if (along(part, part) > along(best, best)) best = part;
  }
  return best;
}

function spanOf(array: AntennaArray, elements: Elements, farthest: Point): Pick<Frame, 'rank' | 'axes'> {
  const thin = THIN * array.wavelength;
  const [hasX, hasY, hasZ] = [elements.x, elements.y, elements.z].map((values) => extent(values)[1] > thin);
  if (!hasY && !hasZ) return { rank: 1, axes: [X, Z, Y] };
  const first = unit(farthest);
  const aside = longest(elements, (point) => across(point, first));
  if (lengthOf(aside) <= thin) {
    const front = unit(across(hasX || hasZ ? Y : X, first));
    return { rank: 1, axes: [first, cross(first, front), front] };
  }
  if (!hasY) return { rank: 2, axes: [X, Z, Y] };
  if (!hasZ) return { rank: 2, axes: [X, Y, Z] };
  if (array.shape === 'circle' && array.perRing > 2) return { rank: 3, axes: [X, Z, Y] };
  const normal = unit(cross(first, aside));
  const side = [Y, Z, X].map((axis) => along(axis, normal)).find((part) => Math.abs(part) > 1e-9) ?? 1;
  const depth = lengthOf(longest(elements, (point) => scaled(normal, along(point, normal))));
  return { rank: depth > thin ? 3 : 2, axes: [first, unit(aside), scaled(normal, Math.sign(side))] };
}

/** The same elements, measured from their mean. */
export function centred({ count, x, y, z }: Elements): Pick<Frame, 'centre' | 'elements' | 'radius'> {
  const middleOf = (values: Float64Array): number => {
    const mean = sum(values) / count;
    return Math.abs(mean) < 1e-12 * extent(values)[1] ? 0 : mean;
  };
  const centre: Point = [middleOf(x), middleOf(y), middleOf(z)];
  const [xs, ys, zs] = [x, y, z].map((values, axis) => values.map((value) => value - centre[axis]));
  const radius = Math.sqrt(extent(xs.map((value, n) => value * value + ys[n] * ys[n] + zs[n] * zs[n]))[1]);
  return { centre, elements: { count, x: xs, y: ys, z: zs }, radius };
}

export function frameOf(array: AntennaArray): Frame {
  const middle = centred(elementsOf(array));
  const farthest = longest(middle.elements, (point) => point);
  return { ...middle, ...spanOf(array, middle.elements, farthest) };
}

/** The direction with these cosines along the first two axes, on one side of them. */
export function directionAt({ axes }: Frame, u: number, v: number, side = 1): Point {
  const height = side * Math.sqrt(Math.max(0, 1 - u * u - v * v));
  return plus(plus(scaled(axes[0], u), axes[1], v), axes[2], height);
}

/** Picks the direction to report, among those that the elements cannot tell from this one. */
export function folded(frame: Frame, direction: Point): Point {
  if (frame.rank === 3) return direction;
  const [u, v] = frame.axes.map((axis) => along(axis, direction));
  return directionAt(frame, u, frame.rank === 2 ? v : 0);
}

/**
 * A chart gives two coordinates to the directions around one direction. The response is smooth in them, and their
 * limits form a box.
 */
export interface Chart {
  readonly start: readonly [number, number];
  readonly direction: (first: number, second: number) => Point;
  readonly confine: (first: number, second: number) => readonly [number, number];
}

export function chartAround(frame: Frame, direction: Point): Chart {
  const [u, v] = frame.axes.map((axis) => along(axis, direction));
  if (frame.rank === 1)
    return { start: [u, 0], direction: (a) => directionAt(frame, a, 0), confine: (a) => [clamp(a, -1, 1), 0] };
  if (frame.rank === 3) {
    const east = unit(cross(Math.abs(direction[2]) < 0.9 ? Z : X, direction));
    const north = cross(direction, east);
    return {
      start: [0, 0],
      direction: (a, b) => unit(plus(plus(direction, east, a), north, b)),
      confine: (a, b) => [a, b],
    };
  }
  // The cosines fill a disc. Its rim, where a ring's sources mostly are, is a plain limit only in polar coordinates.
  if (Math.hypot(u, v) > 0.5)
    return {
      start: [Math.hypot(u, v), Math.atan2(v, u)],
      direction: (size, turn) => directionAt(frame, size * Math.cos(turn), size * Math.sin(turn)),
      confine: (size, turn) => [clamp(size, -1, 1), turn],
    };
  return {
    start: [u, v],
    direction: (a, b) => directionAt(frame, a, b),
    confine: (a, b) => [a / Math.max(1, Math.hypot(a, b)), b / Math.max(1, Math.hypot(a, b))],
  };
}

/** Counts the unknowns of one source: its gain, phase and distance, and one angle or two. */
export const unknownsIn = ({ rank }: Frame): number => (rank === 1 ? 4 : 5);
