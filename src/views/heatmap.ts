import type { Dataset } from '../dataset';
import {
  nearestIndex,
  type Choices,
  type ColourMap,
  type Curve,
  type Figure,
  type Marker,
  type Plot,
  type Scale,
} from '../figure/figure';
import { isTooLargeForNear, TOO_LARGE_FOR_NEAR } from '../model/apertures/planar';
import { pspRowFiller } from '../model/apertures/pspMap';
import { effectiveRayleigh } from '../model/boundaries';
import { unitSource } from '../model/geometry';
import { degrees, linearGrid, radians, tidy } from '../model/numerics/numbers';
import { isOnArray } from '../model/shapes';
import { Problem } from '../problem';
import type { HeatmapInput, HeatmapView } from '../scenario';
import { formatAngle, formatPercent } from '../wording/display';
import { polarCut, type PolarCut } from './polarCut';
import {
  axisColumns,
  contourAt,
  layerOf,
  pathMarker,
  pathsToMark,
  plotAxes,
  polarAxes,
  type PolarAxes,
} from './polarMap';
import { modelStroke, Settings } from './settings';
import { asideSpectrum } from './spectrum';
import { thinCurves, thinMap } from './thinning';
import type { RowFiller, ViewModule, Work } from './viewModule';

const PSP_SCALE: Scale = { name: 'PSP', unit: '%', limits: [0, 100] };
/** Cells are too inexact to rank PSPs that differ by less than this many per cent, so the model listed first wins. */
const TIE = 0.1;
/** An axis of PSPs ends a little above 100 %, so that a curve at 100 % is clear of the frame. */
const PSP_AXIS_TOP = 104;
const CONTOURS = [
  { level: 50, dash: 1 },
  { level: 80, dash: 3 },
  { level: 95, dash: 0 },
];

function rowFiller(view: HeatmapInput): RowFiller {
  if (isTooLargeForNear(view.array)) throw new Problem(TOO_LARGE_FOR_NEAR);
  const { distances, angles } = polarAxes(view);
  const fill = pspRowFiller(view.array, angles.map(radians), view.elevation, view.models);
  return (row, out, progress) => fill(distances[row], out, progress);
}

function dataset(view: HeatmapView, _choices: Choices, work: Work): Dataset {
  const columns = view.models.map((name, layer) => ({ name, values: layerOf(work, ...view.points, layer) }));
  return { axes: axisColumns(polarAxes(view)), columns };
}

function boundaryCurve({ array, elevation }: HeatmapView): Curve {
  const y = linearGrid([0.05, 179.95], 361);
  const x = y.map((angle) => effectiveRayleigh(array, { angle: radians(angle), elevation }));
  return { label: 'effective Rayleigh distance', x, y, stroke: { colour: 0, dash: 2, isCased: true } };
}

/** The spectrum at the picked cell, and the cuts through it. */
function pickedParts(
  view: HeatmapView,
  axes: PolarAxes,
  [x, y]: readonly [number, number],
  frame: Pick<Plot, 'x' | 'y'>,
  settings: Settings,
  work: Work,
): { marker: Marker; plots: Plot[]; picked: Figure['picked'] } {
  const { array, models, elevation } = view;
  const { distances, angles } = axes;
  const [row, column] = [nearestIndex(distances, x, frame.x), nearestIndex(angles, y)];
  const place = { distance: distances[row], angle: radians(angles[column]), elevation };
  const cut = (
    title: string,
    axis: Plot['x'],
    along: Float64Array,
    read: (i: number, offset: number) => number,
  ): Plot => ({
    title,
    x: axis,
    y: { id: 'psp', ...PSP_SCALE, limits: [0, PSP_AXIS_TOP] },
    curves: thinCurves(
      along,
      models.map((name, layer) => ({
        label: name,
        origin: { kind: 'model', name },
        stroke: modelStroke(name),
        y: along.map((_, i) => 100 * read(i, layer * angles.length)),
      })),
      axis.limits,
    ),
    isAside: true,
  });
  const [distanceText, angleText] = settings.describePlace(place).split(', ');
  const cuts = [
    cut(`Along distance, at ${angleText}`, frame.x, distances, (i, offset) => work.row(i)[offset + column]),
    cut(`Along angle, at ${distanceText}`, frame.y, angles, (i, offset) => work.row(row)[offset + i]),
  ];
  const isClear = !isOnArray(array, place);
  const path = { ...unitSource(place), name: 'the cell' };
  const shown = [...new Set(['near', ...models] as const)];
  const spectrum =
    isClear && array.shape === 'line' && work.purpose !== 'preview'
      ? [asideSpectrum(array, [path], shown, `Spectrum at ${settings.describePlace(place)}`)]
      : [];
  return {
    marker: { x: place.distance, y: angles[column], label: '', shape: 'cross' },
    plots: [...spectrum, ...cuts],
    picked: isClear
      ? { distance: place.distance, angle: angles[column], elevation: tidy(degrees(elevation)) }
      : undefined,
  };
}

