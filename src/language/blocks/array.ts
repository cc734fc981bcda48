import { AMPLITUDES, hasGratingLobes, isAperture, type Pose } from '../../model/geometry';
import type { NamedArray } from '../../scenario';
import { formatLength, formatNumber } from '../../wording/display';
import { replace } from '../diagnostics';
import { between, countType, key, LENGTHS, numberType, SIZE } from '../keys';
import { SHAPE_CHOICES, sideValue } from '../meaning/arrays';
import { allBuilt, hasPosition, type Block, type BlockDefinition } from '../meaning/block';
import { allDefined, type Context } from '../meaning/context';
import { coordinateOf, placeValue } from '../meaning/places';
import { lightSpeedOf, readNumber, readNumbers, reportMissing } from '../meaning/values';
import { ANGLE, AREA, LENGTH } from '../units';
import { ARRAY_PROPERTIES, isSimple } from './arrayProperties';
import { unplacedArray } from './arrayShapes';

function poseOf(context: Context, block: Block): Pose | undefined {
  const position = allDefined([0, 1, 2].map((axis) => coordinateOf(context, block, axis)));
  const [rotation, tilt] = ['rotation', 'tilt'].map((name) => readNumber(context, block, name, 0));
  if (!position || rotation === undefined || tilt === undefined || placeValue(context, block, 'distance') === undefined)
    return undefined;
  return { position: [position[0], position[1], position[2]], rotation, tilt };
}

function buildArray(context: Context, block: Block): NamedArray | undefined {
  const array = unplacedArray(context, block);
  const lightSpeed = lightSpeedOf(context);
  const isPosed = hasPosition(block) || block.entries.has('rotation') || block.entries.has('tilt');
  const pose = isPosed ? poseOf(context, block) : undefined;
  return array && lightSpeed && (pose || !isPosed) ? { ...array, name: block.name, lightSpeed, pose } : undefined;
}

/** A line-of-sight link gets its rank from wide spacing, so its ends get no warning of grating lobes. */
const facesAnotherArray = (context: Context, array: NamedArray): boolean =>
  allBuilt(context, 'link').some(({ plan }) => plan.los !== 0 && (plan.rx === array || plan.tx === array));

/** Rounding alone must not make a spacing of λ/2 count as wider. */
const HALF_WAVELENGTH = 0.5 * (1 + 1e-9);
/** The apertures N·Δ and (N − 1)·Δ are both usual, so they may differ by one spacing, and 1 % more for rounding. */
const APERTURE_SLACK = 1.01;

