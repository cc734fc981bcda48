// The axes and colour scales of a sweep's plots.
import { nice } from 'd3-array';
import type { Axis, Limits } from '../../figure/figure';
import { quote } from '../../language/diagnostics';
import { displayUnit, unitInLabels } from '../../language/sweeps/columns';
import { axisIdOf, describePoint, samplesOf, stretchOf, unitOf, wordsOf } from '../../language/sweeps/samples';
import { ANGLE, FREQUENCY, isSame, LENGTH, LEVEL, type Dimension } from '../../language/units';
import { extent, sum } from '../../model/numerics/numbers';
import type { Levels, Shown, SweepView, SweptColumn, Varied } from '../../scenario';
import { formatCount } from '../../wording/display';
import { turnedAngle } from '../presentation/angles';
import type { Table } from './table';

/** Values in the units of a column, divided by `size`, are those on the axis. */
export interface Ruler {
  readonly axis: Axis;
  readonly size: number;
}

/** Gives an axis some width if its values are all the same, or if it has none. */
function spreadOut([least, most]: Limits, isLog: boolean): Limits {
  if (least > most) return isLog ? [0.1, 1] : [0, 1];
  if (most - least > 1e-9 * Math.max(-least, most)) return [least, most];
  const half = 0.1 * Math.abs(most) || 1;
  return [least - half, most + half];
}

/** If a variable is an `angle` or a `broadside_angle`, this tells which, and gives the name of the other one. */
export function directionOf(name: string): Axis['direction'] {
  const [, owner, key] = /^([\p{L}\p{N}_]+)\.(angle|broadside_angle)$/iu.exec(name) ?? [];
  if (!key) return undefined;
  return key.toLowerCase() === 'angle'
    ? { from: 'axis', otherName: `${owner}.broadside_angle` }
    : { from: 'broadside', otherName: `${owner}.angle` };
}

/** Whether the key `angles` asks for this direction to be measured the other way than the variable is. */
export const isTurned = (direction: Axis['direction'], { presentation: { angles } }: SweepView): boolean =>
  direction !== undefined && angles !== undefined && direction.from !== angles;

/** One value of each of these lists, with directions measured as on the axes. */
export function describeMember(lists: readonly Varied[], values: readonly number[], view: SweepView): string {
  const described = lists.map((list, i) => {
    const direction = directionOf(list.name);
    return direction && isTurned(direction, view)
      ? describePoint([{ ...list, name: direction.otherName }], [turnedAngle(values[i])])
      : describePoint([list], [values[i]]);
  });
  return described.join(', ');
}

export function variedRuler(varied: Varied, isLog: boolean): Ruler {
  const { name: unit, size } = unitOf(varied);
  const [categories, stretch] = [wordsOf(varied), stretchOf(varied)];
  const [least, most] = extent(samplesOf(varied));
  // The points of a list are marked, and need room at both ends.
  const ends = spreadOut([least / size, most / size], isLog);
  const limits: Limits = categories ? [-0.5, most + 0.5] : stretch ? ends : padded(ends, isLog);
  return {
    axis: {
      id: axisIdOf(varied),
      name: varied.name,
      direction: isLog ? undefined : directionOf(varied.name),
      unit,
      limits,
      bounds: limits,
      isLog,
      categories,
      isWhole: stretch?.isWhole,
    },
    size,
  };
}

export function padded([least, most]: Limits, isLog: boolean): Limits {
  if (isLog) return [least / (most / least) ** 0.04, most * (most / least) ** 0.04];
  const room = 0.05 * (most - least);
  return [least >= 0 && least < room ? 0 : least - room, most + room];
}

/** Limits that fall just short of a round value take it in, so that a bar from 0.001 to 0.999 has ticks at 0 and 1. */
function reachingRound([least, most]: Limits): Limits {
  const [low, high] = nice(least, most, 5);
  const reach = 0.01 * (most - least);
  return [least - low <= reach ? low : least, high - most <= reach ? high : most];
}

/** What an axis calls several `show`s together. */
function nameFor(shows: readonly Shown[]): string {
  if (shows.length === 1) return shows[0].title;
  const measured = [...new Set(shows.flatMap(({ measure }) => measure ?? []))];
  if (measured.length === 1) return measured[0];
  const noun = NOUNS.find(([dimension]) => isSame(dimension, shows[0].dimension))?.[1];
  return noun ?? 'Value';
}

