// What a `.nfchan` file means, in SI numbers. Each view holds all that it depends on, so it is its own cache key.
import type { Dimension } from './language/units';
import type { ModelName } from './model/apertures/models';
import type { BoundaryName } from './model/boundaries';
import type { BeamPlan } from './model/elements/beam';
import type { CodebookPlan } from './model/elements/codebook';
import type { DownlinkPlan } from './model/elements/downlink';
import type { LinkPlan } from './model/elements/link';
import type { AntennaArray, Aperture, Line, Place, Source } from './model/geometry';
import type { ComplexArray } from './model/numerics/complex';
import type { Interval } from './model/numerics/numbers';
import type { DataKeys } from './wanted';

export type NamedArray = AntennaArray & { readonly name: string; readonly lightSpeed: number };
export type NamedLine = NamedArray & Line;
export type NamedAperture = NamedArray & Aperture;

export interface Path extends Source {
  readonly name: string;
  /** In a link, this is the path's place as the transmitter sees it. */
  readonly tx?: Place;
}

export interface Measurement extends DataKeys {
  readonly name: string;
  /** A name with a `*` stands for a scan, which has one file for each element. */
  readonly file: string;
  readonly conjugate: boolean;
  readonly roundTrip: boolean;
  readonly array: NamedArray;
  /** The language reads no files, so the extension or the command fills this in before the view is computed. */
  readonly samples?: ComplexArray;
}

/** The beam's `target` is given in the frame of the array that forms the beam. */
export interface NamedBeam extends BeamPlan {
  readonly name: string;
  readonly targetName: string;
}

export interface NamedCodebook extends CodebookPlan {
  readonly name: string;
  readonly array: NamedLine;
}

/** How a view looks, as its keys state it. A panel's controls have the same names. */
export type Options = Readonly<Record<string, string | number | boolean>>;

/** What the author wants of a view's figure, beyond what it shows. None of it changes a number. */
export interface Presentation {
  /** Each list replaces the figure's distinct axis titles of that kind, in the order in which they appear. */
  readonly xLabels?: readonly string[];
  readonly yLabels?: readonly string[];
  readonly colorLabels?: readonly string[];
  /** These replace the entries of the legend, in their order. */
  readonly labels?: readonly string[];
  readonly headings?: 'full' | 'short' | 'none';
  /** Only the plots with these numbers are shown. They are counted from 1. */
  readonly plots?: readonly number[];
  readonly columns?: number;
  readonly legend?: 'above' | 'inside' | 'none';
  readonly font?: 'serif' | 'sans';
  /** The size of an exported figure, as text for `readPageSize`. */
  readonly size?: string;
  readonly angles?: 'axis' | 'broadside';
}

interface ViewOf<Kind extends string> {
  readonly kind: Kind;
  readonly name: string;
  readonly title?: string;
  readonly presentation: Presentation;
  readonly array: NamedArray;
  /** The paths are given in the frame of `array`. */
  readonly paths: readonly Path[];
  readonly options: Options;
  /** The stated ranges of the plots' axes, by key. A `range` that is written in angles is under `angle_range`. */
  readonly ranges: Readonly<Partial<Record<string, Interval>>>;
}

export interface SpectrumView extends ViewOf<'spectrum'> {
  readonly models: readonly ModelName[];
  readonly measurements: readonly Measurement[];
  /** The number of samples along u and, for a plane, along v. */
  readonly points: readonly number[];
  /** So many sources are fitted to the first measurement, and the fit is drawn over it. */
  readonly fittedPaths?: number;
}

export interface PolarGrid {
  readonly distance: Interval;
  readonly angle: Interval;
  readonly points: readonly [number, number];
}

/** The part of a view that is computed row by row, on every core. */
export interface Grid<Input> {
  readonly rows: number;
  /** Each row holds this many numbers. */
  readonly width: number;
  /** The rows are computed from this alone, so it is the key under which they are kept. */
  readonly input: Input;
  /** The ids of the axes whose zoom is an input too: the rows then cover only what is in view. */
  readonly zoomAxes?: readonly string[];
}

