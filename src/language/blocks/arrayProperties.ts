// This file defines the properties of an array, such as `rx.aperture`.
import { rayleigh, reactive } from '../../model/boundaries';
import { elementArea } from '../../model/elements/elements';
import { isAperture, type AntennaArray, type Side } from '../../model/geometry';
import { countsOf, diagonal, spacingsOf } from '../../model/shapes';
import { describeShape } from '../../wording/shapes';
import { quote } from '../diagnostics';
import { axesOf, isCircular, sideValue } from '../meaning/arrays';
import type { Block, Property } from '../meaning/block';
import { allDefined, table, type AxisName, type Context } from '../meaning/context';
import { PLACE_PROPERTIES } from '../meaning/places';
import { readNumber, readNumbers } from '../meaning/values';
import { ANGLE, AREA, LENGTH, PLAIN, type Dimension } from '../units';
import { shapeOf, unplacedArray } from './arrayShapes';

/**
 * Whether the array is a plain line or plane. The properties of such an array read only the keys that they need, so one
 * key can use the property of another without a cycle.
 */
export const isSimple = (context: Context, block: Block): boolean =>
  !block.entries.has('positions') && !block.entries.has('modules') && !isCircular(context, block);

function ofShape(help: string, dimension: Dimension, find: (array: AntennaArray) => number | string): Property {
  return {
    help,
    dimension,
    value: (context, block, span) => {
      const shape = shapeOf(context, block);
      const found = shape && find(shape);
      return typeof found === 'string'
        ? context.reporter.error(span, 'unsuited-array', `${quote(block.name)} ${found}`)
        : found;
    },
  };
}

/** Returns the values of `key` along x and along z, or the reason why this shape has none. */
function sidesOf(array: AntennaArray, key: keyof Side): readonly number[] | string {
  if (isAperture(array)) return [array.x, ...(array.z ? [array.z] : [])].map((side) => side[key]);
  if (key === 'aperture')
    return `is ${describeShape(array)}, and has only the one \`aperture\`: the greatest distance between two elements.`;
  if (key === 'spacing' && array.shape === 'listed') return 'lists its positions, and has no spacing.';
  return (key === 'elements' ? countsOf(array) : spacingsOf(array)).slice(0, countsOf(array)[1] > 1 ? 2 : 1);
}

function ofSides(
  key: keyof Side,
  help: string,
  join: (sides: readonly number[], name: string) => number | string,
): Property {
  const value: Property['value'] = (context, block, span) => {
    const isOwnKey = isSimple(context, block) || (key === 'spacing' && !block.entries.has('positions'));
    const shape = isOwnKey ? undefined : shapeOf(context, block);
    const sides = isOwnKey
      ? allDefined(axesOf(block).map((axis) => sideValue(context, block, key, axis)))
      : shape && sidesOf(shape, key);
    if (typeof sides === 'string')
      return context.reporter.error(span, 'unsuited-array', `${quote(block.name)} ${sides}`);
    const joined = sides && join(sides, block.name);
    return typeof joined === 'string' ? context.reporter.error(span, 'wrong-type', joined) : joined;
  };
  return { help, dimension: key === 'elements' ? PLAIN : LENGTH, value };
}

function ofOneSide(key: keyof Side, axis: AxisName): [string, Property] {
  const { help, dimension, value } = ofSides(
    key,
    `The ${key} along ${axis}.`,
    (sides, name) => sides.at(axis === 'x' ? 0 : 1) ?? `${quote(name)} has one row of elements, and no z axis.`,
  );
  const readsOneKey: Property['value'] = (context, block, span) =>
    isSimple(context, block) && axesOf(block).includes(axis)
      ? sideValue(context, block, key, axis)
      : value(context, block, span);
  return [`${key}_${axis}`, { help, dimension, value: readsOneKey }];
}

const OF_SIDES = ofSides('aperture', '', (sides) => Math.hypot(...sides));
const OF_ELEMENTS = ofShape('', LENGTH, diagonal);

export const APERTURE: Property = {
  help: 'The aperture D: for a plane its diagonal, and for other shapes the greatest distance between two elements.',
  dimension: LENGTH,
  value: (context, block, span) => (isSimple(context, block) ? OF_SIDES : OF_ELEMENTS).value(context, block, span),
};
export const RAYLEIGH = ofShape('The Rayleigh distance, 2D²/λ.', LENGTH, rayleigh);
export const REACTIVE = ofShape('The end of the reactive near field, 0.62·√(D³/λ).', LENGTH, reactive);

export const NO_ELEMENT_AREA =
  'Listed elements have no spacing to take their area from. Give the array an `element_area`.';

const ofTurn = (key: string): Property => ({
  help: `The ${key}.`,
  dimension: ANGLE,
  value: (context, block) => readNumber(context, block, key, 0),
});

export const ARRAY_PROPERTIES = table<Property>({
  elements: ofSides('elements', 'The number of elements in all, over all modules and rings.', ([x, z = 1]) => x * z),
  spacing: ofSides('spacing', 'The spacing Δ.', ([x, z = x], name) =>
    x === z ? x : `The two axes differ. Write ${quote(`${name}.spacing_x`)} or ${quote(`${name}.spacing_z`)}.`,
  ),
  aperture: APERTURE,
  rayleigh: RAYLEIGH,
  reactive: REACTIVE,
  ...Object.fromEntries(
    (['elements', 'spacing', 'aperture'] as const).flatMap((key) => [ofOneSide(key, 'x'), ofOneSide(key, 'z')]),
  ),
  radius: {
    help: 'The radius of a circle.',
    dimension: LENGTH,
    value: (context, block, span) => {
      if (!isCircular(context, block))
        return context.reporter.error(span, 'unsuited-array', `${quote(block.name)} is no circle, and has no radius.`);
      if (block.entries.has('radius')) return readNumber(context, block, 'radius');
      const length = sideValue(context, block, 'aperture', 'x');
      return length && length / (2 * Math.PI);
    },
  },
  modules: {
    help: 'The number of modules in all.',
    dimension: PLAIN,
    value: (context, block) =>
      block.entries.has('modules') ? readNumbers(context, block, 'modules')?.reduce((all, count) => all * count) : 1,
  },
  element_area: {
    help: 'The area of one element.',
    dimension: AREA,
    value: (context, block, span) => {
      const array = unplacedArray(context, block);
      return array && (elementArea(array) ?? context.reporter.error(span, 'missing-key', NO_ELEMENT_AREA));
    },
  },
  rotation: ofTurn('rotation'),
  tilt: ofTurn('tilt'),
  ...PLACE_PROPERTIES,
});
