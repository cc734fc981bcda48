// A figure as plain data. Views make one, and the panel and the exporters draw it. Any of its texts may hold `$…$`.

export type Limits = readonly [number, number];

/** Something in the scenario's text that a part of a figure stands for. */
export interface Origin {
  readonly kind: 'path' | 'array' | 'measurement' | 'beam' | 'model';
  readonly name: string;
}

export interface Scale {
  readonly name: string;
  readonly unit?: string;
  /** The author's own words, which stand in place of the name and the unit. */
  readonly label?: string;
  readonly limits: Limits;
  /** Smaller values have been raised to this one. */
  readonly floor?: number;
  readonly isLog?: boolean;
}

export interface Axis extends Scale {
  /** Axes with one id zoom together. */
  readonly id: string;
  /** How far one may pan and zoom out. */
  readonly bounds?: Limits;
  readonly isWhole?: boolean;
  /** The key of the view that can state its limits. */
  readonly rangeKey?: string;
  /** If given, a value is an index into these. */
  readonly categories?: readonly string[];
  /**
   * This is set if the values are angles of direction. `from` says whether they count from the array's axis or from
   * broadside, and `otherName` is the name that this axis would have with the other choice.
   */
  readonly direction?: { readonly from: AngleOrigin; readonly otherName: string };
  /**
   * If given, the axis shows `mirror − value` for each of the view's values. A zoom and a pick hold the view's values.
   */
  readonly mirror?: number;
}

export type AngleOrigin = 'axis' | 'broadside';

/** Turns a value that an axis shows into that of its view, and back. */
export const acrossMirror = ({ mirror }: Axis, value: number): number => (mirror ? mirror - value : value);

export const limitsAcrossMirror = (axis: Axis, [from, to]: Limits): Limits =>
  axis.mirror ? [acrossMirror(axis, to), acrossMirror(axis, from)] : [from, to];

export interface Stroke {
  /** A place in the palette, whose first colour is that of text. */
  readonly colour: number | 'faint';
  /** From 0 to 1 along a ramp of colours, in place of `colour`: for more curves than the palette tells apart. */
  readonly shade?: number;
  readonly dash: number;
  readonly weight?: number;
  /** Drawn dark on a light casing, to stand out on any colour of a map. */
  readonly isCased?: boolean;
  readonly isDots?: boolean;
  /** A line with a dot at each sample. */
  readonly hasDots?: boolean;
}

export interface Curve {
  /** With none, the curve is in neither the legend nor the read-out. */
  readonly label?: string;
  /** Follows the label in the legend. */
  readonly remark?: string;
  /** If set, the title of an axis already names the curve, so the legend leaves it out. */
  readonly isAlone?: boolean;
  readonly x: Float64Array;
  /** NaN leaves a gap. */
  readonly y: Float64Array;
  readonly stroke: Stroke;
  readonly origin?: Origin;
}

export interface Marker {
  readonly x: number;
  readonly y: number;
  readonly label: string;
  /** `label` puts the label beside the place and leaves the place itself in sight, and `none` centres it there. */
  readonly shape: 'dot' | 'cross' | 'label' | 'none';
  readonly origin?: Origin;
}

/** A stretch of the horizontal axis, with its two edges marked. */
export interface Band {
  readonly limits: Limits;
  readonly origin: Origin;
}

export interface ColourMap {
  /** The centres of the cells, rising. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** x changes slowest. NaN is a cell with no value. */
  readonly values: Float32Array;
  readonly scale: Scale;
  /** If given, a value is an index into these. */
  readonly categories?: readonly string[];
  /** If set, a cell without a value is hatched, to show that the quantity is undefined there. Otherwise it is blank. */
  readonly hatchesGaps?: boolean;
}

/**
 * Describes a view of the world from above, or of its half in front of the x axis. On a log radius, the distance
 * `inner` is drawn at the centre, and each decade is one unit long.
 */
export interface Polar {
  readonly isLog: boolean;
  readonly inner: number;
  readonly outer: number;
  /** Things can be dragged to either side of the x axis. */
  readonly isWhole?: boolean;
  /** The stretches of x and y that a linear plot shows, if they are not those of `outer`. */
  readonly frame?: readonly [Limits, Limits];
}

export interface Plot {
  readonly title?: string;
  /** The title without its statistics, if it has any. */
  readonly shortTitle?: string;
  readonly caption?: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly curves: readonly Curve[];
  /** If given, the legend has these entries, and not one for each curve. */
  readonly legend?: readonly LegendItem[];
  readonly map?: ColourMap;
  readonly markers?: readonly Marker[];
  readonly bands?: readonly Band[];
  readonly polar?: Polar;
  readonly hasEqualScales?: boolean;
  /** A click picks a cell. */
  readonly isPickable?: boolean;
  /** An aside is a plot that helps to explore in a panel. It is left out of an exported figure. */
  readonly isAside?: boolean;
  /** The plot's index among all those of its view. It is set if the author has chosen to show only some of them. */
  readonly place?: number;
}

