// This file evaluates the call of a measure. It turns the arguments into a Question, and the Answer into a quantity.
import type { NamedArray } from '../../scenario';
import { quote } from '../diagnostics';
import { checkArgumentCount } from '../meaning/arithmetic';
import { arrayFor } from '../meaning/arrays';
import { built, type Block } from '../meaning/block';
import { CONSTANTS } from '../meaning/builtins';
import type { Context, Site } from '../meaning/context';
import { ownArray } from '../meaning/ownArray';
import { targetSeenBy } from '../meaning/paths';
import { carrierOf } from '../meaning/values';
import { blockNamed } from '../meaning/words';
import type { Expression, ExpressionOf, Let } from '../syntax/tree';
import { describeDimension, FREQUENCY, isPlain, isSame, type Quantity } from '../units';
import type { Measure } from './measure';
import { Absent, PARAMETERS, type Call } from './parameters';

/** The parameters as help shows them. */
export function parametersOf({ parameters, takesFrequency }: Measure): string[] {
  const own = parameters.map((kind) =>
    PARAMETERS[kind].fallback === undefined ? (PARAMETERS[kind].label ?? kind) : `[${kind}]`,
  );
  return [
    ...own,
    ...(takesFrequency ? ['[frequency]'] : []),
    ...(PARAMETERS[parameters[0]].arrayOf ? [] : ['[array]']),
  ];
}

export const COSTLY =
  'A measure is costly, so it may stand in `let`, `show`, `vary`, `expect` and `nfchan eval`, and may not reach a key.';

/** Whether an expression stands in a key. No measure may, since keys are read at each keystroke and cannot wait. */
export const isInKey = ({ block, entry }: Site): boolean =>
  entry !== undefined && block?.definition.keys[entry.key.text.toLowerCase()]?.type.form !== 'expression';

/** What is known of a call from its text alone. */
interface Form {
  readonly row: Measure;
  /** These are the arguments for the row's parameters, in order. An optional one that is left out has no entry. */
  readonly own: readonly Expression[];
  readonly array?: Block;
  readonly frequency?: Expression;
}

function formOf(context: Context, node: ExpressionOf<'call'>, whole: Measure): Form | undefined {
  const declared = (item: Expression | undefined): Let | Block | undefined =>
    item?.kind === 'name' ? context.symbols.named.get(item.text) : undefined;
  const required = (row: Measure): number =>
    row.parameters.filter((kind) => PARAMETERS[kind].fallback === undefined).length;
  const last = node.items.at(whole.parameters.length - 1);
  const endsEarly =
    last?.kind !== 'name' ||
    ['array', 'let'].includes(declared(last)?.kind ?? '') ||
    (!declared(last) && CONSTANTS.has(last.text.toLowerCase()));
  const row = whole.shortForm && endsEarly ? whole.shortForm : whole;
  const parameters = parametersOf(whole);
  if (!checkArgumentCount(context, node, parameters.slice(0, required(whole)), required(row), parametersOf(row).length))
    return undefined;

  const extras = node.items.slice(required(row));
  const own = node.items.slice(0, required(row));
  const numbers = extras.filter((item) => declared(item)?.kind !== 'array');
  if (own.length < row.parameters.length) own.push(...numbers.splice(0, 1));
  const frequency = row.takesFrequency ? numbers.shift() : undefined;
  const [arrayName, surplus] = extras.filter((item) => !own.includes(item) && item !== frequency);
  if (surplus) {
    const message = `This is one argument too many. Write ${quote(`${node.callee.text}(${parameters.join(', ')})`)}.`;
    return context.reporter.error(surplus, 'wrong-arguments', message);
  }
  const array = arrayName && blockNamed(context, arrayName, 'array');
  return arrayName && !array ? undefined : { row, own, array, frequency };
}