function bestOf(maps: readonly ColourMap[], models: readonly string[]): ColourMap {
  const values = maps[0].values.map((_, cell) =>
    maps.reduce(
      (best, map, i) => (map.values[cell] > (Number.isNaN(best) ? -1 : maps[best].values[cell] + TIE) ? i : best),
      NaN,
    ),
  );
  return { ...maps[0], values, scale: { name: 'Best model', limits: [0, models.length - 1] }, categories: models };
}

function cutFigure(view: HeatmapView, cut: PolarCut, settings: Settings): Figure {
  const { models, elevation, array } = view;
  const psps = models.map((_, layer) => cut.valuesOf(layer));
  const curves = cut.curvesOf(
    models.map((name, layer) => ({
      label: name,
      origin: { kind: 'model', name },
      stroke: modelStroke(name),
      y: psps[layer].map((psp) => 100 * psp),
    })),
  );
  const boundary = effectiveRayleigh(array, { angle: view.angle[0], elevation });
  if (cut.x.isLog && boundary > cut.x.limits[0] && boundary < cut.x.limits[1]) {
    const [x, y] = [Float64Array.of(boundary, boundary), Float64Array.of(0, PSP_AXIS_TOP)];
    curves.push({ label: 'effective Rayleigh distance', x, y, stroke: { colour: 'faint', dash: 2 } });
  }
  const plot: Plot = {
    title: `PSP ${cut.place}${describeElevation(elevation)}`,
    caption: cut.isPoint ? models.map((name, i) => `${name} ${formatPercent(psps[i][0])}`).join(', ') : undefined,
    x: cut.x,
    y: settings.zoomed({ id: 'psp', ...PSP_SCALE, limits: [0, PSP_AXIS_TOP] }),
    curves,
  };
  return settings.figure({
    plots: [plot],
    warnings: emptyWarnings(models.filter((_, i) => psps[i].every(Number.isNaN))),
  });
}

const describeElevation = (elevation: number): string =>
  elevation === 0 ? '' : `, at elevation ${formatAngle(elevation)}`;

const emptyWarnings = (models: readonly string[]): string[] =>
  models.length > 0
    ? [`For ${models.join(', ')}, every cell shown is within a wavelength of the array, or at end-fire.`]
    : [];

function figure(view: HeatmapView, choices: Choices, work: Work): Figure {
  const settings = new Settings(view, choices);
  const { models, elevation } = view;
  const axes = polarAxes(view);
  const count = axes.angles.length;
  const frame = plotAxes(axes, settings);
  const cut = polarCut(axes, frame, settings, work);
  if (cut) return cutFigure(view, cut, settings);
  const isBest =
    settings.select('show', 'Show', [
      ['psp', 'Power spectrum proximity (PSP)'],
      ['best', 'Best model here'],
    ]) === 'best';
  const hasContours = !isBest && settings.toggle('contours', 'Contours', 'Marks', false);
  const maps = models.map((_, layer): ColourMap => {
    const column = (row: number): Float64Array => work.row(row).subarray(layer * count, (layer + 1) * count);
    const cells = thinMap(
      { x: axes.distances, y: axes.angles, column, purpose: work.purpose },
      frame.x.limits,
      frame.y.limits,
      (psp) => 100 * psp,
    );
    return { ...cells, scale: PSP_SCALE, hatchesGaps: true };
  });
  const picked = choices.picked && pickedParts(view, axes, choices.picked, frame, settings, work);
  const { inPlane, notes: unmarked } = pathsToMark(view.paths, elevation);
  const marked = settings.toggle('markers', 'Paths', 'Marks', true) ? inPlane : [];
  const markers = [...marked.map((path) => pathMarker(path)), ...(picked ? [picked.marker] : [])];
  const boundary = boundaryCurve(view);
  const toPlot = (map: ColourMap, title: string): Plot => {
    const lines = (hasContours && work.purpose !== 'preview' ? CONTOURS : []).map(({ level, dash }): Curve => ({
      label: `PSP ${level} %`,
      ...contourAt(map, level),
      stroke: { colour: 0, dash, weight: 0.55, isCased: true },
    }));
    return {
      title: title + describeElevation(elevation),
      ...frame,
      map,
      curves: [...lines, boundary],
      markers,
      isPickable: true,
    };
  };
  const plots = isBest
    ? [toPlot(bestOf(maps, models), 'The model with the highest PSP')]
    : maps.map((map, i) => toPlot(map, models[i]));
  const notes = [
    'Click a cell for its spectrum and the cuts through it. Hatched cells are undefined: at end-fire, or on the array.',
  ];
  const empty = models.filter((_, i) => work.purpose !== 'preview' && maps[i].values.every(Number.isNaN));
  const warnings = emptyWarnings(empty);
  notes.push(...unmarked);
  return settings.figure({ plots: [...plots, ...(picked?.plots ?? [])], notes, warnings, picked: picked?.picked });
}

export const heatmap: ViewModule<HeatmapView> = { rowFiller, dataset, figure };
