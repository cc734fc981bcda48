import { hasPattern, reachOf } from '../../model/elements/elements';
import { isAperture } from '../../model/geometry';
import type { Interval } from '../../model/numerics/numbers';
import { seenBy } from '../../model/pose';
import { reachesOf } from '../../model/shapes';
import type { NamedArray, Path } from '../../scenario';
import { formatLength } from '../../wording/display';
import { quote } from '../diagnostics';
import { AROUND, between, FRONT, key, numberType, QUARTER_TURN, rangeType, SIZE } from '../keys';
import type { Block, BlockDefinition } from '../meaning/block';
import type { Context } from '../meaning/context';
import { isClearOf, targetOf, txValue } from '../meaning/paths';
import { PLACE_RIVALS, placeSpan, POLAR_KEYS } from '../meaning/places';
import { readNumber } from '../meaning/values';
import { ANGLE, LENGTH } from '../units';
import { PATH_PROPERTIES } from './pathProperties';

function buildPath(context: Context, path: Block): Path | undefined {
  const target = targetOf(context, path);
  const gain = readNumber(context, path, 'gain', 1);
  const phase = readNumber(context, path, 'phase', 0);
  const hasTx = path.entries.has('tx_distance') || path.entries.has('tx_angle');
  const [txDistance, txAngle] = hasTx
    ? [txValue(context, path, 'tx_distance'), txValue(context, path, 'tx_angle')]
    : [];
  if (!target || gain === undefined || phase === undefined) return undefined;
  const tx = txDistance && txAngle !== undefined ? { distance: txDistance, angle: txAngle, elevation: 0 } : undefined;
  return { name: path.name, ...target, gain, phase, ...(tx && { tx }) };
}

/** An array covers its own x axis from −halfLength to +halfLength. */
const halfLength = (array: NamedArray): number => (isAperture(array) ? array.x.aperture / 2 : reachesOf(array)[0]);

function misses(array: NamedArray, [from, to]: Interval): boolean {
  const half = halfLength(array);
  return isAperture(array) ? from >= half || to <= -half : from > half || to < -half;
}

function isBetweenElements(array: NamedArray, path: Path, [from, to]: Interval): boolean {
  const isWide = isAperture(array) && to - from >= 2 * array.x.spacing;
  return !isWide && !reachOf(array, path).includes(1);
}

function checkPathAgainst(context: Context, block: Block, path: Path, arrays: readonly NamedArray[]): void {
  arrays.every((array) => isClearOf(context, array, seenBy(array, path), path.name, placeSpan(block)));
  const blind = arrays.filter((array) => hasPattern(array) && seenBy(array, path).isBehind);
  if (blind.length > 0) {
    const message = `${quote(path.name)} is behind ${quote(blind[0].name)}, whose elements get nothing from there. The continuous models and \`beam_gain\` ignore that, and see its mirror image.`;
    context.reporter.add(
      blind.length === arrays.length ? 'warning' : 'info',
      placeSpan(block),
      'behind-array',
      message,
    );
  }
  const [node, { visible }] = [block.entries.get('visible')?.value, path];
  if (!node || !visible) return;
  const missed = arrays.filter((array) => misses(array, visible));
  const unseen = missed.length === 0 ? arrays.find((array) => isBetweenElements(array, path, visible)) : undefined;
  if (unseen)
    context.reporter.add('warning', node, 'out-of-range', `This stretch holds no element of ${quote(unseen.name)}.`);
  if (missed.length === 0) return;
  const half = formatLength(halfLength(missed[0]));
  const message = `This stretch misses ${quote(missed[0].name)}, which is centred on the origin of its own x and runs from -${half} to ${half}.`;
  context.reporter.add(missed.length === arrays.length ? 'error' : 'warning', node, 'out-of-range', message);
}

export const pathBlock: BlockDefinition<Path> = {
  role: 'thing',
  help: 'A source or scatterer, and the spherical wave that comes from it.',
  keys: {
    distance: key(
      numberType(LENGTH, SIZE),
      '10 m',
      'The distance d from the origin, which is the centre of an array that has no `position`.',
      undefined,
      'd',
      'r',
      'range',
    ),
    angle: key(
      numberType(ANGLE, AROUND),
      '60 deg',
      'The angle φ from the axis of the array, 0° to 180°. Broadside is 90°. With a circular, listed or placed array it goes on to 360°.',
      undefined,
      'phi',
      'φ',
    ),
    azimuth: key(numberType(ANGLE), '-30 deg', 'Any angle from the +x axis, in place of `angle`.', undefined, 'az'),
    broadside_angle: key(
      numberType(ANGLE, QUARTER_TURN),
      '30 deg',
      'The angle θ = 90° − φ from broadside, in place of `angle`.',
      undefined,
      'theta',
      'θ',
      'broadside',
    ),
    position: key(
      { form: 'position' },
      '(3 m, 4 m)',
      'The place as `(x, y)` or `(x, y, z)`, in place of distance and angles.',
      undefined,
      'pos',
      'location',
    ),
    elevation: key(numberType(ANGLE, QUARTER_TURN), '15 deg', 'The angle above the x–y plane.', '0 deg'),
    zenith: key(
      numberType(ANGLE, between(0, Math.PI)),
      '75 deg',
      'The angle from the +z axis, in place of `elevation`.',
    ),
    gain: key(
      { form: 'gain' },
      '-6 dB',
      'The amplitude at the centre of the array, in dB or as a plain factor. No path loss is added.',
      '1',
      'amplitude',
      'alpha',
      'power',
    ),
    phase: key(numberType(ANGLE), '90 deg', 'The phase at the centre of the array. No travel phase is added.', '0 deg'),
    visible: key(
      rangeType(LENGTH),
      '0 m .. aperture / 2',
      "The stretch of the array's own x that the path reaches.",
      'all',
      'visibility',
    ),
    tx_distance: key(
      numberType(LENGTH, SIZE),
      '15 m',
      'The distance from the transmitter of a `link` whose ends have no `position`.',
    ),
    tx_angle: key(
      numberType(ANGLE, FRONT),
      '100 deg',
      'The angle from the axis of the transmitter of a `link` whose ends have no `position`.',
    ),
  },
  needsName: true,
  isPlaced: true,
  firstKeys: ['distance', 'angle'],
  rivals: PLACE_RIVALS,
  properties: PATH_PROPERTIES,
  siblings: {
    keys: [...POLAR_KEYS, 'gain', 'phase', 'tx_distance', 'tx_angle'],
    value: (context, block, name, _site, span) => PATH_PROPERTIES.get(name)?.value(context, block, span),
  },
  build: buildPath,
  check: checkPathAgainst,
};