export interface HeatmapInput extends PolarGrid {
  readonly array: NamedAperture;
  readonly elevation: number;
  readonly models: readonly ModelName[];
}

export interface HeatmapView extends Omit<ViewOf<'heatmap'>, 'array'>, HeatmapInput {
  readonly grid: Grid<HeatmapInput>;
  /** The grid of exported data, which may be coarser than that of figures. */
  readonly dataGrid: Grid<HeatmapInput>;
}

export interface GeometryView extends ViewOf<'geometry'> {
  /** Every array that has a place, and the view's paths, in the world's frame. */
  readonly arrays: readonly NamedArray[];
  readonly worldPaths: readonly Path[];
  readonly boundaries: readonly BoundaryName[];
  readonly codebook?: NamedCodebook;
  /** Paths may lie on every side of the origin. */
  readonly isOpen: boolean;
}

export interface ResponseView extends ViewOf<'response'> {
  readonly measurements: readonly Measurement[];
}

/** `array` is the receiver. */
export interface LinkView extends ViewOf<'link'> {
  readonly tx: NamedArray;
  readonly plan: LinkPlan;
  /** The power ratio at which the capacity is given. */
  readonly snr: number;
  readonly model: ModelName;
}

export interface FocusInput extends Partial<PolarGrid> {
  readonly array: NamedArray;
  readonly target: Path;
  /** If this is missing, the view shows a beam that is focused on the target. */
  readonly beam?: NamedBeam;
  readonly points: readonly [number, number];
}

export interface FocusView extends ViewOf<'focus'>, FocusInput {
  readonly grid: Grid<FocusInput>;
}

export interface MeasuredFocusInput extends PolarGrid {
  readonly array: NamedArray;
  readonly elevation: number;
  /** The list holds exactly one measurement. */
  readonly measurements: readonly Measurement[];
}

export interface MeasuredFocusView extends ViewOf<'focus'>, MeasuredFocusInput {
  readonly grid: Grid<MeasuredFocusInput>;
}

export interface WidebandView extends ViewOf<'wideband'> {
  readonly target: Path;
  readonly beams: readonly NamedBeam[];
  readonly carrier: number;
  readonly bandwidth: number;
  readonly points: number;
}

/** How the numbers of one dimension are written: in m, deg, Hz and dB. */
export interface SweptColumn {
  /** The name of the column in exported data, which ends in the unit: `probe_distance_m`. */
  readonly column: string;
  readonly dimension: Dimension;
}

export interface Stretch {
  readonly from: number;
  readonly to: number;
  /** A variable of whole numbers may get fewer values than this, since repeats are dropped after rounding. */
  readonly count: number;
  readonly step?: number;
  readonly isLog: boolean;
  readonly isWhole: boolean;
}

/** The unit in which an axis shows its values. `size` is that unit in the units of the column. */
export interface DisplayUnit {
  readonly name?: string;
  readonly size: number;
}

/** A variable of a sweep. Its numbers are in the units of its column. */
export interface Varied extends SweptColumn {
  readonly name: string;
  /** This is set if the author's label asks for a unit on the axis. */
  readonly unit?: DisplayUnit;
  readonly values:
    { readonly stretch: Stretch } | { readonly numbers: readonly number[] } | { readonly words: readonly string[] };
}

export interface Shown extends SweptColumn {
  readonly label: string;
  /** An axis has this title if it shows no other quantity. */
  readonly title: string;
  /** If the quantity is a measure, `measure` is its title. `unit` is set if that measure gives a plain number. */
  readonly measure?: string;
  readonly unit?: string;
}

/**
 * `text` is a reduced scenario that holds only what the sweep's values depend on. It has a single sweep, with a clause
 * for each column.
 */
export interface SweepInput {
  readonly text: string;
  /** The assignments that were given with `--set`. */
  readonly assignments: readonly string[];
  readonly varied: readonly Varied[];
  /** The dimension of each `show`, followed by that of `x_value`. */
  readonly dimensions: readonly Dimension[];
}

