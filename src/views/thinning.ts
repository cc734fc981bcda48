// This file reduces curves and maps to as many points as a plot can show.
import type { ColourMap, Curve, Limits } from '../figure/figure';
import type { Purpose } from './viewModule';

/** Outside the window, a stretch is this many times shorter than the whole curve. */
const OUTER_BUCKETS = 40;

/**
 * Chooses the samples to draw of curves that share a rising x. It divides the window into `buckets` equal stretches,
 * and keeps the first and last sample of each, and those at which a curve is highest and lowest. So no peak is lost.
 * Outside the window, a few samples are kept for panning.
 */
export function samplesToKeep(
  x: Float64Array,
  curves: readonly Float64Array[],
  [from, to]: Limits,
  buckets = 700,
): number[] {
  const outerWidth = (x[x.length - 1] - x[0]) / OUTER_BUCKETS;
  const innerWidth = (to - from) / buckets;
  const kept: number[] = [];
  for (let start = 0, end = 1; start < x.length; start = end++) {
    const isInside = x[start] >= from && x[start] <= to;
    const limit = isInside ? x[start] + innerWidth : Math.min(x[start] + outerWidth, x[start] < from ? from : Infinity);
    while (end < x.length && x[end] < limit) end++;
    const chosen = new Set([start, end - 1]);
    for (const y of end - start > 2 ? curves : []) {
      let [lowest, highest] = [start, start];
      for (let i = start; i < end; i++) {
        if (y[i] < y[lowest] || Number.isNaN(y[lowest])) lowest = i;
        if (y[i] > y[highest] || Number.isNaN(y[highest])) highest = i;
      }
      chosen.add(lowest).add(highest);
    }
    kept.push(...[...chosen].sort((a, b) => a - b));
  }
  return kept;
}

export const pick = (values: Float64Array, indices: readonly number[]): Float64Array =>
  Float64Array.from(indices, (i) => values[i]);

export function thinCurves(x: Float64Array, series: readonly Omit<Curve, 'x'>[], window: Limits): Curve[] {
  const kept = samplesToKeep(
    x,
    series.map(({ y }) => y),
    window,
  );
  const keptX = pick(x, kept);
  return series.map((one) => ({ ...one, x: keptX, y: pick(one.y, kept) }));
}

/** A large message blocks the extension host, so a panel gets no more cells than it has pixels for. */
const MOST_CELLS = { preview: [100, 61], screen: [400, 220], page: [1200, 1200] } as const;

/** Which cells of an axis to draw: all, or every `stride`th of those in the window. */
function cellsToKeep(centres: Float64Array, [from, to]: Limits, most: number): { indices: number[]; stride: number } {
  const isSmall = centres.length <= most;
  const first = isSmall
    ? 0
    : Math.max(
        0,
        centres.findLastIndex((centre) => centre <= from),
      );
  const beyond = isSmall ? -1 : centres.findIndex((centre) => centre >= to);
  const count = (beyond < 0 ? centres.length - 1 : beyond) - first + 1;
  const stride = Math.ceil(count / most);
  const start = first + Math.floor(((count - 1) % stride) / 2);
  return { indices: Array.from({ length: Math.ceil(count / stride) }, (_, i) => start + i * stride), stride };
}

export interface MapSource {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The values along y at one x. */
  readonly column: (i: number) => ArrayLike<number>;
  readonly purpose: Purpose;
  /** A drawn cell takes the largest of those that it stands for, and not the middle one. */
  readonly keepsPeaks?: boolean;
}

export function thinMap(
  source: MapSource,
  xWindow: Limits,
  yWindow: Limits,
  show: (value: number) => number,
): Pick<ColourMap, 'x' | 'y' | 'values'> {
  const [xs, ys] = [
    cellsToKeep(source.x, xWindow, MOST_CELLS[source.purpose][0]),
    cellsToKeep(source.y, yWindow, MOST_CELLS[source.purpose][1]),
  ];
  const [xReach, yReach] = [xs, ys].map(({ stride }) => (source.keepsPeaks ? stride >> 1 : 0));
  const height = ys.indices.length;
  const peaks = new Float64Array(height);
  const values = new Float32Array(xs.indices.length * height);
  xs.indices.forEach((i, place) => {
    peaks.fill(NaN);
    for (let near = Math.max(0, i - xReach); near <= Math.min(source.x.length - 1, i + xReach); near++) {
      const column = source.column(near);
      for (let row = 0; row < height; row++) {
        const j = ys.indices[row];
        for (let k = Math.max(0, j - yReach); k <= Math.min(column.length - 1, j + yReach); k++) {
          if (column[k] > peaks[row] || Number.isNaN(peaks[row])) peaks[row] = column[k];
        }
      }
    }
    for (let row = 0; row < height; row++) values[place * height + row] = show(peaks[row]);
  });
  return { x: pick(source.x, xs.indices), y: pick(source.y, ys.indices), values };
}
