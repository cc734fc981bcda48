import type { Levels, SweepInput, SweepView, SweptColumn, Varied } from '../../scenario';
import { formatCount } from '../../wording/display';
import { quote } from '../diagnostics';
import { choice, countType, key } from '../keys';
import { LIMITS } from '../limits';
import type { Block } from '../meaning/block';
import { allDefined, type Context } from '../meaning/context';
import { readNumbers } from '../meaning/values';
import { areCompatible, findVariable, type Variable } from '../meaning/variables';
import { itemsOf } from '../meaning/words';
import { sweepText } from '../sweeps/input';
import { shownExpressions, showsOf, variesOf } from '../sweeps/points';
import { dimensionOf, inColumnUnits, readQuantities } from '../sweeps/quantities';
import { axisIdOf, inUnitOfLabel, layoutOf, mostSamples, stretchOf } from '../sweeps/samples';
import { readShown } from '../sweeps/shown';
import { readVaried, type Sampling } from '../sweeps/varied';
import type { Clause } from '../syntax/tree';
import { isSame } from '../units';
import { defineView, placeOf, VIEW_KEYS, type Building } from './view';

const [CURVE_POINTS, MAP_POINTS] = [201, 151];
const MOST_VARIES = 3;
/** Every data file has variables of these names. */
const RESERVED_COLUMNS = ['scenario', 'conventions'];

function hasClauses({ reporter }: Context, block: Block): boolean {
  const varies = variesOf(block);
  if (block.isDamaged) return false;
  const [missing, example] =
    varies.length === 0
      ? ['vary', 'vary user.distance = 1 .. 100 m']
      : showsOf(block).length === 0
        ? ['show', 'show psp(user, far)']
        : [];
  if (missing) reporter.error(block.head, 'missing-key', `A sweep needs a ${quote(missing)}, such as \`${example}\`.`);
  else if (varies.length > MOST_VARIES)
    reporter.error(varies[MOST_VARIES], 'limit', 'A sweep may have three `vary`s at most.');
  else if (varies.at(2)?.value.kind === 'range')
    reporter.error(
      varies[2].value,
      'wrong-type',
      'Only the first two `vary`s may be ranges. Write this one as a list: `a, b, c`.',
    );
  else return true;
  return false;
}

function readAllVaried(
  { context, block, common: { options } }: Building,
  variables: readonly Variable[],
): Varied[] | undefined {
  const varies = variesOf(block);
  const isMap = varies.at(1)?.value.kind === 'range';
  const points = readNumbers(context, block, 'points');
  if (points?.length === 2 && !isMap)
    return context.reporter.error(
      placeOf(block, 'points'),
      'wrong-type',
      'This sweep has one range, so `points` is one number.',
    );
  if (points && varies.every(({ value, step }) => value.kind !== 'range' || step))
    context.reporter.add(
      'warning',
      placeOf(block, 'points'),
      'unused-key',
      '`points` is for a range with no `step`, and this sweep has none.',
    );
  const usual = isMap && varies[0].value.kind === 'range' ? MAP_POINTS : CURVE_POINTS;
  const samplings: Sampling[] = [
    { count: points?.[0] ?? usual, isLog: options.x_scale === 'log', mayBeLinear: block.entries.has('x_value') },
    { count: points?.at(-1) ?? usual, isLog: isMap && options.y_scale === 'log' },
    { count: 1, isLog: false },
  ];
  return allDefined(varies.map((vary, i) => readVaried(context, vary, variables[i], block, samplings[i])));
}

function isWithinLimits({ reporter }: Context, block: Block, varied: readonly Varied[]): boolean {
  const points = varied.reduce((total, one) => total * Math.max(mostSamples(one), stretchOf(one)?.count ?? 0), 1);
  const values = points * shownExpressions(block).length;
  if (points <= LIMITS.points && values <= LIMITS.sweepValues) return true;
  const [count, limit, noun] =
    points > LIMITS.points
      ? [points, LIMITS.points, 'points']
      : [values, LIMITS.sweepValues, 'values in all its `show`s'];
  const message = `A sweep may have ${formatCount(limit)} ${noun} at most, and this one has ${formatCount(count)}. Ask for fewer \`points\`, or a longer \`step\`.`;
  reporter.error(variesOf(block).find(({ step }) => step)?.step ?? placeOf(block, 'points'), 'limit', message);
  return false;
}

function haveOwnColumns({ reporter }: Context, block: Block, columns: readonly SweptColumn[]): boolean {
  const places = [
    ...variesOf(block).map(({ target }) => target),
    ...shownExpressions(block).map((node, i) => showsOf(block).at(i)?.name ?? node),
  ];
  const names = columns.map(({ column }) => column);
  const clash = names.findIndex((name, i) => names.indexOf(name) < i || RESERVED_COLUMNS.includes(name));
  if (clash >= 0)
    reporter.error(
      places[clash],
      'duplicate-name',
      `In data, the name ${quote(names[clash])} is taken. Choose another.`,
    );
  return clash < 0;
}

