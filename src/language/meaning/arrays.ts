import { formatCount, formatLength, formatNumber } from '../../model/display';
import { footprint, hasGratingLobes, type Side } from '../../model/geometry';
import type { NamedArray } from '../../scenario';
import { at, insert, quote, replace } from '../diagnostics';
import { LIMITS } from '../limits';
import { allDefined, type AxisName, type Context } from './context';
import type { Block } from './symbols';
import { isPlanar, readNumbers, reportMissing, wavelengthOf } from './values';
import { readBlocks } from './words';

export const axesOf = (array: Block): AxisName[] => (isPlanar(array) ? ['x', 'z'] : ['x']);

/** Reads only what this one value depends on, so that `elements = aperture / spacing` is no cycle. */
export function sideValue(context: Context, array: Block, key: keyof Side, axis: AxisName): number | undefined {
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

function sideOf(context: Context, array: Block, axis: AxisName, wavelength: number | undefined): Side | undefined {
  const [elements, spacing, aperture] = (['elements', 'spacing', 'aperture'] as const).map((key) =>
    sideValue(context, array, key, axis),
  );
  const { entries, head } = array;
  if (elements && elements > (isPlanar(array) ? LIMITS.planeElements : LIMITS.lineElements)) {
    const plane = `${LIMITS.planeElements} x ${LIMITS.planeElements}`;
    const message = `An array may have ${formatCount(LIMITS.lineElements)} elements in a line, or ${plane} in a plane.`;
    return context.reporter.error(entries.get('elements')?.value ?? head, 'limit', message);
  }
  if (!elements || !spacing || !aperture || !wavelength) return undefined;
  const side = { elements, spacing, aperture };
  const size = footprint(side) / wavelength;
  if (size <= LIMITS.apertureInWavelengths * (1 + 1e-12)) return side;
  const message = `An aperture may be ${formatCount(LIMITS.apertureInWavelengths)} λ at most, but this array spans ${formatNumber(size)} λ.`;
  return context.reporter.error(
    (entries.get(size * wavelength > aperture ? 'spacing' : 'aperture') ?? entries.get('spacing'))?.value ?? head,
    'limit',
    message,
  );
}

export function arrayOf(context: Context, array: Block): NamedArray | undefined {
  const wavelength = wavelengthOf(context);
  const sides = allDefined(axesOf(array).map((axis) => sideOf(context, array, axis, wavelength)));
  if (!sides || !wavelength) return undefined;
  return { name: array.name, wavelength, x: sides[0], ...(sides.length > 1 && { z: sides[1] }) };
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

/** The receiver and the transmitter. An end that is not given takes the array of its own name, or else a free one. */
export function linkEnds(context: Context, link: Block): (Block | undefined)[] {
  const { arrays } = context.symbols;
  const [rx, tx] = ['rx', 'tx'].map((key) =>
    link.entries.has(key) ? readBlocks(context, link, key, 'array')?.[0] : arrays.find((array) => array.name === key),
  );
  const otherThan = (taken: Block | undefined): Block | undefined =>
    arrays.find((array) => array !== taken) ?? firstArray(context);
  const receiver = rx ?? (link.entries.has('rx') ? undefined : otherThan(tx));
  return [receiver, tx ?? (link.entries.has('tx') ? undefined : otherThan(receiver))];
}

/** The array that a bare `rayleigh` or `aperture` means in a block. */
export function arrayFor(context: Context, block: Block | undefined): Block | undefined {
  if (block?.kind === 'link') return linkEnds(context, block)[0];
  return block?.entries.has('array') ? readBlocks(context, block, 'array', 'array')?.[0] : firstArray(context);
}

export function adviseOnArray({ reporter, symbols }: Context, { entries }: Block, array: NamedArray): void {
  const [spacingEntry, apertureEntry] = [entries.get('spacing'), entries.get('aperture')];
  for (const side of array.z ? [array.x, array.z] : [array.x]) {
    const { elements, spacing, aperture } = side;
    const ratio = spacing / array.wavelength;
    if (spacingEntry && elements > 1 && ratio > 0.5 * (1 + 1e-9)) {
      const isRounding = !hasGratingLobes(array, side);
      const where = ratio < 1 ? `for paths with |cos φ| above ${formatNumber(1 / ratio - 1, 3)}` : 'at every angle';
      const cause =
        isRounding && !symbols.settings.entries.has('light_speed') ? ' Is `light_speed = 3e8 m/s` missing?' : '';
      const message = `The spacing is ${formatNumber(ratio, 4)} λ, more than λ/2 = ${formatLength(array.wavelength / 2)}: there are grating lobes ${where}. Only \`discrete\` shows them.${cause}`;
      reporter.add(
        isRounding ? 'info' : 'warning',
        spacingEntry.value,
        'grating-lobes',
        message,
        replace(spacingEntry.value, 'lambda / 2'),
      );
    }
    if (apertureEntry && Math.abs(aperture - elements * spacing) > 1.01 * spacing) {
      const message = `The elements span ${formatLength(elements * spacing)}, not ${formatLength(aperture)}. The continuous models use the aperture, and \`discrete\` the elements. To spread them over it, add \`spacing = aperture / elements\`.`;
      reporter.add('info', apertureEntry.value, 'aperture-mismatch', message);
    }
  }
}
