// This file finds what a `vary` or a `--set` names, and gives the declarations as if a value had been typed in there.
import { joinWords } from '../../wording/display';
import { pathBlock } from '../blocks/path';
import { SETTINGS } from '../blocks/settings';
import { closest, quote, spanning, suggestion, type Code, type Span } from '../diagnostics';
import { findKey, key, numberType } from '../keys';
import type { KeyType } from '../keyTypes';
import type { Assignment, Entry, Expression, Let, Word } from '../syntax/tree';
import { LENGTH } from '../units';
import { blocksOf, propertiesOf, type Block, type BlockDefinition, type Symbols } from './block';
import { CONSTANTS } from './builtins';
import type { Context } from './context';
import { CARTESIAN_KEYS, POLAR_KEYS } from './places';

export interface Variable {
  /** The name is as it is written, such as `reach`, `carrier` or `user.distance`. */
  readonly name: string;
  readonly span: Span;
  readonly owner: Let | Block;
  /** The key is in lower case. A `let` has no key. */
  readonly key?: string;
  readonly type?: KeyType;
}

/**
 * This stand-in for a block has a key for every coordinate of a place, so that each can be read and checked like a key.
 */
const COORDINATES: BlockDefinition = {
  role: 'thing',
  help: '',
  keys: {
    ...Object.fromEntries(POLAR_KEYS.map((name) => [name, pathBlock.keys[name]])),
    ...Object.fromEntries(
      CARTESIAN_KEYS.map((name) => [name, key(numberType(LENGTH), '2 m', `The coordinate ${name}.`)]),
    ),
  },
  rivals: pathBlock.rivals,
  siblings: { keys: [], value: () => undefined },
  build: () => undefined,
};

/** The keys of a block, and the coordinates of one that has a place. */
export const variableKeys = ({ definition }: Block): BlockDefinition['keys'] =>
  definition.isPlaced ? { ...definition.keys, ...COORDINATES.keys } : definition.keys;

function findBareVariable({ symbols, reporter }: Context, word: Word): Variable | undefined {
  const common = { name: word.text, span: word };
  const declared = symbols.named.get(word.text);
  if (declared?.kind === 'let') return { ...common, owner: declared };
  const lower = /^(lambda|λ)$/i.test(word.text) ? 'wavelength' : word.text.toLowerCase();
  const setting = findKey(SETTINGS, lower);
  if (setting) return { ...common, owner: symbols.settings, key: lower, type: setting.type };
  const firstKey = declared && (declared.definition.firstKeys?.[0] ?? Object.keys(declared.definition.keys)[0]);
  const holder = [...blocksOf(symbols, 'path'), ...symbols.blocks].find(
    (block) => block.definition.role === 'thing' && findKey({ keys: variableKeys(block) }, lower),
  );
  const names = [...symbols.lets.map(({ name }) => name.text), ...Object.keys(SETTINGS.keys)];
  const otherwise = CONSTANTS.has(lower)
    ? 'It is built in. Vary what it follows from, such as the carrier or a key of the array.'
    : `Define it with ${quote(`let ${word.text} = …`)}.`;
  const guess = firstKey ? `${word.text}.${firstKey}` : holder ? `${holder.name}.${lower}` : closest(word.text, names);
  const [hint, ...fixes] = suggestion(word, guess, otherwise);
  const message = `${quote(word.text)} is no \`let\`, setting or key, so it cannot be given a value. ${hint}`;
  return reporter.error(word, 'unknown-name', message, ...fixes);
}

export function findVariable(context: Context, target: Assignment['target']): Variable | undefined {
  if (target.kind === 'name') return findBareVariable(context, target);
  const { symbols, reporter } = context;
  const { owner, member } = target;
  const lower = member.text.toLowerCase();
  const candidates = [...symbols.blocks, ...symbols.views].filter(({ name }) => name === owner.text);
  const block = candidates.find((one) => findKey({ keys: variableKeys(one) }, lower)) ?? candidates.at(0);
  if (!block) {
    const guess = closest(
      owner.text,
      symbols.blocks.map(({ name }) => name),
    );
    const [hint, ...fixes] = suggestion(owner, guess, 'Name a block, as in `user.distance`.');
    return reporter.error(owner, 'unknown-name', `There is no block named ${quote(owner.text)}. ${hint}`, ...fixes);
  }
  const keys = variableKeys(block);
  const type = findKey({ keys }, lower)?.type;
  if (type) return { name: `${owner.text}.${lower}`, span: target, owner: block, key: lower, type };
  const list = `Its keys are ${joinWords(Object.keys(keys).map(quote), 'and')}.`;
  const [hint, ...fixes] = propertiesOf(block).has(lower)
    ? [`That follows from its keys. ${list}`]
    : suggestion(member, closest(lower, Object.keys(keys)), list);
  return reporter.error(
    member,
    'unknown-key',
    `${quote(owner.text)} has no key ${quote(member.text)}. ${hint}`,
    ...fixes,
  );
}

