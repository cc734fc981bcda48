// The centre of the wave front of a diffracted or scattered path.
import { DEGREES_PER_RADIAN, type Ray } from './rays';

export type Point = readonly number[];

export const CENTRED_ON_INTERACTIONS =
  'A diffracted or scattered path is centred on its last such interaction, or on the image of that if reflections follow.';

const between = (from: Point, to: Point): number[] => [0, 1, 2].map((axis) => to[axis] - from[axis]);

/** The length of a chain of points. Reflections keep a front's curvature, so this is its radius at the last point. */
export const lengthAlong = (points: readonly Point[]): number =>
  points.slice(1).reduce((total, point, i) => total + Math.hypot(...between(points[i], point)), 0);

/** The cosine of 2°, which leaves room for positions in single precision. */
const ALIGNED = 0.9994;

/**
 * Gives the radius of a ray's wave front at the receiver. `points` run from the diffraction or scattering to the last
 * interaction. Of `receivers`, the one that sees the last point in the ray's direction is taken. If none does, the
 * points cannot be trusted, and the result is undefined.
 */
export function frontRadius(ray: Ray, points: readonly Point[], receivers: readonly Point[]): number | undefined {
  const [azimuth, zenith] = [ray.azimuth / DEGREES_PER_RADIAN, ray.zenith / DEGREES_PER_RADIAN];
  const arrival = [Math.sin(zenith) * Math.cos(azimuth), Math.sin(zenith) * Math.sin(azimuth), Math.cos(zenith)];
  const last = points.at(-1);
  const receiver = receivers.find((candidate) => {
    const leg = last ? between(candidate, last) : [];
    return leg.reduce((total, part, axis) => total + part * arrival[axis], 0) > ALIGNED * Math.hypot(...leg);
  });
  return receiver && lengthAlong([...points, receiver]);
}

/** Says how the paths that are marked as diffracted or scattered were centred. `needed` names the variables for it. */
export function frontNotes(rays: readonly Ray[], hasMarks: boolean, needed: string): string[] {
  const marked = rays.filter(({ remark }) => remark !== undefined);
  const unplaced = marked.filter(({ distance }) => distance === undefined).length;
  if (!hasMarks) return [`Every path is taken as direct or reflected. To centre the others, save ${needed} too.`];
  return [
    ...(marked.length > unplaced ? [CENTRED_ON_INTERACTIONS] : []),
    ...(unplaced > 0
      ? [`${unplaced} diffracted or scattered path(s) stay at c·delay, since ${needed} are missing or do not agree.`]
      : []),
  ];
}

export const SPREAD = 'diffracted or scattered';
