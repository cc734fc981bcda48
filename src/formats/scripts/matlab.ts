// Writes a figure as a script for MATLAB and Octave. MATLAB wants a script's functions at its end, and Octave before
// their first use, so the script defines only anonymous functions.
import { AXIS_LINE_WIDTH } from '../../figure/axisPainter';
import { SAMPLE_LENGTH } from '../../figure/curvePainter';
import type { Scale } from '../../figure/figure';
import { SAMPLE_GAP } from '../../figure/legendLayout';
import { RAMP, shareOf, type Box } from '../../figure/look';
import type { Writer } from '../writer';
import { forMatlab } from './dialects';
import { asComment, bytesOf, DataSection, inRows, numberOn, numbersOn, short, sidesOf, type Variable } from './numbers';
import { planOf, written, type Cells, type Key, type Panel, type Plan, type Ruler, type Text } from './plan';
import type { Ink } from './traces';

const row = (items: readonly (string | number)[]): string => `[${items.join(' ')}]`;
const colourOf = (colour: string): string => `${row(bytesOf(colour))}/255`;
const axesAt = (box: Box): string => `place(${row(sidesOf(box))})`;

/** Before R2020a MATLAB reads a script in the encoding of the system, so the file holds only ASCII. */
function quoted(text: Text, { warnings }: Plan): string {
  const pieces = (forMatlab(text, warnings).match(/[ -~]+|[^ -~]+/g) ?? ['']).map((piece) =>
    /[^ -~]/.test(piece) ? `utf8(${row([...new TextEncoder().encode(piece)])})` : `'${piece.replaceAll("'", "''")}'`,
  );
  return pieces.length > 1 ? `[${pieces.join(', ')}]` : pieces[0];
}

/** MATLAB has only four kinds of line. */
function dashOf({ dash, hasLine }: Ink): string {
  if (!hasLine) return 'none';
  if (dash.length === 0) return '-';
  return dash.length > 2 ? '-.' : dash[0] < dash[1] ? ':' : '--';
}

function styleOf(ink: Ink): string {
  const { colour, width, mark } = ink;
  const line = `'Color', ${colourOf(colour)}, 'LineWidth', ${short(width)}, 'LineStyle', '${dashOf(ink)}'`;
  if (!mark) return line;
  return `${line}, 'Marker', '${mark.shape === 'dot' ? 'o' : 'x'}', 'MarkerSize', ${short(2 * mark.radius)}, 'MarkerFaceColor', ${colourOf(mark.fill)}`;
}

const labelsOf = ({ labels }: Ruler, plan: Plan): string =>
  `literal({${labels.map((label) => quoted(label, plan)).join(', ')}})`;

const rulerLine = (name: 'X' | 'Y', ax: string, ruler: Ruler, plan: Plan): string =>
  `set(${ax}, '${name}Scale', '${ruler.isLog ? 'log' : 'linear'}', '${name}Lim', ${row(numbersOn(ruler, ruler.limits))}, ` +
  `'${name}Tick', ${row(numbersOn(ruler, ruler.ticks))}, '${name}TickLabel', ${labelsOf(ruler, plan)});`;

const asShown = ({ isLog }: Scale, code: string): string => (isLog ? `log10(${code})` : code);
const limitsOf = (scale: Scale, limits = scale.limits): string => asShown(scale, row(numbersOn(scale, limits)));

