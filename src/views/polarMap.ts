// This file holds the axes, markers and contours that all maps over distance and angle share.
import { contours } from 'd3-contour';
import type { RealColumn } from '../dataset';
import type { Axis, ColourMap, Curve, Limits, Marker } from '../figure/figure';
import { wrap } from '../model/elements/response';
import { degrees, linearGrid, logGrid, tidy, type Interval } from '../model/numerics/numbers';
import type { Path, PolarGrid } from '../scenario';
import type { Settings } from './settings';
import type { Work } from './viewModule';

export interface PolarAxes {
  readonly distances: Float64Array;
  /** The angles are in degrees, so that the steps of a usual grid are round numbers. */
  readonly angles: Float64Array;
}

export function polarAxes({ distance, angle, points }: PolarGrid): PolarAxes {
  return {
    distances: logGrid(distance, points[0]),
    angles: linearGrid([tidy(degrees(angle[0])), tidy(degrees(angle[1]))], points[1]),
  };
}

export const axisColumns = ({ distances, angles }: PolarAxes): RealColumn[] => [
  { name: 'distance_m', values: distances },
  { name: 'angle_deg', values: angles },
];

/** Copies one layer of every row into a matrix. */
export function layerOf(work: Work, rows: number, columns: number, layer = 0): Float64Array {
  const values = new Float64Array(rows * columns);
  for (let row = 0; row < rows; row++)
    values.set(work.row(row).subarray(layer * columns, (layer + 1) * columns), row * columns);
  return values;
}

const DIRECTION = {
  name: 'Angle $\\varphi$',
  unit: '°',
  direction: { from: 'axis', otherName: 'Angle $\\theta$ from broadside' },
} as const;

export function plotAxes({ distances, angles }: PolarAxes, settings: Settings): { x: Axis; y: Axis } {
  const [near, far] = [distances[0], distances[distances.length - 1]];
  const [low, high] = [angles[0], angles[angles.length - 1]];
  // The outer cells are shown whole, so that an undefined row at end-fire can be seen.
  const half = high > low ? (high - low) / (angles.length - 1) / 2 : 0.5;
  const x: Limits = far > near ? [near, far] : [near / 1.05, near * 1.05];
  const y: Limits = [low - half, high + half];
  return {
    x: settings.zoomed({
      id: 'distance',
      name: 'Distance',
      unit: 'm',
      isLog: true,
      limits: x,
      bounds: x,
      rangeKey: 'distance',
    }),
    y: settings.zoomed({ id: 'angle', ...DIRECTION, limits: y, bounds: y, rangeKey: 'angle' }),
  };
}

export function pathMarker({ name, distance, angle }: Path, label = name): Marker {
  return { x: distance, y: degrees(angle), label, shape: 'dot', origin: { kind: 'path', name } };
}

/** Returns the contour of a map at one level, as one curve in which NaN separates the pieces. */
export function contourAt(map: Pick<ColourMap, 'x' | 'y' | 'values'>, level: number): Pick<Curve, 'x' | 'y'> {
  const [columns, rows] = [map.x.length, map.y.length];
  const xs: number[] = [];
  const ys: number[] = [];
  const between = (centres: Float64Array, place: number): number => {
    const below = Math.max(0, Math.min(centres.length - 2, Math.floor(place)));
    return centres[below] + (place - below) * (centres[below + 1] - centres[below]);
  };
  const isKnown = (i: number, j: number): boolean =>
    i >= 0 && i < columns && j >= 0 && j < rows && !Number.isNaN(map.values[i * rows + j]);
  const rings =
    columns > 1 && rows > 1
      ? contours().size([rows, columns]).contour(Array.from(map.values), level).coordinates.flat()
      : [];
  for (const ring of rings) {
    for (const [alongY, alongX] of ring) {
      // d3 closes each ring along the border and around gaps, where the map does not have this value.
      const [i, j] = [alongX - 0.5, alongY - 0.5];
      const isReal = isKnown(Math.floor(i), Math.floor(j)) && isKnown(Math.ceil(i), Math.ceil(j));
      xs.push(between(map.x, Math.max(0, i)));
      ys.push(isReal ? between(map.y, j) : NaN);
    }
    xs.push(xs[xs.length - 1]);
    ys.push(NaN);
  }
  return { x: Float64Array.from(xs), y: Float64Array.from(ys) };
}

/** Adds whole turns to a path's angle, so that it lies within half a turn of the middle of a map. */
export const turnedInto = ([from, to]: Interval, path: Path): Path => ({
  ...path,
  angle: (from + to) / 2 + wrap(path.angle - (from + to) / 2),
});

/** A path at another elevation is not marked, since the cell under its marker would belong to a different place. */
export function pathsToMark(paths: readonly Path[], elevation: number): { inPlane: Path[]; notes: string[] } {
  const inPlane = paths.filter((path) => Math.abs(path.elevation - elevation) < 1e-9);
  return { inPlane, notes: inPlane.length < paths.length ? ['Paths at another elevation are not marked.'] : [] };
}
