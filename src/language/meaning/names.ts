// This file finds what a name means where it stands, and evaluates it.
import { joinWords } from '../../wording/display';
import { closest, insert, quote, replace, suggestion, type Reporter } from '../diagnostics';
import { findKey } from '../keys';
import { callMeasure, COSTLY, isInKey } from '../measures/call';
import { NO_ANSWERS, type Ask } from '../measures/question';
import { MEASURES } from '../measures/table';
import type { Expression, ExpressionOf, Let, Word } from '../syntax/tree';
import { findUnit, LENGTH, PLAIN, type Quantity } from '../units';
import { callMath, checkArgumentCount, evaluateOperation } from './arithmetic';
import { arrayFor } from './arrays';
import { blocksOf, built, propertiesOf, type Block, type Builtin, type Symbols } from './block';
import { CONSTANTS, PATH_FUNCTIONS } from './builtins';
import { CALLABLES } from './callables';
import { givenValue, type Context, type Site } from './context';
import { MATH_FUNCTIONS } from './functions';
import { Lazy, type Definition } from './lazy';
import { measuredLets } from './uses';
import { readNumber } from './values';
import { blockNamed } from './words';

export type Meaning =
  | { readonly kind: 'key'; readonly block: Block; readonly key: string }
  | { readonly kind: 'declared'; readonly declaration: Let | Block }
  | { readonly kind: 'constant'; readonly name: string };

/** The keys of a block that its other keys may use as names. */
export function siblingKeys({ block, entry }: Site): string[] {
  if (!block || block.kind === 'settings') return [];
  const own = entry?.key.text.toLowerCase();
  const { siblings, keys } = block.definition;
  const names = siblings?.keys ?? [...block.entries.keys()].filter((key) => keys[key].type.form === 'number');
  return names.filter((key) => key !== own);
}

/**
 * Finds what a name refers to. A key that is written in the block hides a user's name, but one that is left out does
 * not. So adding a key to the language breaks no existing file.
 */
export function meaningOf(symbols: Symbols, name: string, site: Site): Meaning | undefined {
  const lower = name.toLowerCase();
  const { block } = site;
  const isSibling =
    block !== undefined && findKey(block.definition, lower) !== undefined && siblingKeys(site).includes(lower);
  const declaration = symbols.named.get(name);
  if (isSibling && (block.entries.has(lower) || !declaration)) return { kind: 'key', block, key: lower };
  if (declaration) return { kind: 'declared', declaration };
  return CONSTANTS.has(lower) ? { kind: 'constant', name: lower } : undefined;
}

function quantityOf<Arguments extends unknown[]>(
  context: Context,
  builtin: Builtin<Arguments> | undefined,
  ...rest: Arguments
): Quantity | undefined {
  const value = builtin?.value(context, ...rest);
  return builtin && value !== undefined ? { value, dimension: builtin.dimension } : undefined;
}

export function letValue(context: Context, declaration: Let): Quantity | undefined {
  const { name, value } = declaration;
  return context.lazy.get(
    letValue,
    declaration,
    () => context.evaluate(value, {}),
    () => ({ name: name.text, span: name }),
  );
}

function siblingValue(context: Context, block: Block, key: string, word: Word, site: Site): Quantity | undefined {
  const { siblings, keys } = block.definition;
  const value = siblings ? siblings.value(context, block, key, site, word) : readNumber(context, block, key);
  const { type } = keys[key];
  return value === undefined ? undefined : { value, dimension: 'dimension' in type ? type.dimension : PLAIN };
}

function nameValue(context: Context, word: Word, site: Site): Quantity | undefined {
  const meaning = meaningOf(context.symbols, word.text, site);
  if (!meaning) return reportUnknownName(context, word, site);
  if (meaning.kind === 'key') return siblingValue(context, meaning.block, meaning.key, word, site);
  if (meaning.kind === 'constant') return quantityOf(context, CONSTANTS.get(meaning.name), site, word);
  const { declaration } = meaning;
  if (declaration.kind === 'let') {
    if (!isInKey(site) || !measuredLets(context).has(declaration)) return letValue(context, declaration);
    return context.reporter.error(word, 'costly-call', `${quote(word.text)} uses a measure. ${COSTLY}`);
  }
  const [property] = propertiesOf(declaration).keys();
  const advice = property ? ` Name one of its properties, such as ${quote(`${word.text}.${property}`)}.` : '';
  return context.reporter.error(word, 'wrong-type', `${quote(word.text)} is a block, not a number.${advice}`);
}

