// This file draws an array from above: its outline, its elements and the way that it faces.
import type { Curve } from '../figure/figure';
import { rowsOf } from '../model/elements/elements';
import { isAperture, type AntennaArray, type Point } from '../model/geometry';
import { linearGrid } from '../model/numerics/numbers';
import { toWorld, turnedToWorld } from '../model/pose';
import { reachesOf } from '../model/shapes';
import type { NamedArray } from '../scenario';

/** Where a point of the world is in the plot. */
export type Projection = (point: Point) => readonly [number, number];

const MOST_DOTS = 1024;
/** A straight edge is curved on a log radius, so it is drawn in pieces. */
const PIECES = 32;
const GAP = [0, NaN] as const;

/** The arrow is this share of the width of the plot, and dots are at most this dense. Both are choices of look. */
const [ARROW_LENGTH, MOST_DOTS_ACROSS] = [0.06, 120];

export function trace(points: readonly (readonly [number, number])[]): Pick<Curve, 'x' | 'y'> {
  return { x: Float64Array.from(points, ([x]) => x), y: Float64Array.from(points, ([, y]) => y) };
}

/** Returns the outline of the array, or of each of its modules, in its own frame. Listed elements have no outline. */
export function outlinesOf(array: AntennaArray): Point[][] {
  const [halfX, , halfZ] = reachesOf(array);
  const heights = halfZ > 0 && array.pose?.tilt ? [-halfZ, halfZ] : [0];
  if (array.shape === 'listed') return [];
  if (array.shape === 'circle')
    return heights.map((z) =>
      Array.from(linearGrid([0, 2 * Math.PI], 91), (angle) => [halfX * Math.cos(angle), halfX * Math.sin(angle), z]),
    );
  const edge = (from: number, to: number, z: number, pieces: number): Point[] =>
    Array.from(linearGrid([from, to], pieces + 1), (x) => [x, 0, z]);
  const box = (from: number, to: number, pieces: number): Point[] =>
    heights.length === 1
      ? edge(from, to, 0, pieces)
      : [...edge(from, to, -halfZ, pieces), ...edge(to, from, halfZ, pieces), [from, 0, -halfZ]];
  if (isAperture(array)) return [box(-array.x.aperture / 2, array.x.aperture / 2, array.pose ? PIECES : 1)];
  const { module, count, pitch } = array.alongX;
  return Array.from({ length: Math.min(count, MOST_DOTS) }, (_, i) => {
    const centre =
      (Math.round((i * (count - 1)) / Math.max(1, Math.min(count, MOST_DOTS) - 1)) - (count - 1) / 2) * pitch;
    return box(centre - module.aperture / 2, centre + module.aperture / 2, 1);
  });
}

/** Returns the elements that can be seen from above, or none if a regular array has too many to tell apart. */
export function dotsOf(array: AntennaArray): Point[] {
  if (array.shape === 'listed') return [...array.points];
  const [xs, ys, zs] = rowsOf(array);
  const heights = array.pose?.tilt ? [...zs] : [0];
  return xs.length * heights.length > MOST_DOTS
    ? []
    : heights.flatMap((z) => Array.from(xs, (x, n): Point => [x, ys?.[n] ?? 0, z]));
}

/**
 * Draws an arrow along the array's broadside, with `length` in the units of the plot. A circle faces every way, so its
 * arrow points outward from element 0.
 */
function arrowOf(array: AntennaArray, project: Projection, length: number): (readonly [number, number])[] {
  const isCircle = array.shape === 'circle';
  const [x, y] = project(toWorld(array, [isCircle ? array.radius : 0, 0, 0]));
  const [alongX, alongY] = turnedToWorld(array, isCircle ? [1, 0, 0] : [0, 1, 0]).map((part) => length * part);
  const barb = (side: number): [number, number] => [
    x + 0.7 * alongX - 0.17 * side * alongY,
    y + 0.7 * alongY + 0.17 * side * alongX,
  ];
  return [[x, y], [x + alongX, y + alongY], GAP, barb(1), [x + alongX, y + alongY], barb(-1)];
}

export function sketchArray(
  array: NamedArray,
  label: string,
  colour: number,
  project: Projection,
  span: number,
): Curve[] {
  const inPlot = (point: Point): readonly [number, number] => project(toWorld(array, point));
  const origin = { kind: 'array', name: array.name } as const;
  const [outlines, dots] = [outlinesOf(array), dotsOf(array).map(inPlot)];
  const outline = outlines.flatMap((line, i) => [...(i > 0 ? [GAP] : []), ...line.map(inPlot)]);
  // Dots that would run into one another are left to the outline.
  const [first, second] = dots;
  const areApart =
    dots.length > 0 &&
    (outlines.length === 0 ||
      !second ||
      Math.hypot(first[0] - second[0], first[1] - second[1]) > span / MOST_DOTS_ACROSS);
  const isRing = array.shape === 'circle';
  return [
    ...(outlines.length > 0
      ? [{ label, ...trace(outline), stroke: { colour, dash: 0, weight: areApart ? 1 : isRing ? 2 : 3 }, origin }]
      : []),
    ...(areApart
      ? [
          {
            label: outlines.length > 0 ? undefined : label,
            ...trace(dots),
            stroke: { colour, dash: 0, isDots: true },
            origin,
          },
        ]
      : []),
    { ...trace(arrowOf(array, project, ARROW_LENGTH * span)), stroke: { colour, dash: 0, weight: 0.9 } },
  ];
}
