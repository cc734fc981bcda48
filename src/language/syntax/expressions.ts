// value := range (',' range)*      range := pair ('..' pair)?      pair := sum ('x' sum)?
// sum := product (('+' | '-') product)*      product := signed unit? (('*' | '/') signed unit?)*
// signed := ('+' | '-')* primary ('^' ('+' | '-')* primary)?
import { insert, replace, spanning, type Span } from '../diagnostics';
import { LIMITS } from '../limits';
import type { Cursor } from './cursor';
import { isClauseWord, type Token } from './lexer';
import type { Expression, Factor, Term, Unit } from './tree';

const invalid = ({ start, end }: Span): Expression => ({ kind: 'invalid', start, end });
const isPairMark = (token: Token): boolean => token.kind === 'word' && token.text.toLowerCase() === 'x';

export function parseValue(cursor: Cursor): Expression {
  const items = [parseRange(cursor)];
  while (!cursor.hasFailed && cursor.sees(',')) {
    // A long list of numbers may go on in the next line, since no statement starts with a number, a sign or a bracket.
    const ahead = cursor.pastLineEnds(1);
    const startsStatement = ahead > 1 ? cursor.peek(ahead).kind === 'word' : cursor.seesEntry(1);
    if (!isOperandStart(cursor, ahead) || startsStatement) break;
    for (let taken = 0; taken < ahead; taken++) cursor.take();
    items.push(parseRange(cursor));
  }
  return items.length === 1 ? items[0] : { kind: 'list', items, ...spanning(items[0], cursor.previous) };
}

function isOperandStart(cursor: Cursor, ahead: number): boolean {
  const { kind, text } = cursor.peek(ahead);
  return kind === 'symbol' ? '(+-'.includes(text) : kind !== 'newline' && kind !== 'end';
}

function parseRange(cursor: Cursor): Expression {
  const from = parsePair(cursor);
  const colon = cursor.accept(':');
  if (colon) {
    const steps = cursor.isInClause ? 'or `from .. to step s`' : 'and `points` sets its steps';
    cursor.fail(colon, 'syntax', `A range is \`from .. to\`, ${steps}.`, replace(colon, '..'));
  }
  if (cursor.hasFailed || !cursor.accept('..')) return from;
  const third = cursor.peek();
  if (third.start === cursor.previous.end && third.kind !== 'newline' && /^\./.test(third.text)) {
    const dots = { start: cursor.previous.start, end: third.start + 1 };
    cursor.fail(dots, 'syntax', 'A range has two dots: `from .. to`.', replace(dots, '..'));
  }
  const to = parsePair(cursor);
  return { kind: 'range', items: [from, to], ...spanning(from, to) };
}

function parsePair(cursor: Cursor): Expression {
  const first = parseSum(cursor, 0);
  if (cursor.hasFailed || !isPairMark(cursor.peek())) return first;
  cursor.take();
  const second = parseSum(cursor, 0);
  return { kind: 'pair', items: [first, second], ...spanning(first, second) };
}

export function parseSum(cursor: Cursor, depth: number): Expression {
  const terms: Term[] = [{ isNegative: false, operand: parseProduct(cursor, depth) }];
  while (!cursor.hasFailed && (cursor.sees('+') || cursor.sees('-'))) {
    terms.push({ isNegative: cursor.take().text === '-', operand: parseProduct(cursor, depth) });
  }
  return terms.length === 1 ? terms[0].operand : { kind: 'sum', terms, ...spanning(terms[0].operand, cursor.previous) };
}

function parseProduct(cursor: Cursor, depth: number): Expression {
  const factors: Factor[] = [{ operator: '*', operand: parseSigned(cursor, depth, true), unit: parseUnit(cursor) }];
  while (!cursor.hasFailed) {
    const operator = (['*', '/', '×'] as const).find((symbol) => cursor.sees(symbol));
    if (!operator) break;
    const operatorSpan = cursor.take();
    factors.push({ operator, operatorSpan, operand: parseSigned(cursor, depth, true), unit: parseUnit(cursor) });
  }
  const [{ operand, unit }] = factors;
  return factors.length === 1 && !unit ? operand : { kind: 'product', factors, ...spanning(operand, cursor.previous) };
}