function adviseOnArray(context: Context, { entries }: Block, array: NamedArray): void {
  const { reporter, symbols } = context;
  const [spacingEntry, apertureEntry, pitchEntry] = ['spacing', 'aperture', 'module_spacing'].map((name) =>
    entries.get(name),
  );
  if (pitchEntry && !entries.has('modules'))
    reporter.add('warning', pitchEntry.key, 'unused-key', '`module_spacing` has no effect without `modules`.');
  const sides = isAperture(array)
    ? [array.x, ...(array.z ? [array.z] : [])]
    : array.shape === 'modules'
      ? [array.alongX.module, array.alongZ.module]
      : [];
  for (const side of sides) {
    const { elements, spacing, aperture } = side;
    const ratio = spacing / array.wavelength;
    const isSparse = elements > 1 && ratio > HALF_WAVELENGTH;
    if (spacingEntry && isSparse && !facesAnotherArray(context, array)) {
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
    if (apertureEntry && Math.abs(aperture - elements * spacing) > APERTURE_SLACK * spacing) {
      const message = `The elements span ${formatLength(elements * spacing)}, not ${formatLength(aperture)}. The continuous models use the aperture, and \`discrete\` the elements. To spread them over it, add \`spacing = aperture / elements\`.`;
      reporter.add('info', apertureEntry.value, 'aperture-mismatch', message);
    }
  }
}

export const arrayBlock: BlockDefinition<NamedArray> = {
  role: 'thing',
  help: 'An antenna array: a line along x, a plane in x and z, modules of either, a circle, a cylinder, or listed elements.',
  keys: {
    elements: key(
      countType('pair', 1),
      '256',
      'The number of elements: `256`, or `64 x 32` along x and z. With `modules` it is that of one module, and in a circle that of a ring x the rings.',
      undefined,
      'n',
      'antennas',
      'size',
    ),
    spacing: key(
      LENGTHS,
      'lambda / 2',
      'The distance Δ between neighbouring elements.',
      'lambda / 2',
      'd',
      'pitch',
      'delta',
    ),
    aperture: key(
      LENGTHS,
      '(elements - 1) * spacing',
      'The length D that the continuous models and the boundaries use.',
      'elements * spacing',
      'length',
    ),
    modules: key(
      { ...countType('pair', 1), isAlongX: true },
      '4',
      'The copies of `elements`: `K` along x, or `K x L` along x and z. The whole is centred.',
      '1',
      'subarrays',
    ),
    module_spacing: key(
      LENGTHS,
      '2 * elements * spacing',
      'The distance between neighbouring modules, from centre to centre.',
    ),
    shape: key(
      { form: 'choice', choices: SHAPE_CHOICES },
      'circle',
      'With `circle`, element n is at the azimuth 2πn/N in the x–y plane, and faces outward.',
      'line or plane, as `elements` has it',
    ),
    radius: key(
      numberType(LENGTH, SIZE),
      '0.4 m',
      'The radius of a circle. The spacing round the ring then follows from it.',
      'elements * spacing / (2 * pi)',
    ),
    positions: key(
      { form: 'positions' },
      '0, 0.5, 1.5 lambda',
      "The place of each element, in place of `elements`: along x, or as `(x, y)` or `(x, y, z)`. The array's centre is the origin of these.",
    ),
    position: key(
      { form: 'position' },
      '(0 m, 10 m)',
      "The place of the array's centre in the world. It makes a `link` geometric.",
      'the origin',
      'pos',
      'location',
      'centre',
      'center',
    ),
    rotation: key(
      numberType(ANGLE),
      '180 deg',
      'The turn about the z axis, anticlockwise from above. With none, the array faces +y.',
      '0 deg',
      'yaw',
    ),
    tilt: key(
      numberType(ANGLE),
      '10 deg',
      'The turn about its own x axis, before the rotation. A positive tilt faces upward.',
      '0 deg',
    ),
    amplitude: key(
      { form: 'choice', choices: AMPLITUDES },
      'polarized',
      'The amplitude at an element: d/r, 1, (d/r)·√cos θ with θ from its normal, or that times √(1 − t²) with t the z component of the direction.',
      'taper',
    ),
    element_area: key(
      numberType(AREA, between(1e-24, 1e24)),
      '25 mm^2',
      'The area of one element, for `channel_gain`.',
      'λ²/4π; for `projected` and `polarized`, the two spacings multiplied',
    ),
  },
  firstKeys: ['elements'],
  isPlaced: true,
  rivals: [['elements', 'positions']],
  properties: ARRAY_PROPERTIES,
  siblings: {
    keys: ['elements', 'spacing', 'aperture', 'radius', 'modules', 'module_spacing', 'rotation', 'tilt'],
    value: (context, block, name, { axis = 'x' }, span) => {
      const isOfOneSide =
        name === 'elements' || name === 'spacing' || (name === 'aperture' && isSimple(context, block));
      if (isOfOneSide && !block.entries.has('positions')) return sideValue(context, block, name, axis);
      if (name !== 'modules' && name !== 'module_spacing')
        return ARRAY_PROPERTIES.get(name)?.value(context, block, span);
      if (!block.entries.has(name)) return name === 'modules' ? 1 : reportMissing(context, block, name);
      const values = readNumbers(context, block, name);
      return values && (values.at(axis === 'x' ? 0 : 1) ?? (name === 'modules' ? 1 : values[0]));
    },
  },
  build: buildArray,
  check: adviseOnArray,
};
