// Draws a sheet as a list of marks, which the PDF, SVG and PNG writers all start from.
import { Chart, type ChartItem } from 'chart.js';
import { AXIS_LINE_WIDTH, paintYTitle } from '../../figure/axisPainter';
import { chartConfiguration } from '../../figure/chart';
import { paintColourBar } from '../../figure/colourBar';
import { paintSample, SAMPLE_LENGTH } from '../../figure/curvePainter';
import type { FontName } from '../../figure/figure';
import { SAMPLE_GAP } from '../../figure/legendLayout';
import type { Look } from '../../figure/look';
import { plainText } from '../../figure/text';
import { titleOf } from '../../figure/ticks';
import type { Subject } from '../writer';
import type { Cell, Layout, PlacedLegend } from './layout';
import { printable, type Mark } from './recorder';
import { prepareSheet, type Sheet } from './sheet';

export interface DrawnPage {
  readonly marks: readonly Mark[];
  /** In points. */
  readonly width: number;
  readonly height: number;
  readonly title?: string;
  /** The files of the fonts that the marks use. */
  readonly fonts: ReadonlyMap<FontName, Uint8Array>;
  readonly warnings: readonly string[];
}

function drawChart({ plot, frame, area, margins }: Cell, { canvas, look }: Sheet): void {
  const { left, right, top, bottom } = margins;
  canvas.moveFrame({
    x: area.x - left,
    y: area.y - top,
    width: left + area.width + right,
    height: top + area.height + bottom,
  });
  // A title or a bar may stand beside several plots, so the page draws those.
  const configuration = chartConfiguration(() => ({
    plot,
    look,
    margins,
    frame: { ...frame, hasYTitle: false, hasColourBar: false },
  }));
  const options = { ...configuration.options, responsive: false, devicePixelRatio: 1 };
  new Chart(canvas.canvas as unknown as ChartItem, { ...configuration, options }).destroy();
}

function drawLegend(context: CanvasRenderingContext2D, { box, table, plot }: PlacedLegend, look: Look): void {
  const em = look.fontSize;
  if (plot !== undefined) {
    Object.assign(context, { fillStyle: look.background, strokeStyle: look.ink, lineWidth: AXIS_LINE_WIDTH * em });
    context.fillRect(box.x, box.y, box.width, box.height);
    context.strokeRect(box.x, box.y, box.width, box.height);
  }
  context.fillStyle = look.ink;
  for (const { text, stroke, x, y } of table.entries) {
    paintSample(context, stroke, box.x + x, box.y + y, look);
    look.lettering.paint(context, text, box.x + x + (SAMPLE_LENGTH + SAMPLE_GAP) * em, box.y + y, 'left');
  }
}

function drawAroundCharts(context: CanvasRenderingContext2D, { title, cells, legend }: Layout, look: Look): void {
  context.fillStyle = look.ink;
  for (const { text, x, y } of [...title, ...cells.flatMap(({ heading }) => heading)])
    look.lettering.paint(context, text, x, y, 'center');
  for (const { plot, margins, yTitleSpan: span, colourBarSpan } of cells) {
    if (span) paintYTitle(context, titleOf(plot.y), span.x - margins.left, span.y + span.height / 2, look);
    if (colourBarSpan && plot.map) paintColourBar(context, colourBarSpan, plot.map, look);
  }
  if (legend) drawLegend(context, legend, look);
}

function fontWarnings({ canvas, fonts }: Sheet): string[] {
  const lacking = new Set(
    canvas.marks.flatMap((mark) => (mark.kind === 'text' ? fonts.typeface(mark.font).lackingFrom(mark.text) : [])),
  );
  const named = [...lacking].map(
    (character) => `${character} (U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')})`,
  );
  return named.length > 0
    ? [`The font lacks ${named.join(', ')}. In PDF and PNG each is a box; in SVG it depends on the viewer's fonts.`]
    : [];
}

export async function drawPage(subject: Subject): Promise<DrawnPage> {
  const sheet = await prepareSheet(subject);
  const { figure, layout, look, canvas, fonts, scale } = sheet;
  for (const cell of layout.cells) drawChart(cell, sheet);
  canvas.moveFrame({ x: 0, y: 0, width: layout.width, height: layout.height });
  drawAroundCharts(canvas as unknown as CanvasRenderingContext2D, layout, look);
  const [width, height] = [layout.width, layout.height].map((length) => Number((length * scale).toFixed(2)));
  const used = new Set(canvas.marks.flatMap((mark) => (mark.kind === 'text' ? [mark.font] : [])));
  return {
    marks: canvas.marks,
    width,
    height,
    title: figure.title && printable(plainText(figure.title)),
    fonts: new Map([...used].map((name) => [name, fonts.typeface(name).bytes])),
    warnings: [...sheet.warnings, ...fontWarnings(sheet)],
  };
}