/** An image cannot lie on a log axis or have uneven cells, so the map is sampled evenly, on axes of its own behind the plot. */
function cellLines(cells: Cells, panel: Panel, [x, y, values]: readonly string[], plan: Plan): string[] {
  const { map, scale, colours, gapColour, bitmap, bar } = cells;
  const ramp = map.categories ? `[${colours.map((colour) => bytesOf(colour).join(' ')).join('; ')}]/255` : 'shades';
  // A lone cell is drawn as two, since an image is placed by the centres of its outer pixels.
  const sampled = (name: 'x' | 'y', centres: string, count: number): string =>
    `${name}s = middles(${limitsOf(panel[name], cells[name])}, ${Math.max(2, count)}); ` +
    `${name}i = ${map[name].length > 1 ? `closest(${asShown(panel[name], centres)}, ${name}s)` : '[1 1]'};`;
  const lines = [
    sampled('x', x, bitmap.width),
    sampled('y', y, bitmap.height),
    `behind = ${axesAt(panel.box)};`,
    `image(xs([1 end]), ys([1 end]), paint(${asShown(scale, `${values}(yi, xi)`)}, ${limitsOf(scale)}, ${ramp}, ${colourOf(gapColour)}), 'Parent', behind);`,
    `set(behind, 'XLim', ${limitsOf(panel.x)}, 'YLim', ${limitsOf(panel.y)}, 'Visible', 'off');`,
  ];
  if (!bar) return lines;
  const ticks = bar.ruler.ticks.map((value) => Number(shareOf(scale, value).toFixed(4)));
  return [
    ...lines,
    `legendBar = ${axesAt(bar.box)};`,
    `ys = middles([0 1], 256); image([0.25 0.75], ys([1 end]), paint([ys; ys].', [0 1], ${ramp}, [1 1 1]), 'Parent', legendBar);`,
    `set(legendBar, 'XLim', [0 1], 'YLim', [0 1], 'XTick', [], 'YAxisLocation', 'right', 'Layer', 'top', 'YTick', ${row(ticks)}, 'YTickLabel', ${labelsOf(bar.ruler, plan)});`,
  ];
}

function panelLines(panel: Panel, place: number, data: DataSection, plan: Plan): string[] {
  const [{ cells, x, y }, ax] = [panel, `ax${place + 1}`];
  return [
    `% Plot ${place + 1}`,
    ...(cells ? cellLines(cells, panel, data.ofCells(cells, panel, place), plan) : []),
    `${ax} = ${axesAt(panel.box)};`,
    rulerLine('X', ax, x, plan),
    rulerLine('Y', ax, y, plan),
    ...(panel.hasGrid ? [`set(${ax}, 'XGrid', 'on', 'YGrid', 'on', 'XMinorGrid', 'off', 'YMinorGrid', 'off');`] : []),
    ...(panel.hasAxes ? [] : [`set(${ax}, 'Visible', 'off');`]),
    ...panel.traces.flatMap((trace) => {
      const names = data.ofTrace(trace, panel, place).join(', ');
      return trace.inks.map((ink) => `plot(${ax}, ${names}, ${styleOf(ink)}); % ${asComment(trace.about)}`.trimEnd());
    }),
    ...panel.labels.map(
      (label) =>
        `put(${ax}, ${numberOn(x, label.x)}, ${numberOn(y, label.y)}, ${quoted(label.text, plan)}, 'Color', ${colourOf(label.colour ?? '#000000')});`,
    ),
    '',
  ];
}

function legendLines({ box, isInside, entries }: Key, plan: Plan): string[] {
  const frame = `rectangle('Parent', page, 'Position', ${row(sidesOf(box))}, 'FaceColor', 'w');`;
  return [
    '% Legend',
    ...(isInside ? [frame] : []),
    ...entries.map(({ x, y, text, ink }) => `entry(${short(x)}, ${short(y)}, ${quoted(text, plan)}, ${styleOf(ink)});`),
  ];
}

function opening({ width, height, font, fontSize: em }: Plan): string {
  return `%% Drawing
paper = ${row([width, height].map(short))}; % Places on the page are in points, from its bottom left corner.
font = {'FontName', '${font === 'serif' ? 'Times' : 'Helvetica'}', 'FontSize', ${short(em)}};
fig = figure('Color', 'w', 'Units', 'points', 'Position', [50 50 paper], 'PaperUnits', 'points', 'PaperSize', paper, 'PaperPosition', [0 0 paper]);
place = @(at) axes('Parent', fig, 'Position', at ./ [paper paper], 'NextPlot', 'add', 'Color', 'none', 'Box', 'on', ...
  'TickDir', 'out', 'LineWidth', ${short(AXIS_LINE_WIDTH * em)}, font{:});
literal = @(words) words;
if exist('OCTAVE_VERSION', 'builtin') && strcmp(graphics_toolkit(fig), 'gnuplot') % It takes more signs for markup.
  literal = @(words) regexprep(words, {'([@&~])', '\\\\([{}_^@&~])'}, {'\\\\$1', '\\\\\\\\$1'});
end
put = @(ax, x, y, words, varargin) text(x, y, literal(words), 'Parent', ax, 'HorizontalAlignment', 'center', font{:}, varargin{:});
utf8 = @(bytes) native2unicode(uint8(bytes), 'UTF-8');`;
}

