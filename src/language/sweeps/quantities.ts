// The numbers of a list or a range whose dimension the table of keys does not fix.
import { tidy } from '../../model/numerics/numbers';
import { quote, replace, spanning } from '../diagnostics';
import { checkDimension } from '../meaning/bounds';
import { allDefined, sourceOf, type Context, type Site } from '../meaning/context';
import { sharedUnit } from '../meaning/sharedUnit';
import { applyUnit, numberAt } from '../meaning/values';
import { numberLiteral, trailingUnit, type Entry, type Expression, type Word } from '../syntax/tree';
import { findUnit, isPlain, PLAIN, type Dimension, type Quantity } from '../units';
import { toColumnUnits } from './columns';

/**
 * Finds the part whose unit a plain number takes: in a range the first that has a unit, and in a list the last. It
 * warns if a different unit stands nearer in the list.
 */
function lenderFor(
  context: Context,
  node: Expression,
  parts: readonly Expression[],
  isRange: boolean,
): Expression | undefined {
  const withUnits = parts.filter((part) => trailingUnit(part));
  // In `1 .. 10 m step 50 cm` the 1 belongs with the 10.
  if (isRange) return withUnits.at(0);
  const next = withUnits.find((part) => part.start > node.start);
  const [nextUnit, lastUnit] = [next, withUnits.at(-1)].map((part) => part && findUnit(trailingUnit(part)?.text ?? ''));
  if (next && nextUnit !== lastUnit && numberLiteral(node)) {
    const read = `${sourceOf(context, node)} ${lastUnit?.name}`;
    context.reporter.add(
      'warning',
      node,
      'unit-scope',
      `This takes the last unit, and is read as ${quote(read)}. Give each part its own unit.`,
      replace(node, read),
    );
  }
  return withUnits.at(-1);
}

/**
 * Evaluates the parts, and gives plain numbers their shared unit. It returns undefined if a part is in error, or waits
 * for a measure.
 */
export function readQuantities(
  context: Context,
  parts: readonly Expression[],
  site: Site,
  isRange: boolean,
): Quantity[] | undefined {
  const hasUnits = parts.some((part) => trailingUnit(part));
  return allDefined(
    parts.map((node) => {
      const quantity = numberAt(context, node, site);
      if (!quantity || !hasUnits || !isPlain(quantity) || trailingUnit(node)) return quantity;
      const lender = lenderFor(context, node, parts, isRange);
      const unit = lender && sharedUnit(context, node, lender);
      return unit ? applyUnit(context, quantity.value, unit) : quantity;
    }),
  );
}

/** The dimension that parts have in common. Zero needs no unit, and so has no say. */
export const dimensionOf = (quantities: readonly Quantity[]): Dimension =>
  quantities.findLast((quantity) => !isPlain(quantity))?.dimension ?? PLAIN;

/**
 * Checks that each part has the dimension, and converts it to the units of a column. Messages call the parts `name`.
 */
export function inColumnUnits(
  context: Context,
  name: Word,
  parts: readonly Expression[],
  quantities: readonly Quantity[],
  dimension: Dimension,
): number[] | undefined {
  const values: number[] = [];
  // With no unit at all, one message at the end is enough.
  for (let i = parts.length - 1; i >= 0; i--) {
    const entry: Entry = { kind: 'entry', key: name, value: parts[i], ...spanning(name, parts[i]) };
    const value = checkDimension({ context, entry, node: parts[i] }, quantities[i], dimension);
    if (value === undefined) return undefined;
    const converted = toColumnUnits(value, dimension);
    values[i] = converted === value ? value : tidy(converted);
  }
  return values;
}
