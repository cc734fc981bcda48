import { rayleigh } from '../../model/boundaries';
import { clamp } from '../../model/numerics/numbers';
import { countsOf, diagonal, elementCount, isFlat, outerRadius } from '../../model/shapes';
import type { FocusInput, FocusView, MeasuredFocusInput, MeasuredFocusView } from '../../scenario';
import { AROUND, countType, key, numberType, QUARTER_TURN, rangeType, reference, SIZE } from '../keys';
import { arrayOfShown } from '../meaning/ownArray';
import { isConflict, readNumber, readRange } from '../meaning/values';
import { ANGLE, LENGTH } from '../units';
import { defineView, VIEW_KEYS, type Building } from './view';
import { BROADSIDE_ANGLES, gridPoints, readAngles, readBeams, readMeasurements, readTarget } from './viewKeys';

const RIVALS = [
  ['path', 'beam'],
  ['path', 'measurement'],
  ['beam', 'measurement'],
] as const;

/**
 * By default, the map of a measurement covers the whole near field. Its angles are under half a beam apart, up to a
 * limit that keeps the map quick.
 */
function buildMeasuredFocus(building: Building): MeasuredFocusView | undefined {
  const { context, block, common } = building;
  const { array } = common;
  const measurements = readMeasurements(building, 'measurement');
  const nearest = outerRadius(array) + 2 * array.wavelength;
  const distance = readRange(context, block, 'distance') ?? [nearest, Math.max(10 * nearest, rayleigh(array))];
  const angle = readAngles(building) ?? [0, isFlat(array) ? Math.PI : 2 * Math.PI];
  const elevation = readNumber(context, block, 'elevation', 0);
  if (measurements.length === 0 || elevation === undefined) return undefined;
  const beams = ((angle[1] - angle[0]) * diagonal(array) * (measurements[0].roundTrip ? 2 : 1)) / array.wavelength;
  // 180 steps for every 60 beams are three steps to a beam. The limits on both counts are chosen for speed.
  const distanceCount = elementCount(array) > 1024 ? 80 : 200;
  const angleCount = 180 * clamp(Math.ceil(beams / 60), 1, 20) + 1;
  const points = gridPoints(building, [distance, angle], [distanceCount, angleCount]);
  const input: MeasuredFocusInput = { array, measurements, distance, angle, elevation, points };
  return { kind: 'focus', ...common, ...input, grid: { rows: points[0], width: points[1], input } };
}

function buildFocus(building: Building): FocusView | MeasuredFocusView | undefined {
  const { context, block, common } = building;
  if (RIVALS.some(([first, second]) => isConflict(context, block, first, second))) return undefined;
  if (block.entries.has('measurement')) return buildMeasuredFocus(building);
  const elevation = block.entries.get('elevation');
  if (elevation)
    context.reporter.add(
      'warning',
      elevation.key,
      'unused-key',
      "This is for a `measurement`. A beam's map is at the elevation of its target.",
    );
  const [distance, angle] = [readRange(context, block, 'distance'), readAngles(building)];
  const points = gridPoints(building, [distance, angle], countsOf(common.array)[1] > 1 ? [80, 61] : [200, 181]);
  const beams = readBeams(building, 'beam');
  const target = beams && readTarget(building, beams.at(0));
  if (!target) return undefined;
  const input: FocusInput = { array: common.array, target, beam: beams.at(0), distance, angle, points };
  return { kind: 'focus', ...common, ...input, grid: { rows: points[0], width: points[1], input } };
}

export const focusBlock = defineView<FocusView | MeasuredFocusView>({
  help: 'The gain, over distance and angle, of a beam, or of the one that is focused on a path.',
  keys: {
    path: VIEW_KEYS.target,
    beam: key(reference('beam'), 'coarse', 'The beam to draw, in place of `path`.', undefined, 'beams'),
    measurement: key(
      reference('measurement'),
      'lab',
      'Maps abs(hᴴa)²/(N‖h‖²) for a measured h, in place of `path`. By default over the whole near field.',
    ),
    elevation: key(numberType(ANGLE, QUARTER_TURN), '15 deg', "The elevation of a measurement's map.", '0 deg'),
    distance: key(rangeType(LENGTH, SIZE), '5 .. 20 m', 'The distances, log-spaced.', 'around the focal spot'),
    angle: key(rangeType(ANGLE, AROUND), '85 .. 95 deg', 'The angles φ.', 'around the focal spot'),
    broadside_angle: BROADSIDE_ANGLES,
    points: key(countType('pair', 1), '100 x 91', 'Distances × angles.', '200 x 181; fewer for a plane'),
    scale: VIEW_KEYS.scale,
    floor: VIEW_KEYS.floor,
    array: VIEW_KEYS.array,
  },
  rivals: [...RIVALS, ['angle', 'broadside_angle']],
  arrayOf: arrayOfShown(['beam', 'beam'], ['measurement', 'measurement']),
  build: buildFocus,
});
