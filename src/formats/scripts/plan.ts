// Describes what a script has to draw, whatever its language. Places are in points from the page's bottom left corner.
import { BAR_GAP, BAR_WIDTH, colourBarTicks, colourBarTitle, colourBarWidth } from '../../figure/colourBar';
import type { Axis, ColourMap, FontName, Limits, Scale } from '../../figure/figure';
import { hasAxes, roomBelow } from '../../figure/frames';
import type { Run } from '../../figure/lettering';
import { RAMP, rampIndex, type Bitmap, type Box } from '../../figure/look';
import { mapPicture } from '../../figure/mapPainter';
import { placeLabels } from '../../figure/markerLabels';
import { minorTickValues, ticksOf, titleOf, type Tick } from '../../figure/ticks';
import type { Field } from '../../figure/traces';
import type { Cell } from '../figures/layout';
import { prepareSheet, type Sheet } from '../figures/sheet';
import type { Subject, Written } from '../writer';
import { inksOf, pointAt, tracesOf, type Ink, type Trace } from './traces';

export type Text = readonly Run[];

/** `x` and `y` are its centre. */
export interface PlacedText {
  readonly text: Text;
  readonly x: number;
  readonly y: number;
  readonly isUpright?: boolean;
  readonly colour?: string;
}

export interface Ruler extends Scale {
  readonly ticks: readonly number[];
  /** Empty if a neighbour shows them. */
  readonly labels: readonly Text[];
  readonly minorTicks: readonly number[];
}

export interface Cells {
  readonly map: ColourMap;
  /** Each of the `colours` covers an equal part of this scale. */
  readonly scale: Scale;
  readonly colours: readonly string[];
  readonly gapColour: string;
  /** The cells that are in view, and how far they reach along the axes. */
  readonly bitmap: Bitmap;
  readonly x: Limits;
  readonly y: Limits;
  readonly bar?: { readonly box: Box; readonly ruler: Ruler };
}

export interface Panel {
  readonly box: Box;
  readonly field: Field;
  readonly x: Ruler;
  readonly y: Ruler;
  readonly hasAxes: boolean;
  readonly hasGrid: boolean;
  readonly cells?: Cells;
  readonly traces: readonly Trace[];
  /** In the coordinates of the axes. */
  readonly labels: readonly PlacedText[];
}

export interface Key {
  readonly box: Box;
  readonly columns: number;
  readonly isInside: boolean;
  /** The panel that it belongs to. */
  readonly panel: number;
  /** The entries come row by row. `x` and `y` are the left end of an entry's sample line. */
  readonly entries: readonly (PlacedText & { readonly ink: Ink })[];
}

export interface Plan {
  readonly width: number;
  readonly height: number;
  readonly font: FontName;
  readonly fontSize: number;
  readonly gridColour: string;
  readonly panels: readonly Panel[];
  readonly titles: readonly PlacedText[];
  readonly legend?: Key;
  /** It starts with the figure's warnings, and the script's writer adds to them. */
  readonly warnings: Set<string>;
}

const GAP_GREY = '#cccccc';

const onPage = ({ x, y, width, height }: Box, { layout, scale }: Sheet): Box => ({
  x: x * scale,
  y: (layout.height - y - height) * scale,
  width: width * scale,
  height: height * scale,
});

function placed(text: string, x: number, y: number, sheet: Sheet, isUpright = false): PlacedText {
  const { layout, look, scale } = sheet;
  return { text: look.lettering.runsOf(text), x: x * scale, y: (layout.height - y) * scale, isUpright };
}

const rulerOf = (scale: Scale, ticks: readonly Tick[], hasLabels: boolean, { look }: Sheet): Ruler => ({
  ...scale,
  ticks: ticks.map(({ value }) => value),
  labels: hasLabels ? ticks.map(({ label }) => look.lettering.runsOf(label)) : [],
  minorTicks: minorTickValues(scale, scale.limits),
});

