import { type Side } from '../../model/geometry';
import { at, insert, quote } from '../diagnostics';
import type { Block } from './block';
import { type AxisName, type Context } from './context';
import { isPlanar, readNumber, readNumbers, reportMissing, wavelengthOf } from './values';
import { readBlocks, readChoice } from './words';

export const SHAPE_CHOICES = ['line', 'plane', 'circle'] as const;

export const axesOf = (array: Block): AxisName[] => (isPlanar(array) ? ['x', 'z'] : ['x']);

export const isCircular = (context: Context, array: Block): boolean =>
  readChoice(context, array, 'shape', SHAPE_CHOICES) === 'circle';

/**
 * Returns the elements, the spacing or the aperture along one axis. With modules or rings, it is the value for one of
 * them. It reads only the keys that this value depends on, so that `elements = aperture / spacing` is no cycle.
 */
export function sideValue(context: Context, array: Block, key: keyof Side, axis: AxisName): number | undefined {
  if (key === 'spacing' && axis === 'x' && array.entries.has('radius') && isCircular(context, array)) {
    const [radius, elements] = [readNumber(context, array, 'radius'), sideValue(context, array, 'elements', axis)];
    return radius && elements && (2 * Math.PI * radius) / elements;
  }
  const entry = array.entries.get(key);
  if (entry) {
    const values = readNumbers(context, array, key);
    if (values?.length !== 2 || isPlanar(array)) return values?.[axis === 'x' ? 0 : 1];
    if (array.entries.get('elements')?.value.kind === 'invalid') return undefined;
    const message = `A line array has one ${quote(key)}. For a plane, write \`elements = 64 x 32\` too.`;
    return context.reporter.error(entry.value, 'wrong-type', message);
  }
  if (key === 'elements') return reportMissing(context, array, key);
  if (key === 'spacing') {
    const wavelength = wavelengthOf(context);
    return wavelength && wavelength / 2;
  }
  const [elements, spacing] = [sideValue(context, array, 'elements', axis), sideValue(context, array, 'spacing', axis)];
  return elements && spacing && elements * spacing;
}

export function firstArray(context: Context): Block | undefined {
  const { arrays, blocks, hasLostStatements } = context.symbols;
  if (arrays.length > 0 || hasLostStatements) return arrays.at(0);
  const fix = insert(context.text.length, '\narray { elements = 256 }\n');
  const place = blocks.at(0)?.node?.keyword ?? at(0);
  return context.reporter.error(
    place,
    'missing-array',
    'The scenario needs an array. Add `array { elements = 256 }`.',
    fix,
  );
}

/** The array that a bare `rayleigh` or `aperture` means in a block. */
export function arrayFor(context: Context, block: Block | undefined): Block | undefined {
  if (block?.definition.arrayOf) return block.definition.arrayOf(context, block);
  return block?.entries.has('array') ? readBlocks(context, block, 'array', 'array')?.[0] : firstArray(context);
}
