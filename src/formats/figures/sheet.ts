// A Figure laid out on a white page. Every figure format starts from this, whether it draws the page or writes a script.
import type { Figure, FontName } from '../../figure/figure';
import { Lettering, SANS_FORMULA_SCALE } from '../../figure/lettering';
import type { Look } from '../../figure/look';
import { hasFormula } from '../../figure/text';
import { textsOf } from '../../figure/texts';
import { Problem } from '../../problem';
import type { Subject } from '../writer';
import { layOut, type Layout } from './layout';
import { encodeCells } from './pngChunks';
import { printable, Recorder } from './recorder';
import { Fonts, FONTS } from './typeface';

export interface Sheet {
  /** The figure without its asides, which only a panel shows. */
  readonly figure: Figure;
  readonly layout: Layout;
  readonly look: Look;
  readonly font: FontName;
  readonly fonts: Fonts;
  /** The size of a unit of the layout in points, of which an inch has 72. */
  readonly scale: number;
  /** What `look` paints on. */
  readonly canvas: Recorder;
  readonly warnings: readonly string[];
}

/** Chart.js rounds places to whole units, so a unit is made small: an eighth of a point for text of 8 pt. */
const UNITS_PER_EM = 64;
/** A map's image has at least this many pixels a side: 300 dpi over 3 in, about the width of a plot in one column. */
export const LEAST_MAP_PIXELS = 900;

export async function prepareSheet({ figure: makeFigure, page, readAsset }: Subject): Promise<Sheet> {
  const whole = makeFigure();
  const figure = { ...whole, plots: whole.plots.filter((plot) => !plot.isAside) };
  if (!figure.plots.some((plot) => plot.map ?? plot.curves.length > 0))
    throw new Problem(figure.warnings.at(0) ?? 'There is nothing to draw.');
  const texts = textsOf(figure);
  const font = figure.font ?? page.font;
  const fonts = new Fonts(font, readAsset);
  const scale = page.fontSize / UNITS_PER_EM;
  const canvas = new Recorder(fonts, scale);
  const letters = { fontFamily: FONTS[font].family, fontSize: UNITS_PER_EM };
  const look: Look = {
    ...letters,
    lettering: new Lettering({
      ...letters,
      formulaScale: font === 'sans' ? SANS_FORMULA_SCALE : 1,
      widthOfWords: (words) => fonts.width(printable(words), UNITS_PER_EM),
      paintFormula: (_context, ...placed) => canvas.addFormula(...placed),
      typeset: texts.some(hasFormula) ? (await import('../../figure/mathjax')).typeset : undefined,
    }),
    ink: '#000000',
    faint: '#666666',
    grid: '#e2e2e2',
    background: '#ffffff',
    isDark: false,
    paintBitmap: (_context, bitmap, box) => canvas.addImage(encodeCells(bitmap, LEAST_MAP_PIXELS), box),
  };
  const inUnits = (inches: number): number => (72 * inches) / scale;
  const layout = layOut(figure, { width: inUnits(page.width), height: page.height && inUnits(page.height), look });
  const warnings = [...figure.warnings, ...look.lettering.warningsOn(texts), ...layout.warnings];
  return { figure, layout, look, font, fonts, scale, canvas, warnings };
}
