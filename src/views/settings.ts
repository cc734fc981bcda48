// Each setting of a view's look comes from the panel's choice, or else from the view's key, or else from the default.
import type { ComplexColumn } from '../dataset';
import type { Axis, Choices, Control, Figure, Limits, Scale, Stroke } from '../figure/figure';
import { MODEL_NAMES, type ModelName } from '../model/apertures/models';
import type { Place } from '../model/geometry';
import { degrees, radians, tidy } from '../model/numerics/numbers';
import type { Measurement, Path, View } from '../scenario';
import { formatAngle, formatLength } from '../wording/display';
import { turnedAngle } from './presentation/angles';

const MOST_PATH_TOGGLES = 48;
const FLOORS = [-20, -30, -40, -60, -80, -120];

/** Reads the settings that a figure needs, and collects a control for each one that is read. */
export class Settings {
  readonly controls: Control[] = [];

  constructor(
    private readonly view: View,
    private readonly choices: Choices,
  ) {}

  /** The first choice is the default. */
  select<Value extends string>(id: string, label: string, choices: readonly (readonly [Value, string])[]): Value {
    const among = (wanted: unknown): Value | undefined => choices.find(([name]) => name === String(wanted))?.[0];
    const stated = among(this.view.options[id]) ?? choices[0][0];
    const value = among(this.choices.options[id]) ?? stated;
    this.controls.push({ kind: 'select', id, label, value, choices, isChanged: value !== stated });
    return value;
  }

  /** Whether a control that has been read has the value that the text gives it. */
  isAsStated(id: string): boolean {
    return !this.controls.some((control) => control.id === id && control.isChanged);
  }

  toggle(id: string, label: string, group: string, fallback: boolean): boolean {
    const stated = Boolean(this.view.options[id] ?? fallback);
    const value = Boolean(this.choices.options[id] ?? stated);
    this.controls.push({ kind: 'toggle', id, label, group, value, isChanged: value !== stated });
    return value;
  }

  /** The view's own models keep their order, and any other can be switched on. */
  models(own: readonly ModelName[], offered: readonly ModelName[]): ModelName[] {
    return [...new Set([...own, ...offered])].filter((model) =>
      this.toggle(`model:${model}`, model, 'Models', own.includes(model)),
    );
  }

  paths(): Path[] {
    const { paths } = this.view;
    return paths.filter(
      ({ name }, i) => paths.length === 1 || i >= MOST_PATH_TOGGLES || this.toggle(`path:${name}`, name, 'Paths', true),
    );
  }

  /** Returns the floor of the scale in dB, or undefined if the scale is linear. `isDefault` makes dB the default. */
  decibelFloor(isDefault = false, usualFloor = -60): number | undefined {
    const scales = [
      ['linear', 'Linear'],
      ['db', 'dB'],
    ] as const;
    if (this.select('scale', 'Scale', isDefault ? scales.toReversed() : scales) === 'linear') return undefined;
    const floors = new Set([Number(this.view.options.floor ?? usualFloor), ...FLOORS]);
    const [first, ...others] = [...floors].map((floor) => [String(floor), `${floor} dB`.replace('-', '−')] as const);
    return Number(this.select('floor', 'Floor', [first, ...others]));
  }

  /** Puts the panel's zoom, or else the range that `key` states, in place of the axis's own limits. */
  zoomed(axis: Axis, key?: string, fromKey: (range: Limits) => Limits = (range) => range): Axis {
    const stated = key === undefined ? undefined : this.view.ranges[key];
    return {
      ...axis,
      rangeKey: key ?? axis.rangeKey,
      limits: this.choices.zoom[axis.id] ?? (stated ? fromKey(stated) : axis.limits),
    };
  }

  /** Formats an angle φ as the view's axes measure it: from the array's axis, or from broadside. */
  describeAngle(angle: number): string {
    return this.view.presentation.angles === 'broadside'
      ? `$\\theta$ = ${formatAngle(radians(turnedAngle(tidy(degrees(angle)))), 4).replace('-', '−')}`
      : formatAngle(angle, 4);
  }

  describePlace({ distance, angle, elevation }: Place): string {
    const raised = elevation === 0 ? '' : `, elevation ${formatAngle(elevation, 4)}`;
    return `${formatLength(distance, 4)}, ${this.describeAngle(angle)}${raised}`;
  }

  figure(parts: Pick<Figure, 'plots'> & Partial<Figure>): Figure {
    return { title: this.view.title, controls: this.controls, notes: [], warnings: [], ...parts };
  }
}

export function modelStroke(model: ModelName): Stroke {
  const place = MODEL_NAMES.indexOf(model);
  return { colour: place, dash: place, weight: model === 'near' || model === 'discrete' ? 0.85 : 1.15 };
}

export const measurementStroke = (index: number): Stroke => ({
  colour: index === 0 ? 6 : 1 + index,
  dash: index === 0 ? 0 : 3 + index,
  weight: index === 0 ? 1.6 : 1.1,
});

/**
 * Converts a value to dB, and clips it at the floor. With no floor, the scale is linear and the value stays as it is.
 * `perDecade` is 20 for an amplitude and 10 for a power.
 */
export function onScale(value: number, floor: number | undefined, perDecade = 20): number {
  return floor === undefined ? value : Math.max(floor, perDecade * Math.log10(value));
}

/** The scale of values that are at most 1. */
export function unitScale(name: string, floor: number | undefined): Scale {
  return floor === undefined ? { name, limits: [0, 1] } : { name, unit: 'dB', limits: [floor, 0], floor };
}

export const NO_PATHS = 'There is no path to draw. Add one, such as `path wall { distance = 10 m; angle = 60 deg }`.';
export const FEW_POINTS =
  'The grid is too coarse for this array, and may step over a lobe. Raise `points`, or narrow `range`.';
export const PATHS_CANCEL = 'The paths cancel, or none reaches the array: the spectrum is zero.';

export function undefinedColumn(name: string, length: number): ComplexColumn {
  const blank = new Float64Array(length).fill(NaN);
  return { name, re: blank, im: blank };
}

/** A measurement's columns must not take the name of a model's, or of an axis. */
export const columnNameOf = (name: string, alsoTaken: readonly string[] = []): string =>
  alsoTaken.includes(name) || /^(near|far|close|simp|uniform|discrete|u|h|re|im|x_m|scenario|conventions)$/.test(name)
    ? `${name}_data`
    : name;

export const unreadWarnings = (measurements: readonly Measurement[]): string[] =>
  measurements
    .filter(({ samples }) => !samples)
    .map(({ name }) => `${name} is left out: no data file is read in Restricted Mode.`);

const MOST_ASPECT = 3;

/** Two axes of one kind get equal scales, unless one side of the plot would then be many times the other. */
export function isNoSliver(x: Axis, y: Axis): boolean {
  const aspect = (y.limits[1] - y.limits[0]) / (x.limits[1] - x.limits[0]);
  return aspect <= MOST_ASPECT && aspect >= 1 / MOST_ASPECT;
}