const MAP_HELPERS = `middles = @(ends, n) ends(1) + ((1:n) - 0.5) / n * diff(ends);
closest = @(centres, at) interp1(centres, 1:numel(centres), at, 'nearest', 'extrap');
shade = @(v, ends, n) max(min(max(ceil((v - ends(1)) / diff(ends) * n), 1), n), (n + 1) * isnan(v));
pick = @(table, index) reshape(table(index, :), [size(index) 3]);
paint = @(v, ends, ramp, gap) pick([ramp; gap], shade(v, ends, size(ramp, 1)));`;

const pageLines = ({ fontSize: em, legend }: Plan): string[] => [
  '% Titles',
  "page = place([0 0 paper]); set(page, 'XLim', [0 paper(1)], 'YLim', [0 paper(2)], 'Visible', 'off', 'HitTest', 'off');",
  ...(legend
    ? [
        `entry = @(x, y, words, varargin) {plot(page, x + [0 ${short(SAMPLE_LENGTH * em)}], [y y], varargin{:}), ...`,
        `  put(page, x + ${short((SAMPLE_LENGTH + SAMPLE_GAP) * em)}, y, words, 'HorizontalAlignment', 'left')};`,
      ]
    : []),
];

/** A table is read from text, which for a million numbers is far quicker than parsing them as code. */
const declared = ({ name, rows, columns }: Variable): string =>
  columns
    ? `${name} = sscanf([ ...\n${rows.map((line) => `'${line.replaceAll('nan', 'NaN')} ' ...\n`).join('')}], '%f', [${columns} Inf]).';`
    : `${name} = [ ...\n${rows.map((line) => `${line} ...\n`).join('')}];`;

/** A script of one of these names cannot run, or hides a function that it calls. */
const TAKEN_NAMES =
  /^(break|case|catch|classdef|continue|else|elseif|end|for|function|global|if|otherwise|parfor|persistent|return|spmd|switch|try|while|axes|axis|figure|plot|line|text|image|set|get|rectangle|reshape|size|diff|min|max|nan|grid|box|hold|legend|title|print|run|numel|ceil|isnan|log10|interp1|sscanf)$/;

export const write: Writer = async (subject) => {
  const [plan, { stem }] = [await planOf(subject), subject];
  if (stem !== undefined && (!/^[a-z]\w{0,62}$/i.test(stem) || TAKEN_NAMES.test(stem)))
    plan.warnings.add(
      `MATLAB cannot run a script named "${stem}". Rename it, with a letter and then letters, digits or underscores, and unlike any function.`,
    );
  const data = new DataSection();
  const panels = plan.panels.flatMap((panel, i) => panelLines(panel, i, data, plan));
  const hasMap = plan.panels.some(({ cells }) => cells);
  const shades = { name: 'shades', rows: inRows(RAMP.flatMap(bytesOf).map(String), 24) };
  const lines = [
    '% A figure from nfchan, for MATLAB and Octave. The data come first, and the section "Drawing" is at the end.',
    '',
    '%% Data. A nan is a gap, and a map has a row for each y.',
    ...data.variables.map(declared),
    ...(hasMap ? [declared(shades), "shades = reshape(shades, 3, []).' / 255;"] : []),
    '',
    opening(plan),
    ...(hasMap ? [MAP_HELPERS] : []),
    '',
    ...panels,
    '% Add your own curves here:',
    "% plot(ax1, [1 2], [3 4], 'r');",
    '',
    ...pageLines(plan),
    ...plan.titles.map(
      ({ text, x, y, isUpright }) =>
        `put(page, ${short(x)}, ${short(y)}, ${quoted(text, plan)}${isUpright ? ", 'Rotation', 90" : ''});`,
    ),
    ...(plan.legend ? legendLines(plan.legend, plan) : []),
    '',
    "% To save it: print(fig, '-dpdf', 'figure.pdf');",
    '% To keep the window open from a shell: octave --persist FILE.m',
  ];
  return written(lines, plan);
};
