// Operators, units and mathematical functions. Names are looked up elsewhere.
import { joinWords } from '../../wording/display';
import { closest, insert, quote, replace, spanning, suggestion, type Span } from '../diagnostics';
import { numberLiteral, visit, type Expression, type ExpressionOf, type Factor, type Unit } from '../syntax/tree';
import {
  combine,
  describeDimension,
  findUnit,
  isPending,
  isPerCent,
  isPlain,
  isSame,
  PLAIN,
  UNITS,
  type Quantity,
} from '../units';
import { allDefined, sourceOf, type Context, type Site } from './context';
import type { MathFunction } from './functions';
import { applyUnit } from './values';

const FORM_NOUNS = {
  string: 'a text',
  list: 'a list. A decimal mark is a point, not a comma',
  range: 'a range',
  pair: 'a pair `a x b`. To multiply, write `*`',
  brackets: 'several values in brackets. A decimal mark is a point, not a comma',
} as const;

/** An input that has no number leaves the result without one. No operation may make a NaN or an infinity of its own. */
function checkFinite(
  context: Context,
  node: Span,
  result: Quantity,
  inputs: readonly Quantity[],
): Quantity | undefined {
  const absent = inputs.find(isPending) ?? inputs.find((input) => input.absence);
  if (absent) return { value: NaN, dimension: result.dimension, absence: absent.absence };
  if (Number.isFinite(result.value)) return result;
  const cause = Number.isNaN(result.value)
    ? 'has no real value. Look for 0/0, a root of a negative number, or `asin` or `acos` beyond ±1'
    : 'is infinite. Look for a division by zero, or a number that is too large';
  const message = `${quote(sourceOf(context, node))} ${cause}.`;
  if (context.given) return { value: NaN, dimension: result.dimension, absence: { cause: message } };
  return context.reporter.error(node, 'not-finite', message);
}

export function evaluateOperation(
  context: Context,
  node: Exclude<Expression, { kind: 'name' | 'member' | 'call' | 'given' }>,
  site: Site,
): Quantity | undefined {
  switch (node.kind) {
    case 'invalid':
      return undefined;
    case 'number':
      return checkFinite(context, node, { value: node.value, dimension: PLAIN }, []);
    case 'sign': {
      const operand = context.evaluate(node.operand, site);
      return operand && node.isNegative ? { ...operand, value: 0 - operand.value } : operand;
    }
    case 'power':
      return power(context, node, site);
    case 'product':
      return product(context, node, site);
    case 'sum':
      return sum(context, node, site);
    default:
      if (node.kind === 'brackets' && node.items.length === 1) return context.evaluate(node.items[0], site);
      return context.reporter.error(node, 'wrong-type', `Expected one number here, not ${FORM_NOUNS[node.kind]}.`);
  }
}

function power(context: Context, node: ExpressionOf<'power'>, site: Site): Quantity | undefined {
  const base = context.evaluate(node.base, site);
  const exponent = context.evaluate(node.exponent, site);
  if (!base || !exponent) return undefined;
  if (!isPlain(exponent)) {
    const message = `An exponent is a plain number, not ${describeDimension(exponent.dimension)}. Divide it by its unit.`;
    return context.reporter.error(node.exponent, 'wrong-dimension', message);
  }
  // 10^-3 through `**` can be an ulp off 1e-3.
  const value = exponent.value < 0 ? 1 / base.value ** -exponent.value : base.value ** exponent.value;
  const dimension = isPlain(base) ? PLAIN : combine(PLAIN, base.dimension, exponent.value);
  return checkFinite(context, node, { value, dimension }, [base, exponent]);
}

function sum(context: Context, node: ExpressionOf<'sum'>, site: Site): Quantity | undefined {
  const terms = allDefined(node.terms.map((term) => context.evaluate(term.operand, site)));
  if (!terms) return undefined;
  const { dimension } = terms[0];
  const odd = terms.findIndex((term) => !isSame(term.dimension, dimension));
  if (odd >= 0) {
    const kinds = `${describeDimension(dimension)} and ${describeDimension(terms[odd].dimension)}`;
    const message = `Cannot add or subtract ${kinds}. Give each term its unit, or bracket them: \`(90 - 30) deg\`.`;
    return context.reporter.error(node, 'wrong-dimension', message);
  }
  const value = terms.reduce(
    (total, term, i) => (node.terms[i].isNegative ? total - term.value : total + term.value),
    0,
  );
  return checkFinite(context, node, { value, dimension }, terms);
}

