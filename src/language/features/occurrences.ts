// This file finds what each word of a scenario stands for. Hover, navigation and rename all start here.
import { scratchContext, type Analysis } from '../analysis';
import { contains } from '../diagnostics';
import { findKey } from '../keys';
import type { Key } from '../keyTypes';
import type { Block } from '../meaning/block';
import { CALLABLES } from '../meaning/callables';
import type { Site } from '../meaning/context';
import { meaningOf, type Meaning } from '../meaning/names';
import { findVariable } from '../meaning/variables';
import { itemsOf } from '../meaning/words';
import { childrenOf, type Expression, type Vary, type Word } from '../syntax/tree';

/**
 * A holder is one whole expression with its surroundings: the value of a key, a `let` or a `show`, one side of an
 * `expect`, or a part of a `vary`.
 */
export interface Holder {
  readonly value: Expression;
  readonly site: Site;
  readonly key?: Key;
  /** The `vary` whose target or values these are. */
  readonly vary?: Vary;
}

export type Role =
  Meaning | { readonly kind: 'model' | 'function' } | { readonly kind: 'property'; readonly block: Block };

export interface Occurrence {
  readonly word: Word;
  readonly role: Role;
  readonly isDeclaration?: true;
}

function clauseHolders(block: Block): Holder[] {
  return (block.node?.clauses ?? []).flatMap((clause): Holder[] => {
    if (clause.kind === 'show') return [{ value: clause.value, site: { block } }];
    const { target, value, step } = clause;
    return [target, value, ...(step ? [step] : [])].map((part) => ({ value: part, site: { block }, vary: clause }));
  });
}

export function holdersOf({ symbols }: Analysis): Holder[] {
  const ofBlock = (block: Block): Holder[] =>
    (block.node?.entries ?? [...block.entries.values()]).map((entry) => ({
      value: entry.value,
      site: { block, entry },
      key: findKey(block.definition, entry.key.text.toLowerCase()),
    }));
  return [
    ...[symbols.settings, ...symbols.blocks].flatMap(ofBlock),
    ...symbols.views.flatMap(clauseHolders),
    ...symbols.lets.map(({ value }) => ({ value, site: {} })),
    ...symbols.expects.flatMap(({ left, right }) => [left, right].map((value) => ({ value, site: {} }))),
  ];
}

function occurrencesIn(analysis: Analysis, { value, site, key, vary }: Holder): Occurrence[] {
  const { symbols } = analysis;
  const variable = vary && findVariable(scratchContext(analysis), vary.target);
  const found: Occurrence[] = [];
  const addDeclared = (word: Word): void => {
    const declaration = symbols.named.get(word.text);
    if (declaration) found.push({ word, role: { kind: 'declared', declaration } });
  };
  const addWord = (node: Expression, isModel: boolean): void => {
    if (node.kind === 'name' && isModel) found.push({ word: node, role: { kind: 'model' } });
    else if (node.kind === 'name') addDeclared(node);
  };
  const walk = (node: Expression): void => {
    if (node.kind === 'name') {
      const role = meaningOf(symbols, node.text, site);
      if (role) found.push({ word: node, role });
    } else if (node.kind === 'member') {
      addDeclared(node.owner);
      const block = symbols.named.get(node.owner.text);
      if (block && block.kind !== 'let') found.push({ word: node.member, role: { kind: 'property', block } });
    } else if (node.kind === 'call') {
      found.push({ word: node.callee, role: { kind: 'function' } });
    }
    const callable = node.kind === 'call' ? CALLABLES.get(node.callee.text.toLowerCase()) : undefined;
    childrenOf(node).forEach((child, i) => {
      const names = callable?.namesAt(i);
      const view =
        child.kind === 'name' && names?.includes('link')
          ? symbols.views.find(({ name }) => name === child.text)
          : undefined;
      if (view && child.kind === 'name') found.push({ word: child, role: { kind: 'declared', declaration: view } });
      else if (names && child.kind === 'name') addWord(child, names === 'model');
      else walk(child);
    });
  };
  if (variable?.key && variable.owner.kind !== 'let' && value === vary?.target) {
    const { owner: block, key: name } = variable;
    if (value.kind === 'member') found.push({ word: value.owner, role: { kind: 'declared', declaration: block } });
    return [
      ...found,
      { word: value.kind === 'member' ? value.member : value, role: { kind: 'key', block, key: name } },
    ];
  }
  const form = (key?.type ?? variable?.type)?.form;
  if (form === 'reference' || form === 'models') itemsOf(value).forEach((item) => addWord(item, form === 'models'));
  else if (form !== 'choice' && form !== 'boolean' && form !== 'pageSize') walk(value);
  return found;
}

function declarations({ symbols }: Analysis): Occurrence[] {
  return [...symbols.lets, ...symbols.blocks].flatMap((declaration): Occurrence[] => {
    const word = declaration.kind === 'let' ? declaration.name : declaration.node?.name;
    return word ? [{ word, role: { kind: 'declared', declaration }, isDeclaration: true }] : [];
  });
}

export function allOccurrences(analysis: Analysis): Occurrence[] {
  const uses = holdersOf(analysis).flatMap((holder) => occurrencesIn(analysis, holder));
  return [...declarations(analysis), ...uses].sort((a, b) => a.word.start - b.word.start);
}

export function holderAt(analysis: Analysis, offset: number): Holder | undefined {
  return holdersOf(analysis).find((holder) => contains(holder.site.entry ?? holder.value, offset));
}

export function occurrenceAt(analysis: Analysis, offset: number): Occurrence | undefined {
  const holder = holderAt(analysis, offset);
  return (holder ? occurrencesIn(analysis, holder) : declarations(analysis)).find(({ word }) => contains(word, offset));
}

export function blockAt({ symbols }: Analysis, offset: number): Block | undefined {
  return symbols.blocks.find(({ node }) => node && contains(node, offset));
}
