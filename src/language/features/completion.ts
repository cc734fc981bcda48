import { hasForm, MODEL_NAMES, MODELS } from '../../model/apertures/models';
import { PAGE_PRESETS } from '../../pageSize';
import type { BlockKind } from '../../scenario';
import { scratchContext, type Analysis } from '../analysis';
import { BLOCK_KINDS, BLOCKS } from '../blocks';
import type { Span } from '../diagnostics';
import { findKey } from '../keys';
import type { Key } from '../keyTypes';
import { arrayFor } from '../meaning/arrays';
import { blocksOf, propertiesOf, type Block, type Symbols } from '../meaning/block';
import { CONSTANTS } from '../meaning/builtins';
import { CALLABLES } from '../meaning/callables';
import { MATH_FUNCTIONS } from '../meaning/functions';
import { letValue, siblingKeys } from '../meaning/names';
import { isKeyword, isSymbol, startsClause, type Token } from '../syntax/lexer';
import {
  ANGLE,
  formatQuantity,
  isPending,
  isSame,
  LENGTH,
  LEVEL,
  PLAIN,
  UNITS,
  unitsOf,
  type UnitDefinition,
} from '../units';
import type { Completion } from './completionItem';
import { clauseItems, variableItems, variedKey } from './sweepCompletion';
import { typingAt, type Typing } from './typing';

export interface Completions extends Span {
  readonly items: readonly Completion[];
}

const MOST_NAMES = 1200;

const isWordList = ({ type }: Key): boolean =>
  ['choice', 'boolean', 'models', 'reference', 'pageSize'].includes(type.form);

/** The key's example becomes the placeholder. If it has a unit, the unit stays outside, so that typing keeps it. */
function valueSnippet({ example, type }: Key, stop: number): string {
  // In a snippet, a dollar sign needs a backslash.
  if (type.form === 'text') return `"\${${stop}:${example.split('"')[1].replaceAll('$', '\\$')}}"`;
  const [, number, unit] = /^(-?[\d.e]+)( [A-Za-z/]+)$/.exec(example) ?? ['', example, ''];
  return `\${${stop}:${number}}${unit}`;
}

function keyItems(block: Block, { word, next }: Typing): Completion[] {
  const isTaken = (name: string): boolean =>
    block.entries.has(name) && block.entries.get(name)?.key.start !== word.start;
  const hasRival = (name: string): boolean | undefined =>
    block.definition.rivals?.some(([a, b]) => (a === name && isTaken(b)) || (b === name && isTaken(a)));
  const hasValue = next !== undefined && isSymbol(next, '=');
  return Object.entries(block.definition.keys)
    .filter(([name]) => !isTaken(name) && !hasRival(name))
    .map(([label, key]) => ({
      label,
      kind: 'key',
      help: key.default ? `${key.help} Default: ${key.default}.` : key.help,
      snippet: hasValue ? undefined : `${label} = ${isWordList(key) ? '' : valueSnippet(key, 1)}`,
      leadsOn: !hasValue && isWordList(key),
    }));
}

/** Returns the body of a new sweep, which works without edits if the file has a path. */
function sweepLines(symbols: Symbols): string[] {
  const path = blocksOf(symbols, 'path').at(0)?.name ?? 'user';
  return [
    `\tvary \${2:${path}.distance} = \${3:aperture .. rayleigh}`,
    `\tshow \${4:phase_error(${path})}`,
    '\tx_scale = log',
  ];
}

function statementItems({ symbols }: Analysis, typing: Typing): Completion[] {
  const blocks = BLOCK_KINDS.map((kind): Completion => {
    const { help, keys, firstKeys } = BLOCKS[kind];
    const lines = firstKeys?.map((name, i) => `\t${name} = ${valueSnippet(keys[name], i + 2)}`) ?? ['\t$0'];
    if (kind === 'sweep') lines.splice(0, 1, ...sweepLines(symbols));
    const name = `${kind}${blocksOf(symbols, kind).length + 1}`;
    return {
      label: kind,
      kind: 'block',
      help,
      snippet: typing.next ? undefined : [`${kind} \${1:${name}} {`, ...lines, '}'].join('\n'),
    };
  });
  return [
    ...keyItems(symbols.settings, typing),
    ...blocks,
    { label: 'let', kind: 'keyword', help: 'Gives a value a name of your own.', snippet: 'let ${1:name} = ${2:10 m}' },
    {
      label: 'expect',
      kind: 'keyword',
      help: 'A comparison that must hold, such as `psp(wall, close) > 80 %`.',
      snippet: 'expect ${1} ${2|>,<,>=,<=|} ${3}',
    },
  ];
}

function blockItems({ symbols }: Analysis, kind: BlockKind): Completion[] {
  return blocksOf(symbols, kind)
    .slice(0, MOST_NAMES)
    .map(({ name }) => ({ label: name, kind: 'name', help: `Your ${kind} ${name}.` }));
}

function modelItems(analysis: Analysis, block: Block | undefined): Completion[] {
  const arrayBlock = arrayFor(scratchContext(analysis), block);
  const array = arrayBlock && analysis.arrays.get(arrayBlock);
  return MODEL_NAMES.filter((model) => !array || hasForm(model, array)).map((label) => ({
    label,
    kind: 'choice',
    help: MODELS[label].help,
  }));
}

