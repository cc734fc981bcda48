// This file parses statements. It always returns a tree: after an error it resumes at the next statement.
import { insert, quote, replace, spanning, type Reporter, type Span } from '../diagnostics';
import { parseClause } from './clauses';
import { Cursor } from './cursor';
import { parseSum, parseValue } from './expressions';
import { isKeyword, startsClause, tokenize, type Token } from './lexer';
import type { BlockNode, Clause, Entry, Expect, Expression, Let, Statement, Tree } from './tree';

const COMPARISONS = ['<', '>', '<=', '>='] as const;
export function parse(text: string, reporter: Reporter, blockKinds: ReadonlySet<string>): Tree {
  return new Parser(new Cursor(tokenize(text, reporter), reporter), blockKinds).file();
}

/** Reads the rest of the text, from an offset on, as one expression or assignment that stands outside the file. */
export function parseRest<Node>(
  text: string,
  from: number,
  reporter: Reporter,
  read: (cursor: Cursor) => Node,
): Node | undefined {
  const cursor = new Cursor(tokenize(text, reporter, from), reporter);
  const node = read(cursor);
  if (cursor.peek().kind !== 'end') cursor.expected('an operator');
  return cursor.hasFailed ? undefined : node;
}

class Parser {
  constructor(
    private readonly cursor: Cursor,
    private readonly blockKinds: ReadonlySet<string>,
  ) {}

  file(): Tree {
    const { cursor } = this;
    const statements: Statement[] = [];
    let isDamaged = false;
    while (this.skipSeparators().kind !== 'end' && !cursor.reporter.isFull) {
      const statement = this.statement();
      if (statement) statements.push(statement);
      else isDamaged = true;
      if (cursor.hasFailed) this.skipStatement();
    }
    return { statements, isDamaged };
  }

  private skipSeparators(): Token {
    const { cursor } = this;
    while (cursor.peek().kind === 'newline' || cursor.sees(';')) cursor.take();
    cursor.hasFailed = false;
    return cursor.peek();
  }

  /** Skips what is left of a statement, with any block that it opens. */
  private skipStatement(): void {
    const { cursor } = this;
    while (!cursor.isAtStatementEnd) {
      if (cursor.sees('{')) this.body(cursor.take());
      else cursor.take();
    }
  }

  private statement(): Statement | undefined {
    const { cursor } = this;
    const first = cursor.peek();
    if (cursor.accept('}')) {
      cursor.fail(first, 'syntax', 'This `}` closes no block. Remove it.', replace(first, '', 'Remove `}`'));
      return undefined;
    }
    if (first.kind !== 'word') {
      cursor.expected('a statement such as `carrier = 30 GHz` or `array { elements = 256 }`');
      return undefined;
    }
    if (isKeyword(first, 'let')) return this.let();
    if (isKeyword(first, 'expect')) return this.expect();
    if (startsClause(first) && cursor.peek(1).kind === 'word' && !this.seesBlock()) {
      cursor.fail(first, 'syntax', `${quote(first.text)} goes inside a block: \`sweep { … }\`.`);
      return undefined;
    }
    const isBlockKind = this.blockKinds.has(first.text.toLowerCase());
    return this.seesBlock() || (isBlockKind && !cursor.seesEntry()) ? this.block() : this.entry();
  }

  /** Whether `word {` or `word name {` comes next, with the brace on this line or a later one. */
  private seesBlock(): boolean {
    const { cursor } = this;
    const isNamed = ['word', 'string', 'number'].includes(cursor.peek(1).kind);
    return cursor.peek().kind === 'word' && cursor.sees('{', cursor.pastLineEnds(isNamed ? 2 : 1));
  }

  private let(): Let | undefined {
    const { cursor } = this;
    const keyword = cursor.take();
    if (cursor.peek().kind !== 'word') {
      cursor.expected('a name, as in `let reach = 10 m`,');
      return undefined;
    }
    const name = cursor.take();
    const value = this.assignedValue();
    return { kind: 'let', name, value, ...spanning(keyword, value) };
  }

  private entry(): Entry {
    const key = this.cursor.take();
    const value = this.assignedValue();
    return { kind: 'entry', key, value, ...spanning(key, value) };
  }

  private clause(): Clause[] {
    const clause = parseClause(this.cursor);
    this.endStatement();
    return clause && !this.cursor.hasFailed ? [clause] : [];
  }

  private assignedValue(): Expression {
    const { cursor } = this;
    const mark = cursor.peek();
    if (cursor.sees(':') || cursor.sees('==')) {
      cursor.reporter.error(mark, 'syntax', `Write \`=\` in place of ${quote(mark.text)}.`, replace(mark, '='));
      cursor.take();
    } else if (!cursor.accept('=')) {
      const fixes = cursor.isAtStatementEnd ? [] : [insert(cursor.previous.end, ' =')];
      cursor.expected('`=` and a value', ...fixes);
    }
    const start = cursor.previous.end;
    const value = cursor.hasFailed ? undefined : parseValue(cursor);
    this.endStatement();
    if (value && !cursor.hasFailed) return value;
    return { kind: 'invalid', start, end: Math.max(start, cursor.previous.end) };
  }

