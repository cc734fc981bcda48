// The keys of an array become its shape: the places of its elements in its own frame.
import { AMPLITUDES, isAperture, type AntennaArray, type ModuleRow, type Side, type Point } from '../../model/geometry';
import { closestPair } from '../../model/pointSets';
import { countsOf, reachesOf } from '../../model/shapes';
import { formatCount, formatLength, formatNumber } from '../../wording/display';
import { insert, type Span } from '../diagnostics';
import { LIMITS } from '../limits';
import { axesOf, SHAPE_CHOICES, sideValue } from '../meaning/arrays';
import { once, type Block } from '../meaning/block';
import { allDefined, type AxisName, type Context } from '../meaning/context';
import { isConflict, pairParts, readNumber, readNumbers, reportMissing, wavelengthOf } from '../meaning/values';
import { itemsOf, readChoice } from '../meaning/words';

const placeOfKey = ({ entries, head }: Block, ...keys: string[]): Span =>
  keys.map((key) => entries.get(key)).find(Boolean)?.value ?? head;

function refuseCount({ reporter }: Context, array: Block): undefined {
  const plane = `${LIMITS.planeElements} x ${LIMITS.planeElements}`;
  const message = `An array may have ${formatCount(LIMITS.lineElements)} elements in a line or a ring, or ${plane} in a plane or a cylinder.`;
  return reporter.error(placeOfKey(array, 'modules', 'elements'), 'limit', message);
}

function sideOf(context: Context, array: Block, axis: AxisName): Side | undefined {
  const [elements, spacing, aperture] = (['elements', 'spacing', 'aperture'] as const).map((key) =>
    sideValue(context, array, key, axis),
  );
  return elements && spacing && aperture ? { elements, spacing, aperture } : undefined;
}

const loneSide = (spacing: number): Side => ({ elements: 1, spacing, aperture: spacing });

/** Reports each of `others` that is given together with `key`, and returns whether there was one. */
const conflicts = (context: Context, array: Block, key: string, others: readonly string[], why: string): boolean =>
  others.filter((other) => isConflict(context, array, key, other, why)).length > 0;

function listedShape(context: Context, array: Block, wavelength: number): AntennaArray | undefined {
  const others = ['elements', 'spacing', 'aperture', 'modules', 'module_spacing', 'shape', 'radius'];
  const numbers = readNumbers(context, array, 'positions');
  const node = array.entries.get('positions')?.value;
  if (conflicts(context, array, 'positions', others, 'both say where the elements are') || !numbers || !node)
    return undefined;
  if (numbers.length / 3 > LIMITS.listedElements)
    return context.reporter.error(
      node,
      'limit',
      `An array may list ${formatCount(LIMITS.listedElements)} positions at most.`,
    );
  const points = Array.from({ length: numbers.length / 3 }, (_, n): Point => [
    numbers[3 * n],
    numbers[3 * n + 1],
    numbers[3 * n + 2],
  ]);
  const { pair, distance } = closestPair(points);
  if (distance > 1e-9 * wavelength) return { shape: 'listed', wavelength, points };
  return context.reporter.error(
    itemsOf(node)[pair[1]],
    'elements-overlap',
    `Elements ${pair[0] + 1} and ${pair[1] + 1} are at the same place. Move or remove one.`,
  );
}

function circleShape(
  context: Context,
  array: Block,
  [round, up]: readonly (Side | undefined)[],
  wavelength: number,
): AntennaArray | undefined {
  if (
    conflicts(
      context,
      array,
      'shape',
      ['aperture', 'modules', 'module_spacing'],
      'do not go together: a circle has no continuous aperture and no modules',
    )
  )
    return undefined;
  // Beside `radius`, the one `spacing` of a cylinder is that between its rings.
  const spacing = array.entries.get('spacing')?.value;
  const isSpacingRoundRing = !up || (spacing && pairParts(spacing));
  if (!round || (isSpacingRoundRing && isConflict(context, array, 'radius', 'spacing'))) return undefined;
  const radius = readNumber(context, array, 'radius', (round.elements * round.spacing) / (2 * Math.PI));
  return radius
    ? { shape: 'circle', wavelength, perRing: round.elements, radius, rings: up ?? loneSide(round.spacing) }
    : undefined;
}

