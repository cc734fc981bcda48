// The keys whose values are words or text: choices, models, and the names of blocks.
import { hasForm, MODEL_NAMES, type ModelName } from '../../model/apertures/models';
import { isAperture } from '../../model/geometry';
import { isFlat } from '../../model/shapes';
import type { BlockKind, NamedArray, NamedKind } from '../../scenario';
import { joinWords } from '../../wording/display';
import { describeShape, noSpectrum } from '../../wording/shapes';
import { closest, quote, replace, suggestion, type Code } from '../diagnostics';
import type { Expression, Word } from '../syntax/tree';
import { blocksOf, type Block } from './block';
import { allDefined, givenValue, sourceOf, type Context } from './context';

export const itemsOf = (node: Expression): readonly Expression[] => (node.kind === 'list' ? node.items : [node]);

function asWord(context: Context, node: Expression, what: string): Word | undefined {
  if (node.kind === 'name') return node;
  if (node.kind === 'invalid') return undefined;
  if (node.kind === 'given') return { ...node, text: givenValue(context, node) as string };
  if (node.kind === 'string') {
    return context.reporter.error(node, 'wrong-type', `Write ${what} with no quotes.`, replace(node, node.value));
  }
  return context.reporter.error(node, 'wrong-type', `Expected ${what}. The names of a list have commas between them.`);
}

export function pickWord<Choice extends string>(
  context: Context,
  node: Expression,
  choices: readonly Choice[],
  noun: string,
  code: Code,
): Choice | undefined {
  const word = asWord(context, node, noun);
  const chosen = word && choices.find((choice) => choice === word.text.toLowerCase());
  if (!word || chosen) return chosen;
  const [hint, ...fixes] = suggestion(
    word,
    closest(word.text, choices),
    `Write ${joinWords(choices.map(quote), 'or')}.`,
  );
  return context.reporter.error(word, code, `${quote(word.text)} is not ${noun}. ${hint}`, ...fixes);
}

export function modelNamed(context: Context, node: Expression, array: NamedArray | undefined): ModelName | undefined {
  const model = pickWord(context, node, MODEL_NAMES, 'a model', 'unknown-model');
  if (!model || !array || hasForm(model, array)) return model;
  if (!isAperture(array)) {
    const message = isFlat(array)
      ? `${quote(array.name)} is ${describeShape(array)}, and has no continuous aperture. Use \`discrete\`.`
      : noSpectrum(array);
    return context.reporter.error(node, 'unsuited-array', message);
  }
  const others = joinWords(MODEL_NAMES.filter((other) => hasForm(other, array)).map(quote), 'or');
  return context.reporter.error(
    node,
    'no-planar-form',
    `${quote(model)} has no form for a planar array. Use ${others}.`,
  );
}

/** Finds the block that `node` names, which must be of `kind` or of one of the `others`. */
export function blockNamed(
  context: Context,
  node: Expression,
  kind: BlockKind,
  ...others: BlockKind[]
): Block | undefined {
  const kinds = [kind, ...others];
  const noun = (): string => joinWords(kinds, 'or');
  const word =
    node.kind === 'name' ? node : asWord(context, node, `the name of ${kind === 'array' ? 'an' : 'a'} ${noun()}`);
  if (!word) return undefined;
  const found =
    kind === 'link'
      ? context.symbols.views.find(({ name }) => name === word.text)
      : context.symbols.named.get(word.text);
  if (kinds.some((one) => one === found?.kind)) return found as Block;
  if (context.reporter.isFull || (!found && context.symbols.hasLostStatements)) return undefined;
  const names = kinds.flatMap((one) => blocksOf(context.symbols, one)).map((block) => block.name);
  const instead = found
    ? `It is a${found.kind === 'array' ? 'n' : ''} ${found.kind === 'let' ? 'value' : found.kind}. `
    : '';
  const known =
    names.length > 0
      ? `Write ${joinWords(names.slice(0, 6).map(quote), 'or')}.`
      : `Add \`${kind} ${word.text} { … }\`.`;
  const [hint, ...fixes] = suggestion(word, closest(word.text, names), known);
  return context.reporter.error(
    word,
    'unknown-name',
    `There is no ${noun()} named ${quote(word.text)}. ${instead}${hint}`,
    ...fixes,
  );
}

function readList<T>(
  context: Context,
  block: Block,
  name: string,
  read: (node: Expression) => T | undefined,
): T[] | undefined {
  const value = block.entries.get(name)?.value;
  if (!value) return undefined;
  const { type } = block.definition.keys[name];
  if (value.kind === 'list' && 'many' in type && !type.many) {
    return context.reporter.error(value, 'wrong-type', `${quote(name)} takes one name, not a list.`);
  }
  const seen = new Set<T>();
  const items = itemsOf(value).map((node, i, nodes) => {
    const item = read(node);
    const isRepeated = item !== undefined && seen.has(item);
    if (item !== undefined) seen.add(item);
    if (!isRepeated) return item;
    const removal = replace({ start: nodes[i - 1].end, end: node.end }, '', 'Remove it');
    return context.reporter.error(node, 'duplicate-key', `${quote(sourceOf(context, node))} is listed twice.`, removal);
  });
  return allDefined(items);
}

/** Whether a list is the one word `none`, and no block has that name. */
function isNone({ symbols }: Context, { entries, definition }: Block, name: string): boolean {
  const [value, { type }] = [entries.get(name)?.value, definition.keys[name] ?? {}];
  const isWord = value?.kind === 'name' && value.text.toLowerCase() === 'none';
  return isWord && 'many' in type && type.many === true && (symbols.named.get(value.text)?.kind ?? 'let') === 'let';
}

export function readChoices<Choice extends string>(
  context: Context,
  block: Block,
  name: string,
  choices: readonly Choice[],
): Choice[] | undefined {
  if (isNone(context, block, name)) return [];
  return readList(context, block, name, (node) =>
    pickWord(context, node, choices, `a choice for ${quote(name)}`, 'wrong-type'),
  );
}

export function readBlocks(context: Context, block: Block, name: string, kind: NamedKind): Block[] | undefined {
  if (isNone(context, block, name)) return [];
  return readList(context, block, name, (node) => blockNamed(context, node, kind));
}

export function readModels(
  context: Context,
  block: Block,
  name: string,
  array: NamedArray | undefined,
): ModelName[] | undefined {
  return readList(context, block, name, (node) => modelNamed(context, node, array));
}

export function readChoice<Choice extends string>(
  context: Context,
  block: Block,
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  const value = block.entries.get(name)?.value;
  return value && pickWord(context, value, choices, `a choice for ${quote(name)}`, 'wrong-type');
}

export function readBoolean(context: Context, block: Block, name: string): boolean | undefined {
  const choice = readChoice(context, block, name, ['true', 'false']);
  return choice === undefined ? undefined : choice === 'true';
}

function asText(context: Context, node: Expression, name: string): string | undefined {
  if (node.kind === 'invalid') return undefined;
  if (node.kind === 'string') return node.value;
  const fix = replace(node, `"${sourceOf(context, node).replaceAll('"', '""')}"`);
  return context.reporter.error(node, 'wrong-type', `${quote(name)} needs a text in double quotes.`, fix);
}

export function readText(context: Context, block: Block, name: string): string | undefined {
  const value = block.entries.get(name)?.value;
  return value && asText(context, value, name);
}

export function readTexts(context: Context, block: Block, name: string): string[] | undefined {
  const value = block.entries.get(name)?.value;
  return value && allDefined(itemsOf(value).map((node) => asText(context, node, name)));
}
