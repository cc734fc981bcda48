// A fitted source as a `path` block has it: placed in the world, with its gain and phase at the array's own origin.
import { wrap } from '../../model/elements/response';
import { placeAt, waveNumber, type AntennaArray, type Point } from '../../model/geometry';
import { toWorld, turnedToWorld } from '../../model/pose';
import { distanceOf, gainOf, SIGNIFICANT, type Located } from '../located';
import { along, lengthOf, plus, scaled, type Frame } from './frame';
import { spotFrom, type Scene, type Spot } from './fronts';

/** `level` is the logarithm of the amplitude. */
export interface Sighting extends Spot {
  readonly level: number;
  readonly phase: number;
}

/**
 * With this deviation of its angle, a source may pass the world's origin: three deviations make a quarter of a turn.
 */
const PASSES_ORIGIN = Math.PI / 6;

const PARTS = ['curvature', 'angle', 'elevation', 'level', 'phase'] as const;
export type Values = Readonly<Record<(typeof PARTS)[number], number>>;

export const valuesWith = (valueOf: (part: keyof Values) => number): Values =>
  Object.fromEntries(PARTS.map((part) => [part, valueOf(part)])) as Values;

type Setting = Pick<Scene, 'array' | 'frame' | 'legs' | 'amplitude'>;

export function valuesOf({ array, frame: { centre }, legs, amplitude }: Setting, sighting: Sighting): Values {
  const { direction, curvature } = sighting;
  const inWorld = spotFrom(scaled(toWorld(array, centre), -1), {
    direction: turnedToWorld(array, direction),
    curvature,
  });
  const { angle, elevation } = placeAt(inWorld.direction);
  // The own origin is `ratio` times as far from the source as the middle of the elements is, and `lag` metres farther.
  const ratio = Math.max(1e-9, lengthOf(plus(direction, centre, curvature)));
  const lag = (curvature * along(centre, centre) + 2 * along(centre, direction)) / (ratio + 1);
  return {
    curvature: inWorld.curvature,
    angle,
    elevation,
    level: sighting.level - (amplitude === 'flat' ? 0 : legs * Math.log(ratio)),
    phase: sighting.phase - legs * waveNumber(array) * lag,
  };
}

export const gapsBetween = (a: Values, b: Values): Values =>
  valuesWith((part) => Math.abs(part === 'angle' ? wrap(a[part] - b[part]) : a[part] - b[part]));

/**
 * Returns the standard deviation of each value. Each function in `errors` moves the source along one independent error,
 * by a given number of deviations. Each error is followed for 3σ both ways, since an angle next to the array's plane is
 * far from linear in its cosine.
 */
export function deviationsOf(setting: Setting, errors: readonly ((times: number) => Sighting)[]): Values {
  const reaches = errors.map((moved) =>
    [1, -1].map((side) => gapsBetween(valuesOf(setting, moved(0)), valuesOf(setting, moved(side * SIGNIFICANT)))),
  );
  const spread = valuesWith((part) => Math.hypot(...reaches.map(([a, b]) => Math.max(a[part], b[part]) / SIGNIFICANT)));
  if (errors.length === 0 || !setting.array.pose || spread.angle < PASSES_ORIGIN) return spread;
  // The source may pass the world's origin between the two ends, and its elevation swings there as its azimuth does.
  const swing = spread.angle * Math.cos(valuesOf(setting, errors[0](0)).elevation);
  return { ...spread, elevation: Math.max(spread.elevation, swing) };
}

/** The least distance from the world's origin of a source that is `beyond` so many metres from the elements. */
export function beyondInWorld({ array, frame }: Setting, direction: Point, beyond: number): number {
  const [from, toward] = [toWorld(array, frame.centre), turnedToWorld(array, direction)];
  return lengthOf(plus(from, toward, Math.max(beyond, -along(from, toward))));
}

/** Elements on a line tell no elevation. One is given only where the place that is reported needs it. */
export function locatedFrom(frame: Frame, values: Values, spread: Values, beyond: number): Located {
  const amplitude = Math.exp(values.level);
  const hasElevation = frame.rank > 1 || Math.abs(values.elevation) > 1e-9;
  return {
    ...(values.curvature > 0 ? distanceOf(values.curvature, spread.curvature) : { beyond }),
    angle: { value: values.angle, deviation: Math.min(Math.PI, spread.angle) },
    ...(hasElevation && { elevation: { value: values.elevation, deviation: Math.min(Math.PI / 2, spread.elevation) } }),
    gain: gainOf(amplitude, spread.level * amplitude),
    phase: { value: wrap(values.phase), deviation: Math.min(Math.PI, spread.phase) },
  };
}

/** Converts a source that the fit of a line has found from the line's own frame to the world's. */
export function placedInWorld(array: AntennaArray, frame: Frame, own: Located): Located {
  const setting: Setting = { array, frame, legs: 1, amplitude: 'flat' };
  const { distance, range, angle, beyond = 0 } = own;
  const curvature = distance ? 1 / distance.value : 0;
  const nearest = range?.[0] ?? beyond;
  const bend = distance && !range ? distance.deviation * curvature ** 2 : (1 / nearest - curvature) / SIGNIFICANT;
  const moved = (turn: number, closer: number): Sighting => ({
    direction: [Math.cos(angle.value + turn), Math.sin(angle.value + turn), 0],
    curvature: curvature + closer,
    level: 0,
    phase: 0,
  });
  const spread = deviationsOf(setting, [
    (times) => moved(times * Math.min(1, angle.deviation), 0),
    (times) => moved(0, times * bend),
  ]);
  const here = moved(0, 0);
  const place = locatedFrom(frame, valuesOf(setting, here), spread, beyondInWorld(setting, here.direction, beyond));
  return { ...place, gain: own.gain, phase: own.phase, isUnresolved: own.isUnresolved };
}