function readRatio({ context, site }: Call, node: Expression, carrier: number): number | Absent | undefined {
  const frequency = context.evaluate(node, site);
  if (!frequency) return undefined;
  if (!isSame(frequency.dimension, FREQUENCY)) {
    const message = `Expected an array, or a frequency such as \`28 GHz\`, but this is ${describeDimension(frequency.dimension)}.`;
    return context.reporter.error(node, isPlain(frequency) ? 'missing-unit' : 'wrong-dimension', message);
  }
  if (frequency.absence) return new Absent(frequency.absence);
  if (frequency.value > 0 && frequency.value <= 1000 * carrier) return frequency.value / carrier;
  return context.reporter.error(
    node,
    'out-of-range',
    'The frequency must be more than zero, and 1000 times the carrier at most.',
  );
}

/** A call works on the array that it names, or else on that of its first argument, or else on that of its block. */
function arrayOfCall(context: Context, site: Site, { row, own: [first], array }: Form): Block | undefined {
  const { arrayOf } = PARAMETERS[row.parameters[0]];
  if (arrayOf) return arrayOf(context, first);
  const subject = first.kind === 'name' ? context.symbols.named.get(first.text) : undefined;
  return array ?? (subject?.kind === 'let' ? undefined : ownArray(context, subject)) ?? arrayFor(context, site.block);
}

/** A prepared call has every argument read except its paths, so a sweep that moves a path reads only that again. */
interface Prepared {
  readonly row: Measure;
  readonly array: NamedArray;
  readonly ratio: number | Absent | undefined;
  readonly args: readonly unknown[];
  /** For each argument, the path that it names, if it is one. */
  readonly paths: readonly (Block | undefined)[];
}

function prepare(context: Context, node: ExpressionOf<'call'>, site: Site, whole: Measure): Prepared | undefined {
  const form = context.lazy.get(formOf, node, () => formOf(context, node, whole));
  if (!form) return undefined;
  const { row, own, frequency } = form;
  const readArray = (): NamedArray | undefined => built(context, arrayOfCall(context, site, form), 'array');
  const array = readArray();
  const carrier = carrierOf(context);
  if (!array || !carrier) return undefined;
  const refusal = row.refusal?.(array);
  if (refusal) return context.reporter.error(node, ...refusal);
  const call: Call = { context, node, site, array, readArray };
  const paths = row.parameters.map((kind, i) => (kind === 'path' ? blockNamed(context, own[i], 'path') : undefined));
  const args = row.parameters.map((kind, i) =>
    kind === 'path' ? undefined : i < own.length ? PARAMETERS[kind].read(call, own[i]) : PARAMETERS[kind].fallback,
  );
  return { row, array, paths, args, ratio: frequency ? readRatio(call, frequency, carrier) : 1 };
}

function ask(
  context: Context,
  node: ExpressionOf<'call'>,
  name: string,
  { row, array, ratio, paths, args: known }: Prepared,
): Quantity | undefined {
  const { dimension } = row;
  const args = known.slice();
  let isInError = ratio === undefined;
  let absent = ratio instanceof Absent ? ratio : undefined;
  for (let i = 0; i < args.length; i++) {
    const path = paths[i];
    const argument = path ? (args[i] = targetSeenBy(context, path, array, node)) : args[i];
    isInError ||= argument === undefined;
    if (argument instanceof Absent) absent ??= argument;
  }
  if (isInError) return undefined;
  const answer = absent
    ? absent.absence
    : (context.ask({ measure: name, array, ratio: ratio as number, args }) ?? 'pending');
  return typeof answer === 'number' ? { value: answer, dimension } : { value: NaN, dimension, absence: answer };
}

export function callMeasure(
  context: Context,
  node: ExpressionOf<'call'>,
  site: Site,
  name: string,
  row: Measure,
): Quantity | undefined {
  if (isInKey(site)) return context.reporter.error(node, 'costly-call', COSTLY);
  // A sweep computes a call again only when something that it depends on has changed.
  return context.lazy.get(callMeasure, node, () => {
    const prepared = context.lazy.get(prepare, node, () => prepare(context, node, site, row));
    return prepared && ask(context, node, name, prepared);
  });
}
