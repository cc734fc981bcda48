// TeX has little memory and no large numbers, so it gets only the points that are in view and make a difference.
import { widened } from '../../figure/look';
import { isWithin, spotOf, stretchesWithin, type Field, type Spot } from '../../figure/traces';
import { Problem } from '../../problem';
import type { Panel, Plan } from './plan';
import { pointsAlong, type Points, type Trace } from './traces';

/**
 * With its default memory of five million words, pdflatex holds this many points beside the rest of a paper. A dot
 * takes as much memory as `DOT_COST` points of a line.
 */
const [MOST_POINTS, DOT_COST] = [30_000, 4];
/** The widths of the strips that are tried, in points. */
const STRIPS = [0.1, 0.25, 0.5, 1];
/** How far a line may stray, in widths of a strip. */
const STRAY = 0.1;

/** Keeps only the highest and the lowest point in each vertical strip of this width, and both ends of the line. */
function peaksOf(line: readonly Spot[], strip: number): Spot[] {
  const kept = new Set([0]);
  for (let first = 0, i = 0; first < line.length; first = i) {
    let [low, high] = [first, first];
    for (; i < line.length && Math.abs(line[i][0] - line[first][0]) < strip; i++) {
      if (line[i][1] < line[low][1]) low = i;
      if (line[i][1] > line[high][1]) high = i;
    }
    kept.add(Math.min(low, high)).add(Math.max(low, high));
  }
  return [...kept.add(line.length - 1)].map((i) => line[i]);
}

/** Drops the points that lie within `stray` of the simplified line, by Douglas and Peucker's method. */
function cornersOf(line: readonly Spot[], stray: number): Spot[] {
  const kept = new Set([0, line.length - 1]);
  const spans = [[0, line.length - 1]];
  for (const [from, to] of spans) {
    const [dx, dy] = [line[to][0] - line[from][0], line[to][1] - line[from][1]];
    let [farthest, most] = [0, stray];
    for (let i = from + 1; i < to; i++) {
      const [x, y] = [line[i][0] - line[from][0], line[i][1] - line[from][1]];
      const along = Math.min(1, Math.max(0, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
      const distance = Math.hypot(x - along * dx, y - along * dy);
      if (distance > most) [farthest, most] = [i, distance];
    }
    if (farthest === 0) continue;
    kept.add(farthest);
    spans.push([from, farthest], [farthest, to]);
  }
  return line.filter((_, i) => kept.has(i));
}

export interface Thinned {
  readonly trace: Trace;
  readonly line: Points;
  readonly dots: Points;
}

function thinned(trace: Trace, field: Field, strip: number, unit: number): Thinned {
  const spots = trace.x.map((x, i) => spotOf(field, x, trace.y[i]));
  const [{ hasLine, mark }, width] = [trace.inks[0], strip * unit];
  const lines = hasLine ? stretchesWithin(spots, widened(field.area, 2 * unit)) : [];
  const inView = mark ? spots.filter((spot) => isWithin(spot, widened(field.area, 0.2 * unit))) : [];
  const apart = new Map(inView.map((spot) => [spot.map((at) => Math.round(at / width)).join(), spot]));
  const simple = lines.map((line) => cornersOf(peaksOf(line, width), STRAY * width));
  return { trace, line: pointsAlong(field, simple), dots: pointsAlong(field, [[...apart.values()]]) };
}

/** For each panel, its traces with as many points as there is room for. */
export function thinnedTraces({ panels }: Plan): Thinned[][] {
  const cost = ({ trace, line, dots }: Thinned): number =>
    trace.inks.length * (line.x.length + DOT_COST * dots.x.length);
  for (const strip of STRIPS) {
    const all = panels.map(({ traces, field, box }: Panel) =>
      traces.map((trace) => thinned(trace, field, strip, field.area.width / box.width)),
    );
    if (all.flat().reduce((sum, one) => sum + cost(one), 0) <= MOST_POINTS) return all;
  }
  throw new Problem('The curves have more detail than fits in the memory of TeX. Show fewer of them, or export a PDF.');
}
