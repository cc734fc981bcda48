// What every kind of path table is read into.
import { Problem } from '../../problem';
import type { PathTableKind } from './recognize';

/** One path as the receiver sees it. Angles are in degrees. */
export interface Ray {
  /** In seconds. A ray has this, `distance`, or both. */
  readonly delay?: number;
  /** The distance to the centre of the wave front, in metres. It is given where that is not c·delay. */
  readonly distance?: number;
  readonly azimuth: number;
  readonly zenith: number;
  /** In dB. */
  readonly gain: number;
  readonly phase: number;
  /** What the file tells of the path. */
  readonly remark?: string;
}

export interface Rays {
  readonly rays: readonly Ray[];
  readonly hasTravelPhase: boolean;
  /** What was assumed, in whole sentences. */
  readonly notes: readonly string[];
  /** The speed of light that the tool takes, if it is not the true one. */
  readonly lightSpeed?: number;
}

export const VERTICALS = ['zenith', 'elevation'] as const;
export type Vertical = (typeof VERTICALS)[number];

/** A set of paths for each receiver or time step. */
export interface PathTable {
  readonly kind: PathTableKind;
  readonly count: number;
  /** The indices count from 0. */
  readonly label: (index: number) => string;
  readonly read: (index: number, vertical?: Vertical) => Rays;
}

/** The user has to say whether a column is a zenith angle or an elevation. */
export class UnsureAngle extends Problem {}

export const DEGREES_PER_RADIAN = 180 / Math.PI;

export const NO_PHASES =
  'The file has no phases: each is the travel phase alone, and only as exact as its delay or distance.';

export const normalizedDelays = (remedy: string): Problem =>
  new Problem(`The delays start at 0: they have been normalized, and give no distance. ${remedy}`);

export const levelAndPhaseOf = (re: number, im: number): Pick<Ray, 'gain' | 'phase'> => ({
  gain: 20 * Math.log10(Math.hypot(re, im)),
  phase: DEGREES_PER_RADIAN * Math.atan2(im, re),
});

/** A zenith angle may be this many degrees out of range, since π in single precision is a little more than 180°. */
const ZENITH_SLACK = 1e-3;

/**
 * Checks the rays, and refuses any with an impossible value. A ray with no power at all is padding, and is left out.
 */
export function checkedRays(rays: readonly Ray[]): Ray[] {
  return rays.flatMap((ray, i) => {
    if (ray.gain === -Infinity) return [];
    const { delay, distance, azimuth, zenith, gain, phase } = ray;
    const bad = Object.entries({ delay, distance, azimuth, zenith, gain, phase }).find(
      ([, value]) => value !== undefined && !Number.isFinite(value),
    );
    if (bad) throw new Problem(`Path ${i + 1} has no number for its ${bad[0]}.`);
    if (delay === 0 && distance === undefined) throw normalizedDelays('Save the times of flight.');
    if ((distance ?? delay ?? 0) < 0)
      throw new Problem(`Path ${i + 1} has a negative ${distance === undefined ? 'delay' : 'distance'}.`);
    if (Math.abs(zenith - 90) > 90 + ZENITH_SLACK)
      throw new Problem(`Path ${i + 1} has a zenith angle of ${Number(zenith.toPrecision(6))}°, outside 0° to 180°.`);
    return [{ ...ray, zenith: Math.min(180, Math.max(0, zenith)) }];
  });
}
