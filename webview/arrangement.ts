// How the plots of a figure share a panel.
import type { Drawing } from '../src/figure/chart';
import { colourBarWidth } from '../src/figure/colourBar';
import type { Plot } from '../src/figure/figure';
import { framesOf, hasAxes, RIGHT_OVERHANG, roomBelow, roomLeft, TOP_OVERHANG } from '../src/figure/frames';
import type { Look } from '../src/figure/look';
import { ticksOf } from '../src/figure/ticks';

/** A plot is best about this much wider than high. */
const SHAPE = 1.9;
const LEAST_PLOT_WIDTH = 300;
/** More columns are taken only if they make the plots this much larger. The figure is a matter of taste. */
const WORTHWHILE_GAIN = 1.1;

/** The number of columns that gives the largest plots. */
export function columnsFor(count: number, width: number, height: number): number {
  const sizeWith = (columns: number): number =>
    columns > 1 && width / columns < LEAST_PLOT_WIDTH
      ? 0
      : Math.min(width / columns / SHAPE, height / Math.ceil(count / columns));
  return [1, 2, 3].reduce((best, columns) => (sizeWith(columns) > WORTHWHILE_GAIN * sizeWith(best) ? columns : best));
}

// In font sizes.
/** The room of the vertical axis grows only for long labels, so that a plot keeps still while it is zoomed. */
const USUAL_Y_AXIS_WIDTH = 4;
/** An axis this long has all the ticks that it can have, and so the longest labels. */
const LONG_AXIS = 30;

/** Plots that stand one above the other line up, and share the title of their horizontal axis and their colour bar. */
export function drawingsOf(plots: readonly Plot[], columns: number, look: Look): Drawing[] {
  const em = look.fontSize;
  const shared = framesOf(plots, columns);
  const alone = plots.map((plot) => framesOf([plot], 1)[0]);
  // Each plot keeps its tick labels, since it can be zoomed by itself. With asides, no title or bar is shared either,
  // because the grid may then be filled column by column.
  const hasAsides = plots.some(({ isAside }) => isAside);
  const frames = alone.map((frame, i) =>
    hasAsides
      ? frame
      : {
          ...frame,
          hasXTitle: shared[i].hasXTitle,
          hasColourBar: shared[i].hasColourBar && !shared[i].continuesColourBar,
        },
  );
  const inColumn = (i: number, measure: (place: number) => number): number =>
    hasAsides
      ? measure(i)
      : Math.max(...[...plots.keys()].filter((other) => other % columns === i % columns).map(measure));
  const left = (i: number): number =>
    Math.max(USUAL_Y_AXIS_WIDTH * em, roomLeft(plots[i], frames[i], LONG_AXIS * em, look));
  const right = (i: number): number => {
    const { map, x } = plots[i];
    if (map && frames[i].hasColourBar) return colourBarWidth(map, LONG_AXIS * em, look);
    // Half of the label of a tick at the very end lies beyond the area.
    const atEnd = ticksOf(x, LONG_AXIS * em, true, look).find(({ value }) => Math.abs(value / x.limits[1] - 1) < 1e-9);
    return Math.max(RIGHT_OVERHANG * em, look.lettering.widthOf(atEnd?.label ?? '') / 2 + 1);
  };
  return plots.map((plot, i) => ({
    plot,
    look,
    frame: frames[i],
    margins: hasAxes(plot)
      ? {
          left: inColumn(i, left),
          right: inColumn(i, right),
          top: TOP_OVERHANG * em,
          bottom: roomBelow(plot, frames[i], look),
        }
      : { left: 0, right: 0, top: 0, bottom: 0 },
  }));
}