  private endStatement(): void {
    const { cursor } = this;
    if (cursor.hasFailed || cursor.isAtStatementEnd) return;
    const token = cursor.peek();
    if (cursor.accept(',')) {
      const fix = cursor.isAtStatementEnd ? replace(token, '', 'Remove `,`') : replace(token, ';');
      cursor.reporter.error(token, 'syntax', 'A statement ends with `;` or a new line, not with a comma.', fix);
    } else if (cursor.seesEntry()) {
      const message = `Put \`;\` or a new line before ${quote(token.text)}.`;
      cursor.reporter.error(token, 'syntax', message, insert(cursor.previous.end, ';'));
    } else if (cursor.sees(')')) {
      cursor.fail(token, 'syntax', 'This `)` closes no bracket. Remove it.', replace(token, '', 'Remove `)`'));
    } else {
      cursor.expected('an operator such as `*`, or the end of the statement');
    }
  }

  private expect(): Expect | undefined {
    const { cursor } = this;
    const keyword = cursor.take();
    const left = parseSum(cursor, 0);
    const comparison = COMPARISONS.find((symbol) => cursor.accept(symbol));
    if (!comparison) {
      cursor.expected('`<`, `>`, `<=` or `>=`');
      return undefined;
    }
    const right = parseSum(cursor, 0);
    if (COMPARISONS.some((symbol) => cursor.sees(symbol))) {
      cursor.fail(cursor.peek(), 'syntax', 'An `expect` holds one comparison. Write a second `expect`.');
    }
    this.endStatement();
    return cursor.hasFailed ? undefined : { kind: 'expect', left, comparison, right, ...spanning(keyword, right) };
  }

  private block(): BlockNode {
    const { cursor } = this;
    const keyword = cursor.take();
    const name = cursor.peek().kind === 'word' && !cursor.seesEntry() ? cursor.take() : undefined;
    if (!cursor.isAtStatementEnd && !cursor.sees('{') && !cursor.seesEntry()) this.skipBadName(keyword, name);
    const header = spanning(keyword, cursor.previous);
    const isHeaderDamaged = cursor.hasFailed;
    const hasBrace = cursor.sees('{', cursor.pastLineEnds(0));
    if (hasBrace) while (!cursor.accept('{')) cursor.take();
    else cursor.fail(header, 'syntax', 'A block needs its keys in braces: `{ … }`.', insert(header.end, ' {'));
    const open = hasBrace ? cursor.previous : { start: header.end, end: header.end };
    const { entries, clauses, isDamaged, end } = this.body(
      open,
      hasBrace && !isHeaderDamaged,
      isKeyword(keyword, 'sweep'),
    );
    const body = { start: open.start, end };
    return {
      kind: 'block',
      keyword,
      name,
      body,
      entries,
      clauses,
      isDamaged: isDamaged || isHeaderDamaged || !hasBrace,
      start: keyword.start,
      end,
    };
  }

  private skipBadName(keyword: Token, name: Token | undefined): void {
    const { cursor } = this;
    const first = name ?? cursor.peek();
    const isReported = cursor.peek().kind === 'invalid';
    const hasEquals = cursor.sees('=');
    while (!cursor.isAtStatementEnd && !cursor.sees('{')) cursor.take();
    const message = hasEquals
      ? `A block takes no \`=\`. Write \`${keyword.text} name { … }\`.`
      : 'A name is one word with no quotes. It starts with a letter, and may hold digits and `_`.';
    if (isReported) cursor.hasFailed = true;
    else cursor.fail(spanning(first, cursor.previous), 'syntax', message);
  }

  private body(
    open: Span,
    mustClose = false,
    takesClauses = false,
  ): Pick<BlockNode, 'entries' | 'clauses' | 'isDamaged' | 'end'> {
    const { cursor } = this;
    const entries: Entry[] = [];
    const clauses: Clause[] = [];
    let isDamaged = false;
    let end = open.end;
    let isLastWhole = true;
    while (this.skipSeparators().kind !== 'end' && !this.seesTopLevel()) {
      if (cursor.accept('}')) return { entries, clauses, isDamaged, end: cursor.previous.end };
      if (takesClauses && startsClause(cursor.peek())) clauses.push(...this.clause());
      else if (cursor.peek().kind === 'word') entries.push(this.entry());
      else cursor.expected('`key = value` or `}`');
      isDamaged ||= cursor.hasFailed;
      while (cursor.hasFailed && !cursor.isAtStatementEnd) cursor.take();
      // A text with no closing quote has swallowed the brace.
      isLastWhole = !(cursor.previous.kind === 'string' && cursor.previous.text.includes('}'));
      end = cursor.previous.end;
    }
    if (mustClose && isLastWhole) {
      cursor.reporter.error(open, 'syntax', 'This `{` needs a `}` before the next statement.', insert(end, ' }'));
    }
    return {
      entries,
      clauses,
      isDamaged: true,
      end: Math.max(end, cursor.peek().start - (cursor.peek().kind === 'end' ? 0 : 1)),
    };
  }

  private seesTopLevel(): boolean {
    const { cursor } = this;
    const first = cursor.peek();
    return this.seesBlock() || ((isKeyword(first, 'let') || isKeyword(first, 'expect')) && !cursor.seesEntry());
  }
}
