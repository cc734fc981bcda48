import { cancelOnAperture } from '../../model/elements/cancellation';
import { footprint } from '../../model/geometry';
import { envelopeOf, isAlongX, isFlat } from '../../model/shapes';
import type { SpectrumView } from '../../scenario';
import { noSpectrum } from '../../wording/shapes';
import { axisRange, BAND, choice, countType, key, toggle } from '../keys';
import { adviseOnCancelling } from '../meaning/advice';
import { ROUNDING } from '../meaning/bounds';
import { readNumber } from '../meaning/values';
import { defineView, placeOf, VIEW_KEYS, type Building } from './view';
import { modelsOf, readMeasurements, readPoints, refuseArray } from './viewKeys';

/** A `range` in angles is the stretch of u between them. */
function rangesInU({ context, block, common }: Building): SpectrumView['ranges'] | undefined {
  const { angle_range: stated, ...ranges } = common.ranges;
  if (!stated) return ranges;
  const place = placeOf(block, 'range');
  if (!isAlongX(common.array))
    return context.reporter.error(
      place,
      'wrong-dimension',
      'The spectrum of a plane has no angle axis. Give `range` in u, from -1 to 1.',
    );
  const isFromBroadside = common.presentation.angles === 'broadside';
  const [from, to] = isFromBroadside ? stated.map((angle) => Math.PI / 2 - angle).reverse() : stated;
  if (from > -ROUNDING && to < Math.PI + ROUNDING) return { ...ranges, range: [Math.cos(to), Math.cos(from)] };
  const rule = isFromBroadside
    ? 'From broadside, angles run from -90° to 90°.'
    : 'Angles run from 0° to 180°, from the axis of the array. To measure from broadside, add `angles = broadside`.';
  return context.reporter.error(place, 'angle-range', rule);
}

/** Exported data has as many samples to a resolution cell as a plot has, which resolves the ripple. */
const SAMPLES_PER_CELL = 8;
const LEAST_STEPS = 1024;

function spectrumPoints(building: Building, ranges: SpectrumView['ranges']): readonly number[] {
  const { context, block, common } = building;
  const array = envelopeOf(common.array);
  const points = readPoints(building, array.z ? readNumber(context, block, 'points') : 1);
  if (array.z) return points ? [points[0], points.at(1) ?? points[0]] : [129, 129];
  if (points?.length === 2) {
    context.reporter.error(
      placeOf(block, 'points'),
      'wrong-type',
      'The spectrum of a line array takes one number of points.',
    );
  }
  const [from, to] = ranges.range ?? [-1, 1];
  const cells = Math.ceil(((to - from) * footprint(array.x)) / array.wavelength - 1e-9);
  return points ?? [Math.max(LEAST_STEPS, SAMPLES_PER_CELL * cells) + 1];
}

export const spectrumBlock = defineView<SpectrumView>({
  help: 'The wave-number spectrum of the paths, by each model.',
  keys: {
    paths: VIEW_KEYS.paths,
    models: key(
      { form: 'models', many: true },
      'near, far, uniform',
      'The models to draw.',
      'near, far, close, simp; `discrete` for modules and listed elements',
    ),
    measurements: VIEW_KEYS.measurements,
    range: axisRange(
      { ...BAND, mayBeAngles: true },
      '0.4 .. 0.6',
      'The stretch of u = kₓ/k, or for a line of angles, measured as `angles` says. With none, a plot shows where the power is.',
      '-1 .. 1',
    ),
    points: key(
      countType('pair', 2),
      '4096',
      'The samples in exported data: `n`, or `n x m` for a plane.',
      'enough to resolve the ripple',
      'samples',
    ),
    normalize: choice(
      'In the plot, divide every curve by the peak of `near`, each by its own, or by nothing.',
      'exact',
      'each',
      'none',
    ),
    combine: choice(
      'Add the paths coherently, draw each in a plot of its own, or draw each in one plot.',
      'sum',
      'separate',
      'overlay',
    ),
    part: choice('What to draw of the complex spectrum.', 'magnitude', 'phase'),
    scale: VIEW_KEYS.scale,
    floor: VIEW_KEYS.floor,
    axis: choice('The horizontal axis: u, kₓ in rad/m, or the angle acos u.', 'u', 'kx', 'angle'),
    y_range: axisRange(
      { form: 'axisRange' },
      '0 .. 1.2',
      'The vertical range of a line array’s plot: plain, in dB, or an angle, as `scale` and `part` have it.',
      'all the data',
    ),
    v_range: axisRange(BAND, '0 .. 0.5', 'The stretch of v, for a plane.', 'as `range`'),
    supports: toggle('Marks the edges of the support of each path, equation (12).', true),
    beams: toggle('Marks the N DFT beams.', false),
    array: VIEW_KEYS.array,
  },
  implicit: 'unless declared',
  build: (building) => {
    const { common } = building;
    if (!isFlat(common.array)) return refuseArray(building, noSpectrum(common.array));
    const named = building.block.entries.get('measurements');
    if (named && !isAlongX(common.array)) {
      const message = 'Only an array along x draws its measurements in a spectrum. Use `response` or `focus`.';
      building.context.reporter.add('warning', named.key, 'unused-key', message);
    }
    const ranges = rangesInU(building);
    return (
      ranges && {
        kind: 'spectrum',
        ...common,
        ranges,
        models: modelsOf(building, 'near', 'far', 'close', 'simp'),
        measurements: isAlongX(common.array) ? readMeasurements(building) : [],
        points: spectrumPoints(building, ranges),
      }
    );
  },
  check: (context, block, view) =>
    adviseOnCancelling(
      context,
      block,
      view,
      () => (view.options.combine ?? 'sum') === 'sum' && cancelOnAperture(view.array, view.paths),
    ),
});
