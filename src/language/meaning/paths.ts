import { isAperture, type Place, type Target } from '../../model/geometry';
import { seenBy } from '../../model/pose';
import { clearance, isOnArray, reachesOf } from '../../model/shapes';
import type { NamedArray } from '../../scenario';
import { formatLength } from '../../wording/display';
import { quote, type Span } from '../diagnostics';
import { once, type Block } from './block';
import { type Context } from './context';
import { directionOf, movingPlace, placeSpan, placeValue } from './places';
import { readNumber, readRange, reportMissing } from './values';

export function txValue(context: Context, path: Block, key: 'tx_distance' | 'tx_angle'): number | undefined {
  return path.entries.has(key)
    ? readNumber(context, path, key)
    : reportMissing(context, path, key, ' for the transmit side');
}

/** Whether a place is clear of the array. One that lies on the array is reported at `span`. */
export function isClearOf(context: Context, array: NamedArray, place: Place, name: string, span: Span): boolean {
  if (!isOnArray(array, place)) return true;
  const distance = clearance(array, place);
  const isOfModules = array.shape === 'modules';
  const gap =
    array.shape === 'circle' && distance === 0
      ? `within the circle of ${quote(array.name)}`
      : distance < array.wavelength
        ? `${formatLength(distance, 3)} from ${isOfModules ? 'the outline of ' : ''}${quote(array.name)}`
        : `at the centre of ${quote(array.name)}`;
  const reach = formatLength(reachesOf(array)[0]);
  const extent =
    array.shape === 'circle'
      ? `its radius is ${reach}`
      : array.shape === 'listed'
        ? 'from each element, and off the centre, from which a path is measured'
        : `the ${isAperture(array) ? 'aperture and the ' : ''}elements reach ±${reach} along x${isOfModules ? ', and the gaps count too' : ''}`;
  const rule = `Move it at least λ = ${formatLength(array.wavelength, 3)} away: ${extent}.`;
  context.reporter.error(span, 'source-on-array', `${quote(name)} lies on the array, ${gap}. ${rule}`);
  return false;
}

/** Returns the place of a path and its `visible` stretch, without its gain and phase. */
export const targetOf = once((context, path): Target | undefined => {
  const moved = context.given && !path.entries.has('visible') ? movingPlace(context, path)?.() : undefined;
  if (moved) return moved;
  const distance = placeValue(context, path, 'distance');
  const direction = directionOf(context, path);
  const visible = readRange(context, path, 'visible');
  if (distance === undefined || !direction || (path.entries.has('visible') && !visible)) return undefined;
  return { distance, angle: direction.angle, elevation: direction.elevation, visible };
});

/**
 * Returns a path in the frame of an array, for a call that names it. A path that lies on the file's first array gets
 * the error itself. For any other array, the call gets it.
 */
export function targetSeenBy(context: Context, path: Block, array: NamedArray, call: Span): Target | undefined {
  const inWorld = targetOf(context, path);
  const target = inWorld && seenBy(array, inWorld);
  if (!target || !isOnArray(array, target)) return target;
  isClearOf(context, array, target, path.name, array.name === context.symbols.arrays[0].name ? placeSpan(path) : call);
  return undefined;
}