export type Control = {
  readonly id: string;
  readonly label: string;
  /** The panel has given it another value than the text does. */
  readonly isChanged: boolean;
} & (
  | {
      readonly kind: 'select';
      readonly value: string;
      readonly choices: readonly (readonly [value: string, label: string])[];
    }
  | { readonly kind: 'toggle'; readonly value: boolean; readonly group: string }
);

export type FontName = 'serif' | 'sans';

/** The author's wishes for the whole figure. What is not stated follows the room and the page. */
export interface Style {
  readonly columns?: number;
  readonly legend?: 'above' | 'inside' | 'none';
  readonly font?: FontName;
}

export interface Figure extends Style {
  readonly title?: string;
  readonly plots: readonly Plot[];
  readonly controls: readonly Control[];
  /** Shown under the plots of a panel. */
  readonly notes: readonly string[];
  /** What the reader should know of the numbers, though nothing is wrong. An export reports these too. */
  readonly remarks?: readonly string[];
  /** The picked point of a sweep, which can be written into the scenario. */
  readonly pickedValues?: readonly { readonly name: string; readonly value: string }[];
  /**
   * These changes to the view's keys would write the panel's choices into the file. One without a value removes its
   * key.
   */
  readonly changes?: readonly { readonly key: string; readonly value?: string }[];
  /** Each warning names something that is missing from the figure. An export reports these too. */
  readonly warnings: readonly string[];
  /** The picked cell, which can be added to the scenario as a path. In metres and degrees. */
  readonly picked?: { readonly distance: number; readonly angle: number; readonly elevation: number };
}

/** What the user has set in a panel. It is saved with the panel. */
export interface Choices {
  /** The value of each control that the user has set, under the control's id. */
  readonly options: Readonly<Record<string, string | boolean>>;
  /** The limits of each axis that the user has zoomed, under the axis's id. */
  readonly zoom: Readonly<Partial<Record<string, Limits>>>;
  readonly picked?: readonly [x: number, y: number];
  /** The index of the plot in which `picked` was clicked. */
  readonly pickedPlot?: number;
  /** Holds the picture still while a path is dragged. */
  readonly polar?: Polar;
}

/** The id of the option that says whether the curves with this label are shown. */
export const curveOption = (label: string): string => `curve:${label}`;

export const NO_CHOICES: Choices = { options: {}, zoom: {} };

export interface LegendItem {
  readonly text: string;
  readonly stroke: Stroke;
  readonly origin?: Origin;
  /** The labels of the curves that it stands for. */
  readonly labels: readonly string[];
  /** Its curves have been switched off. A panel shows it faintly, and a page not at all. */
  readonly isOff?: boolean;
}

/** Entries that read and look alike become one, which stands for the curves of them all. */
export function mergedEntries(items: readonly LegendItem[]): LegendItem[] {
  const merged = new Map<string, LegendItem>();
  for (const item of items) {
    const { colour, shade, dash } = item.stroke;
    const key = JSON.stringify([item.text, colour, shade, dash]);
    const known = merged.get(key);
    merged.set(
      key,
      known
        ? { ...known, isOff: known.isOff && item.isOff, labels: [...new Set([...known.labels, ...item.labels])] }
        : item,
    );
  }
  return [...merged.values()];
}

export const entryOf = ({ label = '', remark, stroke, origin }: Curve): LegendItem => ({
  text: remark ? `${label} (${remark})` : label,
  stroke,
  origin,
  labels: [label],
});

export const legendOf = (plots: readonly Plot[]): LegendItem[] =>
  mergedEntries(
    plots.flatMap(
      ({ legend, curves }) => legend ?? curves.filter(({ label, isAlone }) => label && !isAlone).map(entryOf),
    ),
  );

export function toPlane({ isLog, inner }: Polar, distance: number, angle: number): [number, number] {
  const radius = isLog ? Math.max(0, Math.log10(distance / inner)) : distance;
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

/** In a half-plane, a point behind the array is taken to be on its axis. */
export function fromPlane({ isLog, inner, isWhole }: Polar, x: number, y: number): { distance: number; angle: number } {
  const ahead = isWhole ? y : Math.max(0, y);
  const [radius, angle] = [Math.hypot(x, ahead), Math.atan2(ahead, x)];
  return { distance: isLog ? inner * 10 ** radius : radius, angle: angle < 0 ? angle + 2 * Math.PI : angle };
}

/** Finds the index of the sample that is drawn closest to `wanted`. On a log axis, that goes by their ratio. */
export function nearestIndex(values: Float64Array, wanted: number, axis?: Axis): number {
  const gap = (value: number): number => Math.abs(axis?.isLog ? Math.log(value / wanted) : value - wanted);
  let best = 0;
  for (let i = 1; i < values.length; i++) if (gap(values[i]) < gap(values[best])) best = i;
  return best;
}
