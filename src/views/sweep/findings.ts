// This file finds what the reader must know about a sweep's numbers: gaps, coarse stretches, and formulas that fail.
import { quote } from '../../language/diagnostics';
import { NO_ANSWERS } from '../../language/measures/question';
import { answerQuestion } from '../../language/measures/table';
import { Points, scatteredPoints, type SweepSource } from '../../language/sweeps/points';
import { describePoint, describeValue, stretchOf, toWhole } from '../../language/sweeps/samples';
import { sweepSource } from '../../language/sweeps/source';
import { causeOf, isSame, LEVEL } from '../../language/units';
import { extent, linearGrid } from '../../model/numerics/numbers';
import { formatCount, joinWords } from '../../wording/display';
import { columnsOf, numberOf, pointAt, type Table } from './table';

/**
 * A peak or a dip is too sharp for the grid if the steps to its two neighbours add up to this share of the curve's
 * height. That happens to a beam whose half-power width is under about two steps, and its top may then be missed by 15
 * % or more.
 */
const SHARP = 0.8;
/**
 * A value between two samples that lies outside them by this share of the height shows that the grid has missed
 * something. The share is chosen: a lower one finds more, but also warns of curves that are drawn well.
 */
const SURPRISE = 0.3;
/** Besides the two steps next to its top, each layer is probed in this many steps. Each probe costs one more point. */
const PROBES = 8;
/**
 * A probe lies this share of the way from one sample to the next. It is the golden section, (3 − √5)/2, so no period of
 * a curve is likely to fit both this and the whole step.
 */
const GOLDEN = 0.382;
/** A curve whose height is less than this share of its values is flat, and its wiggles are numerical noise. */
const FLAT = 0.02;

function causeAt(source: SweepSource, values: readonly number[], show: number): string {
  const points = new Points(source, answerQuestion).moveTo(values);
  const quantity = points.show(show);
  const error = points.reporter.diagnostics.find(({ severity }) => severity === 'error');
  return error?.message ?? (quantity && causeOf(quantity)) ?? 'Its dimension is not that of the other points.';
}

function gapRemark(table: Table, source: SweepSource, show: number): { text: string; isEmpty: boolean } | undefined {
  const layers = table.layers[show];
  const size = layers[0].length;
  const gaps: number[] = [];
  layers.forEach((layer, member) => {
    for (let cell = 0; cell < size; cell++) if (Number.isNaN(layer[cell])) gaps.push(member * size + cell);
  });
  if (gaps.length === 0) return undefined;
  // Causes that differ only in their numbers are one cause.
  const causes = new Map<string, string>();
  for (const gap of new Set(Array.from(linearGrid([0, gaps.length - 1], 5), (index) => gaps[Math.round(index)]))) {
    const values = pointAt(table, Math.floor(gap / size), gap % size);
    const cause = causeAt(source, values, show);
    const kind = cause.replace(/-?[\d.]+(e-?\d+)?( ?[kµm]?m\b)?/g, '');
    if (!causes.has(kind)) causes.set(kind, `At ${describePoint(table.varied, values)}: ${cause}`);
  }
  const total = size * layers.length;
  const count = `${formatCount(gaps.length)} of ${formatCount(total)} points`;
  return {
    text: `${quote(columnsOf(table.view)[show].label)} has no value at ${count}. ${[...causes.values()].join(' ')}`,
    isEmpty: gaps.length === total,
  };
}

/** Whether there is anything between the samples of a variable. */
function hasRoomBetween(table: Table, input: number): boolean {
  const [stretch, samples] = [stretchOf(table.varied[input]), table.samples[input]];
  return stretch !== undefined && !(stretch.isWhole && samples[samples.length - 1] - samples[0] < samples.length);
}

/**
 * This is a layer on the scale on which its steps are compared. A null is deep in dB however fine the grid is, so
 * levels are compared as powers.
 */
interface ScaledLayer {
  readonly show: number;
  readonly member: number;
  readonly isLog: boolean;
  readonly rescale: (value: number) => number;
  readonly layer: Float64Array;
  readonly most: number;
  readonly height: number;
}

function scaleLayer({ view, layers, isMap }: Table, show: number, member: number): ScaledLayer {
  const isLog = view.options[isMap ? 'color_scale' : 'y_scale'] === 'log';
  const isLevel = isSame(view.shows[show].dimension, LEVEL);
  const rescale = (value: number): number =>
    isLevel ? Math.exp((value * Math.LN10) / 10) : isLog ? Math.log(value) : value;
  const layer = isLevel || isLog ? layers[show][member].map(rescale) : layers[show][member];
  const [least, most] = extent(isLog ? layer.filter(Number.isFinite) : layer);
  return {
    show,
    member,
    isLog,
    rescale,
    layer,
    most,
    height: Math.max(most - least, FLAT * (isLog ? 1 : Math.max(-least, most))),
  };
}

