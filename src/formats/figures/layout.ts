// Where the title, the legend and each plot go on a page. Sizes are in canvas units, from the top left corner.
import { colourBarWidth } from '../../figure/colourBar';
import { legendOf, type Figure, type Plot } from '../../figure/figure';
import {
  aspectOf,
  framesOf,
  hasAxes,
  RIGHT_OVERHANG,
  roomBelow,
  roomLeft,
  TOP_OVERHANG,
  type Frame,
  type Margins,
} from '../../figure/frames';
import { legendAcross, legendInside, NO_EMPTY_CORNER, type LegendTable } from '../../figure/legendLayout';
import type { Box, Look } from '../../figure/look';
import { ticksOf } from '../../figure/ticks';
import { Problem } from '../../problem';
import { headingsOf, linesFrom, textHeight, wrapTitle, type TextLine } from './headings';

export interface Cell {
  readonly plot: Plot;
  readonly frame: Frame;
  readonly area: Box;
  readonly margins: Margins;
  readonly heading: readonly TextLine[];
  /** The area together with those below it that share its vertical title. Only the first of them has this. */
  readonly yTitleSpan?: Box;
  /** The area together with those below it that share its colour bar. Only the first of them has this. */
  readonly colourBarSpan?: Box;
}

export interface PlacedLegend {
  readonly box: Box;
  readonly table: LegendTable;
  /** The index of the cell that holds the legend. Without one, the legend stands above the plots. */
  readonly plot?: number;
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly columns: number;
  readonly title: readonly TextLine[];
  readonly legend?: PlacedLegend;
  /** Row by row. */
  readonly cells: readonly Cell[];
  readonly warnings: readonly string[];
}

export interface Paper {
  readonly width: number;
  /**
   * Without a height, each plot gets its usual shape, and is flattened if the figure would not fit a journal's page.
   */
  readonly height?: number;
  readonly look: Look;
}

// In font sizes.
const EDGE = 0.2;
/** The gaps above and below a heading. The lower is wider, since the topmost tick label reaches out of the area. */
const [GAP_ABOVE, GAP_BELOW] = [0.2, 0.35];
/** Plots stand side by side only if each gets this width. A wider minimum gives fewer, larger plots in a row. */
const [LEAST_CELL_WIDTH, LEAST_SQUARE_CELL_WIDTH] = [19, 13];
/** A plot with a side below the first is refused. The other two bound its height on a page of no stated height. */
const [LEAST_AREA, LEAST_FREE_HEIGHT, MOST_FREE_HEIGHT] = [3, 4.5, 22];
/** With text of 8 pt this is 8.5 in, which leaves room for a caption on the page of an IEEE journal. */
const TALLEST_PAGE = 76.5;
/**
 * The ratio of a plot's height to its width when one, two, three, or more plots are stacked in a single column. The
 * ratios are a matter of taste: flatter plots save room on the page, and show less detail.
 */
const STACKED_SHAPES = [0.68, 0.42, 0.3, 0.24];
const SHAPE_IN_A_ROW = 0.78;

const total = (lengths: readonly number[]): number => lengths.reduce((sum, length) => sum + length, 0);

function columnsFor({ plots, columns }: Figure, { width, height, look }: Paper): number {
  if (columns) return Math.min(columns, plots.length);
  const hasSquares = plots.every((plot) => plot.hasEqualScales);
  // A page that cannot grow takes narrower plots.
  const cellWidth = hasSquares ? LEAST_SQUARE_CELL_WIDTH : (height ? 0.9 : 1) * LEAST_CELL_WIDTH;
  const fitting = Math.max(1, Math.min(hasSquares ? 4 : 3, Math.floor(width / look.fontSize / cellWidth)));
  return Math.ceil(plots.length / Math.ceil(plots.length / fitting));
}

function freeHeight(plot: Plot, width: number, rows: number, columns: number, em: number): number {
  if (plot.hasEqualScales) return width * Math.min(1.15, aspectOf(plot));
  const shape =
    columns > 1 ? SHAPE_IN_A_ROW / (rows > 2 ? 1.3 : 1) : STACKED_SHAPES[Math.min(rows, STACKED_SHAPES.length) - 1];
  return Math.min(MOST_FREE_HEIGHT * em, width * shape);
}

