// A view's block becomes a View, with every default filled in.
import { rayleigh } from '../../model/boundaries';
import { formatCount, formatFrequency } from '../../model/display';
import { diagonal, footprint } from '../../model/geometry';
import { hasForm, type ModelName } from '../../model/models';
import type { Interval } from '../../model/numbers';
import type { Measurement, NamedArray, Options, Path, View, ViewKind } from '../../scenario';
import { quote, type Span } from '../diagnostics';
import { LIMITS } from '../limits';
import { arrayFor, linkEnds } from './arrays';
import type { Context } from './context';
import { isClearOf } from './paths';
import type { Block } from './symbols';
import { carrierOf, readNumber, readNumbers, readRange, reportMissing } from './values';
import { readBlocks, readBoolean, readChoice, readModels, readText } from './words';

/** The blocks that hold no error. */
export interface Parts {
  readonly arrays: ReadonlyMap<Block, NamedArray>;
  readonly paths: ReadonlyMap<Block, Path>;
  readonly measurements: ReadonlyMap<Block, Measurement>;
  readonly allPaths: readonly Path[];
}

type Common = Pick<View, 'name' | 'title' | 'array' | 'paths' | 'options' | 'ranges'>;

interface Building {
  readonly context: Context;
  readonly block: Block;
  readonly parts: Parts;
  readonly common: Common;
}

const placeOf = (block: Block, key: string): Span => block.entries.get(key)?.value ?? block.head;
const pickFrom = <T>(blocks: readonly Block[], parts: ReadonlyMap<Block, T>): T[] =>
  blocks.flatMap((block) => parts.get(block) ?? []);

function modelsOf({ context, block, common }: Building, ...defaults: ModelName[]): ModelName[] {
  return readModels(context, block, 'models', common.array) ?? defaults.filter((model) => hasForm(model, common.array));
}

function measurementsOf({ context, block, parts, common }: Building): Measurement[] {
  const named = readBlocks(context, block, 'measurements', 'measurement');
  if (!named) return [...parts.measurements.values()].filter((measurement) => measurement.array === common.array);
  const measurements = pickFrom(named, parts.measurements);
  const foreign = measurements.find((measurement) => measurement.array !== common.array);
  if (foreign) {
    const message = `${quote(foreign.name)} belongs to another array. Add ${quote(`array = ${foreign.array.name}`)} to this view.`;
    context.reporter.error(placeOf(block, 'measurements'), 'conflicting-keys', message);
  }
  return measurements;
}

function readPoints({ context, block }: Building, copies = 1): readonly number[] | undefined {
  const points = readNumbers(context, block, 'points');
  if (!points || points[0] * (points.at(1) ?? copies) <= LIMITS.points) return points;
  const message = `A view may have 2^22 = ${formatCount(LIMITS.points)} points at most. Ask for fewer.`;
  return context.reporter.error(placeOf(block, 'points'), 'limit', message);
}

function spectrumPoints(building: Building): readonly number[] {
  const {
    context,
    block,
    common: { array, ranges },
  } = building;
  const points = readPoints(building, array.z ? readNumber(context, block, 'points') : 1);
  if (array.z) return points ? [points[0], points.at(1) ?? points[0]] : [129, 129];
  if (points?.length === 2) {
    context.reporter.error(
      placeOf(block, 'points'),
      'wrong-type',
      'The spectrum of a line array takes one number of points.',
    );
  }
  const [from, to] = ranges.range ?? [-1, 1];
  const cells = Math.ceil(((to - from) * footprint(array.x)) / array.wavelength - 1e-9);
  return points ?? [Math.max(1024, 8 * cells) + 1];
}

function gridPoints(
  building: Building,
  axes: readonly (Interval | undefined)[],
  defaults: readonly number[],
): [number, number] {
  const { context, block } = building;
  const isSingle = axes.map((axis) => axis !== undefined && axis[0] === axis[1]);
  const points = readPoints(building);
  if (points?.length === 1) {
    context.reporter.error(
      placeOf(block, 'points'),
      'wrong-type',
      '`points` needs distances x angles, as in `200 x 181`.',
    );
  } else if (
    points?.some(
      (count, i) => count === 1 && !isSingle[i] && (axes[i] || !block.entries.has(i === 0 ? 'distance' : 'angle')),
    )
  ) {
    const message =
      'A grid includes both ends of its range, so it needs two points or more. For one, give the range two equal ends.';
    context.reporter.error(placeOf(block, 'points'), 'out-of-range', message);
  }
  const count = (i: number): number => points?.at(i) ?? (isSingle[i] ? 1 : defaults[i]);
  return [count(0), count(1)];
}

/** A cell of a plane costs a double integral, which grows with its area. */
function heatmapPoints({ x, z, wavelength }: NamedArray): readonly number[] {
  if (!z) return [200, 181];
  const area = (x.aperture * z.aperture) / wavelength ** 2;
  return area <= 300 ? [40, 37] : area <= 5000 ? [24, 19] : [10, 7];
}

/** The paper's 1 m .. rayleigh, unless 1 m is deep inside the array or near the far end. */
function defaultDistances(array: NamedArray): Interval {
  const [aperture, end] = [diagonal(array), rayleigh(array)];
  if (end >= 4 && aperture <= 10 && array.wavelength <= 0.5) return [1, end];
  const start = Number(Math.max(aperture, 2 * array.wavelength).toPrecision(1));
  return [start, Math.max(end, 10 * start)];
}

function isLine({ context, block }: Building, array: NamedArray): boolean {
  if (!array.z) return true;
  const message = `${quote(block.kind)} has no form for the planar array ${quote(array.name)}. Use a line array.`;
  context.reporter.error(block.head, 'no-planar-form', message);
  return false;
}

