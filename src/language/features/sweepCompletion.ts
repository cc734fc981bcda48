// Inside a sweep, completion offers `vary` and `show`, and everything that can be varied.
import type { Analysis } from '../analysis';
import { SETTINGS } from '../blocks/settings';
import { CLAUSE_HELP } from '../blocks/sweep';
import { findKey } from '../keys';
import type { Key } from '../keyTypes';
import type { Block } from '../meaning/block';
import { variableKeys } from '../meaning/variables';
import { refusalToVary } from '../sweeps/varied';
import { isKeyword, isSymbol, type Token } from '../syntax/lexer';
import type { Completion } from './completionItem';

const MOST_BLOCKS = 1200;

export function clauseItems({ kind }: Block): Completion[] {
  const clauses = kind === 'sweep' ? Object.entries(CLAUSE_HELP) : [];
  return clauses.map(([label, help]) => ({ label, kind: 'keyword', help, snippet: `${label} `, leadsOn: true }));
}

const keyItemsOf = (block: Block): Completion[] =>
  Object.entries(variableKeys(block))
    .filter(([name, { type }]) => !refusalToVary({ name, span: block.head, owner: block, key: name, type }))
    .map(([label, { help }]) => ({ label, kind: 'key', help, snippet: `${label} = ` }));

/** `before` starts with the word `vary`. */
export function variableItems({ symbols }: Analysis, before: readonly Token[]): Completion[] {
  if (before.length === 3 && isSymbol(before[2], '.'))
    return symbols.blocks.filter(({ name }) => name === before[1].text).flatMap(keyItemsOf);
  if (before.length > 1) return [];
  const blocks = symbols.blocks.filter(
    ({ definition }) => (definition.role === 'thing' && definition.properties) || definition.isMeasured,
  );
  return [
    ...blocks.slice(0, MOST_BLOCKS).map(({ name, kind }): Completion => ({
      label: name,
      kind: 'name',
      help: `A key of your ${kind} ${name}.`,
      snippet: `${name}.`,
      leadsOn: true,
    })),
    ...symbols.lets.slice(0, MOST_BLOCKS).map(({ name: { text } }): Completion => ({
      label: text,
      kind: 'name',
      help: `Your value ${text}.`,
      snippet: `${text} = `,
    })),
    ...keyItemsOf(symbols.settings),
  ];
}

/** Finds the key that a `vary` names. That key decides which units and words completion offers. */
export function variedKey({ symbols }: Analysis, [keyword, owner, mark, member]: readonly Token[]): Key | undefined {
  if (!isKeyword(keyword, 'vary')) return undefined;
  if (!isSymbol(mark, '.'))
    return symbols.named.has(owner.text) ? undefined : findKey(SETTINGS, owner.text.toLowerCase());
  const block = symbols.blocks.find(({ name }) => name === owner.text);
  return block && findKey({ keys: variableKeys(block) }, member.text.toLowerCase());
}