const NOUNS: readonly (readonly [Dimension, string])[] = [
  [LENGTH, 'Length'],
  [FREQUENCY, 'Frequency'],
  [ANGLE, 'Angle'],
  [LEVEL, 'Level'],
];

/** About this many values of a layer are enough to estimate where its lowest tenth ends, and are quick to sort. */
const VALUES_SORTED = 5000;

/**
 * Returns the range of the values. For levels it may leave out the nulls, which can be hundreds of dB deep, but it
 * always keeps `nullDepth` dB and about nine tenths of the values.
 */
function limitsFor(
  layers: readonly Float64Array[],
  isLog: boolean,
  nullDepth: number | undefined,
  margin: number,
): Limits {
  const [least, most] = extent(
    layers.flatMap((layer) => extent(isLog ? layer.filter((value) => value > 0) : layer)).filter(Number.isFinite),
  );
  if (nullDepth === undefined || !(most - least > nullDepth)) return [least, most];
  const stride = Math.ceil(layers[0].length / VALUES_SORTED);
  const sorted = Float64Array.from(
    layers.flatMap((layer) => [...layer.filter((value, i) => i % stride === 0 && !Number.isNaN(value))]),
  ).sort();
  const bulk = sorted[Math.floor(0.1 * sorted.length)];
  // The top is rounded up, so that a peak of −0.2 dB still has the tick at 0 dB.
  return [Math.max(least, Math.min(most - nullDepth, bulk - margin * (most - bulk))), Math.ceil(most - 1e-9) + 0];
}

export interface ValueScale {
  readonly id: string;
  readonly isLog: boolean;
  readonly stated?: Levels;
  /** Levels that are more than this many dB below the top may be cut off, if they are few. */
  readonly nullDepth?: number;
  readonly isPadded?: boolean;
  /** The author's labels for this kind of axis. One that ends in a fitting unit sets the unit of the axis. */
  readonly labels?: readonly string[];
}

export const levelsFor = (levels: Levels | undefined, { dimension }: SweptColumn): readonly number[] | undefined =>
  levels && isSame(levels.dimension, dimension) ? levels.values : undefined;

/** The scale for `show`s of one dimension. */
export function shownRuler(
  shows: readonly Shown[],
  layers: readonly Float64Array[],
  { id, isLog, stated, nullDepth, isPadded, labels }: ValueScale,
): Ruler {
  const [{ dimension }] = shows;
  const found = limitsFor(layers, isLog, isSame(dimension, LEVEL) ? nullDepth : undefined, isPadded ? 0.2 : 0);
  const wanted = levelsFor(stated, shows[0]);
  const own = spreadOut(found, isLog);
  const [least, most] = wanted ?? (isPadded ? padded(own, isLog) : isLog ? own : reachingRound(own));
  const { name: unit, size } =
    unitInLabels(dimension, labels) ?? displayUnit(dimension, isLog ? Math.max(1, most) : Math.max(-least, most));
  const ownUnit = shows.every((show) => show.unit === shows[0].unit) ? shows[0].unit : undefined;
  return {
    axis: {
      id: `${id} ${unit ?? ''}`,
      name: nameFor(shows),
      unit: unit ?? ownUnit,
      isLog,
      limits: [least / size, most / size],
    },
    size,
  };
}

/** On a log scale, a value that is not above zero is a gap. */
export const onRuler = ({ axis, size }: Ruler, value: number): number =>
  axis.isLog && value <= 0 ? NaN : value / size;

/** The horizontal axis: `x_value`, or else the first variable. */
export function horizontalRuler({ view, varied, layers }: Table): Ruler {
  const isLog = view.options.x_scale === 'log';
  if (!view.xValue) return variedRuler(varied[0], isLog);
  const { axis, size } = shownRuler([view.xValue], layers[view.shows.length], {
    id: 'x_value',
    isLog,
    labels: view.presentation.xLabels,
  });
  return { axis: { ...axis, direction: isLog ? undefined : directionOf(view.xValue.title) }, size };
}

export function logScaleRemarks(show: Shown, layers: readonly Float64Array[], { axis }: Ruler): string[] {
  const count = axis.isLog ? sum(layers.map((layer) => layer.filter((value) => value <= 0).length)) : 0;
  return count > 0
    ? [`${quote(show.label)} is zero or less at ${formatCount(count)} of its points, which a log scale leaves out.`]
    : [];
}