/** The cells that are a peak or a dip of more than `depth` between their neighbours `stride` away. */
function sharpCells(layer: Float64Array, stride: number, depth: number, countsDips: boolean): number[] {
  const cells: number[] = [];
  for (let cell = stride; cell < layer.length - stride; cell++) {
    const rise = layer[cell] - layer[cell - stride];
    const fall = layer[cell] - layer[cell + stride];
    const isPeakOrDip = rise * fall > 0 && (countsDips || rise > 0);
    if (isPeakOrDip && Math.abs(rise + fall) > depth) cells.push(cell);
  }
  return cells;
}

/** Returns the indices of the samples of one variable next to which the grid does not resolve a layer. */
function coarseSamples(
  table: Table,
  points: Points,
  { show, member, isLog, rescale, layer, most, height }: ScaledLayer,
  input: number,
): number[] {
  const { view, samples, columns } = table;
  const { dimension } = view.shows[show];
  const [stride, count] = [input === 0 ? columns : 1, samples[input].length];
  const indexOf = (cell: number): number => Math.floor(cell / stride) % count;
  const sharp = sharpCells(layer, stride, SHARP * height, !isLog).map(indexOf);
  const found = new Set(sharp.filter((index) => index > 0 && index < count - 1));
  const top = layer.indexOf(most);
  const cells = [
    top,
    top - stride,
    ...Array.from({ length: PROBES }, (_, i) => Math.floor(((i * GOLDEN + 0.1) % 1) * layer.length)),
  ];
  for (const cell of new Set(cells.filter((one) => one >= 0 && indexOf(one) < count - 1))) {
    const values = pointAt(table, member, cell);
    const between = values[input] + GOLDEN * (samples[input][indexOf(cell) + 1] - values[input]);
    values[input] = stretchOf(table.varied[input])?.isWhole ? toWhole(between) : between;
    const value = rescale(numberOf(points.moveTo(values).show(show), dimension));
    const [low, high] = [Math.min, Math.max].map((pick) => pick(layer[cell], layer[cell + stride]));
    if (Math.max(isLog ? 0 : low - value, value - high) > SURPRISE * height) found.add(indexOf(cell));
  }
  return [...found];
}

const MOST_MEMBERS_CHECKED = 12;

function coarseWarnings(table: Table, source: SweepSource): string[] {
  const { view, varied, samples, isMap, members } = table;
  const points = new Points(source, answerQuestion);
  const checkedMembers = Array.from({ length: Math.min(members, MOST_MEMBERS_CHECKED) }, (_, member) => member);
  const layers = view.shows.map((_, show) => checkedMembers.map((member) => scaleLayer(table, show, member)));
  return (isMap ? [0, 1] : [0])
    .filter((input) => hasRoomBetween(table, input))
    .flatMap((input) => {
      const found = view.shows.map((_, show) =>
        layers[show].flatMap((layer) => coarseSamples(table, points, layer, input)),
      );
      const labels = view.shows.filter((_, show) => found[show].length > 0).map(({ label }) => quote(label));
      if (labels.length === 0) return [];
      const [first, last] = extent(found.flat());
      const [from, to] = [Math.max(0, first - 1), Math.min(samples[input].length - 1, last + 1)].map((index) =>
        describeValue(varied[input], samples[input][index]),
      );
      const advice = stretchOf(varied[input])?.step ? 'Take a shorter `step`.' : 'Raise `points`.';
      return `The grid is too coarse for ${joinWords(labels, 'and')} from ${varied[input].name} = ${from} to ${to}, and perhaps elsewhere. It may step over a peak, or draw lobes that are not there. ${advice}`;
    });
}

/**
 * If a boundary's formula fails anywhere, it fails at an end of a range: toward end-fire, or for the smallest array. So
 * a few scattered points are enough to find it.
 */
function formulaWarnings(table: Table, source: SweepSource): string[] {
  const points = new Points(source, NO_ANSWERS);
  for (const values of scatteredPoints(table.samples, 5)) {
    table.layers.forEach((_, show) => points.moveTo(values).show(show));
    const rough = points.reporter.diagnostics.find(({ code }) => code === 'rough-boundary');
    if (rough) return [`At ${describePoint(table.varied, values)}, and perhaps beyond: ${rough.message}`];
  }
  return [];
}

export function findingsIn(table: Table): { remarks: string[]; warnings: string[] } {
  const source = sweepSource(table.view.grid.input);
  const gaps = table.layers.flatMap((_, show) => gapRemark(table, source, show) ?? []);
  return {
    remarks: gaps.filter(({ isEmpty }) => !isEmpty).map(({ text }) => text),
    warnings: [
      ...gaps.filter(({ isEmpty }) => isEmpty).map(({ text }) => text),
      ...coarseWarnings(table, source),
      ...formulaWarnings(table, source),
    ],
  };
}
