// The curves, bands and markers of a plot as one list of things to draw, in the plot's own coordinates.
import { AXIS_LINE_WIDTH } from '../../figure/axisPainter';
import { linesOf, ripplePen } from '../../figure/curvePainter';
import type { Curve, Plot, Scale, Stroke } from '../../figure/figure';
import { DOT_RADIUS, MARKER, pensOf, valueAt, type Look, type Pen } from '../../figure/look';
import type { Field, Spot } from '../../figure/traces';
import type { Sheet } from '../figures/sheet';

/** Lengths are in points. */
export interface Ink extends Pen {
  readonly hasLine: boolean;
  readonly mark?: { readonly shape: 'dot' | 'cross'; readonly radius: number; readonly fill: string };
}

/** NaN leaves a gap. */
export interface Points {
  readonly x: readonly number[];
  readonly y: readonly number[];
}

export interface Trace extends Points {
  /** What it shows, in the user's words. */
  readonly about: string;
  /** The inks are painted in this order, each on top of the one before. */
  readonly inks: readonly Ink[];
}

export const pointAt = ({ area, x, y }: Field, [across, down]: Spot): [x: number, y: number] => [
  valueAt(x, (across - area.x) / area.width),
  valueAt(y, 1 - (down - area.y) / area.height),
];

export function pointsAlong(field: Field, lines: readonly (readonly Spot[])[]): Points {
  const points = lines.flatMap((line) => [[NaN, NaN], ...line.map((spot) => pointAt(field, spot))]).slice(1);
  return { x: points.map(([x]) => x), y: points.map(([, y]) => y) };
}

export const inksOf = (stroke: Stroke, look: Look, scale: number): Ink[] =>
  pensOf(stroke, look).map(({ colour, width, dash }) => ({
    colour,
    width: width * scale,
    dash: dash.map((length) => length * scale),
    hasLine: !stroke.isDots,
    mark:
      stroke.isDots || stroke.hasDots
        ? { shape: 'dot', radius: (DOT_RADIUS - 0.5) * width * scale, fill: colour }
        : undefined,
  }));

const drawable = (values: Float64Array, { isLog }: Scale): number[] =>
  Array.from(values, (value) => (Number.isFinite(value) && (value > 0 || !isLog) ? value : NaN));

function curveTraces(curve: Curve, field: Field, plot: Plot, { look, scale }: Sheet): Trace[] {
  const about = curve.label ?? 'Line';
  const inks = inksOf(curve.stroke, look, scale);
  const whole = { about, x: drawable(curve.x, plot.x), y: drawable(curve.y, plot.y), inks };
  const { smooth, dense } = linesOf(curve, field, plot, look.fontSize);
  if (dense.length === 0) return [whole];
  const bare = inks.map((ink) => ({ ...ink, mark: undefined }));
  const thin = bare.map((ink) => ({ ...ink, ...ripplePen(ink, curve, plot, look.fontSize * scale) }));
  const dots = curve.stroke.hasDots ? [{ ...whole, inks: inks.map((ink) => ({ ...ink, hasLine: false })) }] : [];
  if (smooth.length === 0) return [{ ...whole, inks: thin }, ...dots];
  return [
    { about, ...pointsAlong(field, smooth), inks: bare },
    { about: `${about}, dense ripple`, ...pointsAlong(field, dense), inks: thin },
    ...dots,
  ];
}

function markerTraces({ markers = [], map, polar }: Plot, em: number): Trace[] {
  const inkOf = (shape: 'dot' | 'cross', radius: number, width: number, colour: string, fill = colour): Ink => ({
    colour,
    width: width * em,
    dash: [],
    hasLine: false,
    mark: { shape, radius: radius * em, fill },
  });
  const [edge, fill] = map ? ['#000000', '#ffffff'] : ['#ffffff', '#000000'];
  const inks = {
    dot: [inkOf('dot', polar ? MARKER.polarDotRadius : MARKER.dotRadius, 1 / 10, edge, fill)],
    cross: [
      inkOf('cross', MARKER.casing.radius, MARKER.casing.width, '#ffffff'),
      inkOf('cross', MARKER.cross.radius, MARKER.cross.width, '#000000'),
    ],
  };
  return (['dot', 'cross'] as const).map((shape) => {
    const members = markers.filter((marker) => marker.shape === shape);
    return { about: 'Markers', x: members.map(({ x }) => x), y: members.map(({ y }) => y), inks: inks[shape] };
  });
}

export function tracesOf(plot: Plot, field: Field, sheet: Sheet): Trace[] {
  const em = sheet.look.fontSize * sheet.scale;
  const bands = (plot.bands ?? []).map(({ limits: [from, to], origin }) => ({
    about: `Edges of ${origin.name}`,
    x: [from, from, NaN, to, to],
    y: [...plot.y.limits, NaN, ...plot.y.limits],
    inks: [{ colour: sheet.look.faint, width: AXIS_LINE_WIDTH * em, dash: [], hasLine: true }],
  }));
  const curves = plot.curves.flatMap((curve) => curveTraces(curve, field, plot, sheet));
  return [...bands, ...curves, ...markerTraces(plot, em)].filter(({ x }) => x.length > 0);
}
