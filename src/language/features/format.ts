// The formatter changes only the space between tokens, so it cannot lose a comment or change a value.
import { BLOCK_KINDS } from '../blocks';
import { at, Reporter, type Diagnostic } from '../diagnostics';
import { isTooLarge } from '../file';
import { SCENARIO_TOO_LARGE } from '../limits';
import { isClauseWord, isKeyword, isSymbol, startsClause, tokenize, type Token } from '../syntax/lexer';
import { parse } from '../syntax/parser';

const INDENT = '  ';

/** What a token is to its neighbours: an operand ends a value, and a prefix clings to the next token. */
type Part = 'operand' | 'prefix' | 'operator';

function partOf(token: Token, previous: Part | undefined): Part {
  if (token.kind === 'word') {
    const isOperator =
      previous === undefined
        ? isKeyword(token, 'expect') || startsClause(token)
        : previous === 'operand' && (isKeyword(token, 'x') || isClauseWord(token));
    return isOperator ? 'operator' : 'operand';
  }
  if (token.kind !== 'symbol' || token.text === ')') return 'operand';
  const isSign = (token.text === '-' || token.text === '+') && previous !== 'operand';
  return isSign || ['(', '^', '.'].includes(token.text) ? 'prefix' : 'operator';
}

function isTight(previous: Token, part: Part | undefined, token: Token): boolean {
  if (part === 'prefix' || (token.kind === 'word' && token.text === '°' && part === 'operand')) return true;
  if (token.kind !== 'symbol') return false;
  if (token.text === '(') return part === 'operand';
  return [')', ',', ';', '^', '.'].includes(token.text) || (token.text === '}' && isSymbol(previous, '{'));
}

function formatLine(text: string, tokens: readonly Token[]): string {
  let line = '';
  let part: Part | undefined;
  tokens.forEach((token, i) => {
    const written = text.slice(token.start, token.end);
    if (token.kind === 'comment') {
      // Comments that were lined up with spaces keep their gap.
      const gap = i === 0 ? '' : text.slice(tokens[i - 1].end, token.start);
      line += (i === 0 || /^ +$/.test(gap) ? gap : ' ') + written.slice(0, written.search(/(?<![ \t])[ \t]*$/));
      return;
    }
    line += (i === 0 || isTight(tokens[i - 1], part, token) ? '' : ' ') + written;
    part = token.kind === 'symbol' && ';{}'.includes(token.text) ? undefined : partOf(token, part);
  });
  return line;
}

function linesOf(tokens: readonly Token[]): Token[][] {
  const lines: Token[][] = [[]];
  for (const token of tokens) {
    const isLoneBrace = isSymbol(token, '{') && lines[lines.length - 1].length === 0;
    const header = isLoneBrace ? lines.findLastIndex((line) => line.length > 0) : -1;
    if (header >= 0 && lines[header].at(-1)?.kind !== 'comment') lines.length = header + 1;
    if (token.kind === 'newline') lines.push([]);
    else if (token.kind !== 'end') lines[lines.length - 1].push(token);
  }
  return lines;
}

/** Returns the formatted text, or the error that keeps the file from being read. */
export function format(text: string): string | Diagnostic {
  if (isTooLarge(text)) return { ...at(0), severity: 'error', code: 'limit', message: SCENARIO_TOO_LARGE, fixes: [] };
  const reporter = new Reporter();
  parse(text, reporter, new Set(BLOCK_KINDS));
  const [error] = reporter.diagnostics;
  if (error) return error;
  const out: string[] = [];
  let isInBlock = false;
  let owesBlank = false;
  let mayTakeBlank = false;
  for (const line of linesOf(tokenize(text, reporter))) {
    if (line.length === 0) {
      owesBlank = mayTakeBlank;
      continue;
    }
    const closes = isSymbol(line[0], '}');
    if (owesBlank && !closes) out.push('');
    const continuesStatement =
      line[0].kind !== 'word' &&
      line[0].kind !== 'comment' &&
      !closes &&
      !isSymbol(line[0], '{') &&
      !isSymbol(line[0], ';');
    out.push((isInBlock && !closes ? INDENT : '') + (continuesStatement ? INDENT : '') + formatLine(text, line));
    const brace = line.findLast((token) => isSymbol(token, '{') || isSymbol(token, '}'));
    if (brace) isInBlock = brace.text === '{';
    [owesBlank, mayTakeBlank] = [false, brace?.text !== '{'];
  }
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  return out.map((line) => line + lineEnd).join('');
}
