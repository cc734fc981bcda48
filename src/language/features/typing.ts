// This file tells what is being typed from the tokens before the caret, since an unfinished statement seldom parses.
import type { Analysis } from '../analysis';
import { Reporter, type Span } from '../diagnostics';
import type { Block } from '../meaning/block';
import { isSymbol, tokenize, type Token } from '../syntax/lexer';

export interface Typing {
  /** The block whose braces the caret is in. */
  readonly block?: Block;
  /** The statement up to the word being typed. */
  readonly before: readonly Token[];
  /** The word being typed, which may be empty. */
  readonly word: Span;
  /** What follows that word in its statement. */
  readonly next?: Token;
  /** The innermost call that is open. */
  readonly call?: { readonly name: string; readonly argument: number };
}

function openCall(tokens: readonly Token[]): Typing['call'] {
  const open: { name?: string; argument: number }[] = [];
  tokens.forEach((token, i) => {
    const previous = tokens[i - 1] as Token | undefined;
    if (isSymbol(token, '('))
      open.push({ name: previous?.kind === 'word' ? previous.text.toLowerCase() : undefined, argument: 0 });
    else if (isSymbol(token, ')')) open.pop();
    else if (isSymbol(token, ',') && open.length > 0) open[open.length - 1].argument++;
  });
  const call = open.findLast(({ name }) => name !== undefined);
  return call?.name === undefined ? undefined : { name: call.name, argument: call.argument };
}

/** Describes what is being typed at the offset. It returns undefined inside a comment or a quoted text. */
export function typingAt({ text, symbols }: Analysis, offset: number): Typing | undefined {
  const lineStart =
    offset === 0 ? 0 : Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1)) + 1;
  const lineEnd = offset + text.slice(offset).search(/[\r\n]|$/);
  const tokens = tokenize(text.slice(0, lineEnd), new Reporter(), lineStart).filter((token) => token.kind !== 'end');
  const touched = tokens.find((token) => token.start < offset && offset <= token.end);
  if (touched?.kind === 'comment' || touched?.kind === 'string') return undefined;
  const word = touched?.kind === 'word' ? touched : { start: offset, end: offset };
  const earlier = tokens.filter((token) => token.end <= word.start);
  const before = earlier.slice(
    earlier.findLastIndex((token) => token.kind === 'symbol' && ';{}'.includes(token.text)) + 1,
  );
  const block = symbols.blocks.find(({ node }) => {
    if (!node || offset <= node.body.start) return false;
    return offset < node.body.end || (offset === node.body.end && text[offset - 1] !== '}');
  });
  const next = tokens.find((token) => token.start >= word.end);
  return { block, before, word: { start: word.start, end: word.end }, next, call: openCall(before) };
}
