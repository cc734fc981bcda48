import { quote, type Code, type Fix, type Reporter, type Span } from '../diagnostics';
import { isSymbol, type Token } from './lexer';

/** A cursor is the parser's place in the tokens. It reports only the first syntax error of each statement. */
export class Cursor {
  hasFailed = false;
  /** In `vary` and `show`, the words `step` and `as` end the value before them. */
  isInClause = false;
  private index = 0;
  private readonly tokens: readonly Token[];

  constructor(
    tokens: readonly Token[],
    readonly reporter: Reporter,
  ) {
    this.tokens = tokens.filter((token) => token.kind !== 'comment');
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.max(0, Math.min(this.index + ahead, this.tokens.length - 1))];
  }

  get previous(): Token {
    return this.peek(-1);
  }

  take(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.index++;
    return token;
  }

  sees(symbol: string, ahead = 0): boolean {
    return isSymbol(this.peek(ahead), symbol);
  }

  accept(symbol: string): Token | undefined {
    return this.sees(symbol) ? this.take() : undefined;
  }

  /** Skips line ends from `ahead` on, and returns how far ahead the next other token is. */
  pastLineEnds(ahead: number): number {
    while (this.peek(ahead).kind === 'newline') ahead++;
    return ahead;
  }

  /** Whether `key =` comes next, which always starts a statement. */
  seesEntry(ahead = 0): boolean {
    return this.peek(ahead).kind === 'word' && this.sees('=', ahead + 1);
  }

  get isAtStatementEnd(): boolean {
    const { kind } = this.peek();
    return kind === 'newline' || kind === 'end' || this.sees(';') || this.sees('}');
  }

  fail(span: Span, code: Code, message: string, ...fixes: Fix[]): void {
    if (!this.hasFailed && this.peek().kind !== 'invalid') this.reporter.error(span, code, message, ...fixes);
    this.hasFailed = true;
  }

  /** Marks the next token, or the last one if the statement ends too soon. */
  expected(what: string, ...fixes: Fix[]): void {
    const token = this.peek();
    if (this.isAtStatementEnd && this.index > 0) {
      this.fail(this.previous, 'syntax', `Expected ${what} after ${quote(this.previous.text)}.`, ...fixes);
    } else {
      this.fail(token, 'syntax', `Expected ${what}, not ${token.text ? quote(token.text) : 'nothing'}.`, ...fixes);
    }
  }
}
