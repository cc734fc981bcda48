// A figure as PGFPlots code, which is a document of its own and also a part of a paper.
import { crc32 } from '../crc32';
import { AXIS_LINE_WIDTH } from '../../figure/axisPainter';
import { SAMPLE_LENGTH } from '../../figure/curvePainter';
import { MINOR_TICK_LENGTH, TICK_LENGTH } from '../../figure/frames';
import { shareOf, type Box } from '../../figure/look';
import { encodeCells } from '../figures/pngChunks';
import { LEAST_MAP_PIXELS } from '../figures/sheet';
import type { Writer } from '../writer';
import { forLatex } from './dialects';
import { asComment, bytesOf, inRows, numberOn, numbersOn, short, sidesOf } from './numbers';
import { planOf, written, type Cells, type Key, type Panel, type Plan, type Ruler } from './plan';
import { thinnedTraces, type Thinned } from './thinning';
import type { Ink, Points } from './traces';

const bp = (length: number): string => `${short(length)}bp`;
const colourOf = (colour: string): string => {
  const [red, green, blue] = bytesOf(colour);
  return `{rgb,255:red,${red};green,${green};blue,${blue}}`;
};

function styleOf({ colour, width, dash, hasLine, mark }: Ink): string {
  const pattern = dash.map((length, i) => `${i % 2 ? 'off' : 'on'} ${bp(length)}`).join(' ');
  const style = [`color=${colourOf(colour)}`, `line width=${bp(width)}`];
  if (!hasLine) style.push('only marks');
  else if (pattern) style.push(`dash pattern=${pattern}`);
  if (mark) {
    const options = `mark options={solid, fill=${colourOf(mark.fill)}}`;
    style.push(`mark=${mark.shape === 'dot' ? '*' : 'x'}`, `mark size=${bp(mark.radius)}`, options);
  }
  return style.join(', ');
}

function placeOf(box: Box): string {
  const [x, y, width, height] = sidesOf(box);
  return `at={(${x}bp,${y}bp)}, width=${width}bp, height=${height}bp`;
}

/**
 * An axis that spans less than this share of its values gets a warning. PGFPlots computes with about five digits, which
 * leaves only two to place a point there.
 */
const NARROWEST_SPAN = 1e-3;

function rulerOptions(name: 'x' | 'y', ruler: Ruler, { warnings }: Plan): string {
  const [[least, most], { ticks, minorTicks, labels }] = [ruler.limits, ruler];
  if (most - least < NARROWEST_SPAN * Math.abs(most))
    warnings.add(`The axis "${ruler.name}" is zoomed in too far for PGFPlots to place points exactly. Export a PDF.`);
  const [min, max] = numbersOn(ruler, ruler.limits);
  return [
    `  ${name}mode=${ruler.isLog ? 'log' : 'normal'}, ${name}min=${min}, ${name}max=${max}`,
    `${name}tick=${ticks.length > 0 ? `{${numbersOn(ruler, ticks).join()}}` : '\\empty'}`,
    ...(minorTicks.length > 0 ? [`minor ${name}tick={${minorTicks.join()}}`] : []),
    `${name}ticklabels={${labels.map((label) => `{${forLatex(label, warnings)}}`).join()}},`,
  ].join(', ');
}

function traceLines({ trace, line, dots }: Thinned, panel: Panel): string[] {
  const plot = (ink: Ink, { x, y }: Points): string[] => {
    if (x.length === 0) return [];
    const pairs = x.map((value, i) => `(${numberOn(panel.x, value)},${numberOn(panel.y, y[i])})`);
    return [
      `\\addplot[forget plot, ${styleOf(ink)}] coordinates {`,
      ...inRows(pairs, 6).map((row) => `  ${row}`),
      '};',
    ];
  };
  return [
    `% Curve: ${asComment(trace.about)}`,
    ...trace.inks.flatMap((ink) => [
      ...plot({ ...ink, mark: undefined }, line),
      ...plot({ ...ink, hasLine: false }, dots),
    ]),
  ];
}