function parseUnit(cursor: Cursor): Unit | undefined {
  if (cursor.hasFailed || cursor.peek().kind !== 'word' || isPairMark(cursor.peek()) || cursor.seesEntry()) {
    return undefined;
  }
  if (cursor.isInClause && isClauseWord(cursor.peek())) return undefined;
  const { text, start, end } = cursor.take();
  if (!cursor.accept('^')) return { text, start, end };
  const sign = cursor.accept('-') ? -1 : 1;
  if (cursor.peek().kind !== 'number') {
    cursor.expected('a number as the power of a unit');
    return undefined;
  }
  return { text, start, end, exponent: sign * Number(cursor.take().text) };
}

function parseSigned(cursor: Cursor, depth: number, takesPower: boolean): Expression {
  const first = cursor.peek();
  let isNegative = false;
  while (cursor.sees('+') || cursor.sees('-')) isNegative = isNegative !== (cursor.take().text === '-');
  const hasSign = cursor.peek() !== first;
  const operand = takesPower ? parsePower(cursor, depth) : parsePrimary(cursor, depth);
  return hasSign ? { kind: 'sign', isNegative, operand, ...spanning(first, operand) } : operand;
}

function parsePower(cursor: Cursor, depth: number): Expression {
  const base = parsePrimary(cursor, depth);
  if (cursor.hasFailed || !cursor.accept('^')) return base;
  const exponent = parseSigned(cursor, depth, false);
  if (!cursor.hasFailed && cursor.accept('^')) {
    const last = parseSigned(cursor, depth, false);
    const bracket = (first: Span, second: Span, title: string): ReturnType<typeof insert> => ({
      title,
      edits: [...insert(first.start, '(').edits, ...insert(second.end, ')').edits],
    });
    cursor.fail(
      spanning(base, last),
      'ambiguous-power',
      'MATLAB and Python read `a^b^c` differently. Add brackets: `(a^b)^c` or `a^(b^c)`.',
      bracket(base, exponent, 'Write `(a^b)^c`, as MATLAB reads it'),
      bracket(exponent, last, 'Write `a^(b^c)`, as Python reads it'),
    );
  }
  return { kind: 'power', base, exponent, ...spanning(base, exponent) };
}

function parsePrimary(cursor: Cursor, depth: number): Expression {
  const token = cursor.peek();
  const { start, end, text } = token;
  if (token.kind === 'number' || token.kind === 'string') {
    cursor.take();
    return token.kind === 'number'
      ? { kind: 'number', value: Number(text), start, end }
      : { kind: 'string', value: text, start, end };
  }
  if (cursor.sees('(')) {
    const items = parseBrackets(cursor, depth);
    if (items.length === 0) cursor.fail(spanning(token, cursor.previous), 'syntax', 'These brackets need a value.');
    return { kind: 'brackets', items, ...spanning(token, cursor.previous) };
  }
  if (token.kind !== 'word' || cursor.seesEntry()) {
    const hint = 'Square brackets have no meaning here. Write `(x, y)`, `from .. to`, or a bare list: `a, b`.';
    if (cursor.sees('[')) cursor.fail(token, 'syntax', hint);
    else cursor.expected('a value');
    return invalid(token);
  }
  cursor.take();
  if (cursor.sees('(')) {
    return { kind: 'call', callee: token, items: parseBrackets(cursor, depth), ...spanning(token, cursor.previous) };
  }
  if (!cursor.accept('.')) return { kind: 'name', text, start, end };
  if (cursor.peek().kind === 'word') {
    return { kind: 'member', owner: token, member: cursor.take(), ...spanning(token, cursor.previous) };
  }
  cursor.expected('a property such as `distance`');
  return invalid(token);
}

function parseBrackets(cursor: Cursor, depth: number): Expression[] {
  const open = cursor.take();
  if (depth >= LIMITS.bracketDepth) {
    cursor.fail(
      open,
      'limit',
      `Brackets may be ${LIMITS.bracketDepth} deep at most. Name the inner part with \`let\`.`,
    );
    return [];
  }
  if (cursor.accept(')')) return [];
  const items: Expression[] = [];
  do items.push(parseSum(cursor, depth + 1));
  while (!cursor.hasFailed && cursor.accept(','));
  if (cursor.hasFailed || cursor.accept(')')) return items;
  if (cursor.isAtStatementEnd) cursor.fail(open, 'syntax', 'This `(` needs a `)`.', insert(cursor.previous.end, ')'));
  else cursor.expected('`,` or `)`');
  return items;
}