function targetOf({ context, block, parts }: Building): Path | undefined {
  if (block.entries.has('path')) return pickFrom(readBlocks(context, block, 'path', 'path') ?? [], parts.paths).at(0);
  const first = context.symbols.blocks.find((other) => other.kind === 'path');
  if (first) return parts.paths.get(first);
  const message = `${quote(block.kind)} needs a path to aim at. Add \`path user { distance = 10 m; angle = 90 deg }\`.`;
  return context.reporter.error(block.head, 'missing-key', message);
}

function linkView(building: Building): View | undefined {
  const { context, block, parts, common } = building;
  const txBlock = linkEnds(context, block)[1];
  const tx = txBlock && parts.arrays.get(txBlock);
  if (!tx || !isLine(building, common.array) || !isLine(building, tx)) return undefined;
  const used = new Set(common.paths);
  for (const [pathBlock, path] of parts.paths) {
    if (!used.has(path)) continue;
    if (path.tx) isClearOf(context, tx, path.tx, path.name, placeOf(pathBlock, 'tx_distance'));
    else if (!pathBlock.entries.has('tx_distance') && !pathBlock.entries.has('tx_angle')) {
      const rest = ` and \`tx_angle = 100 deg\` for the transmit side of ${quote(block.name)}, or leave the path out of its \`paths\``;
      reportMissing(context, pathBlock, 'tx_distance', rest);
    }
  }
  if (tx.x.elements * common.array.x.elements > LIMITS.points) {
    const message = `A view may have 2^22 = ${formatCount(LIMITS.points)} points at most, and this matrix has more. Use fewer elements.`;
    return context.reporter.error(block.head, 'limit', message);
  }
  return { kind: 'link', ...common, tx, model: readModels(context, block, 'model', common.array)?.[0] ?? 'near' };
}

function widebandView(building: Building): View | undefined {
  const { context, block, common } = building;
  const [target, carrier] = [targetOf(building), carrierOf(context)];
  if (!target || !carrier) return undefined;
  const bandwidth = readNumber(context, block, 'bandwidth') ?? carrier / 10;
  if (bandwidth >= 2 * carrier) {
    const message = `This band reaches down to 0 Hz. Keep \`bandwidth\` under ${formatFrequency(2 * carrier)}, twice the carrier.`;
    return context.reporter.error(placeOf(block, 'bandwidth'), 'out-of-range', message);
  }
  return {
    kind: 'wideband',
    ...common,
    paths: [target],
    target,
    carrier,
    bandwidth,
    points: readPoints(building)?.[0] ?? 201,
  };
}

const BUILDERS: Readonly<Record<ViewKind, (building: Building) => View | undefined>> = {
  spectrum: (building) => ({
    kind: 'spectrum',
    ...building.common,
    models: modelsOf(building, 'near', 'far', 'close', 'simp'),
    measurements: measurementsOf(building),
    points: spectrumPoints(building),
  }),
  heatmap: (building) => {
    const { context, block, common } = building;
    const distance = readRange(context, block, 'distance') ?? defaultDistances(common.array);
    const angle = readRange(context, block, 'angle') ?? [0, Math.PI];
    const points = gridPoints(
      building,
      ['distance', 'angle'].map((key) => readRange(context, block, key)),
      heatmapPoints(common.array),
    );
    const elevation = readNumber(context, block, 'elevation') ?? 0;
    return {
      kind: 'heatmap',
      ...common,
      distance,
      angle,
      points,
      elevation,
      models: modelsOf(building, 'far', 'close', 'simp'),
    };
  },
  geometry: ({ common }) => ({ kind: 'geometry', ...common }),
  response: (building) =>
    isLine(building, building.common.array)
      ? { kind: 'response', ...building.common, measurements: measurementsOf(building) }
      : undefined,
  link: linkView,
  focus: (building) => {
    const { context, block, common } = building;
    const [distance, angle] = [readRange(context, block, 'distance'), readRange(context, block, 'angle')];
    const points = gridPoints(building, [distance, angle], common.array.z ? [80, 61] : [200, 181]);
    const target = targetOf(building);
    return target && { kind: 'focus', ...common, target, distance, angle, points };
  },
  wideband: widebandView,
};

/** Reads every key, so that each mistake has its message even if the view's array is in error. */
function readLook(context: Context, block: Block): Pick<View, 'options' | 'ranges'> {
  const options: Record<string, Options[string]> = {};
  const ranges: Record<string, Interval> = {};
  for (const name of block.entries.keys()) {
    const { type, sets } = block.definition.keys[name];
    const numbers = readNumbers(context, block, name);
    if (sets === 'range' && numbers) ranges[name] = [numbers[0], numbers[1]];
    if (sets !== 'option') continue;
    const word = type.form === 'choice' ? readChoice(context, block, name, type.choices) : undefined;
    const value = type.form === 'boolean' ? readBoolean(context, block, name) : (word ?? numbers?.[0]);
    if (value !== undefined) options[name] = value;
  }
  return { options, ranges };
}

export function viewOf(context: Context, block: Block, kind: ViewKind, parts: Parts): View | undefined {
  const look = readLook(context, block);
  const title = readText(context, block, 'title');
  const named = readBlocks(context, block, 'paths', 'path');
  const paths = named ? pickFrom(named, parts.paths) : parts.allPaths;
  const arrayBlock = arrayFor(context, block);
  const array = arrayBlock && parts.arrays.get(arrayBlock);
  return array && BUILDERS[kind]({ context, block, parts, common: { name: block.name, title, array, paths, ...look } });
}
