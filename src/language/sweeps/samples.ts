// The values at which a sweep's variables are sampled, and where each result lies in a row of its grid.
import { extent, linearGrid, logGrid, tidy, type Interval } from '../../model/numerics/numbers';
import type { DisplayUnit, Stretch, Varied } from '../../scenario';
import { formatQuantity } from '../units';
import { displayUnit, fromColumnUnits, unitInLabels } from './columns';

export type Zoom = Readonly<Partial<Record<string, Interval>>>;

/** Halves go away from zero, as in the function `round`. */
export const toWhole = (value: number): number => Math.sign(value) * Math.round(Math.abs(value)) + 0;

export const stretchOf = ({ values }: Varied): Stretch | undefined =>
  'stretch' in values ? values.stretch : undefined;

export const wordsOf = ({ values }: Varied): readonly string[] | undefined =>
  'words' in values ? values.words : undefined;

/** Gives a variable the unit that the label of its axis names, if it would not have that one anyway. */
export function inUnitOfLabel(varied: Varied, labels: readonly string[] | undefined): Varied {
  const unit = unitInLabels(varied.dimension, labels);
  return unit && unit.size !== unitOf(varied).size ? { ...varied, unit } : varied;
}

/** The id of the axis of the first or second variable. A zoom belongs to the variable, and is lost with it. */
export const axisIdOf = ({ name, unit }: Varied): string => `vary ${name}${unit ? ` in ${unit.name}` : ''}`;

export function unitOf(varied: Varied): DisplayUnit {
  const { values, dimension, unit } = varied;
  if (unit) return unit;
  const numbers =
    'stretch' in values ? [values.stretch.from, values.stretch.to] : 'numbers' in values ? values.numbers : [];
  return displayUnit(dimension, extent(numbers.map(Math.abs))[1]);
}

function spread({ from, to, count, step, isLog, isWhole }: Stretch): Float64Array {
  const stepped = (i: number, size: number): number =>
    Math.abs(from + i * size) < 1e-12 * size ? 0 : tidy(from + i * size);
  const values = step
    ? new Float64Array(count).map((_, i) => Math.min(to, stepped(i, step)))
    : (isLog ? logGrid : linearGrid)([from, to], count);
  return isWhole ? values.map(toWhole).filter((value, i, all) => i === 0 || value !== all[i - 1]) : values;
}

/**
 * Returns the values at which a variable is sampled. For words, those are their indices. A zoom, in the unit of the
 * axis, narrows a range that has no step.
 */
export function samplesOf(varied: Varied, zoom: Zoom = {}): Float64Array {
  const { values } = varied;
  if ('words' in values) return Float64Array.from(values.words.keys());
  if ('numbers' in values) return Float64Array.from(values.numbers);
  const { stretch } = values;
  const [low, high] = zoom[axisIdOf(varied)]?.map((limit) => limit * unitOf(varied).size) ?? [];
  if (stretch.step || !(low < stretch.to && high > stretch.from)) return spread(stretch);
  // A whole variable keeps the point beyond each end of the view, so that its curve reaches the frame.
  const [from, to] = stretch.isWhole ? [Math.floor(low), Math.ceil(high)] : [low, high];
  return spread({ ...stretch, from: Math.max(stretch.from, from), to: Math.min(stretch.to, to) });
}

/** How many samples a variable has at most, at any zoom. */
export function mostSamples({ values }: Varied): number {
  if (!('stretch' in values)) return ('words' in values ? values.words : values.numbers).length;
  const { from, to, count, isWhole } = values.stretch;
  return isWhole ? Math.min(count, toWhole(to) - toWhole(from) + 1) : count;
}

/**
 * A row of the grid holds the results at one sample of the first variable. They are ordered by `show`, then by member
 * of the family, and then by the sample of a map's second axis.
 */
export interface RowLayout {
  readonly isMap: boolean;
  /** The variables that are no axes form the family. Each combination of their values is one member. */
  readonly family: readonly Varied[];
  readonly members: number;
  readonly height: number;
}

export function layoutOf(varied: readonly Varied[]): RowLayout {
  const isMap = varied.length > 1 && stretchOf(varied[1]) !== undefined;
  const family = varied.slice(isMap ? 2 : 1);
  return {
    isMap,
    family,
    members: family.reduce((count, one) => count * mostSamples(one), 1),
    height: isMap ? mostSamples(varied[1]) : 1,
  };
}

/** The index in each list of one member of a family. The last list changes fastest. */
export function memberIndices(family: readonly Varied[], member: number): number[] {
  const last = family.length > 1 ? mostSamples(family[1]) : 1;
  return [Math.floor(member / last), member % last].slice(0, family.length);
}

/** One value of a variable, for a legend or a message. */
export const describeValue = (varied: Varied, value: number): string =>
  wordsOf(varied)?.[value] ??
  formatQuantity({ value: fromColumnUnits(value, varied.dimension), dimension: varied.dimension });

export const describePoint = (varied: readonly Varied[], values: readonly number[]): string =>
  varied.map((one, i) => `${one.name} = ${describeValue(one, values[i])}`).join(', ');