interface Part {
  readonly isDivisor: boolean;
  readonly quantity: Quantity;
  readonly hasUnit: boolean;
  /** A part has no operand once a unit has merged several factors into it. */
  readonly operand?: Expression;
  readonly span: Span;
}

/** The first part counts as a multiplier, whatever stands before it. */
function multiply(parts: readonly Part[]): Quantity {
  let { value, dimension } = parts[0].quantity;
  for (const { isDivisor, quantity } of parts.slice(1)) {
    value = isDivisor ? value / quantity.value : value * quantity.value;
    dimension = combine(dimension, quantity.dimension, isDivisor ? -1 : 1);
  }
  return { value, dimension };
}

function product(context: Context, node: ExpressionOf<'product'>, site: Site): Quantity | undefined {
  const operands = node.factors.map((factor) => context.evaluate(factor.operand, site));
  const areUnitsKnown = node.factors.map(({ unit }) => !unit || isKnownUnit(context, unit)).every(Boolean);
  const known = allDefined(operands);
  if (!known || !areUnitsKnown) return undefined;
  const parts: Part[] = [];
  for (const [i, factor] of node.factors.entries()) {
    const { operator, operand } = factor;
    parts.push({ isDivisor: operator === '/', quantity: known[i], hasUnit: false, operand, span: operand });
    if (factor.unit && !coverWithUnit(context, parts, factor, factor.unit)) return undefined;
  }
  return checkFinite(context, node, multiply(parts), known);
}

const isWrittenNumber = (part: Part | undefined): boolean =>
  part?.operand !== undefined && numberLiteral(part.operand) !== undefined;

const isPowerOfTen = ({ operand }: Part): boolean => operand?.kind === 'power' && numberLiteral(operand.base) === 10;

/** Returns the index of the first part that a unit covers. */
function scopeStart(parts: readonly Part[], unit: Unit): number {
  let first = parts.length;
  while (first > 0 && !parts[first - 1].hasUnit && isPlain(parts[first - 1].quantity)) first--;
  // In `2*pi*d/lambda rad` only the whole product is a plain number.
  if (first === parts.length) return 0;
  if (!isPerCent(unit)) return first;
  // Per cent has no dimension, so no check could catch too wide a scope. It covers one number, or a fraction: `1/2 %`.
  const [above, below] = [parts.at(-2), parts[parts.length - 1]];
  const isFraction = isWrittenNumber(above) && !above?.isDivisor && isWrittenNumber(below) && below.isDivisor;
  return parts.length - (isFraction ? 2 : 1);
}

/** Merges the plain numbers before a unit into one part that has the unit: `pi/3 rad`. */
function coverWithUnit(context: Context, parts: Part[], factor: Factor, unit: Unit): boolean {
  const covered = parts.splice(scopeStart(parts, unit));
  const above = parts.at(-1);
  const looksLikeFraction =
    covered[0].isDivisor && above && !above.isDivisor && !above.hasUnit && isPlain(above.quantity);
  if (isPerCent(unit) && looksLikeFraction) {
    const divisor = quote(sourceOf(context, spanning(covered[0].span, unit)));
    const message = `This divides by ${divisor}, since \`%\` covers a fraction only if both parts are written numbers. Add brackets to show what you mean.`;
    context.reporter.add('warning', unit, 'unit-scope', message);
  }
  const number = multiply(covered);
  const span = spanning(covered[0].span, unit);
  if (!isPlain(number)) {
    const what = `${quote(sourceOf(context, spanning(covered[0].span, factor.operand)))} is ${describeDimension(number.dimension)}`;
    const removal = replace({ start: factor.operand.end, end: unit.end }, '', `Remove ${quote(unit.text)}`);
    context.reporter.error(unit, 'wrong-dimension', `${what} already. ${removal.title}.`, removal);
    return false;
  }
  // `3*10^8` is read as one number by everyone.
  const isLongDivisor = covered[0].isDivisor && covered.slice(1).some((part) => part.isDivisor || !isPowerOfTen(part));
  if (isLongDivisor) {
    const message = `This divides by ${quote(`(${sourceOf(context, span)})`)} as a whole. Add brackets to show what you mean.`;
    context.reporter.add('warning', span, 'unit-scope', message);
  }
  const quantity = applyUnit(context, number.value, unit);
  if (quantity) parts.push({ isDivisor: covered[0].isDivisor, quantity, hasUnit: true, span });
  return quantity !== undefined;
}

