// How deep and how wide a beam is, in space and in frequency. An edge that a beam does not have is undefined.
import { type AntennaArray, type Direction, type Place } from '../geometry';
import { stages, UNWATCHED, type Progress } from '../numerics/progress';
import { remembered } from '../numerics/recent';
import { isFlat, isOnArray } from '../shapes';
import { Beam } from './beam';
import { PLANE_WAVE } from './elements';
import { firstFall, type GainLine } from './firstFall';

export const HALF_POWER = 0.5;

function lineThrough(beam: Beam, placeAt: (value: number) => Place): GainLine {
  return {
    gainAt: (value) => beam.gainAt(placeAt(value)),
    turnsAt: (value) => (isOnArray(beam.array, placeAt(value)) ? undefined : beam.turnsAt(placeAt(value))),
  };
}

/**
 * Returns the distance at which the gain falls to `level`. The search runs in 1/d, in which the spot is about symmetric
 * and the far end is finite.
 */
export function depthEdge(
  beam: Beam,
  side: 'near' | 'far',
  level = HALF_POWER,
  progress?: Progress,
): number | undefined {
  const { distance, angle, elevation } = beam.target;
  const line = lineThrough(beam, (inverse) => ({ distance: Math.min(PLANE_WAVE, 1 / inverse), angle, elevation }));
  const edge = firstFall(line, 1 / distance, side === 'near' ? 1 / beam.array.wavelength : 0, level, progress);
  return edge && 1 / edge;
}

export function angleEdge(
  beam: Beam,
  side: 'low' | 'high',
  level = HALF_POWER,
  progress?: Progress,
): number | undefined {
  const { distance, angle, elevation } = beam.target;
  const line = lineThrough(beam, (turned) => ({ distance, angle: turned, elevation }));
  // Past end-fire, a flat array would only meet the mirror image of the same beam.
  const [low, high] = isFlat(beam.array) ? [0, Math.PI] : [angle - Math.PI, angle + Math.PI];
  return firstFall(line, angle, side === 'low' ? low : high, level, progress);
}

/** The band in which the gain on the target keeps half of what it is at the carrier, as a share of the carrier. */
export function halfPowerBand(beam: Beam, progress = UNWATCHED): number | undefined {
  const { target } = beam;
  const line: GainLine = {
    gainAt: (ratio) => beam.gainAt(target, ratio),
    turnsAt: (ratio) => beam.turnsAt(target, ratio),
  };
  const reports = stages(progress, [1, 1]);
  const [low, high] = [0, 2].map((end, side) => firstFall(line, 1, end, HALF_POWER * line.gainAt(1), reports[side]));
  return gapBetween(low, high);
}

/** The half-power edges through the focus. */
export interface Spot {
  readonly nearEdge?: number;
  readonly farEdge?: number;
  readonly lowAngle?: number;
  readonly highAngle?: number;
}

export function spotOfBeam(beam: Beam, progress = UNWATCHED): Spot {
  const [ofNear, ofFar, ofLow, ofHigh] = stages(progress, [1, 1, 1, 1]);
  return {
    nearEdge: depthEdge(beam, 'near', HALF_POWER, ofNear),
    farEdge: depthEdge(beam, 'far', HALF_POWER, ofFar),
    lowAngle: angleEdge(beam, 'low', HALF_POWER, ofLow),
    highAngle: angleEdge(beam, 'high', HALF_POWER, ofHigh),
  };
}

export const gapBetween = (low: number | undefined, high: number | undefined): number | undefined =>
  low === undefined || high === undefined ? undefined : high - low;

const recentLimits = remembered(
  ({ array, direction, level }: { array: AntennaArray; direction: Direction; level: number }) => {
    const beam = new Beam(array, { target: { ...direction, distance: PLANE_WAVE } });
    return depthEdge(beam, 'near', level) ?? 0;
  },
  64,
);

/**
 * Returns the greatest distance at which a plane-wave beam keeps only `level` of its power, or 0 if it always keeps
 * more.
 */
export const planeWaveLimit = (array: AntennaArray, { angle, elevation }: Direction, level: number): number =>
  recentLimits({ array: { ...array, pose: undefined }, direction: { angle, elevation }, level });