/** A plot with equal scales is centred in its place. */
function areaWithin(place: Box, plot: Plot): Box {
  if (!plot.hasEqualScales) return place;
  const width = Math.min(place.width, place.height / aspectOf(plot));
  const height = width * aspectOf(plot);
  return { x: place.x + (place.width - width) / 2, y: place.y + (place.height - height) / 2, width, height };
}

/** The room that each column needs left and right of its areas. */
interface Sides {
  readonly left: readonly number[];
  readonly right: readonly number[];
}

function withSpans(cells: readonly Cell[], columns: number): Cell[] {
  const spanOf = (first: number, continues: (frame: Frame) => boolean): Box => {
    let last = first;
    while (last + columns < cells.length && continues(cells[last + columns].frame)) last += columns;
    const [{ area: top }, { area: bottom }] = [cells[first], cells[last]];
    return { ...top, height: bottom.y + bottom.height - top.y };
  };
  return cells.map((cell, i) => {
    const { hasYTitle, continuesYTitle, hasColourBar, continuesColourBar } = cell.frame;
    return {
      ...cell,
      yTitleSpan: hasYTitle && !continuesYTitle ? spanOf(i, (frame) => frame.continuesYTitle) : undefined,
      colourBarSpan: hasColourBar && !continuesColourBar ? spanOf(i, (frame) => frame.continuesColourBar) : undefined,
    };
  });
}

function placeCells(
  plots: readonly Plot[],
  columns: number,
  sides: Sides,
  top: number,
  paper: Paper,
): { cells: Cell[]; height: number } {
  const { look } = paper;
  const em = look.fontSize;
  const frames = framesOf(plots, columns);
  const width = (paper.width - 2 * EDGE * em - total([...sides.left, ...sides.right])) / columns;
  const tooSmall = new Problem(
    'The plots do not fit on a page of this size with legible text. Give a larger size, fewer `columns`, or only a width.',
  );
  if (width < LEAST_AREA * em) throw tooSmall;
  const cellWidths = sides.left.map((left, column) => left + width + sides.right[column]);
  const headings = headingsOf(plots, (i) => cellWidths[i % columns] - (columns > 1 ? em : 0), look);
  const rowCount = Math.ceil(plots.length / columns);
  const rows = Array.from({ length: rowCount }, (_, row) => {
    const members = [...plots.keys()].slice(row * columns, (row + 1) * columns);
    const most = (measure: (i: number) => number): number => Math.max(...members.map(measure));
    return {
      members,
      above: Math.max(TOP_OVERHANG * em, most((i) => textHeight(headings[i], look)) + (GAP_ABOVE + GAP_BELOW) * em),
      below: most((i) => roomBelow(plots[i], frames[i], look)),
      wanted: most((i) => freeHeight(plots[i], width, rowCount, columns, em)),
    };
  });
  const fixed = top + EDGE * em + total(rows.map(({ above, below }) => above + below));
  const wanted = rows.map((row) => row.wanted);
  const fitting = ((paper.height ?? TALLEST_PAGE * em) - fixed) / total(wanted);
  const heights = wanted.map((height) =>
    paper.height ? height * fitting : Math.max(Math.min(height, LEAST_FREE_HEIGHT * em), height * Math.min(1, fitting)),
  );
  if (paper.height && heights.some((height) => height < LEAST_AREA * em)) throw tooSmall;

  const cells = rows.flatMap(({ members, above, below }, row) => {
    const y = top + above + total(rows.slice(0, row).map((other, i) => other.above + heights[i] + other.below));
    return members.map((i, column): Cell => {
      const left = EDGE * em + total(cellWidths.slice(0, column));
      const area = areaWithin({ x: left + sides.left[column], y, width, height: heights[row] }, plots[i]);
      const headingTop = area.y - GAP_BELOW * em - textHeight(headings[i], look);
      const heading = linesFrom(
        headings[i],
        area.x + area.width / 2,
        headingTop,
        [left, left + cellWidths[column]],
        look,
      );
      const margins = hasAxes(plots[i])
        ? { left: sides.left[column], right: sides.right[column], top: TOP_OVERHANG * em, bottom: below }
        : { left: 0, right: 0, top: 0, bottom: 0 };
      return { plot: plots[i], frame: frames[i], area, margins, heading };
    });
  });
  return { cells: withSpans(cells, columns), height: fixed + total(heights) };
}