function isKnownUnit(context: Context, unit: Unit): boolean {
  if (findUnit(unit.text)) return true;
  const { reporter, symbols } = context;
  if (/^[ÂÎ]$/.test(unit.text)) {
    reporter.error(unit, 'encoding', 'This is UTF-8 that was read in a legacy encoding. Type the unit again.');
  } else if (symbols.named.has(unit.text) || /^(pi|π|rayleigh|aperture|spacing|sqrt)$/i.test(unit.text)) {
    const message = `A word right after a value is a unit, and ${quote(unit.text)} is none. To multiply, write \`*\`.`;
    reporter.error(unit, 'unknown-unit', message, insert(unit.start, '* '));
  } else {
    const spellings = UNITS.flatMap(({ name, aliases }) => [name, ...aliases]);
    const all = `The units are ${joinWords(
      UNITS.map(({ name }) => quote(name)),
      'and',
    )}.`;
    // `nm` and `dBm` are one letter from a unit, and mean something else.
    const guess = /^(dbm|dbi|dbw|mrad)$/i.test(unit.text) ? undefined : closest(unit.text, spellings);
    const [hint, ...fixes] = suggestion(unit, guess, all);
    reporter.error(unit, 'unknown-unit', `${quote(unit.text)} is not a unit. ${hint}`, ...fixes);
  }
  return false;
}

export function checkArgumentCount(
  context: Context,
  node: ExpressionOf<'call'>,
  parameters: readonly string[],
  least: number,
  most: number,
): boolean {
  if (node.items.length >= least && node.items.length <= most) return true;
  const form = `${node.callee.text}(${parameters.join(', ')})`;
  const given = `${node.items.length} argument${node.items.length === 1 ? '' : 's'}`;
  const comma = /\d,\d/.test(sourceOf(context, node)) ? ' A decimal mark is a point, not a comma.' : '';
  context.reporter.error(node, 'wrong-arguments', `This call has ${given}. Write ${quote(form)}.${comma}`);
  return false;
}

function mentionsPi(node: Expression): boolean {
  let found = false;
  visit(node, (part) => (found ||= part.kind === 'name' && /^(pi|π)$/i.test(part.text)));
  return found;
}

export function callMath(
  context: Context,
  node: ExpressionOf<'call'>,
  called: MathFunction,
  site: Site,
): Quantity | undefined {
  const count = called.parameters.length;
  const [least, most] = called.isVariadic ? [1, Infinity] : [count, count];
  if (!checkArgumentCount(context, node, called.parameters, least, most)) return undefined;
  const values = allDefined(node.items.map((item) => context.evaluate(item, site)));
  if (!values) return undefined;
  const [argument] = node.items;
  // Only a multiple of π says by itself that it is in radians.
  if (called.takesAngle && isPlain(values[0]) && values[0].value !== 0 && !mentionsPi(argument)) {
    const written = argument.kind === 'sum' ? `(${sourceOf(context, argument)})` : sourceOf(context, argument);
    const fixes = ['deg', 'rad'].map((unit) => replace(argument, `${written} ${unit}`));
    const message = `${quote(node.callee.text)} needs an angle with a unit: \`deg\` or \`rad\`.`;
    return context.reporter.error(argument, 'missing-unit', message, ...fixes);
  }
  const result = called.apply(values);
  if (typeof result !== 'string') return checkFinite(context, node, result, values);
  return context.reporter.error(node, 'wrong-dimension', `${quote(node.callee.text)} takes ${result}.`);
}
