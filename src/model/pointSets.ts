// Distances within a set of points.
import type { Point } from './geometry';
import { extent, sum } from './numerics/numbers';

export const distanceBetween = (a: Point, b: Point): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);

/** The greatest distance between two of the points. Pairs that are too near the middle to matter are passed over. */
export function diameterOf(points: readonly Point[]): number {
  const [x, y, z] = [0, 1, 2].map((axis) => sum(extent(points.map((point) => point[axis]))) / 2);
  const outermostFirst = points
    .map((point) => ({ point, radius: distanceBetween(point, [x, y, z]) }))
    .sort((a, b) => b.radius - a.radius);
  let greatest = 0;
  outermostFirst.forEach(({ point, radius }, i) => {
    for (let j = i + 1; j < points.length && radius + outermostFirst[j].radius > greatest * (1 + 1e-14); j++)
      greatest = Math.max(greatest, distanceBetween(point, outermostFirst[j].point));
  });
  return greatest;
}

/** The two points that are closest, by their indices. With one point, the distance is infinite. */
export function closestPair(points: readonly Point[]): {
  readonly pair: readonly [number, number];
  readonly distance: number;
} {
  // Two points are no closer than their projections on a line. This one, about (3, 1, 2)/√14, is askew so that the
  // points of a grid project to different places.
  const shadows = points
    .map(([x, y, z], index) => ({ index, at: 0.802 * x + 0.267 * y + 0.534 * z }))
    .sort((a, b) => a.at - b.at);
  let best = { pair: [0, 0] as [number, number], distance: Infinity };
  shadows.forEach(({ index, at }, i) => {
    for (let j = i + 1; j < points.length && shadows[j].at - at < best.distance; j++) {
      const other = shadows[j].index;
      const distance = distanceBetween(points[index], points[other]);
      if (distance < best.distance) best = { pair: [Math.min(index, other), Math.max(index, other)], distance };
    }
  });
  return best;
}
