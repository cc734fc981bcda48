// What each plot of a grid shows around its area. What it has in common with a neighbour is shown once.
import type { Axis, Plot } from './figure';
import type { Look } from './look';
import { ticksOf, titleOf } from './ticks';

export interface Frame {
  readonly hasXTitle: boolean;
  readonly hasXLabels: boolean;
  readonly hasYTitle: boolean;
  readonly hasYLabels: boolean;
  readonly hasColourBar: boolean;
  /** These are set if the plot above has the same title, or the same colour bar. A single one can then span both. */
  readonly continuesYTitle: boolean;
  readonly continuesColourBar: boolean;
}

export interface Margins {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** A polar plot with a log radius has no axes: its rings and spokes show the scale. */
export const hasAxes = (plot: Plot): boolean => !plot.polar?.isLog;

export const aspectOf = ({ x, y }: Plot): number => (y.limits[1] - y.limits[0]) / (x.limits[1] - x.limits[0]);

const hasSameTitle = (a: Axis, b: Axis | undefined): boolean => b !== undefined && titleOf(a) === titleOf(b);

const hasSameTicks = (a: Axis, b: Axis | undefined): boolean =>
  hasSameTitle(a, b) && a.unit === b?.unit && a.isLog === b?.isLog && a.limits.join() === b?.limits.join();

const hasSameBar = ({ map }: Plot, other: Plot | undefined): boolean =>
  map !== undefined &&
  JSON.stringify([map.scale, map.categories]) === JSON.stringify([other?.map?.scale, other?.map?.categories]);

/** The plots fill the grid row by row. */
export function framesOf(plots: readonly Plot[], columns: number): Frame[] {
  const frames: Frame[] = [];
  for (const [i, plot] of plots.entries()) {
    const column = i % columns;
    // A plot with equal scales may not fill its cell, so it lines up only with another such.
    const neighbour = (place: number, exists: boolean): Plot | undefined => {
      const other = exists ? plots.at(place) : undefined;
      return other && hasAxes(other) && Boolean(other.hasEqualScales) === Boolean(plot.hasEqualScales)
        ? other
        : undefined;
    };
    const [left, right] = [neighbour(i - 1, column > 0), neighbour(i + 1, column < columns - 1)];
    const [above, below] = [neighbour(i - columns, i >= columns), neighbour(i + columns, true)];
    const isDrawn = hasAxes(plot);
    const hasYTitle = isDrawn && titleOf(plot.y) !== '' && !hasSameTitle(plot.y, left?.y);
    const hasColourBar = plot.map !== undefined && !hasSameBar(plot, right);
    frames.push({
      hasXTitle: isDrawn && titleOf(plot.x) !== '' && !hasSameTitle(plot.x, below?.x),
      hasXLabels: isDrawn && !hasSameTicks(plot.x, below?.x),
      hasYTitle,
      hasYLabels: isDrawn && !hasSameTicks(plot.y, left?.y),
      hasColourBar,
      continuesYTitle: hasYTitle && hasSameTitle(plot.y, above?.y) && frames[i - columns].hasYTitle,
      continuesColourBar: hasColourBar && hasSameBar(plot, above) && frames[i - columns].hasColourBar,
    });
  }
  return frames;
}

// In font sizes.
export const TICK_LENGTH = 0.3;
export const MINOR_TICK_LENGTH = 0.55 * TICK_LENGTH;
export const TICK_GAP = 0.15;
/** From the edge of the area to the far side of a row of tick labels. */
const X_LABELS_HEIGHT = 1.6;

export function roomBelow(plot: Plot, { hasXLabels, hasXTitle }: Frame, { fontSize: em, lettering }: Look): number {
  if (!hasAxes(plot)) return 0;
  return (hasXLabels ? X_LABELS_HEIGHT : 2 * TICK_LENGTH) * em + (hasXTitle ? lettering.heightOf(titleOf(plot.x)) : 0);
}

/** The last tick's label may reach this far beyond the area, and the topmost this far above it. */
export const [RIGHT_OVERHANG, TOP_OVERHANG] = [1.1, 0.5];

/** Gives the width that the title and the tick labels of a vertical axis need, for an axis of this height. */
export function roomLeft(plot: Plot, { hasYLabels, hasYTitle }: Frame, height: number, look: Look): number {
  if (!hasAxes(plot)) return 0;
  const { fontSize: em, lettering } = look;
  const labels = hasYLabels ? ticksOf(plot.y, height, false, look).map(({ label }) => lettering.widthOf(label)) : [];
  const title = hasYTitle ? lettering.heightOf(titleOf(plot.y)) + TICK_GAP * em : 0;
  return (TICK_LENGTH + 2 * TICK_GAP) * em + Math.max(0, ...labels) + title;
}
