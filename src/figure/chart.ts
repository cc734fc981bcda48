// The one translation of a Plot to Chart.js, for the panel and for every exported figure.
import {
  Chart,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  type ChartConfiguration,
  type ChartDataset,
  type ChartOptions,
  type Scale as ChartScale,
  type Plugin,
  type Point,
  type ScaleOptions,
} from 'chart.js';
import annotationPlugin, { type AnnotationOptions } from 'chartjs-plugin-annotation';
import { AXIS_LINE_WIDTH, paintBox, paintXTitle, paintYTitle } from './axisPainter';
import { paintColourBar } from './colourBar';
import { paintCurves } from './curvePainter';
import type { Axis, Marker, Plot } from './figure';
import { aspectOf, hasAxes, TICK_GAP, TICK_LENGTH, type Frame, type Margins } from './frames';
import { colourOf, MARKER, type Look } from './look';
import { paintMap } from './mapPainter';
import { placeLabels } from './markerLabels';
import { ticksOf, titleOf, type Tick } from './ticks';
import type { Field } from './traces';

Chart.register(LineController, LineElement, PointElement, LinearScale, LogarithmicScale, annotationPlugin);

export type LineChart = Chart<'line', Point[]>;
type Dataset = ChartDataset<'line', Point[]>;

export interface Drawing {
  readonly plot: Plot;
  readonly look: Look;
  readonly frame: Frame;
  /** The room around the plotting area. */
  readonly margins: Margins;
}

/** Gives a chart's area and current limits. During a pan or a zoom, these differ from the limits in its plot. */
export function fieldOf({ chartArea: { left, top, width, height }, scales }: Chart, plot: Plot): Field {
  return {
    area: { x: left, y: top, width, height },
    x: { ...plot.x, limits: [scales.x.min, scales.x.max] },
    y: { ...plot.y, limits: [scales.y.min, scales.y.max] },
  };
}

function areaSize({ plot, margins: { left, right, top, bottom } }: Drawing, chart: Chart): [number, number] {
  const [width, height] = [chart.width - left - right, chart.height - top - bottom];
  const aspect = aspectOf(plot);
  return plot.hasEqualScales ? [Math.min(width, height / aspect), Math.min(height, width * aspect)] : [width, height];
}

function padding(drawing: Drawing, chart: Chart): Margins {
  const { left, right, top, bottom } = drawing.margins;
  const [width, height] = areaSize(drawing, chart);
  const [spareX, spareY] = [(chart.width - left - right - width) / 2, (chart.height - top - bottom - height) / 2];
  return { left: spareX, right: right + spareX, top: top + spareY, bottom: spareY };
}

function scaleOptions(axis: Axis, isHorizontal: boolean, drawing: Drawing): ScaleOptions<'linear' | 'logarithmic'> {
  const { plot, look, frame, margins } = drawing;
  const em = look.fontSize;
  let ticks: Tick[] = [];
  const buildTicks = (scale: ChartScale): void => {
    const length = areaSize(drawing, scale.chart)[isHorizontal ? 0 : 1];
    ticks = ticksOf({ ...axis, limits: [scale.min, scale.max] }, length, isHorizontal, look);
    scale.ticks = ticks.map(({ value }) => ({ value }));
  };
  return {
    type: axis.isLog ? 'logarithmic' : 'linear',
    display: hasAxes(plot),
    min: axis.limits[0],
    max: axis.limits[1],
    ticks: {
      display: isHorizontal ? frame.hasXLabels : frame.hasYLabels,
      color: look.ink,
      font: { family: look.fontFamily, size: em, lineHeight: 1.1 },
      padding: TICK_GAP * em,
      maxRotation: 0,
      autoSkip: false,
      callback: (value) => ticks.find((tick) => tick.value === value)?.label,
    },
    grid: {
      color: look.grid,
      lineWidth: AXIS_LINE_WIDTH * em,
      drawOnChartArea: !plot.map,
      tickColor: look.ink,
      tickLength: TICK_LENGTH * em,
    },
    border: { display: false },
    afterBuildTicks: buildTicks,
    afterFit: (scale) => {
      if (!hasAxes(plot)) return;
      if (isHorizontal) scale.height = margins.bottom;
      else scale.width = margins.left;
      // The margins already hold the first and last labels.
      scale.paddingLeft = scale.paddingRight = scale.paddingTop = scale.paddingBottom = 0;
    },
  };
}

