// A `vary` becomes the values of a variable.
import { extent } from '../../model/numerics/numbers';
import type { Varied } from '../../scenario';
import { quote, Reporter, spanning, type Span } from '../diagnostics';
import type { KeyType } from '../keyTypes';
import type { Block, Symbols } from '../meaning/block';
import { allDefined, type Context } from '../meaning/context';
import { createContext, letValue } from '../meaning/names';
import { pairParts } from '../meaning/values';
import type { Variable } from '../meaning/variables';
import { blockNamed, itemsOf, pickWord } from '../meaning/words';
import { NO_ANSWERS } from '../measures/question';
import { MEASURES } from '../measures/table';
import { childrenOf, numberLiteral, visit, type Expression, type Let, type Vary } from '../syntax/tree';
import { isSame, LEVEL, PLAIN, type Dimension, type Quantity } from '../units';
import { columnName } from './columns';
import { shownExpressions } from './points';
import { dimensionOf, inColumnUnits, readQuantities } from './quantities';
import { toWhole } from './samples';

export interface Sampling {
  readonly count: number;
  readonly isLog: boolean;
  /** The axis shows `x_value`, so a range through zero is sampled evenly in place of being refused. */
  readonly mayBeLinear?: boolean;
}

const takesWords = (type: KeyType | undefined): boolean =>
  type !== undefined &&
  (type.form === 'choice' || type.form === 'boolean' || (type.form === 'reference' && !type.many));

/** Returns the reason why a key cannot be varied, or undefined if it can. */
export function refusalToVary({ owner, key: name = '', type, name: whole }: Variable): string | undefined {
  if (owner.kind === 'let' || !type) return undefined;
  const { definition, entries } = owner;
  if (definition.role === 'view' && !definition.isMeasured)
    return `No value depends on the view ${quote(owner.name)}. Vary a \`let\`, a setting, or a key of an array or a path.`;
  if (definition.role === 'view' && !['los', 'rx', 'tx'].includes(name))
    return `${quote(whole)} is only for the view. No measure depends on it.`;
  if (type.form === 'position')
    return `${quote(whole)} holds several numbers. Vary ${quote(`${owner.name}.x`)}, ${quote(`${owner.name}.y`)} or ${quote(`${owner.name}.distance`)}.`;
  const written = entries.get(name)?.value;
  if (type.form === 'pair' && written && pairParts(written))
    return `${quote(whole)} holds a pair. Write it with a \`let\`, as in ${quote(`${name} = n x n`)}, and vary that.`;
  const isNumber = ['number', 'pair', 'gain'].includes(type.form);
  return isNumber || takesWords(type)
    ? undefined
    : `${quote(whole)} is not one number. Write it with a \`let\`, and vary that.`;
}

const isCount = (type: KeyType | undefined): boolean =>
  type !== undefined && 'bounds' in type && type.bounds?.kind === 'count';

/** Whether a `let` stands bare in a key or an argument that must be whole, itself or through other `let`s. */
function isWholeLet(symbols: Symbols, declaration: Let): boolean {
  const aliases = new Set([declaration.name.text]);
  const isAlias = (node: Expression): boolean => {
    const inner =
      node.kind === 'brackets'
        ? node.items[0]
        : node.kind === 'product' && node.factors.length === 1 && !node.factors[0].unit
          ? node.factors[0].operand
          : undefined;
    return inner ? isAlias(inner) : node.kind === 'name' && aliases.has(node.text);
  };
  for (const name of aliases)
    for (const other of symbols.lets)
      if (other.value.kind === 'name' && other.value.text === name) aliases.add(other.name.text);
  let isIndex = false;
  const findIndex = (node: Expression): void => {
    const kinds = node.kind === 'call' ? MEASURES.get(node.callee.text.toLowerCase())?.parameters : undefined;
    isIndex ||=
      kinds !== undefined && childrenOf(node).some((argument, i) => kinds[i] === 'index' && isAlias(argument));
  };
  for (const value of [...symbols.lets.map((one) => one.value), ...symbols.views.flatMap(shownExpressions)])
    visit(value, findIndex);
  return (
    isIndex ||
    symbols.blocks.some(({ entries, definition }) =>
      [...entries].some(
        ([name, { value }]) =>
          definition.role === 'thing' &&
          isCount(definition.keys[name].type) &&
          (pairParts(value) ?? [value]).some(isAlias),
      ),
    )
  );
}

