// The keys that every view has: the words and the layout of its figure.
import { PAGE_PRESETS, readPageSize } from '../../pageSize';
import type { Presentation } from '../../scenario';
import { closest, quote, suggestion } from '../diagnostics';
import { countType, key } from '../keys';
import type { Key } from '../keyTypes';
import type { Block } from '../meaning/block';
import { sourceOf, type Context } from '../meaning/context';
import { readNumber, readNumbers } from '../meaning/values';
import { readChoice, readTexts } from '../meaning/words';

const HEADINGS = ['full', 'short', 'none'] as const;
const LEGENDS = ['above', 'inside', 'none'] as const;
const FONTS = ['serif', 'sans'] as const;
const ANGLES = ['axis', 'broadside'] as const;

const oneOf = (choices: readonly string[], help: string, fallback = choices[0]): Key =>
  key({ form: 'choice', choices }, choices[1], help, fallback);

const texts = (example: string, help: string, ...mistakenAs: string[]): Key =>
  key({ form: 'text', many: true }, example, help, undefined, ...mistakenAs);

export const FIGURE_KEYS = {
  title: key(
    { form: 'text' },
    '"Two scatterers"',
    'The heading of the figure. In it and in every label, `$…$` is TeX.',
  ),
  x_label: texts(
    '"Range $r$ (m)"',
    'The title of the horizontal axis, with its unit. A list is for plots that have different ones.',
    'xlabel',
  ),
  y_label: texts('"Gain"', 'The same for the vertical axis.', 'ylabel'),
  color_label: texts('"Gain (dB)"', "The same for a map's colour bar.", 'colour_label', 'colorbar'),
  labels: texts('"Exact", "Far field"', 'The entries of the legend, in order. `""` leaves one out.', 'label'),
  headings: oneOf(HEADINGS, 'What stands over each plot: its name and statistics, its name, or nothing.'),
  plots: key({ form: 'counts' }, '1, 3', "Which of the view's plots to show, counted from 1.", 'all', 'plot'),
  columns: key(countType('number', 1), '2', 'How many plots stand side by side.', 'as many as have room', 'cols'),
  legend: oneOf(LEGENDS, 'Where the legend goes. `inside` finds an empty corner.'),
  font: oneOf(FONTS, 'Times-like letters, or plain ones.', "serif; sans for `slide`, and the editor's in a panel"),
  size: key(
    { form: 'pageSize' },
    'double',
    'The size of an exported figure: `column`, `double`, `slide`, a width such as `88 mm`, or `5 x 3 in`.',
    'column',
    'figsize',
  ),
  angles: oneOf(
    ANGLES,
    'Whether a figure gives directions as φ from the axis of the array, or as θ = 90° − φ from broadside.',
  ),
} satisfies Record<string, Key>;

/** `size` is read from its text and not evaluated, since the language has no inches or points anywhere else. */
function readSize(context: Context, { entries }: Block): string | undefined {
  const value = entries.get('size')?.value;
  if (!value || value.kind === 'invalid') return undefined;
  const written = value.kind === 'string' ? value.value : sourceOf(context, value);
  const size = readPageSize(written);
  if (typeof size !== 'string') return written;
  const [hint, ...fixes] = suggestion(value, closest(written, Object.keys(PAGE_PRESETS)), size);
  return context.reporter.error(value, 'wrong-type', `${quote(written)} is no size of a figure. ${hint}`, ...fixes);
}

export function readPresentation(context: Context, block: Block): Presentation {
  return {
    xLabels: readTexts(context, block, 'x_label'),
    yLabels: readTexts(context, block, 'y_label'),
    colorLabels: readTexts(context, block, 'color_label'),
    labels: readTexts(context, block, 'labels'),
    headings: readChoice(context, block, 'headings', HEADINGS),
    plots: readNumbers(context, block, 'plots'),
    columns: readNumber(context, block, 'columns'),
    legend: readChoice(context, block, 'legend', LEGENDS),
    font: readChoice(context, block, 'font', FONTS),
    size: readSize(context, block),
    angles:
      readChoice(context, block, 'angles', ANGLES) ?? (block.entries.has('broadside_angle') ? 'broadside' : undefined),
  };
}
