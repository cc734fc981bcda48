// Reads the keys that several kinds of view have.
import { hasForm, type ModelName } from '../../model/apertures/models';
import { isAperture } from '../../model/geometry';
import type { Interval } from '../../model/numerics/numbers';
import { seenBy } from '../../model/pose';
import type { Measurement, NamedBeam, Path } from '../../scenario';
import { formatCount } from '../../wording/display';
import { quote } from '../diagnostics';
import { key, QUARTER_TURN, rangeType } from '../keys';
import { LIMITS } from '../limits';
import { allBuilt, built } from '../meaning/block';
import { allDefined } from '../meaning/context';
import { isConflict, readNumbers, readRange } from '../meaning/values';
import { readBlocks, readModels } from '../meaning/words';
import { ANGLE } from '../units';
import { beamOn } from './beam';
import { placeOf, type Building } from './view';

export function modelsOf({ context, block, common }: Building, ...defaults: ModelName[]): ModelName[] {
  const usual = isAperture(common.array) ? defaults : ['discrete' as const];
  return readModels(context, block, 'models', common.array) ?? usual.filter((model) => hasForm(model, common.array));
}

export function readMeasurements({ context, block, common }: Building, name = 'measurements'): Measurement[] {
  const named = readBlocks(context, block, name, 'measurement');
  if (!named) return allBuilt(context, 'measurement').filter((measurement) => measurement.array === common.array);
  const measurements = allBuilt(context, 'measurement', named);
  const foreign = measurements.find((measurement) => measurement.array !== common.array);
  if (foreign) {
    const message = `${quote(foreign.name)} belongs to another array. Add ${quote(`array = ${foreign.array.name}`)} to this view.`;
    context.reporter.error(placeOf(block, name), 'conflicting-keys', message);
  }
  return measurements;
}

export function readPoints({ context, block }: Building, copies = 1): readonly number[] | undefined {
  const points = readNumbers(context, block, 'points');
  if (!points || points[0] * (points.at(1) ?? copies) <= LIMITS.points) return points;
  const message = `A view may have 2^22 = ${formatCount(LIMITS.points)} points at most. Ask for fewer.`;
  return context.reporter.error(placeOf(block, 'points'), 'limit', message);
}

export const BROADSIDE_ANGLES = key(
  rangeType(ANGLE, QUARTER_TURN),
  '-60 .. 60 deg',
  'The angles θ from broadside, in place of `angle`. The figure then shows θ, unless `angles` says otherwise.',
);

/** Reads the angles φ of a grid, from `angle` or from `broadside_angle`. */
export function readAngles({ context, block }: Building): Interval | undefined {
  if (isConflict(context, block, 'angle', 'broadside_angle')) return undefined;
  const fromBroadside = readRange(context, block, 'broadside_angle');
  return fromBroadside
    ? [Math.PI / 2 - fromBroadside[1], Math.PI / 2 - fromBroadside[0]]
    : readRange(context, block, 'angle');
}

export function gridPoints(
  building: Building,
  axes: readonly (Interval | undefined)[],
  defaults: readonly number[],
): [number, number] {
  const { context, block } = building;
  const isSingle = axes.map((axis) => axis !== undefined && axis[0] === axis[1]);
  const isStated = [['distance'], ['angle', 'broadside_angle']].map((keys) =>
    keys.some((name) => block.entries.has(name)),
  );
  // A range that is stated but in error has had its message, and gets no second one here.
  const needsTwoPoints = (i: number): boolean => !isSingle[i] && (axes[i] !== undefined || !isStated[i]);
  const points = readPoints(building);
  if (points?.length === 1) {
    context.reporter.error(
      placeOf(block, 'points'),
      'wrong-type',
      '`points` needs distances x angles, as in `200 x 181`.',
    );
  } else if (points?.some((count, i) => count === 1 && needsTwoPoints(i))) {
    const message =
      'A grid includes both ends of its range, so it needs two points or more. For one, give the range two equal ends.';
    context.reporter.error(placeOf(block, 'points'), 'out-of-range', message);
  }
  const count = (i: number): number => points?.at(i) ?? (isSingle[i] ? 1 : defaults[i]);
  return [count(0), count(1)];
}

/** A view that the file has without declaring it is simply left out for an array that it does not suit. */
export function refuseArray({ context, block }: Building, message: string): undefined {
  return block.node ? context.reporter.error(placeOf(block, 'array'), 'unsuited-array', message) : undefined;
}

/** Returns the beams that a key names, as the view's array forms them, or undefined if one is in error. */
export function readBeams({ context, block, common }: Building, name: string): NamedBeam[] | undefined {
  const blocks = block.entries.has(name) ? readBlocks(context, block, name, 'beam') : [];
  return blocks && allDefined(blocks.map((beam) => beamOn(context, beam, common.array, placeOf(block, name))));
}

/** Returns the path that the view aims at: the one that `path` names, or else the beam's target, or else the first. */
export function readTarget(building: Building, beam: NamedBeam | undefined): Path | undefined {
  const path = targetInWorld(building, beam);
  return path && seenBy(building.common.array, path);
}

function targetInWorld({ context, block }: Building, beam: NamedBeam | undefined): Path | undefined {
  if (block.entries.has('path')) return built(context, readBlocks(context, block, 'path', 'path')?.[0], 'path');
  const first = context.symbols.blocks.find(({ kind, name }) => kind === 'path' && name === (beam?.targetName ?? name));
  if (first) return built(context, first, 'path');
  const message = `${quote(block.kind)} needs a path to aim at. Add \`path user { distance = 10 m; angle = 90 deg }\`.`;
  return context.reporter.error(block.head, 'missing-key', message);
}