function expectedDimension(context: Context, { owner, type }: Variable, quantities: readonly Quantity[]): Dimension {
  const given = dimensionOf(quantities);
  if (type?.form === 'gain') return isSame(given, PLAIN) ? PLAIN : LEVEL;
  if (type && 'dimension' in type) return type.dimension;
  if (owner.kind !== 'let') return given;
  // The `let` may be undefined as it is written, which does not count against it here.
  const written = letValue(createContext(context.text, context.symbols, new Reporter(), NO_ANSWERS, []), owner);
  return !written || numberLiteral(owner.value) === 0 ? given : written.dimension;
}

function readWords(context: Context, { value, step }: Vary, variable: Variable): Varied['values'] | undefined {
  const { type, name } = variable;
  if (!type || value.kind === 'range' || step)
    return context.reporter.error(
      value,
      'wrong-type',
      `${quote(name)} takes a list of words, with commas between them.`,
    );
  const choices = type.form === 'choice' ? type.choices : ['true', 'false'];
  const words = allDefined(
    itemsOf(value).map((node) =>
      type.form === 'reference'
        ? blockNamed(context, node, type.target)?.name
        : pickWord(context, node, choices, `a choice for ${quote(name)}`, 'wrong-type'),
    ),
  );
  return words && { words: [...new Set(words)] };
}

function readStretch(
  context: Context,
  vary: Vary,
  [from, to, step]: readonly (number | undefined)[],
  sampling: Sampling,
  isWhole: boolean,
): Varied['values'] | undefined {
  const refuse = (place: Span, message: string): undefined => context.reporter.error(place, 'out-of-range', message);
  if (from === undefined || to === undefined) return undefined;
  if (from > to) return refuse(vary.value, 'A range runs from the smaller end to the larger.');
  if (vary.step && !(step && step > 0)) return refuse(vary.step, 'The step must be more than zero.');
  if (vary.step && sampling.isLog)
    return context.reporter.error(
      vary.step,
      'conflicting-keys',
      'A log axis is sampled evenly in the logarithm, so it takes no `step`. Set `points` in its place.',
    );
  if (from === to) return { numbers: [isWhole ? toWhole(from) : from] };
  // The end counts as hit if only rounding misses it.
  const count = step ? Math.floor((to - from) / step + 1e-9) + 1 : sampling.count;
  if (count === 1) return { numbers: [isWhole ? toWhole(from) : from] };
  return { stretch: { from, to, count, step, isLog: sampling.isLog && from > 0, isWhole } };
}

function readNumbersOf(
  context: Context,
  vary: Vary,
  variable: Variable,
  block: Block,
  sampling: Sampling,
): Pick<Varied, 'values' | 'dimension'> | undefined {
  const { value, step } = vary;
  const { owner, type, name, span } = variable;
  const isRange = value.kind === 'range';
  if (step && !isRange)
    return context.reporter.error(step, 'wrong-type', 'Only a range has a step: `from .. to step s`.');
  const parts = isRange ? [...value.items, ...(step ? [step] : [])] : itemsOf(value);
  const quantities = readQuantities(context, parts, { block }, isRange);
  if (!quantities) return undefined;
  const dimension = expectedDimension(context, variable, quantities);
  const numbers = inColumnUnits(context, { text: name, ...spanning(span, span) }, parts, quantities, dimension);
  if (!numbers) return undefined;
  const isWhole = owner.kind === 'let' ? isWholeLet(context.symbols, owner) : isCount(type);
  const least = extent(isRange ? numbers.slice(0, 2) : numbers)[0];
  if (sampling.isLog && !sampling.mayBeLinear && (isWhole ? toWhole(least) : least) <= 0)
    return context.reporter.error(
      value,
      'out-of-range',
      'A log axis cannot reach zero or below. Start above zero, or make the scale `linear`.',
    );
  const values = isRange
    ? readStretch(context, vary, numbers, sampling, isWhole)
    : { numbers: isWhole ? [...new Set(numbers.map(toWhole))] : numbers };
  return values && { values, dimension };
}

/**
 * Reads the values of a `vary`, with every name as the file has it and not as the sweep changes it. It returns
 * undefined if they are in error, or wait for a measure.
 */
export function readVaried(
  context: Context,
  vary: Vary,
  variable: Variable,
  block: Block,
  sampling: Sampling,
): Varied | undefined {
  const { name, type, span } = variable;
  const refusal = refusalToVary(variable);
  if (refusal) return context.reporter.error(span, 'wrong-type', refusal);
  if (takesWords(type)) {
    if (sampling.isLog && !sampling.mayBeLinear)
      return context.reporter.error(vary.value, 'conflicting-keys', 'Words have no log axis. Make the scale `linear`.');
    const values = readWords(context, vary, variable);
    return values && { name, column: columnName(name, PLAIN), dimension: PLAIN, values };
  }
  const numbers = readNumbersOf(context, vary, variable, block, sampling);
  return numbers && { name, column: columnName(name, numbers.dimension), ...numbers };
}