function reportUnknownName({ reporter, symbols }: Context, word: Word, site: Site): undefined {
  if (reporter.isFull) return undefined;
  const lower = word.text.toLowerCase();
  const refuse = (...[advice, ...fixes]: ReturnType<typeof suggestion>): undefined =>
    reporter.error(word, 'unknown-name', `${quote(word.text)} has no value here. ${advice}`, ...fixes);
  const parameters = CALLABLES.get(lower)?.parameters.filter((name) => /^\w/.test(name));
  if (parameters) return refuse(`It is a function: write ${quote(`${lower}(${parameters.join(', ')})`)}.`);
  // A distance or an angle with no owner is more likely that of a path than that of an array.
  const owner = [...blocksOf(symbols, 'path'), ...symbols.blocks].find(
    (block) => block !== site.block && propertiesOf(block).has(lower),
  );
  if (owner) return refuse(...suggestion(word, `${owner.name}.${lower}`, ''));
  if (lower === 'c') return refuse('For the speed of light, write `light_speed`.', replace(word, 'light_speed'));
  const guess = closest(word.text, [...siblingKeys(site), ...CONSTANTS.keys(), ...symbols.named.keys()]);
  if (!guess && findUnit(lower)) return refuse('A unit needs a number before it.', insert(word.start, '1 '));
  return refuse(...suggestion(word, guess, `Define it with ${quote(`let ${word.text} = …`)}.`));
}

function memberValue(context: Context, node: ExpressionOf<'member'>, site: Site): Quantity | undefined {
  const { owner, member } = node;
  const { reporter, symbols } = context;
  const block = symbols.named.get(owner.text);
  if (!block || block.kind === 'let' || propertiesOf(block).size === 0) {
    if (reporter.isFull) return undefined;
    const owners = symbols.blocks.filter((other) => propertiesOf(other).size > 0).map((other) => other.name);
    const [hint, ...fixes] = suggestion(owner, closest(owner.text, owners), 'Only those have properties.');
    return reporter.error(
      owner,
      'unknown-name',
      `There is no array or path named ${quote(owner.text)}. ${hint}`,
      ...fixes,
    );
  }
  const lower = member.text.toLowerCase();
  const properties = propertiesOf(block);
  if (properties.has(lower)) return quantityOf(context, properties.get(lower), block, node, site);
  const names = [...properties.keys()];
  const [hint, ...fixes] =
    block.kind === 'path' && PATH_FUNCTIONS.get(lower)?.dimension === LENGTH
      ? suggestion(node, `${lower}(${owner.text})`, '')
      : suggestion(member, closest(lower, names), `It has ${joinWords(names.slice(0, 5).map(quote), 'and')}.`);
  return reporter.error(member, 'unknown-name', `${quote(owner.text)} has no ${quote(member.text)}. ${hint}`, ...fixes);
}

function callValue(context: Context, node: ExpressionOf<'call'>, site: Site): Quantity | undefined {
  const { callee, items } = node;
  // A sweep comes here at every point, and most names are in lower case already.
  const lower = CALLABLES.has(callee.text) ? callee.text : callee.text.toLowerCase();
  const math = MATH_FUNCTIONS.get(lower);
  if (math) return callMath(context, node, math, site);
  const measure = MEASURES.get(lower);
  if (measure) return callMeasure(context, node, site, lower, measure);
  const called = PATH_FUNCTIONS.get(lower);
  if (!called) {
    const guess = closest(lower, CALLABLES.keys());
    const [hint, ...fixes] = suggestion(callee, guess, 'To multiply, write `*` before the bracket.');
    return context.reporter.error(callee, 'unknown-name', `${quote(callee.text)} is not a function. ${hint}`, ...fixes);
  }
  if (!checkArgumentCount(context, node, ['path'], 1, 2)) return undefined;
  const path = blockNamed(context, items[0], 'path');
  const arrayBlock = items.length > 1 ? blockNamed(context, items[1], 'array') : arrayFor(context, site.block);
  const array = built(context, arrayBlock, 'array');
  return path && array && quantityOf(context, called, path, array, node);
}

function evaluateNode(context: Context, node: Expression, site: Site): Quantity | undefined {
  if (node.kind === 'name') return nameValue(context, node, site);
  if (node.kind === 'given') return givenValue(context, node) as Quantity;
  if (node.kind === 'member') return memberValue(context, node, site);
  return node.kind === 'call' ? callValue(context, node, site) : evaluateOperation(context, node, site);
}

function reportCycle(reporter: Reporter, cycle: readonly Definition[]): void {
  const names = cycle.slice(0, 6).map(({ name }) => name);
  const chain = [...names, ...(cycle.length > names.length ? ['…'] : []), names[0]].join(' → ');
  reporter.error(
    cycle[0].span,
    'cycle',
    `${quote(names[0])} depends on itself, in the cycle ${chain}. Give one of these a value.`,
  );
}

export function createContext(
  text: string,
  symbols: Symbols,
  reporter: Reporter,
  ask: Ask = NO_ANSWERS,
  given?: Context['given'],
): Context {
  const lazy = new Lazy((cycle) => reportCycle(reporter, cycle));
  const evaluate = (node: Expression, site: Site): Quantity | undefined => {
    lazy.depth++;
    const quantity = evaluateNode(context, node, site);
    lazy.depth--;
    return quantity;
  };
  const context: Context = { text, symbols, reporter, lazy, ask, given, evaluate };
  return context;
}
