import { kernelKnows } from '../../model/apertures/kernelPsps';
import type { ModelName } from '../../model/apertures/models';
import { rayleigh } from '../../model/boundaries';
import { footprint, isAperture, type Aperture } from '../../model/geometry';
import type { Interval } from '../../model/numerics/numbers';
import { diagonal } from '../../model/shapes';
import type { Grid, HeatmapInput, HeatmapView, NamedArray } from '../../scenario';
import { noAperture } from '../../wording/shapes';
import { choice, countType, FRONT, key, numberType, QUARTER_TURN, rangeType, SIZE, toggle } from '../keys';
import { readNumber, readRange } from '../meaning/values';
import { ANGLE, LENGTH } from '../units';
import { defineView, VIEW_KEYS, type Building } from './view';
import { BROADSIDE_ANGLES, gridPoints, modelsOf, readAngles, refuseArray } from './viewKeys';

type Points = readonly [distances: number, angles: number];

const LINE_POINTS: Points = [200, 181];

/**
 * Returns the default grid of exported data, which is coarser for a plane with a larger area in λ². Scripts count on
 * its rows, so these numbers must stay as they are even if cells become quicker to compute.
 */
function dataPoints({ x, z, wavelength }: Aperture): Points {
  if (!z) return LINE_POINTS;
  const area = (x.aperture * z.aperture) / wavelength ** 2;
  return area <= 300 ? [40, 37] : area <= 5000 ? [24, 19] : [10, 7];
}

/**
 * A plane's figure takes the first grid whose `longestSide`, in wavelengths, the array does not exceed. The grids are
 * sized to take a second or two on two cores.
 */
const FIGURE_GRIDS: readonly { readonly longestSide: number; readonly points: Points }[] = [
  { longestSide: 10, points: [120, 91] },
  { longestSide: 40, points: [80, 73] },
  { longestSide: 80, points: [60, 61] },
  { longestSide: 160, points: [40, 37] },
  { longestSide: 320, points: [24, 19] },
];

/** A figure is never coarser than its data. */
function figurePoints(array: Aperture, models: readonly ModelName[]): Points {
  const ofData = dataPoints(array);
  if (!array.z || !models.every((model) => kernelKnows(model, array))) return ofData;
  const side = Math.max(footprint(array.x), footprint(array.z)) / array.wavelength;
  const points = FIGURE_GRIDS.find(({ longestSide }) => side <= longestSide)?.points;
  return points && points[0] > ofData[0] ? points : ofData;
}

const gridFor = (input: HeatmapInput): Grid<HeatmapInput> => ({
  rows: input.points[0],
  width: input.points[1] * input.models.length,
  input,
});

/**
 * The default is the paper's 1 m .. rayleigh, unless 1 m is deep inside the array or near the far end of that range.
 */
function defaultDistances(array: NamedArray): Interval {
  const [aperture, end] = [diagonal(array), rayleigh(array)];
  const suitsOneMetre = end >= 4 && aperture <= 10 && array.wavelength <= 0.5;
  if (suitsOneMetre) return [1, end];
  const start = Number(Math.max(aperture, 2 * array.wavelength).toPrecision(1));
  return [start, Math.max(end, 10 * start)];
}

function buildHeatmap(building: Building): HeatmapView | undefined {
  const { context, block, common } = building;
  const { array } = common;
  if (!isAperture(array)) return refuseArray(building, noAperture(array, 'PSP'));
  const stated = [readRange(context, block, 'distance'), readAngles(building)];
  const ofData: HeatmapInput = {
    array,
    distance: stated[0] ?? defaultDistances(array),
    angle: stated[1] ?? [0, Math.PI],
    points: gridPoints(building, stated, dataPoints(array)),
    elevation: readNumber(context, block, 'elevation') ?? 0,
    models: modelsOf(building, 'far', 'close', 'simp'),
  };
  const points = block.entries.has('points')
    ? ofData.points
    : gridPoints(building, stated, figurePoints(array, ofData.models));
  const input = { ...ofData, points };
  return { kind: 'heatmap', ...common, ...input, grid: gridFor(input), dataGrid: gridFor(ofData) };
}

export const heatmapBlock = defineView<HeatmapView>({
  help: 'The power spectrum proximity (PSP) of each model against `near`, over distance and angle.',
  keys: {
    distance: key(
      rangeType(LENGTH, SIZE),
      '1 m .. rayleigh',
      'The distances, log-spaced.',
      '1 m .. rayleigh, or a range that fits a very small or large array',
    ),
    angle: key(rangeType(ANGLE, FRONT), '0 .. 180 deg', 'The angles φ.', '0 .. 180 deg'),
    broadside_angle: BROADSIDE_ANGLES,
    elevation: key(numberType(ANGLE, QUARTER_TURN), '15 deg', 'The elevation of every cell.', '0 deg'),
    models: key(
      { form: 'models', many: true },
      'far, close, uniform',
      'The models to compare with `near`.',
      'far, close, simp',
    ),
    points: key(
      countType('pair', 1),
      '100 x 91',
      'Distances × angles.',
      '200 x 181; fewer for a plane, and fewer in its data than in its figures',
    ),
    show: choice('A map for each model, or one map of the best model.', 'psp', 'best'),
    contours: toggle('Draws contour lines at 50, 80 and 95 %.', false),
    markers: toggle('Marks the paths.', true),
    paths: { ...VIEW_KEYS.paths, help: 'The paths to mark.' },
    array: VIEW_KEYS.array,
  },
  rivals: [['angle', 'broadside_angle']],
  implicit: 'unless declared',
  build: buildHeatmap,
});
