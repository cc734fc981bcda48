// This file collects what a scenario declares: its blocks with their keys, and its names. Nothing is evaluated here.
import type { BlockKind } from '../../scenario';
import { formatCount, joinWords } from '../../wording/display';
import { BLOCK_KINDS, BLOCKS } from '../blocks';
import { SETTINGS } from '../blocks/settings';
import { at, closest, insert, quote, replace, suggestion, type Reporter, type Span } from '../diagnostics';
import { findKey } from '../keys';
import { LIMITS } from '../limits';
import type { BlockNode, Entry, Expect, Let, Tree } from '../syntax/tree';
import type { Block, BlockDefinition, Symbols } from './block';

export function emptyBlock(kind: Block['kind']): Block {
  const definition = kind === 'settings' ? SETTINGS : BLOCKS[kind];
  return { kind, name: kind, definition, entries: new Map(), head: at(0), isDamaged: false };
}

function guessKey({ keys }: BlockDefinition, word: string): string | undefined {
  const names = Object.keys(keys);
  return names.find((name) => keys[name].mistakenAs?.includes(word.toLowerCase())) ?? closest(word, names);
}

const kindsWithKey = (key: string): BlockKind[] => BLOCK_KINDS.filter((kind) => findKey(BLOCKS[kind], key));

function reportUnknownKey(block: Block, { key }: Entry, reporter: Reporter): void {
  const lower = key.text.toLowerCase();
  const guess = guessKey(block.definition, lower);
  const [hint, ...fixes] = suggestion(key, guess, '');
  if (block.kind !== 'settings') {
    const keys = joinWords(Object.keys(block.definition.keys).map(quote), 'and');
    const advice = findKey(SETTINGS, lower) ? 'It goes outside any block.' : hint || `Its keys are ${keys}.`;
    reporter.error(key, 'unknown-key', `${quote(block.kind)} has no key ${quote(key.text)}. ${advice}`, ...fixes);
    return;
  }
  const [home] = kindsWithKey(lower);
  const advice = home ? `It goes inside a block: \`${home} { … }\`.` : hint;
  const own = `For a value of your own, write ${quote(`let ${key.text}`)}.`;
  const message = [`${quote(key.text)} is not a setting.`, advice, own].filter(Boolean).join(' ');
  reporter.error(key, 'unknown-key', message, ...fixes, insert(key.start, 'let '));
}

/** Adds an entry to a block, and returns false if the block has no such key. */
function addEntry(block: Block, entry: Entry, reporter: Reporter): boolean {
  const key = entry.key.text.toLowerCase();
  const isKnown = findKey(block.definition, key) !== undefined;
  if (!isKnown) {
    // A line that did not parse has had its message.
    if (entry.value.kind !== 'invalid' && !reporter.isFull) reportUnknownKey(block, entry, reporter);
    block.isDamaged = true;
  } else if (block.entries.has(key)) {
    const fix = replace(entry, '', `Remove the second ${quote(key)}`);
    reporter.error(entry.key, 'duplicate-key', `${quote(key)} is given twice. Keep one.`, fix);
  } else {
    block.entries.set(key, entry);
  }
  return isKnown;
}

function kindOf({ keyword }: BlockNode, reporter: Reporter): BlockKind | undefined {
  const known = BLOCK_KINDS.find((kind) => kind === keyword.text.toLowerCase());
  if (known) return known;
  const guess = closest(keyword.text, BLOCK_KINDS) as BlockKind | undefined;
  const [hint, ...fixes] = suggestion(keyword, guess, `The kinds are ${joinWords(BLOCK_KINDS.map(quote), 'and')}.`);
  reporter.error(keyword, 'unknown-block', `${quote(keyword.text)} is no kind of block. ${hint}`, ...fixes);
  // Going on with the guess spares a message at every use of the block's name.
  return guess;
}

function toBlock(node: BlockNode, kind: BlockKind, reporter: Reporter): Block {
  const head = node.name ?? node.keyword;
  const block = { ...emptyBlock(kind), name: node.name?.text ?? kind, head, node, isDamaged: node.isDamaged };
  if (!node.name && BLOCKS[kind].needsName) {
    const message = `A ${kind} needs a name, as in \`${kind} first { … }\`.`;
    if (!node.isDamaged) reporter.error(node.keyword, 'syntax', message, insert(node.keyword.end, ' first'));
  }
  for (const entry of node.entries) addEntry(block, entry, reporter);
  return block;
}

function declare<T>(names: Map<string, T>, name: string, span: Span, declared: T, reporter: Reporter): void {
  if (!names.has(name)) names.set(name, declared);
  else reporter.error(span, 'duplicate-name', `The name ${quote(name)} is taken. Give each its own name.`);
}

function viewBlocks(blocks: readonly Block[]): Block[] {
  const declared = blocks.filter(({ definition }) => definition.role === 'view');
  const implicit = BLOCK_KINDS.filter((kind) => {
    const { implicit } = BLOCKS[kind];
    const isReplaced = (block: Block): boolean => block.name === kind || (block.kind === kind && implicit !== 'always');
    return implicit && !declared.some(isReplaced);
  });
  return [...declared, ...implicit.map(emptyBlock)];
}

export function collectSymbols(tree: Tree, reporter: Reporter): Symbols {
  const settings = { ...emptyBlock('settings'), isDamaged: tree.isDamaged };
  const blocks: Block[] = [];
  const lets: Let[] = [];
  const expects: Expect[] = [];
  const named = new Map<string, Let | Block>();
  const views = new Map<string, Block>();
  const strays: Entry[] = [];
  let paths = 0;
  let hasLostStatements = tree.isDamaged;
  for (const statement of tree.statements) {
    if (reporter.isFull) break;
    if (statement.kind === 'entry') {
      if (!addEntry(settings, statement, reporter)) strays.push(statement);
    } else if (statement.kind === 'expect') {
      expects.push(statement);
    } else if (statement.kind === 'let') {
      lets.push(statement);
      declare(named, statement.name.text, statement.name, statement, reporter);
    } else {
      const kind = kindOf(statement, reporter);
      hasLostStatements ||= kind === undefined;
      settings.isDamaged ||= statement.entries.some(({ key }) => findKey(SETTINGS, key.text.toLowerCase()));
      if (!kind) continue;
      const block = toBlock(statement, kind, reporter);
      if (kind === 'path' && ++paths === LIMITS.paths + 1) {
        reporter.error(block.head, 'limit', `A scenario may have ${formatCount(LIMITS.paths)} paths at most.`);
      }
      if (kind !== 'path' || paths <= LIMITS.paths) blocks.push(block);
      if (statement.name || !BLOCKS[kind].needsName)
        declare(BLOCKS[kind].role === 'view' ? views : named, block.name, block.head, block, reporter);
    }
  }
  // An unknown setting is often a `let` without its keyword. It has had its message, so its name is declared with an
  // invalid value, and its uses get no further message.
  for (const { key, start, end } of strays) {
    const value = { kind: 'invalid', start, end } as const;
    if (!named.has(key.text)) named.set(key.text, { kind: 'let', name: key, value, start, end });
  }
  const arrays = blocks.filter((block) => block.kind === 'array');
  return {
    statements: tree.statements,
    assignments: [],
    settings,
    blocks,
    arrays,
    lets,
    expects,
    named,
    views: viewBlocks(blocks),
    hasLostStatements,
  };
}