/** Half of the last tick's label may lie beyond the area. */
function roomRight({ plot, area, colourBarSpan }: Cell, isLast: boolean, look: Look): number {
  if (!hasAxes(plot)) return 0;
  const last = ticksOf(plot.x, area.width, true, look).at(-1);
  const overhang = (isLast ? 0 : RIGHT_OVERHANG * look.fontSize) + look.lettering.widthOf(last?.label ?? '') / 2;
  const bar =
    plot.map && colourBarSpan ? colourBarWidth(plot.map, colourBarSpan.height, look) + (isLast ? 0 : look.fontSize) : 0;
  return Math.max(overhang, bar);
}

/**
 * Places the cells again and again until their margins settle: the ticks depend on the size of an area, which in turn
 * depends on the width of their labels. The margins only grow, so the loop ends.
 */
function fitCells(
  plots: readonly Plot[],
  columns: number,
  top: number,
  paper: Paper,
): { cells: Cell[]; height: number } {
  const { look } = paper;
  const none = new Array<number>(columns).fill(0);
  for (let sides: Sides = { left: none, right: none }; ;) {
    const placed = placeCells(plots, columns, sides, top, paper);
    const widest = (known: readonly number[], need: (cell: Cell, column: number) => number): number[] =>
      known.map((room, column) =>
        Math.max(room, ...placed.cells.filter((_, i) => i % columns === column).map((cell) => need(cell, column))),
      );
    const needed: Sides = {
      left: widest(sides.left, ({ plot, frame, area }) => roomLeft(plot, frame, area.height, look)),
      right: widest(sides.right, (cell, column) => roomRight(cell, column === columns - 1, look)),
    };
    if (JSON.stringify(needed) === JSON.stringify(sides)) return placed;
    sides = needed;
  }
}

export function layOut(figure: Figure, paper: Paper): Layout {
  const { width, look } = paper;
  const { plots } = figure;
  const em = look.fontSize;
  const columns = columnsFor(figure, paper);
  const titleLines = wrapTitle(figure.title, width - 2 * EDGE * em, look);
  const title = linesFrom(titleLines, width / 2, EDGE * em, [0, width], look);
  const top = EDGE * em + textHeight(titleLines, look);
  const common = { width, columns, title, warnings: [] };
  const items = figure.legend === 'none' ? [] : legendOf(plots).filter(({ isOff }) => !isOff);
  if (items.length === 0) return { ...common, ...fitCells(plots, columns, top, paper) };
  if (figure.legend === 'inside') {
    const placed = fitCells(plots, columns, top, paper);
    const legend = legendInside(
      items,
      placed.cells.map(({ plot, area }) => ({ plot, field: { area, x: plot.x, y: plot.y } })),
      look,
    );
    if (legend) return { ...common, ...placed, legend };
  }
  const table = legendAcross(items, width - 2 * EDGE * em, look);
  const placed = fitCells(plots, columns, top + table.height, paper);
  // It is centred over the plots, as far as the page allows.
  const [{ area: first }, { area: last }] = [placed.cells[0], placed.cells[columns - 1]];
  const centred = (first.x + last.x + last.width - table.width) / 2;
  const x = Math.max(0, Math.min(centred, width - EDGE * em - table.width));
  const legend = { table, box: { x, y: top, width: table.width, height: table.height } };
  const warnings = [
    ...(figure.legend === 'inside' ? [NO_EMPTY_CORNER] : []),
    ...(table.width > width
      ? ['An entry of the legend is too long for a figure of this width. Shorten it with `labels`.']
      : []),
  ];
  return { ...common, ...placed, legend, warnings };
}
