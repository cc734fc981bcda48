import { insert, quote, replace, type Reporter, type Span } from '../diagnostics';

export interface Token extends Span {
  /** An `invalid` token has had its error reported. */
  readonly kind: 'number' | 'word' | 'string' | 'symbol' | 'newline' | 'comment' | 'invalid' | 'end';
  /** The text is normalized: a minus sign becomes `-`, `**` becomes `^`, and a string loses its quotes. */
  readonly text: string;
}

const SPACE = /(?:[^\S\r\n]|[\u00ad\u200b-\u200f\u2060\u202a-\u202e])+/y;
const NEWLINE = /\r\n?|\n/y;
const REST_OF_LINE = /[^\r\n]*/y;
const BLOCK_COMMENT = /\/\*[^]*?(?:\*\/|$)/y;
const NUMBER = /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:e[+-]?\d+)?/iy;
const AFTER_COMMA = /(?:,\d+)+(?:\.\d+)?(?:e[+-]?\d+)?/iy;
const WORD = /[\p{L}_][\p{L}\p{M}\p{Nd}_₀-₉]*/uy;
const SPEED_UNIT = /m\/s(?![\p{L}\p{N}_])/iuy;
const SUPERSCRIPT = /[⁺⁻]?[⁰¹²³⁴-⁹]+/y;
const SYMBOL = /\.\.|\*\*|[<>=!]=|[-+*/^×(){}[\],;:=<>.…≤≥]/y;
const STRING = /"(?:[^"\r\n]|"")*"?/y;
const FOREIGN_STRING = /[“”„＂][^“”＂"\r\n]*[“”＂"]|['‘’][^'‘’\r\n]*['‘’]/y;
/** What may follow `%` as a unit. Anything else makes it the start of a MATLAB comment. */
const AFTER_PERCENT = /[^\S\r\n]*(?:$|[\r\n;,)}#<>≤≥*×/+-]|\.\.)/y;
const CLAUSE_WORD = /[^\S\r\n]*(?:step|as)(?![\p{L}\p{N}_])/iuy;
/** U+FFFD comes from an editor's decoder, and lone surrogates from ours. */
const UNDECODED = /[\0\ufffd]|\p{Surrogate}/u;
const FULL_WIDTH = /[！-～。、]/;

const SYNONYMS: Readonly<Record<string, string>> = { '**': '^', '…': '..', '≤': '<=', '≥': '>=' };

/** Unicode puts the full-width forms, from U+FF01 on, this far above their ASCII twins. */
const FULL_WIDTH_OFFSET = 0xfee0;

/** Look-alikes become their plain twins one for one, so that offsets stay the same. */
function plainTwin(text: string): string {
  return text
    .replace(/[−–‐‑]/g, '-')
    .replace(/[·⋅∗]/g, '*')
    .replace(/[∕⁄÷]/g, '/')
    .replace(/[º˚◦∘]/g, '°')
    .replace(/。/g, '.')
    .replace(/、/g, ',')
    .replace(/[！＃-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET));
}

const isValueEnd = (token: Token | undefined): boolean =>
  token !== undefined && (token.kind === 'number' || token.kind === 'word' || isSymbol(token, ')'));

export const isSymbol = (token: Token, text: string): boolean => token.kind === 'symbol' && token.text === text;

export const isKeyword = (token: Token | undefined, ...keywords: string[]): boolean =>
  token?.kind === 'word' && keywords.includes(token.text.toLowerCase());

export const startsClause = (token: Token | undefined): boolean => isKeyword(token, 'vary', 'show');
export const isClauseWord = (token: Token): boolean => isKeyword(token, 'step', 'as');

export function tokenize(text: string, reporter: Reporter, from = 0): Token[] {
  return new Lexer(text, reporter, from).run();
}

class Lexer {
  private readonly plain: string;
  private readonly tokens: Token[] = [];
  private openBrackets = 0;

  constructor(
    private readonly text: string,
    private readonly reporter: Reporter,
    private offset: number,
  ) {
    this.plain = plainTwin(text);
  }

  run(): Token[] {
    while (this.offset < this.text.length && !this.reporter.isFull) {
      this.offset += this.match(SPACE)?.length ?? 0;
      if (this.offset < this.text.length) this.next();
    }
    this.push('end', 0);
    return this.tokens;
  }

  private match(pattern: RegExp, offset = this.offset): string | undefined {
    pattern.lastIndex = offset;
    return pattern.exec(this.plain)?.[0];
  }

  private push(kind: Token['kind'], length: number, text = ''): Token {
    const token = { kind, text, start: this.offset, end: this.offset + length };
    this.tokens.push(token);
    this.offset = token.end;
    return token;
  }

  /** Pushes a token of code. Full-width characters in it are an error, but parsing goes on with their plain twins. */
  private pushCode(kind: Token['kind'], found: string, text = found): void {
    const token = this.push(kind, found.length, text);
    this.refuseFullWidth(token);
  }

  private refuseFullWidth({ start, end }: Span): void {
    const written = this.text.slice(start, end);
    if (!FULL_WIDTH.test(written)) return;
    const plain = this.plain.slice(start, end);
    const message = `${quote(written)} is full-width, from an East Asian keyboard. Type ${quote(plain)}.`;
    this.reporter.error({ start, end }, 'foreign-character', message, replace({ start, end }, plain));
  }

  private next(): void {
    const first = this.plain[this.offset];
    const previous = this.tokens.at(-1);
    let found: string | undefined;
    if ((found = this.match(NEWLINE))) {
      this.openBrackets = 0;
      this.push('newline', found.length);
    } else if (first === '#' || this.plain.startsWith('//', this.offset)) {
      const { start } = this.comment(REST_OF_LINE);
      this.refuseFullWidth({ start, end: start + (first === '#' ? 1 : 2) });
    } else if (first === '%') {
      this.percent(previous);
    } else if (this.plain.startsWith('/*', this.offset)) {
      const { start } = this.comment(BLOCK_COMMENT);
      this.reporter.error({ start, end: start + 2 }, 'foreign-comment', 'Start each line of a comment with `#`.');
    } else if ((found = this.match(NUMBER))) {
      this.number(found);
    } else if (first === '°') {
      this.push('word', 1, '°');
    } else if (previous?.kind === 'number' && /^x\d/i.test(this.plain.slice(this.offset, this.offset + 2))) {
      this.pushCode('word', first);
    } else if ((found = (isValueEnd(previous) ? this.match(SPEED_UNIT) : undefined) ?? this.match(WORD))) {
      this.pushCode('word', found, found.normalize('NFKC'));
    } else if ((found = this.match(SYMBOL))) {
      this.openBrackets += found === '(' ? 1 : found === ')' ? -1 : 0;
      this.pushCode('symbol', found, SYNONYMS[found] ?? found);
    } else if ((found = this.match(SUPERSCRIPT))) {
      this.push('symbol', 0, '^');
      this.push('number', found.length, found.normalize('NFKC').replace('−', '-'));
    } else if ((found = this.match(STRING))) {
      this.string(found);
    } else if ((found = this.match(FOREIGN_STRING))) {
      const content = this.text.slice(this.offset + 1, this.offset + found.length - 1);
      const token = this.push('string', found.length, content);
      const fix = replace(token, `"${content.replaceAll('"', '""')}"`);
      this.reporter.error(token, 'foreign-character', 'Text goes in straight double quotes: `"…"`.', fix);
    } else {
      this.stray();
    }
  }

  private comment(pattern: RegExp): Token {
    return this.push('comment', this.match(pattern)?.length ?? 0);
  }

  private percent(previous: Token | undefined): void {
    const isFollowedBy = (pattern: RegExp): boolean => this.match(pattern, this.offset + 1) !== undefined;
    if (isValueEnd(previous) && (isFollowedBy(AFTER_PERCENT) || (isFollowedBy(CLAUSE_WORD) && this.isInClause()))) {
      this.pushCode('word', '%');
      return;
    }
    const { start } = this.comment(REST_OF_LINE);
    const mark = { start, end: start + 1 };
    this.reporter.error(
      mark,
      'foreign-comment',
      'A comment starts with `#`. Here `%` is per cent.',
      replace(mark, '#'),
    );
  }

  private isInClause(): boolean {
    const end = this.tokens.findLastIndex(
      (token) => token.kind === 'newline' || (token.kind === 'symbol' && ';{}'.includes(token.text)),
    );
    return startsClause(this.tokens.at(end + 1));
  }

  private number(digits: string): void {
    const rest = this.match(AFTER_COMMA, this.offset + digits.length);
    if (!rest || !this.isCommaInsideNumber(digits.length + rest.length)) {
      this.pushCode('number', digits);
      return;
    }
    const written = digits + rest;
    const token = this.push('invalid', written.length);
    const readings = [
      ...(/^\d+,\d+(e|$)/i.test(written) ? [written.replace(',', '.')] : []),
      ...(/^[1-9]\d{0,2}(,\d{3})+(\.|$)/.test(written) ? [written.replaceAll(',', '')] : []),
    ];
    const advice = readings.length > 0 ? `Write ${readings.map(quote).join(' or ')}.` : 'Write a decimal point.';
    const parting = this.openBrackets > 0 ? ' If these are two values, put a space after the comma.' : '';
    const message = `${quote(written)} has a decimal comma, or one between thousands. ${advice}${parting}`;
    this.reporter.error(token, 'decimal-comma', message, ...readings.map((reading) => replace(token, reading)));
  }

  /** In brackets a comma also parts values: `max(1,5)` has two, while `(0,5 m, 2 m)` is in doubt. */
  private isCommaInsideNumber(length: number): boolean {
    if (this.openBrackets <= 0) return !this.isInListOfPlots();
    const after = this.plain.slice(this.offset + length, this.offset + length + 8);
    const before = this.plain.slice(Math.max(0, this.offset - 4), this.offset);
    return /^(\s*[\p{L}°%]|,\s)/u.test(after) || /,\s+-?$/.test(before);
  }

  /** Plots are counted in whole numbers, so `plots = 1,3` has only one meaning. */
  private isInListOfPlots(): boolean {
    const equals = this.tokens.findLastIndex((token) => token.kind !== 'number' && !isSymbol(token, ','));
    return equals > 0 && isSymbol(this.tokens[equals], '=') && isKeyword(this.tokens[equals - 1], 'plots');
  }

  private string(found: string): void {
    const isClosed = found.replaceAll(/[^"]/g, '').length % 2 === 0;
    const content = this.text.slice(this.offset + 1, this.offset + found.length - (isClosed ? 1 : 0));
    const token = this.push('string', found.length, content.replaceAll('""', '"'));
    if (!isClosed) this.reporter.error(token, 'syntax', 'This text needs a closing `"`.', insert(token.end, '"'));
    else if (UNDECODED.test(content)) this.reportEncoding(token);
  }

  private stray(): void {
    const character = String.fromCodePoint(this.text.codePointAt(this.offset) ?? 0);
    const previous = this.tokens.at(-1);
    const token = this.push('invalid', character.length);
    if (previous?.kind === 'invalid' && previous.end === token.start) return;
    if (UNDECODED.test(character)) {
      this.reportEncoding(token);
      return;
    }
    const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
    const name = /\p{C}/u.test(character) ? `The invisible character ${code}` : `${quote(character)} (${code})`;
    const fix = character === '—' ? replace(token, '-') : replace(token, '', 'Remove it');
    this.reporter.error(token, 'foreign-character', `${name} has no meaning here. ${fix.title}.`, fix);
  }

  private reportEncoding(span: Span): void {
    const message = 'This is not UTF-8: the file is in a legacy encoding, or is not text. Save it as UTF-8.';
    this.reporter.error(span, 'encoding', message);
  }
}