/** Reads a key such as `y_range` or `contours`. Its values must have the dimension of one of the `drawn` columns. */
function readLevels(
  { context, block }: Building,
  name: string,
  drawn: readonly SweptColumn[],
  isLog = false,
): Levels | undefined {
  const entry = block.entries.get(name);
  if (!entry || entry.value.kind === 'invalid') return undefined;
  const { value } = entry;
  const { type, example } = block.definition.keys[name];
  const isRange = type.form === 'anyRange';
  if (isRange !== (value.kind === 'range'))
    return context.reporter.error(
      value,
      'wrong-type',
      `${quote(name)} needs ${isRange ? 'a range' : 'a list'}, as in ${quote(`${name} = ${example}`)}.`,
    );
  const parts = value.kind === 'range' ? value.items : itemsOf(value);
  const quantities = readQuantities(context, parts, { block, entry }, isRange);
  if (!quantities) return undefined;
  const { dimension } = drawn.find((one) => isSame(one.dimension, dimensionOf(quantities))) ?? drawn[0];
  const values = inColumnUnits(context, entry.key, parts, quantities, dimension);
  if (values && isRange && values[0] >= values[1])
    return context.reporter.error(value, 'out-of-range', 'A range runs from the smaller end to the larger.');
  if (values && isLog && values[0] <= 0)
    return context.reporter.error(value, 'out-of-range', 'A log scale cannot reach zero or below.');
  return values && { dimension, values };
}

/** The first variable is on the horizontal axis unless `x_value` is, and the second on the vertical axis of a map. */
function withAxisUnits({ block, common }: Building, varied: readonly Varied[]): Varied[] {
  const { xLabels, yLabels } = common.presentation;
  const labels = [block.entries.has('x_value') ? [] : xLabels, layoutOf(varied).isMap ? yLabels : []];
  return varied.map((one, i) => inUnitOfLabel(one, labels[i]));
}

function buildSweep(building: Building): SweepView | undefined {
  const { context, block, common } = building;
  const { text, symbols, reporter } = context;
  if (!hasClauses(context, block)) return undefined;
  const variables = allDefined(variesOf(block).map(({ target }) => findVariable(context, target)));
  const read = variables && areCompatible(context, variables) ? readAllVaried(building, variables) : undefined;
  const varied = read && withAxisUnits(building, read);
  if (!variables || !varied || !isWithinLimits(context, block, varied)) return undefined;
  const shown = readShown(context, { text, symbols, block, variables, varied });
  if (!shown || !haveOwnColumns(context, block, [...varied, ...shown])) return undefined;

  const shows = shown.slice(0, showsOf(block).length);
  const xValue = shown.at(shows.length);
  const { isMap, members, height } = layoutOf(varied);
  for (const name of isMap ? [] : ['color_range', 'color_scale', 'color_label']) {
    const entry = block.entries.get(name);
    if (entry)
      reporter.add(
        'warning',
        entry.key,
        'unused-key',
        `${quote(name)} is for a map, which takes a second \`vary\` that is a range.`,
      );
  }
  const input: SweepInput = {
    text: sweepText(context, block),
    assignments: symbols.assignments,
    varied,
    dimensions: shown.map(({ dimension }) => dimension),
  };
  return {
    kind: 'sweep',
    ...common,
    // A worker reads the paths from `input.text`, so the view needs none of its own.
    paths: [],
    shows,
    xValue,
    yRange: readLevels(building, 'y_range', isMap ? [varied[1]] : shows, common.options.y_scale === 'log'),
    colorRange: readLevels(building, 'color_range', shows, common.options.color_scale === 'log'),
    contours: readLevels(building, 'contours', shows),
    grid: {
      rows: mostSamples(varied[0]),
      width: shown.length * members * height,
      input,
      zoomAxes: varied
        .slice(xValue ? 1 : 0, isMap ? 2 : 1)
        .filter((one) => stretchOf(one) && !stretchOf(one)?.step)
        .map(axisIdOf),
    },
  };
}

export const sweepBlock = defineView<SweepView>({
  help: 'Any value against any other. One to three `vary NAME = a .. b` or `vary NAME = a, b, c`, and one or more `show EXPR`.',
  keys: {
    points: key(
      countType('pair', 2),
      '401',
      'The samples of a range with no `step`: `n`, or `n x m` for a map.',
      '201; 151 x 151 for a map',
      'samples',
    ),
    x_value: key(
      { form: 'expression' },
      'rx.elements',
      'What the horizontal axis shows, in place of the first `vary`.',
    ),
    array: { ...VIEW_KEYS.array, help: 'The array that the measures in a `show` take by default.' },
    x_scale: choice(
      'The scale of the horizontal axis. A log axis is sampled evenly in the logarithm.',
      'linear',
      'log',
    ),
    y_scale: choice('The scale of the vertical axis.', 'linear', 'log'),
    color_scale: choice("The scale of a map's colours.", 'linear', 'log'),
    y_range: key(
      { form: 'anyRange' },
      '0 .. 1',
      'The vertical range of the plot that has this dimension.',
      'all the data',
    ),
    color_range: key({ form: 'anyRange' }, '-30 .. 0 dB', "The range of a map's colours.", 'all the data'),
    contours: key(
      { form: 'anyList' },
      '0.5, 0.9',
      'Values to draw lines at: contours in a map, and level lines behind curves.',
    ),
  },
  build: buildSweep,
});

export const CLAUSE_HELP: Readonly<Record<Clause['kind'], string>> = {
  vary: '`vary NAME = a .. b`, `a .. b step s`, or `a, b, c`. NAME is a `let`, a setting or a key. The first is the horizontal axis, a second range makes a map, and a list makes a family.',
  show: '`show [NAME =] EXPR [as "label"]`: what is drawn, at each point of the sweep. It may use measures.',
};