function legendOptions({ box, columns, isInside }: Key, { box: area }: Panel): string {
  const at = [(box.x + box.width / 2 - area.x) / area.width, (box.y + box.height / 2 - area.y) / area.height];
  const frame = isInside ? '' : ', draw=none, fill=none';
  return `  legend columns=${columns}, legend style={at={(${at.map((share) => share.toFixed(4)).join()})}, anchor=center${frame}},`;
}

const BAR_SHADES = 64;

function barLines({ bar, colours }: Cells, plan: Plan): string[] {
  if (!bar) return [];
  const { box, ruler } = bar;
  const count = Math.min(BAR_SHADES, colours.length);
  const shades = Array.from({ length: count }, (_, i) => colours[Math.floor(((i + 0.5) * colours.length) / count)]);
  const ticks = ruler.ticks.map((value) => Number(shareOf(ruler, value).toFixed(4)));
  const corner = `(${bp(box.x + box.width)},${bp(box.y + box.height)})`;
  return [
    '% Colour bar',
    `\\foreach \\hex [count=\\i from 0] in {${shades.map((shade) => shade.slice(1).toUpperCase()).join()}} {`,
    `  \\definecolor{step}{HTML}{\\hex}\\fill[color=step] (${bp(box.x)},{${bp(box.y)}+\\i*${(box.height / count).toFixed(4)}bp}) rectangle ${corner};}`,
    `\\begin{axis}[nfchan, ${placeOf(box)}, xmin=0, xmax=1, xtick=\\empty, ytick pos=right, yticklabel pos=right,`,
    rulerOptions('y', { name: ruler.name, limits: [0, 1], ticks, labels: ruler.labels, minorTicks: [] }, plan),
    ']',
    '\\end{axis}',
  ];
}

function panelLines(panel: Panel, place: number, traces: readonly Thinned[], picture: string, plan: Plan): string[] {
  const { cells, x, y } = panel;
  const legend = plan.legend?.panel === place ? plan.legend : undefined;
  const reach = (name: 'x' | 'y', shown: Cells): string =>
    `${name}min=${numberOn(panel[name], shown[name][0])}, ${name}max=${numberOn(panel[name], shown[name][1])}`;
  return [
    `% ---- Plot ${place + 1}`,
    `\\begin{axis}[nfchan, ${placeOf(panel.box)}, ${panel.hasGrid ? 'grid=major' : panel.hasAxes ? 'axis on top' : 'hide axis'},`,
    rulerOptions('x', x, plan),
    rulerOptions('y', y, plan),
    ...(legend ? [legendOptions(legend, panel)] : []),
    ']',
    ...(cells
      ? [`\\addplot[forget plot] graphics[${reach('x', cells)}, ${reach('y', cells)}] {\\nfchanFolder ${picture}};`]
      : []),
    ...traces.flatMap((trace) => traceLines(trace, panel)),
    ...panel.labels.map(
      (label) =>
        `\\node[text=${colourOf(label.colour ?? '#000000')}] at (axis cs:${numberOn(x, label.x)},${numberOn(y, label.y)}) {${forLatex(label.text, plan.warnings)}};`,
    ),
    ...(legend?.entries ?? []).map(
      ({ ink, text }) => `\\addlegendimage{${styleOf(ink)}}\\addlegendentry{{${forLatex(text, plan.warnings)}}}`,
    ),
    `% Add your own curves here: \\addplot[red] coordinates {(1,2) (3,4)};${legend ? ' \\addlegendentry{Mine}' : ''}`,
    '\\end{axis}',
    ...(cells ? barLines(cells, plan) : []),
  ];
}

