import { withUnit } from '../../wording/display';
import { quote, replace } from '../diagnostics';
import { literalOf, visit, type Expect, type Expression } from '../syntax/tree';
import {
  causeOf,
  describeDimension,
  findUnit,
  formatQuantity,
  isPending,
  isPlain,
  isSame,
  unitSize,
  unitsOf,
  type Quantity,
  type UnitDefinition,
} from '../units';
import { sourceOf, type Context } from './context';
import { callsMeasure } from './uses';
import { wavelengthOf } from './values';

export interface Verdict {
  readonly holds: boolean;
  /** `left` and `right` are formatted in the unit that the `expect` is written in. */
  readonly left: string;
  readonly right: string;
  /** If a side is undefined, this says why. */
  readonly cause?: string;
}

function writtenUnit(expect: Expect, quantity: Quantity): UnitDefinition | undefined {
  let found: UnitDefinition | undefined;
  const look = (node: Expression): void => {
    for (const { unit } of node.kind === 'product' ? node.factors : []) {
      const definition = unit && findUnit(unit.text);
      if (definition && isSame(definition.dimension, quantity.dimension)) found = definition;
    }
  };
  visit(expect.left, look);
  visit(expect.right, look);
  return found;
}

function reportMismatch(context: Context, expect: Expect, left: Quantity, right: Quantity): undefined {
  const [plainNode, other] = isPlain(right) ? [expect.right, left] : [expect.left, right];
  const isUnitMissing = (isPlain(left) || isPlain(right)) && literalOf(plainNode) !== undefined;
  const units = isUnitMissing ? unitsOf(other.dimension).slice(0, 2) : [];
  const fixes = units.map((unit) => replace(plainNode, `${sourceOf(context, plainNode)} ${unit.name}`));
  const advice =
    fixes.length > 0 ? `Add a unit, such as ${quote(units[0].name)}.` : 'Give both sides the same dimension.';
  const message = `Cannot compare ${describeDimension(left.dimension)} with ${describeDimension(right.dimension)}. ${advice}`;
  return context.reporter.error(
    isUnitMissing ? plainNode : expect,
    isUnitMissing ? 'missing-unit' : 'wrong-dimension',
    message,
    ...fixes,
  );
}

/** Compares the two sides of an `expect`. It returns undefined if a side is in error, or waits for a measure. */
export function verdictOn(context: Context, expect: Expect): Verdict | undefined {
  const [left, right] = [expect.left, expect.right].map((side) => context.evaluate(side, {}));
  if (!left || !right) return undefined;
  const isBareZero = (side: Expression): boolean => side.kind === 'number' && side.value === 0;
  if (!isSame(left.dimension, right.dimension) && !isBareZero(expect.left) && !isBareZero(expect.right)) {
    return reportMismatch(context, expect, left, right);
  }
  if (isPending(left) || isPending(right)) return undefined;
  // Values that differ by rounding alone are equal: 256 × 5 mm is neither more nor less than 1.28 m.
  const isEqual = Math.abs(left.value - right.value) <= 1e-12 * Math.min(Math.abs(left.value), Math.abs(right.value));
  const isOrdered = expect.comparison.startsWith('<') ? left.value < right.value : left.value > right.value;
  const unit = writtenUnit(expect, isPlain(left) ? right : left);
  const show = (quantity: Quantity, digits: number): string =>
    unit
      ? withUnit(quantity.value / unitSize(unit, wavelengthOf(context) ?? NaN), unit.name, digits)
      : formatQuantity(quantity, digits);
  // A measure such as a PSP is accurate to four digits. More are shown only if rounding would mislead.
  let digits = callsMeasure(expect.left) || callsMeasure(expect.right) ? 4 : 5;
  const looksWhole = (side: Quantity): boolean =>
    isPlain(side) && Math.abs(side.value - 1) > 1e-12 && show(side, digits) === show({ ...side, value: 1 }, digits);
  const looksEqual = (): boolean => !isEqual && show(left, digits) === show(right, digits);
  while (digits < 15 && (looksEqual() || looksWhole(left) || looksWhole(right))) digits++;
  return {
    holds: isEqual ? expect.comparison.endsWith('=') : isOrdered,
    cause: causeOf(left) ?? causeOf(right),
    left: show(left, digits),
    right: show(right, Math.max(digits, 5)),
  };
}

export function checkExpectation(context: Context, expect: Expect): void {
  const verdict = verdictOn(context, expect);
  const isPsp = (side: Expression): boolean => side.kind === 'call' && side.callee.text.toLowerCase() === 'psp';
  const bound = isPsp(expect.left) ? expect.right : isPsp(expect.right) ? expect.left : undefined;
  const inPercent =
    bound?.kind === 'number' && bound.value > 1 ? replace(bound, `${sourceOf(context, bound)} %`) : undefined;
  const advice = inPercent && `A PSP runs from 0 to 1: write ${quote(inPercent.edits[0].text)}.`;
  if (verdict?.holds && bound && inPercent)
    context.reporter.add('warning', bound, 'missing-unit', `This can never fail. ${advice}`, inPercent);
  if (!verdict || verdict.holds) return;
  const { left, right, cause = advice } = verdict;
  const hint = cause ? ` ${cause}` : '';
  const message = `${quote(sourceOf(context, expect.left))} is ${left}, which is not ${expect.comparison} ${right}.${hint}`;
  context.reporter.error(
    { start: expect.left.start, end: expect.end },
    'expect-failed',
    message,
    ...(inPercent ? [inPercent] : []),
  );
}