function wordItems(analysis: Analysis, { block, before }: Typing, { type, help }: Key): Completion[] {
  const last = before[before.length - 1];
  if (!isSymbol(last, '=') && !isSymbol(last, ',')) return [];
  const choices =
    type.form === 'choice' ? type.choices : type.form === 'pageSize' ? Object.keys(PAGE_PRESETS) : ['true', 'false'];
  const all =
    type.form === 'reference'
      ? blockItems(analysis, type.target)
      : type.form === 'models'
        ? modelItems(analysis, block)
        : choices.map((label): Completion => ({ label, kind: 'choice', help }));
  return all.filter(({ label }) => !before.slice(2).some((token) => token.text === label));
}

function fittingUnits({ before, call }: Typing, key: Key | undefined): readonly UnitDefinition[] {
  if (call && MATH_FUNCTIONS.get(call.name)?.takesAngle) return unitsOf(ANGLE);
  if (!key) return before.some((token) => token.text.toLowerCase() === 'psp') ? unitsOf(PLAIN) : UNITS;
  const { type } = key;
  if (type.form === 'gain') return unitsOf(LEVEL);
  if (type.form === 'position' || type.form === 'positions') return unitsOf(LENGTH);
  if (type.form === 'axisRange') return UNITS;
  const own = 'dimension' in type && !isSame(type.dimension, PLAIN) ? unitsOf(type.dimension) : [];
  return 'mayBeAngles' in type ? [...own, ...unitsOf(ANGLE)] : own;
}

function valueItems(analysis: Analysis, { block, before, next }: Typing): Completion[] {
  const context = scratchContext(analysis);
  const { named } = analysis.symbols;
  const [first, second] = before.map((token) => token.text);
  const siblings = siblingKeys({ block }).filter((name) => name !== first.toLowerCase());
  const own = [...named].filter(([name]) => first.toLowerCase() !== 'let' || name !== second).slice(0, MOST_NAMES);
  const takesMeasures = ['let', 'expect', 'vary', 'show', 'x_value'].includes(first.toLowerCase());
  const functions = [...CALLABLES].filter(([, { isMeasure }]) => takesMeasures || !isMeasure);
  return [
    ...siblings.map((label): Completion => ({ label, kind: 'key', help: block?.definition.keys[label].help ?? '' })),
    ...own.flatMap(([label, declaration]): Completion[] => {
      if (declaration.kind !== 'let')
        return propertiesOf(declaration).size > 0
          ? [{ label, kind: 'name', help: `Your ${declaration.kind} ${label}.`, snippet: `${label}.`, leadsOn: true }]
          : [];
      const value = letValue(context, declaration);
      return [
        {
          label,
          kind: 'name',
          help: value && !isPending(value) ? `${label} = ${formatQuantity(value)}` : `Your value ${label}.`,
        },
      ];
    }),
    ...[...CONSTANTS]
      .filter(([name]) => !named.has(name) && !siblings.includes(name))
      .map(([label, { help }]): Completion => ({ label, kind: 'constant', help })),
    ...functions.map(([label, { help, namesAt }]): Completion => ({
      label,
      kind: 'function',
      help,
      snippet: next && isSymbol(next, '(') ? undefined : `${label}($1)`,
      leadsOn: namesAt(0) !== undefined,
    })),
  ];
}

/** `wordsOnly` leaves out the long list of names, which would be in the way of someone about to type a number. */
function itemsAt(analysis: Analysis, typing: Typing, wordsOnly: boolean): Completion[] {
  const { block, before, call } = typing;
  if (before.length === 0)
    return wordsOnly
      ? []
      : block
        ? [...clauseItems(block), ...keyItems(block, typing)]
        : statementItems(analysis, typing);
  const first = before[0].text.toLowerCase();
  const last: Token = before[before.length - 1];
  const isClause = block?.kind === 'sweep' && startsClause(before[0]);
  const hasEquals = before.some((token) => isSymbol(token, '='));
  if (isClause && first === 'vary' && !hasEquals) return variableItems(analysis, before);
  if (first !== 'expect' && !isClause && !hasEquals) return [];
  if (isSymbol(last, '.')) {
    const owner = analysis.symbols.named.get(before[before.length - 2].text);
    return owner && owner.kind !== 'let'
      ? [...propertiesOf(owner)].map(([label, { help }]) => ({ label, kind: 'key', help }))
      : [];
  }
  const key = isClause ? variedKey(analysis, before) : findKey((block ?? analysis.symbols.settings).definition, first);
  if (key && isWordList(key)) return wordItems(analysis, typing, key);
  if (key?.type.form === 'text') return [];
  const names = call && CALLABLES.get(call.name)?.namesAt(call.argument);
  if (names) {
    if (last.kind !== 'symbol') return [];
    return names === 'model' ? modelItems(analysis, block) : names.flatMap((kind) => blockItems(analysis, kind));
  }
  const isAfterNumber = last.kind === 'number' && !(last.text.endsWith('.') && last.end === typing.word.start);
  const mayTakeUnit = isSymbol(last, ')') || /^(pi|π)$/i.test(last.text);
  if (isAfterNumber || (!wordsOnly && mayTakeUnit)) {
    return fittingUnits(typing, key).map(({ name, help }) => ({ label: name, kind: 'unit', help }));
  }
  const wantsValue =
    last.kind === 'symbol' ||
    (before.length === 1 && (first === 'expect' || isClause)) ||
    last.text === 'x' ||
    (isClause && isKeyword(last, 'step'));
  return wantsValue && (!wordsOnly || (isClause && before.length === 1)) ? valueItems(analysis, typing) : [];
}

export function completions(analysis: Analysis, offset: number, wordsOnly = false): Completions {
  const typing = typingAt(analysis, offset);
  return typing
    ? { ...typing.word, items: itemsAt(analysis, typing, wordsOnly) }
    : { start: offset, end: offset, items: [] };
}