function opening({ font, fontSize: em, gridColour }: Plan): string {
  const sample = SAMPLE_LENGTH * em;
  return String.raw`% A figure from nfchan. Compile it alone with pdflatex, or \input it in a figure of a paper
% whose preamble has \usepackage{pgfplots}. It shrinks if it is wider than the line.
% Keep the PNG files of its maps beside it. To find them in a subfolder, LaTeX must be of October 2020 or later.
\expandafter\ifx\csname @nodocument\endcsname\relax\else
  \documentclass{article}
  \usepackage{pgfplots,amsmath,amssymb}
  \pgfplotsset{compat=1.12}
  \def\nfchanAlone{}
  \begin{document}
\fi
\begingroup
\edef\nfchanFolder{\ifdefined\CurrentFilePath\ifx\CurrentFilePath\empty\else\CurrentFilePath/\fi\fi}%
\providecommand\boldsymbol{\mathbf}\providecommand\mathbb{\mathbf}%
\setbox2=\hbox{\def\rmdefault{${font === 'serif' ? 'ptm' : 'phv'}}\fontencoding{T1}\fontfamily{\rmdefault}\fontseries{m}\fontshape{n}\fontsize{${bp(em)}}{${bp(1.2 * em)}}\selectfont
\begin{tikzpicture}[inner sep=${bp(0.15 * em)}, line join=round]
\pgfplotsset{compat=1.12, nfchan/.style={
  scale only axis, anchor=south west, unbounded coords=jump, scaled ticks=false, clip mode=individual,
  tick align=outside, tick pos=left, major tick length=${bp(TICK_LENGTH * em)}, minor tick length=${bp(MINOR_TICK_LENGTH * em)},
  tick style={black, line width=${bp(AXIS_LINE_WIDTH * em)}}, grid style={color=${colourOf(gridColour)}},
  legend cell align=left, legend style={inner sep=1bp, column sep=${bp(0.2 * em)}, nodes={text depth=, minimum height=${bp(1.25 * em)}, inner xsep=${bp(0.2 * em)}, inner ysep=${bp(0.1 * em)}},
    /tikz/every even column/.append style={column sep=${bp(0.4 * em)}}},
  legend image code/.code={\draw[mark repeat=2, mark phase=2, ##1] plot coordinates {(0bp,0bp) (${bp(sample / 2)},0bp) (${bp(sample)},0bp)};}}}`;
}

const closing = ({
  width,
  height,
}: Plan): string => String.raw`\pgfresetboundingbox\path (0bp,0bp) rectangle (${bp(width)},${bp(height)});
\end{tikzpicture}}%
\ifdefined\nfchanAlone
  \pdfpagewidth=\wd2 \pdfpageheight=\ht2 \hoffset=-1in \voffset=-1in \shipout\box2
\else
  \noindent\ifdim\wd2>\linewidth\resizebox{\linewidth}{!}{\copy2}\else\box2\fi
\fi
\endgroup
\ifdefined\nfchanAlone\def\nfchanEnd{\end{document}}\expandafter\nfchanEnd\fi`;

/**
 * Names the PNG of a map, in characters that LaTeX accepts. The plus sign keeps it apart from a view's own export, as
 * no view has one in its name. If characters had to be replaced, a checksum keeps different stems apart.
 */
function pictureName(stem: string, place: number): string {
  const safe = stem.replace(/[^\w-]/g, '-');
  return `${safe}${safe === stem ? '' : `+${crc32(stem).toString(16)}`}+map${place + 1}.png`;
}

function pictureOf({ bitmap, gapColour }: Cells): Uint8Array {
  const [rgba, gap] = [bitmap.rgba.slice(), [...bytesOf(gapColour), 255]];
  for (let at = 0; at < rgba.length; at += 4) if (rgba[at + 3] === 0) rgba.set(gap, at);
  return encodeCells({ ...bitmap, rgba }, LEAST_MAP_PIXELS);
}

export const write: Writer = async (subject) => {
  const plan = await planOf(subject);
  const traces = thinnedTraces(plan);
  const nameOf = (place: number): string => pictureName(subject.stem ?? 'figure', place);
  const lines = [
    opening(plan),
    ...plan.panels.flatMap((panel, i) => panelLines(panel, i, traces[i], nameOf(i), plan)),
    '% ---- Titles',
    ...plan.titles.map(
      ({ text, x, y, isUpright }) =>
        `\\node[anchor=mid${isUpright ? ', rotate=90' : ''}] at (${bp(x)},${bp(y - (isUpright ? 0 : 0.1 * plan.fontSize))}) {${forLatex(text, plan.warnings)}};`,
    ),
    closing(plan),
  ];
  const companions = plan.panels.flatMap(({ cells }, i) =>
    cells ? [{ name: nameOf(i), bytes: pictureOf(cells) }] : [],
  );
  return { ...written(lines, plan), companions };
};