function markerDatasets(markers: readonly Marker[], { plot, look }: Drawing): Dataset[] {
  const em = look.fontSize;
  const isLit = (marker: Marker): boolean => marker.origin !== undefined && marker.origin.name === look.highlight;
  const [edge, fill] = plot.map ? ['#000000', '#ffffff'] : [look.background, look.ink];
  const group = (members: readonly Marker[], style: Partial<Dataset>): Dataset => ({
    data: members.map(({ x, y }) => ({ x, y })),
    showLine: false,
    clip: 0.7 * em,
    pointBorderWidth: em / 10,
    pointBorderColor: edge,
    ...style,
  });
  const dots = markers.filter((marker) => marker.shape === 'dot');
  const crosses = markers.filter((marker) => marker.shape === 'cross');
  return [
    group(
      dots.filter((dot) => !isLit(dot)),
      { pointRadius: (plot.polar ? MARKER.polarDotRadius : MARKER.dotRadius) * em, pointBackgroundColor: fill },
    ),
    group(dots.filter(isLit), { pointRadius: 0.6 * em, pointBackgroundColor: colourOf(2, look) }),
    group(crosses, {
      pointStyle: 'crossRot',
      pointRadius: MARKER.casing.radius * em,
      pointBorderWidth: MARKER.casing.width * em,
      pointBorderColor: '#ffffff',
    }),
    group(crosses, {
      pointStyle: 'crossRot',
      pointRadius: MARKER.cross.radius * em,
      pointBorderWidth: MARKER.cross.width * em,
      pointBorderColor: '#000000',
    }),
  ];
}

function bandAnnotations({ plot, look }: Drawing): AnnotationOptions[] {
  const behind = { drawTime: 'beforeDatasetsDraw', adjustScaleRange: false } as const;
  return (plot.bands ?? []).flatMap(({ limits, origin }): AnnotationOptions[] => {
    const edges = limits.map((value): AnnotationOptions => ({
      ...behind,
      type: 'line',
      scaleID: 'x',
      value,
      borderColor: look.faint,
      borderWidth: look.fontSize / 16,
    }));
    if (origin.name !== look.highlight) return edges;
    const backgroundColor = `${colourOf(2, look)}2e`;
    return [{ ...behind, type: 'box', xMin: limits[0], xMax: limits[1], backgroundColor, borderWidth: 0 }, ...edges];
  });
}

export function chartData(drawing: Drawing): { datasets: Dataset[] } {
  const layers = markerDatasets(drawing.plot.markers ?? [], drawing);
  // Chart.js draws its first dataset last.
  return { datasets: layers.filter((layer) => layer.data.length > 0).reverse() };
}

export function chartOptions(drawing: Drawing): ChartOptions<'line'> {
  return {
    animation: false,
    maintainAspectRatio: false,
    events: [],
    layout: { autoPadding: false, padding: ({ chart }) => padding(drawing, chart) },
    scales: { x: scaleOptions(drawing.plot.x, true, drawing), y: scaleOptions(drawing.plot.y, false, drawing) },
    plugins: { annotation: { annotations: bandAnnotations(drawing) } },
  };
}

function paintUnderMarkers(chart: Chart, { plot, look, frame, margins }: Drawing): void {
  const [context, field] = [chart.ctx, fieldOf(chart, plot)];
  const { area } = field;
  if (plot.map) paintMap(context, field, plot.map, look);
  if (plot.map && frame.hasColourBar) paintColourBar(context, area, plot.map, look);
  paintCurves(context, field, plot, look);
  if (hasAxes(plot)) paintBox(context, field, look);
  if (frame.hasXTitle) paintXTitle(context, field, plot, frame, look);
  if (frame.hasYTitle) paintYTitle(context, titleOf(plot.y), area.x - margins.left, area.y + area.height / 2, look);
}

function paintLabels(chart: Chart, { plot, look }: Drawing): void {
  for (const { text, box, colour } of placeLabels(fieldOf(chart, plot), plot, look)) {
    chart.ctx.fillStyle = colour;
    look.lettering.paint(chart.ctx, text, box.x + box.width / 2, box.y + box.height / 2, 'center');
  }
}

/** `current` is asked at each redraw, so that one chart can show one plot after another. */
export function chartConfiguration(current: () => Drawing): ChartConfiguration<'line', Point[]> {
  const painter: Plugin<'line'> = {
    id: 'nfchan',
    beforeDatasetsDraw: (chart) => paintUnderMarkers(chart, current()),
    afterDatasetsDraw: (chart) => paintLabels(chart, current()),
  };
  // The bands of the annotation plugin are drawn first, since it is registered first.
  return { type: 'line', data: chartData(current()), options: chartOptions(current()), plugins: [painter] };
}