/** The other keys that set the same thing as this one. */
export const rivalsOf = ({ definition }: Pick<Block, 'definition'>, name: string): string[] =>
  (definition.rivals ?? []).flatMap(([a, b]) => (a === name ? [b] : b === name ? [a] : []));

const isCoordinate = ({ owner, key: name = '' }: Variable): boolean =>
  owner.kind !== 'let' && owner.definition.isPlaced === true && Object.hasOwn(COORDINATES.keys, name);

function clashBetween(first: Variable, second: Variable): [Code, string] | undefined {
  const { owner, key: name = '' } = second;
  if (first.owner !== owner) return undefined;
  if (first.key === second.key) return ['duplicate-key', `${quote(second.name)} is given twice. Keep one.`];
  const both = `${quote(first.name)} and ${quote(second.name)}`;
  const areCoordinates = isCoordinate(first) && isCoordinate(second);
  const isOnlyOneCartesian = CARTESIAN_KEYS.includes(first.key ?? '') !== CARTESIAN_KEYS.includes(name);
  if (areCoordinates && isOnlyOneCartesian)
    return [
      'conflicting-keys',
      `${both} are coordinates of two kinds. Give x, y and z, or else the distance and the angles.`,
    ];
  const areRivals =
    owner.kind !== 'let' &&
    rivalsOf(isCoordinate(second) ? { definition: COORDINATES } : owner, name).includes(first.key ?? '');
  return areRivals ? ['conflicting-keys', `${both} set the same thing. Keep one.`] : undefined;
}

/** Whether the variables can be given values together. The first clash is reported. */
export function areCompatible({ reporter }: Context, variables: readonly Variable[]): boolean {
  return variables.every((second, i) => {
    const clash = variables
      .slice(0, i)
      .map((first) => clashBetween(first, second))
      .find(Boolean);
    if (clash) reporter.error(second.span, ...clash);
    return !clash;
  });
}

/** Sets an entry, and removes any key that sets the same thing, as `wavelength` does beside `carrier`. */
function withEntry(block: Block, entry: Entry): Block {
  const name = entry.key.text;
  const entries = new Map(block.entries).set(name, entry);
  for (const rival of rivalsOf(block, name)) entries.delete(rival);
  const keepsMove = block.move && name !== 'position';
  return {
    ...block,
    entries,
    move: keepsMove ? { ...block.move, from: withEntry(block.move.from, entry) } : undefined,
  };
}

/** Whether setting this coordinate needs a `move`, because it cannot simply be added to the block as a key. */
export const isMoveOf = (block: Block, name: string): boolean =>
  block.definition.isPlaced === true &&
  Object.hasOwn(COORDINATES.keys, name) &&
  (!findKey(block.definition, name) || block.entries.has('position') || block.move !== undefined);

/** `before` is the block as it was before any of the assignments that are made together. */
function withCoordinate(block: Block, before: Block, entry: Entry): Block {
  if (!isMoveOf(block, entry.key.text)) return withEntry(block, entry);
  const isUnderWay = block.move && block.move.coordinates !== before.move?.coordinates;
  const none: Block = { ...block, definition: COORDINATES, entries: new Map(), move: undefined };
  const { from, coordinates } = isUnderWay ? block.move : { from: block, coordinates: none };
  return { ...block, move: { from, coordinates: withEntry(coordinates, entry) } };
}

/** The declarations of the file with each value typed in for its variable. */
export function assign(symbols: Symbols, assignments: readonly (readonly [Variable, Expression])[]): Symbols {
  const changed = new Map<Let | Block, Let | Block>();
  for (const [variable, value] of assignments) {
    const { owner, key: text = '', span } = variable;
    if (owner.kind === 'let') {
      changed.set(owner, { ...owner, value });
      continue;
    }
    const block = (changed.get(owner) ?? owner) as Block;
    const entry: Entry = { kind: 'entry', key: { text, ...spanning(span, span) }, value, ...spanning(span, value) };
    changed.set(owner, isCoordinate(variable) ? withCoordinate(block, owner, entry) : withEntry(block, entry));
  }
  const now = <Declaration extends Let | Block>(old: Declaration): Declaration =>
    (changed.get(old) ?? old) as Declaration;
  return {
    ...symbols,
    settings: now(symbols.settings),
    blocks: symbols.blocks.map(now),
    arrays: symbols.arrays.map(now),
    views: symbols.views.map(now),
    lets: symbols.lets.map(now),
    named: new Map(Array.from(symbols.named, ([name, old]) => [name, now(old)])),
  };
}
