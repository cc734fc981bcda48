// A figure as a Python script: the drawing first, and then its data.
import { AXIS_LINE_WIDTH } from '../../figure/axisPainter';
import { SAMPLE_LENGTH } from '../../figure/curvePainter';
import { MINOR_TICK_LENGTH, TICK_LENGTH } from '../../figure/frames';
import type { Writer } from '../writer';
import { forMatplotlib } from './dialects';
import { asComment, DataSection, numberOn, numbersOn, short, sidesOf } from './numbers';
import { planOf, written, type Cells, type Key, type Panel, type Plan, type Ruler, type Text } from './plan';
import type { Ink } from './traces';

/** A JSON string is also a Python string. */
const quoted = (text: Text, { warnings }: Plan): string => JSON.stringify(forMatplotlib(text, warnings));
const list = (items: readonly string[]): string => `[${items.join(', ')}]`;

function styleOf({ colour, width, dash, hasLine, mark }: Ink): string {
  const style = [`color="${colour}"`, hasLine ? `lw=${short(width)}` : 'ls=""'];
  if (hasLine && dash.length > 0) style.push(`dashes=${list(dash.map(short))}`);
  if (mark) {
    const [marker, size] = mark.shape === 'dot' ? ['o', 2] : ['x', Math.SQRT2];
    style.push(`marker="${marker}", ms=${short(size * mark.radius)}, mew=${short(width)}, mfc="${mark.fill}"`);
  }
  return style.join(', ');
}

const ticksOf = (ruler: Ruler, plan: Plan): string =>
  `${list(numbersOn(ruler, ruler.ticks))}, ${list(ruler.labels.map((label) => quoted(label, plan)))}`;

const rulerLines = (name: 'x' | 'y', ruler: Ruler, plan: Plan): string[] => [
  `ax.set(${name}scale="${ruler.isLog ? 'log' : 'linear'}", ${name}lim=${list(numbersOn(ruler, ruler.limits))})`,
  `ticks(ax.${name}axis, ${ticksOf(ruler, plan)})`,
];

function cellLines(cells: Cells, panel: Panel, [x, y, values]: readonly string[], plan: Plan): string[] {
  const { map, scale, colours, gapColour, bar } = cells;
  const edges = (name: 'x' | 'y', centres: string): string =>
    map[name].length > 1 ? `edges(ax.${name}axis, ${centres})` : list(numbersOn(panel[name], panel[name].limits));
  const ramp = map.categories ? `colors.ListedColormap(${JSON.stringify(colours)})` : 'plt.get_cmap("viridis")';
  const norm = `colors.${scale.isLog ? 'LogNorm' : 'Normalize'}(${numbersOn(scale, scale.limits).join(', ')})`;
  return [
    `ramp = ${ramp}.with_extremes(bad="${gapColour}")`,
    `mesh = ax.pcolormesh(${edges('x', x)}, ${edges('y', y)}, ${values},`,
    `                     cmap=ramp, norm=${norm}, rasterized=True)`,
    ...(bar
      ? [
          `bar = fig.colorbar(mesh, cax=axes(${sidesOf(bar.box).join(', ')}))`,
          `ticks(bar.ax.yaxis, ${ticksOf(bar.ruler, plan)})`,
        ]
      : []),
  ];
}

function panelLines(panel: Panel, place: number, data: DataSection, plan: Plan): string[] {
  const { cells, x, y } = panel;
  return [
    `# Plot ${place + 1}`,
    `ax = ax${place + 1} = axes(${sidesOf(panel.box).join(', ')})`,
    ...rulerLines('x', x, plan),
    ...rulerLines('y', y, plan),
    ...(panel.hasGrid ? [`ax.grid(color="${plan.gridColour}")`] : []),
    ...(panel.hasAxes ? [] : ['ax.set_axis_off()']),
    ...(cells ? cellLines(cells, panel, data.ofCells(cells, panel, place), plan) : []),
    ...panel.traces.flatMap((trace) => {
      const names = data.ofTrace(trace, panel, place).join(', ');
      return trace.inks.map((ink) => `ax.plot(${names}, ${styleOf(ink)})  # ${asComment(trace.about)}`.trimEnd());
    }),
    ...panel.labels.map(
      (label) =>
        `ax.text(${numberOn(x, label.x)}, ${numberOn(y, label.y)}, ${quoted(label.text, plan)}, color="${label.colour}", **CENTRED)`,
    ),
    '',
  ];
}