/** Numbers that a key of a sweep states for the plots of one dimension, in the units of a column. */
export interface Levels {
  readonly dimension: Dimension;
  readonly values: readonly number[];
}

export interface SweepView extends ViewOf<'sweep'> {
  readonly shows: readonly Shown[];
  readonly xValue?: Shown;
  readonly yRange?: Levels;
  readonly colorRange?: Levels;
  readonly contours?: Levels;
  readonly grid: Grid<SweepInput>;
}

export type View =
  | SweepView
  | SpectrumView
  | HeatmapView
  | GeometryView
  | ResponseView
  | LinkView
  | FocusView
  | MeasuredFocusView
  | WidebandView;
export type ViewKind = View['kind'];

/** Maps each kind of block, other than the views, to the type that it is built into. */
export interface Things {
  readonly array: NamedArray;
  readonly path: Path;
  readonly measurement: Measurement;
  readonly beam: NamedBeam;
  readonly codebook: NamedCodebook;
  readonly downlink: DownlinkPlan;
}

export type NamedKind = keyof Things;
export type Built = Things & { readonly [Kind in ViewKind]: Extract<View, { kind: Kind }> };
export type BlockKind = keyof Built;

/**
 * Selects a view by its name, or the first view of a kind, or a spectrum that shows only one path or one fit. A panel
 * saves its selector.
 */
export interface ViewSelector {
  readonly kind: ViewKind;
  readonly name?: string;
  readonly path?: string;
  /** Selects the spectrum of this measurement, with `paths` sources fitted to it. */
  readonly fit?: { readonly measurement: string; readonly paths: number };
}

/** A change to one key of a view. The value is given as it would be typed. Without a value, the key is removed. */
export interface KeyChange {
  readonly key: string;
  readonly value?: string;
}

/** Whether `shown` is a view that `wanted` asks for. With no name, any view of the kind is. */
export function isViewFor(shown: ViewSelector, wanted: ViewSelector): boolean {
  const isSameFit = shown.fit?.measurement === wanted.fit?.measurement && shown.fit?.paths === wanted.fit?.paths;
  return (
    shown.kind === wanted.kind && shown.path === wanted.path && isSameFit && shown.name === (wanted.name ?? shown.name)
  );
}

export interface Scenario {
  readonly lightSpeed: number;
  readonly wavelength: number;
  readonly arrays: readonly NamedArray[];
  readonly paths: readonly Path[];
  readonly measurements: readonly Measurement[];
  readonly views: readonly View[];
}

export const gridOf = (view: View): Grid<unknown> | undefined => ('grid' in view ? view.grid : undefined);

/** Returns the view with the grid that exported data has. */
export const forData = (view: View): View =>
  view.kind === 'heatmap' ? { ...view, points: view.dataGrid.input.points, grid: view.dataGrid } : view;

/** The part of a panel's zoom that a grid depends on. */
export const zoomOf = <Limits>(
  { zoomAxes = [] }: Grid<unknown>,
  zoom: Readonly<Partial<Record<string, Limits>>>,
): Partial<Record<string, Limits>> => Object.fromEntries(zoomAxes.map((id) => [id, zoom[id]]));

export const measurementsOf = (view: View): readonly Measurement[] => ('measurements' in view ? view.measurements : []);

export const hasNothingToShow = (view: View): boolean =>
  !['heatmap', 'geometry', 'sweep'].includes(view.kind) &&
  !(view.kind === 'link' && view.plan.los !== 0) &&
  view.paths.length + measurementsOf(view).length === 0;

export async function withSamples(
  view: View,
  read: (measurement: Measurement) => Promise<ComplexArray>,
): Promise<View> {
  if (!('measurements' in view)) return view;
  const measurements: Measurement[] = [];
  for (const measurement of view.measurements) measurements.push({ ...measurement, samples: await read(measurement) });
  return 'grid' in view
    ? { ...view, measurements, grid: { ...view.grid, input: { ...view.grid.input, measurements } } }
    : { ...view, measurements };
}
