// A sweep with two axes gets a map for each `show` and each member of the family.
import { nearestIndex, type Axis, type Curve, type Plot } from '../../figure/figure';
import { formatValue } from '../../figure/ticks';
import { extent } from '../../model/numerics/numbers';
import { contourAt } from '../polarMap';
import { mirrorAt } from '../presentation/angles';
import { isNoSliver, Settings } from '../settings';
import { pick, thinMap } from '../thinning';
import type { Work } from '../viewModule';
import { SCALES, type Drawn, type PickedPoint } from './drawn';
import {
  describeMember,
  horizontalRuler,
  isTurned,
  levelsFor,
  logScaleRemarks,
  onRuler,
  shownRuler,
  variedRuler,
  type Ruler,
} from './scales';
import { pointAt, type Table } from './table';

const MOST_MAPS = 12;
/** A colour scale in dB may cut off nulls that lie more than this far below its top. */
const MAP_NULL_DEPTH = 40;
const CONTOUR_DASHES = [0, 2, 1, 3];

/** The rows that have a place on the horizontal axis, from left to right, and those places. */
function placedRows(
  { view, layers, samples, columns }: Table,
  member: number,
  across: Ruler,
): { rows: number[]; x: Float64Array } {
  const places = samples[0].map((value, row) => {
    const own = view.xValue && layers[view.shows.length][member].subarray(row * columns, (row + 1) * columns);
    return onRuler(across, own ? (own.find((one) => !Number.isNaN(one)) ?? NaN) : value);
  });
  const sorted = [...places.keys()].filter((row) => !Number.isNaN(places[row])).sort((a, b) => places[a] - places[b]);
  const rows = sorted.filter((row, i) => i === 0 || places[row] > places[sorted[i - 1]]);
  return { rows, x: pick(places, rows) };
}

function hasEqualScales(x: Axis, y: Axis): boolean {
  const areLengths = x.unit === y.unit && (x.unit === 'm' || x.unit === 'mm');
  return areLengths && !x.isLog && !y.isLog && isNoSliver(x, y);
}

const turnsBack = (rows: readonly number[]): boolean => new Set(rows.slice(1).map((row, i) => row > rows[i])).size > 1;

export function mapPlots(table: Table, settings: Settings, work: Work): Drawn {
  const { view, varied, samples, layers, columns, family, members } = table;
  const isLog = settings.select('color_scale', 'Colours', SCALES) === 'log';
  const across = horizontalRuler(table);
  const up = variedRuler(varied[1], view.options.y_scale === 'log');
  const stated = view.yRange?.values.map((value) => value / up.size);
  // The author states the range that is to be seen, so it is in the angles of the figure.
  const mirror = mirrorAt((up.axis.limits[0] + up.axis.limits[1]) / 2);
  const [low, high] =
    (isTurned(up.axis.direction, view) ? stated?.map((angle) => mirror - angle).reverse() : stated) ?? up.axis.limits;
  const upright: Axis = { ...up.axis, limits: [low, high], bounds: extent([low, high, ...up.axis.limits]) };
  const [x, y] = [settings.zoomed(across.axis), settings.zoomed(upright)];
  const ys = samples[1].map((value) => onRuler(up, value));
  const colours = view.shows.map((show, i) =>
    shownRuler([show], layers[i], {
      id: 'colour',
      isLog,
      stated: view.colorRange,
      nullDepth: MAP_NULL_DEPTH,
      labels: view.presentation.colorLabels,
    }),
  );
  const count = view.shows.length * members;
  const warnings = new Set(
    count > MOST_MAPS ? [`Only the first ${MOST_MAPS} of ${count} maps are drawn. Exported data has them all.`] : [],
  );

  const parts = Array.from({ length: Math.min(count, MOST_MAPS) }).flatMap((_, place): Drawn['parts'] => {
    const [show, member] = [Math.floor(place / members), place % members];
    const [shown, ruler] = [view.shows[show], colours[show]];
    const placed = placedRows(table, member, across);
    if (placed.rows.length === 0) return [];
    if (view.xValue && turnsBack(placed.rows))
      warnings.add('`x_value` turns back along the first `vary`, so the map mixes its branches.');
    const column = (i: number): Float64Array =>
      layers[show][member].subarray(placed.rows[i] * columns, (placed.rows[i] + 1) * columns);
    const cells = thinMap(
      { x: placed.x, y: ys, column, purpose: work.purpose, keepsPeaks: true },
      x.limits,
      y.limits,
      (value) => onRuler(ruler, value),
    );
    const levels = work.purpose === 'preview' ? [] : (levelsFor(view.contours, shown) ?? []);
    const lines = levels.map((level, i): Curve => ({
      label: `${shown.title} ${formatValue(level / ruler.size, ruler.axis)}`,
      ...contourAt(cells, level / ruler.size),
      stroke: { colour: 0, dash: CONTOUR_DASHES[i % CONTOUR_DASHES.length], weight: 0.6, isCased: true },
    }));
    // A level that is not drawn gets no entry in the legend, unless the author's `labels` count on its place there.
    const curves = view.presentation.labels ? lines : lines.filter((line) => line.y.some(Number.isFinite));
    const names = [
      ...(view.shows.length > 1 ? [shown.label] : []),
      ...(family.length > 0 ? [describeMember(family, pointAt(table, member, 0).slice(2), view)] : []),
    ];
    const { name, unit, limits } = ruler.axis;
    const map = { ...cells, scale: { name, unit, limits, isLog }, hatchesGaps: true };
    const plot: Plot = {
      title: names.join(', ') || undefined,
      x,
      y,
      map,
      curves,
      hasEqualScales: hasEqualScales(across.axis, upright),
      isPickable: true,
    };
    const nearest = ([clickX, clickY]: readonly [number, number]): PickedPoint => {
      const [i, j] = [nearestIndex(placed.x, clickX, x), nearestIndex(ys, clickY, y)];
      return { x: placed.x[i], y: ys[j], values: pointAt(table, member, placed.rows[i] * columns + j) };
    };
    return [{ plot, nearest }];
  });
  return {
    parts,
    remarks: view.shows.flatMap((show, i) => logScaleRemarks(show, layers[i], colours[i])),
    warnings: [...warnings],
  };
}