function legendLines({ box, columns, isInside, entries }: Key, plan: Plan): string[] {
  // Matplotlib fills a legend column by column.
  const ordered = [...entries.entries()].sort(([a], [b]) => (a % columns) - (b % columns));
  const centre = `${short(box.x + box.width / 2)} / WIDTH, ${short(box.y + box.height / 2)} / HEIGHT`;
  return [
    'entries = [',
    ...ordered.map(([, { ink, text }]) => `    (plt.Line2D([], [], ${styleOf(ink)}), ${quoted(text, plan)}),`),
    ']',
    'entries += [entry for ax in fig.axes for entry in zip(*ax.get_legend_handles_labels())]',
    `legend = fig.legend([line for line, _ in entries], ["-"] * len(entries), ncol=${columns}, frameon=${isInside ? 'True' : 'False'},`,
    `                    loc="center", bbox_to_anchor=(${centre}))`,
    '# The texts are set afterwards, since a legend drops those that start with an underscore.',
    'for shown, (_, text) in zip(legend.get_texts(), entries):',
    '    shown.set_text(text)',
  ];
}

function opening({ width, height, font, fontSize: em }: Plan): string {
  const family =
    font === 'serif' ? '"STIXGeneral"' : '"sans-serif", "font.sans-serif": ["Arial", "Liberation Sans", "DejaVu Sans"]';
  const line = short(AXIS_LINE_WIDTH * em);
  return `# A figure from nfchan. It needs NumPy and Matplotlib. The drawing comes first, and the data follow it.
import matplotlib.pyplot as plt
import numpy as np
from matplotlib import colors, ticker

WIDTH, HEIGHT = ${short(width)}, ${short(height)}  # Places on the page are in points, from its bottom left corner.
CENTRED = {"ha": "center", "va": "center"}
STYLE = {
    "font.size": ${short(em)}, "font.family": ${family}, "mathtext.fontset": "${font === 'serif' ? 'stix' : 'stixsans'}",
    "text.usetex": False, "pdf.fonttype": 42, "axes.linewidth": ${line}, "grid.linewidth": ${line}, "axes.axisbelow": True,
    "lines.scale_dashes": False, "lines.solid_capstyle": "butt", "legend.fancybox": False, "legend.edgecolor": "black",
    "legend.handlelength": ${SAMPLE_LENGTH}, "legend.handletextpad": 0.4, "legend.columnspacing": 1,
    "legend.labelspacing": 0.2, "legend.borderpad": 0.25, "patch.linewidth": ${line},
}

`;
}

const helpers = ({ fontSize: em }: Plan): string => `

def axes(left, bottom, width, height):
    ax = plt.gcf().add_axes([left / WIDTH, bottom / HEIGHT, width / WIDTH, height / HEIGHT])
    ax.tick_params(length=${short(TICK_LENGTH * em)}, width=${short(AXIS_LINE_WIDTH * em)}, pad=${short(0.2 * em)})
    ax.tick_params(which="minor", length=${short(MINOR_TICK_LENGTH * em)}, width=${short(AXIS_LINE_WIDTH * em)})
    return ax


def ticks(axis, values, labels):
    axis.set_major_locator(ticker.FixedLocator(values))
    axis.set_major_formatter(ticker.FixedFormatter(labels))
    axis.set_minor_formatter(ticker.NullFormatter())


def title(x, y, text, rotation=0):
    plt.figtext(x / WIDTH, y / HEIGHT, text, rotation=rotation, **CENTRED)


def edges(axis, centres):
    """Cells meet halfway between their centres, as the axis shows them."""
    scale = axis.get_transform()
    at = np.pad(scale.transform(centres), 1, mode="reflect", reflect_type="odd")
    return scale.inverted().transform((at[:-1] + at[1:]) / 2)


def numbers(text):
    return np.array(text.split(), dtype=float)

`;

export const write: Writer = async (subject) => {
  const plan = await planOf(subject);
  const data = new DataSection();
  const drawing = [
    'plt.rcParams.update(STYLE)',
    'fig = plt.figure(figsize=(WIDTH / 72, HEIGHT / 72), dpi=200)',
    '',
    ...plan.panels.flatMap((panel, i) => panelLines(panel, i, data, plan)),
    '# Add your own curves here:',
    '# ax1.plot([1, 2], [3, 4], color="red", label="Mine")',
    '',
    ...plan.titles.map(
      ({ text, x, y, isUpright }) =>
        `title(${short(x)}, ${short(y)}, ${quoted(text, plan)}${isUpright ? ', rotation=90' : ''})`,
    ),
    ...(plan.legend ? legendLines(plan.legend, plan) : []),
    '# To save it: fig.savefig("figure.pdf", dpi=600)',
    'plt.show()',
  ];
  const lines = [
    opening(plan),
    'def draw():',
    ...drawing.map((line) => line && `    ${line}`),
    helpers(plan),
    '# ---- Data. A nan is a gap, and a map has a row for each y.',
    ...data.variables.map(
      ({ name, rows, columns }) =>
        `${name} = numbers("""\n${rows.join('\n')}\n""")${columns ? `.reshape(-1, ${columns})` : ''}`,
    ),
    '',
    'if __name__ == "__main__":',
    '    draw()',
  ];
  return written(lines, plan);
};