function modularShape(
  context: Context,
  array: Block,
  sides: readonly Side[],
  counts: readonly number[],
  wavelength: number,
): AntennaArray | undefined {
  if (isConflict(context, array, 'modules', 'aperture', 'do not go together: modules have no continuous aperture'))
    return undefined;
  if (!array.entries.has('module_spacing')) return reportMissing(context, array, 'module_spacing');
  const pitches = readNumbers(context, array, 'module_spacing');
  if (!pitches) return undefined;
  const [alongX, alongZ] = [0, 1].map((axis): ModuleRow => ({
    module: sides.at(axis) ?? loneSide(sides[0].spacing),
    count: counts.at(axis) ?? 1,
    pitch: pitches.at(axis) ?? pitches[0],
  }));
  const lengthOf = ({ module }: ModuleRow): number => (module.elements - 1) * module.spacing;
  const crowded = [alongX, alongZ].find((row) => row.count > 1 && row.pitch <= lengthOf(row) * (1 + 1e-9));
  if (!crowded) return { shape: 'modules', wavelength, alongX, alongZ };
  const { module } = crowded;
  const message = `The modules overlap: the elements of one span ${formatLength(lengthOf(crowded))}. \`module_spacing\` is from centre to centre, and ${formatLength(module.elements * module.spacing)} leaves no gap.`;
  return context.reporter.error(placeOfKey(array, 'module_spacing'), 'elements-overlap', message);
}

function gridShape(context: Context, array: Block, wavelength: number): AntennaArray | undefined {
  const { entries } = array;
  const stated = readChoice(context, array, 'shape', SHAPE_CHOICES);
  const sides = allDefined(axesOf(array).map((axis) => sideOf(context, array, axis)));
  const counts = entries.has('modules') ? readNumbers(context, array, 'modules') : [1];
  if (!sides || !counts || (entries.has('shape') && !stated)) return undefined;
  if (stated === 'circle') return circleShape(context, array, sides, wavelength);
  const radius = entries.get('radius');
  // A sweep over `shape` may keep a radius for its circle.
  if (radius && !stated)
    return context.reporter.error(
      radius.key,
      'conflicting-keys',
      'Only a circle has a `radius`. Add `shape = circle`.',
      insert(radius.start, 'shape = circle; '),
    );
  if (radius) context.reporter.add('warning', radius.key, 'unused-key', 'Only a circle has a `radius`.');
  if (stated && (stated === 'plane') !== sides.length > 1)
    return context.reporter.error(
      placeOfKey(array, 'shape'),
      'conflicting-keys',
      'A line has one number of `elements`, and a plane has two: `64 x 32`.',
    );
  if (counts.some((count) => count > 1)) return modularShape(context, array, sides, counts, wavelength);
  return sides.length > 1
    ? { shape: 'plane', wavelength, x: sides[0], z: sides[1] }
    : { shape: 'line', wavelength, x: sides[0] };
}

function isWithinLimits(context: Context, array: Block, shape: AntennaArray): boolean {
  const [inRow, rows] = countsOf(shape);
  const hasRows = rows > 1 || shape.shape === 'plane';
  const mostInRow =
    hasRows && shape.shape !== 'circle'
      ? LIMITS.planeElements
      : shape.shape === 'listed'
        ? Infinity
        : LIMITS.lineElements;
  const hasTooMany = inRow > mostInRow || rows > LIMITS.planeElements || inRow * rows > LIMITS.planeElements ** 2;
  if (hasTooMany) return refuseCount(context, array) ?? false;
  const size = (2 * Math.max(...reachesOf(shape))) / shape.wavelength;
  if (size <= LIMITS.apertureInWavelengths * (1 + 1e-12)) return true;
  const isStated = isAperture(shape) && size * shape.wavelength <= Math.max(shape.x.aperture, shape.z?.aperture ?? 0);
  const place = placeOfKey(
    array,
    'positions',
    'radius',
    'module_spacing',
    ...(isStated ? ['aperture'] : []),
    'spacing',
  );
  context.reporter.error(
    place,
    'limit',
    `An aperture may be ${formatCount(LIMITS.apertureInWavelengths)} λ at most, but this array spans ${formatNumber(size)} λ.`,
  );
  return false;
}

/** The shape does not depend on the pose, so a `position` may be written in terms of `rayleigh`. */
export const shapeOf = once((context, array): AntennaArray | undefined => {
  const wavelength = wavelengthOf(context);
  // Every key is read, so that each mistake has its message even where the wavelength is in error.
  const shape = (array.entries.has('positions') ? listedShape : gridShape)(context, array, wavelength ?? 1);
  return wavelength && shape && isWithinLimits(context, array, shape) ? shape : undefined;
});

/** Returns the shape together with the amplitude model and the area of its elements, but with no pose. */
export const unplacedArray = once((context, array): AntennaArray | undefined => {
  const shape = shapeOf(context, array);
  const amplitude = readChoice(context, array, 'amplitude', AMPLITUDES);
  const elementArea = readNumber(context, array, 'element_area');
  const isSound =
    Boolean(amplitude) === array.entries.has('amplitude') && Boolean(elementArea) === array.entries.has('element_area');
  return shape && isSound ? { ...shape, amplitude, elementArea } : undefined;
});
