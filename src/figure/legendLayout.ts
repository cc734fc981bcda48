// How the entries of a legend are set in rows and columns, and where in a plot they hide nothing.
import { SAMPLE_LENGTH } from './curvePainter';
import type { LegendItem, Plot } from './figure';
import { overlaps, widened, type Box, type Look } from './look';
import { placeLabels } from './markerLabels';
import { curveFinder, isWithin, spotOf, type Field } from './traces';

// In font sizes.
export const SAMPLE_GAP = 0.4;
const COLUMN_GAP = 1;
/** These are the gaps between the entries and their box, the box and the plot's edge, and the box and the curves. */
const [PADDING, INSET, CLEARANCE] = [0.25, 0.4, 0.2];

/** Places are from the top left corner of the table. */
export interface LegendTable {
  readonly columns: number;
  readonly width: number;
  readonly height: number;
  /** The entries fill the table row by row. `x` and `y` are the left end of an entry's sample line. */
  readonly entries: readonly (LegendItem & { readonly x: number; readonly y: number })[];
}

const total = (lengths: readonly number[]): number => lengths.reduce((sum, length) => sum + length, 0);

function tableOf(
  items: readonly LegendItem[],
  columns: number,
  padding: number,
  { fontSize: em, lettering }: Look,
): LegendTable {
  const widths = new Array<number>(columns).fill(0);
  const heights = new Array<number>(Math.ceil(items.length / columns)).fill(0);
  for (const [i, { text }] of items.entries()) {
    const [row, column] = [Math.floor(i / columns), i % columns];
    widths[column] = Math.max(widths[column], lettering.widthOf(text) + (SAMPLE_LENGTH + SAMPLE_GAP + COLUMN_GAP) * em);
    heights[row] = Math.max(heights[row], lettering.heightOf(text));
  }
  const entries = items.map((item, i) => {
    const row = Math.floor(i / columns);
    return {
      ...item,
      x: 1.5 * padding + total(widths.slice(0, i % columns)),
      y: padding / 2 + total(heights.slice(0, row)) + heights[row] / 2,
    };
  });
  return { columns, width: total(widths) - COLUMN_GAP * em + 3 * padding, height: total(heights) + padding, entries };
}

/** Lists the column counts that are worth trying, in rising order: each needs fewer rows than the one before. */
const usefulColumns = (count: number): number[] => [
  ...new Set(Array.from({ length: count }, (_, i) => Math.ceil(count / (count - i)))),
];

/** The table with the fewest rows that fits a width. */
export function legendAcross(items: readonly LegendItem[], width: number, look: Look): LegendTable {
  const tables = usefulColumns(items.length).map((columns) => tableOf(items, columns, 0, look));
  return tables.findLast((table) => table.width <= width) ?? tables[0];
}

export interface InsideLegend {
  /** The index of the plot that holds the legend, among those that were offered. */
  readonly plot: number;
  readonly box: Box;
  readonly table: LegendTable;
}

export const NO_EMPTY_CORNER =
  'No plot has an empty corner for the legend, so it stands above. Make room with `y_range`, or shorten the `labels`.';

/** How far to the right and down a legend is pushed: first the corners, and then the middles of the edges. */
const ANCHORS = [
  [1, 0],
  [0, 0],
  [1, 1],
  [0, 1],
  [0.5, 0],
  [0.5, 1],
  [1, 0.5],
  [0, 0.5],
];

/** Finds the first place in which the legend covers no curve, marker or label. It is never put on a map. */
export function legendInside(
  items: readonly LegendItem[],
  offered: readonly { readonly plot: Plot; readonly field: Field }[],
  look: Look,
): InsideLegend | undefined {
  const em = look.fontSize;
  const tables = usefulColumns(items.length).map((columns) => tableOf(items, columns, PADDING * em, look));
  const rooms = offered.flatMap(({ plot, field }, place) => {
    if (plot.map || plot.isAside) return [];
    const isCrossed = curveFinder(field, plot);
    const labels = placeLabels(field, plot, look);
    const isEmpty = (box: Box): boolean =>
      !isCrossed(box) &&
      !labels.some((label) => overlaps(label.box, box)) &&
      !plot.markers?.some(({ x, y }) => isWithin(spotOf(field, x, y), box));
    return [{ place, room: widened(field.area, -INSET * em), isEmpty }];
  });
  for (const anchors of [ANCHORS.slice(0, 4), ANCHORS.slice(4)]) {
    for (const table of tables) {
      const { width, height } = table;
      for (const { place, room, isEmpty } of rooms.filter(
        (one) => width <= one.room.width && height <= one.room.height,
      )) {
        const box = anchors
          .map(([right, down]) => ({
            x: room.x + right * (room.width - width),
            y: room.y + down * (room.height - height),
            width,
            height,
          }))
          .find((one) => isEmpty(widened(one, CLEARANCE * em)));
        if (box) return { plot: place, box, table };
      }
    }
  }
  return undefined;
}