function cellsOf({ plot: { map }, colourBarSpan: span }: Cell, field: Field, sheet: Sheet): Cells | undefined {
  const picture = map && mapPicture(field, map);
  if (!picture) return undefined;
  const [{ bitmap, box }, { categories }, em] = [picture, map, sheet.look.fontSize];
  const [left, top] = pointAt(field, [box.x, box.y]);
  const [right, bottom] = pointAt(field, [box.x + box.width, box.y + box.height]);
  const scale: Scale = categories ? { name: map.scale.name, limits: [-0.5, categories.length - 0.5] } : map.scale;
  return {
    map,
    scale,
    colours: categories?.map((_, i) => RAMP[rampIndex(map, i)]) ?? RAMP,
    gapColour: map.hatchesGaps ? GAP_GREY : sheet.look.background,
    bitmap,
    x: [left, right],
    y: [bottom, top],
    bar: span && {
      box: onPage({ ...span, x: span.x + span.width + BAR_GAP * em, width: BAR_WIDTH * em }, sheet),
      ruler: rulerOf(scale, colourBarTicks(map, span.height, sheet.look), true, sheet),
    },
  };
}

function panelOf(cell: Cell, sheet: Sheet): Panel {
  const [{ plot, area, frame }, { look }] = [cell, sheet];
  const field = { area, x: plot.x, y: plot.y };
  const ruler = (axis: Axis, length: number, isHorizontal: boolean, hasLabels: boolean): Ruler =>
    rulerOf(axis, hasAxes(plot) ? ticksOf(axis, length, isHorizontal, look) : [], hasLabels, sheet);
  return {
    box: onPage(area, sheet),
    field,
    x: ruler(plot.x, area.width, true, frame.hasXLabels),
    y: ruler(plot.y, area.height, false, frame.hasYLabels),
    hasAxes: hasAxes(plot),
    hasGrid: hasAxes(plot) && !plot.map,
    cells: cellsOf(cell, field, sheet),
    traces: tracesOf(plot, field, sheet),
    labels: placeLabels(field, plot, look).map(({ text, box, colour }) => {
      const [x, y] = pointAt(field, [box.x + box.width / 2, box.y + box.height / 2]);
      return { text: look.lettering.runsOf(text), x, y, colour };
    }),
  };
}

function titlesOf(
  { plot, frame, area, margins, heading, yTitleSpan, colourBarSpan }: Cell,
  sheet: Sheet,
): PlacedText[] {
  const { look } = sheet;
  const half = (text: string): number => look.lettering.heightOf(text) / 2;
  const titles = heading.map(({ text, x, y }) => placed(text, x, y, sheet));
  const [across, up] = [titleOf(plot.x), titleOf(plot.y)];
  const below = area.y + area.height + roomBelow(plot, frame, look);
  if (frame.hasXTitle) titles.push(placed(across, area.x + area.width / 2, below - half(across), sheet));
  if (yTitleSpan) {
    const { x, y, height } = yTitleSpan;
    titles.push(placed(up, x - margins.left + half(up), y + height / 2, sheet, true));
  }
  if (colourBarSpan && plot.map) {
    const [{ x, y, width, height }, title] = [colourBarSpan, colourBarTitle(plot.map)];
    const edge = x + width + colourBarWidth(plot.map, height, look);
    if (title) titles.push(placed(title, edge - half(title), y + height / 2, sheet, true));
  }
  return titles;
}

function keyOf(sheet: Sheet): Key | undefined {
  if (!sheet.layout.legend) return undefined;
  const { box, table, plot } = sheet.layout.legend;
  const entries = table.entries.flatMap(({ text, stroke, x, y }) =>
    // A casing is white, and would not show on the page.
    inksOf(stroke, sheet.look, sheet.scale)
      .slice(-1)
      .map((ink) => ({ ...placed(text, box.x + x, box.y + y, sheet), ink })),
  );
  return { box: onPage(box, sheet), columns: table.columns, isInside: plot !== undefined, panel: plot ?? 0, entries };
}

export async function planOf(subject: Subject): Promise<Plan> {
  const sheet = await prepareSheet(subject);
  const { layout, look, scale, font } = sheet;
  return {
    width: layout.width * scale,
    height: layout.height * scale,
    font,
    fontSize: look.fontSize * scale,
    gridColour: look.grid,
    panels: layout.cells.map((cell) => panelOf(cell, sheet)),
    titles: [
      ...layout.title.map(({ text, x, y }) => placed(text, x, y, sheet)),
      ...layout.cells.flatMap((cell) => titlesOf(cell, sheet)),
    ],
    legend: keyOf(sheet),
    warnings: new Set(sheet.warnings),
  };
}

export const written = (lines: readonly string[], { warnings }: Plan): Written => ({
  bytes: new TextEncoder().encode(`${lines.join('\n')}\n`),
  warnings: [...warnings],
});
