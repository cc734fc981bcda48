import { distance } from 'fastest-levenshtein';

/** Offsets into the text, in UTF-16 code units. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface TextEdit extends Span {
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

export type Severity = 'error' | 'warning' | 'info';

/** Scripts match on these codes: add to them, and never rename one. */
export const CODES = {
  syntax: 'The text does not follow the grammar.',
  encoding: 'The file holds bytes that are not UTF-8 or UTF-16, outside a comment.',
  'foreign-character': 'Full-width punctuation, a curly quote, or another character with no meaning here.',
  'foreign-comment': 'A comment in the style of MATLAB or C.',
  'decimal-comma': 'A comma inside a number.',
  'ambiguous-power': '`a^b^c` with no brackets.',
  'unknown-block': 'A block of no known kind.',
  'unknown-key': 'A key that the block does not have.',
  'unknown-name': 'A name that nothing defines.',
  'unknown-unit': 'A word after a value that is not a unit.',
  'unknown-model': 'A model of no known name.',
  'duplicate-key': 'A key, or an item of a list, is given twice.',
  'duplicate-name': 'Two things have one name.',
  'conflicting-keys': 'Two keys set the same thing.',
  'missing-key': 'A key that is needed is not given.',
  'missing-array': 'The file has no array.',
  'missing-unit': 'A plain number stands where a unit is needed.',
  'unit-scope': 'A unit covers more than it seems to.',
  'wrong-dimension': 'A value has the wrong dimension, such as a length for a frequency.',
  'wrong-type': 'A value has the wrong form, such as a range for a number.',
  'wrong-arguments': 'A function has too few or too many arguments.',
  'not-finite': 'A division by zero, an overflow, or a function outside its domain.',
  'out-of-range': 'A value lies outside what its key allows.',
  'angle-range': 'An angle lies outside the half-space in front of the array.',
  cycle: 'A value depends on itself.',
  'costly-call': 'A measure reaches a key of a block.',
  limit: 'A size is past one of the limits.',
  'source-on-array': 'A path lies within a wavelength of an array.',
  'no-planar-form': 'A model or measurement is for line arrays only, and this array is planar.',
  'unsuited-array': 'A model, view or measure has no meaning for an array of this shape.',
  'elements-overlap': 'Two elements coincide, two modules overlap, or the two ends of a link touch.',
  'behind-array': 'A path lies behind a flat array whose elements have a pattern.',
  'no-line-of-sight': 'Neither end of a link has a `position`, so it has no line of sight.',
  'unserved-user': 'A downlink has a user that its precoder cannot keep apart from the others, or cannot reach.',
  'expect-failed': 'An `expect` does not hold.',
  'grating-lobes': 'The spacing is more than half a wavelength.',
  'aperture-mismatch': 'The aperture is far from elements × spacing.',
  'suspicious-gain': 'A plain gain is zero or negative, as a level in dB would be.',
  'poor-fit': 'A model that a view names fits one of its paths badly.',
  'undefined-model': 'A model that a view names is undefined at end-fire.',
  'paths-cancel': 'The paths of a view add up to zero.',
  'rough-boundary': 'The published formula of a boundary does not hold at this angle, or for so small an array.',
  'not-varied': 'A `show` depends on nothing that is varied, or no `show` depends on a `vary`.',
  'unused-key': 'A key has no effect on this view.',
  'data-file': 'The file of a measurement cannot be read, or there is a remark on how it was read.',
  'unreadable-file': 'The command cannot read the scenario.',
  'too-many-problems': 'Further messages are left out.',
} as const;

export type Code = keyof typeof CODES;

/** These errors are about a value and not about the text, so they may go away at another point of a sweep. */
export const isAboutValue = ({ code }: { readonly code: Code }): boolean =>
  ['not-finite', 'out-of-range', 'angle-range', 'source-on-array', 'elements-overlap', 'limit'].includes(code);

export interface Diagnostic extends Span {
  readonly severity: Severity;
  readonly code: Code;
  readonly message: string;
  readonly fixes: readonly Fix[];
}

const MOST_MESSAGES = 200;

/** Keeps only one message for each code at each place, so a value may be checked as often as it is read. */
export class Reporter {
  private readonly found = new Map<string, Diagnostic>();
  private errors = 0;

  get isFull(): boolean {
    return this.errors > MOST_MESSAGES;
  }

  get diagnostics(): Diagnostic[] {
    return [...this.found.values()].sort((a, b) => a.start - b.start);
  }

  add(severity: Severity, { start, end }: Span, code: Code, message: string, ...fixes: Fix[]): void {
    const key = `${start} ${code}`;
    if (this.isFull || this.found.has(key)) return;
    if (severity === 'error' && ++this.errors > MOST_MESSAGES) {
      const notice = `There are more than ${MOST_MESSAGES} errors, and the rest are left out. Is this a scenario?`;
      this.found.set(key, { start, end, severity, code: 'too-many-problems', message: notice, fixes: [] });
    } else {
      this.found.set(key, { start, end, severity, code, message, fixes });
    }
  }

  /** Returns undefined, which is also the value of whatever is in error. */
  error(span: Span, code: Code, message: string, ...fixes: Fix[]): undefined {
    this.add('error', span, code, message, ...fixes);
    return undefined;
  }
}

export const spanning = (first: Span, last: Span): Span => ({ start: first.start, end: last.end });
export const at = (offset: number): Span => ({ start: offset, end: offset });
export const contains = (span: Span, offset: number): boolean => span.start <= offset && offset <= span.end;

/** Puts the user's text in backticks for a message, and cuts it short if it is long. */
export function quote(text: string): string {
  return `\`${text.length > 48 ? `${text.slice(0, 45)}…` : text}\``;
}

export function replace({ start, end }: Span, text: string, title = `Change to ${quote(text)}`): Fix {
  return { title, edits: [{ start, end, text }] };
}

export const insert = (offset: number, text: string, title = `Insert ${quote(text.trim())}`): Fix =>
  replace(at(offset), text, title);

const MOST_CANDIDATES = 2000;

/** Returns the candidate of which `word` is most likely a misspelling, if any is close enough. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > 64) return undefined;
  const typed = word.toLowerCase();
  let best: string | undefined;
  // A longer word may have more typing errors: none up to 2 letters, one for 3, two up to 8, and three beyond.
  let least = typed.length < 3 ? 1 : typed.length < 4 ? 2 : typed.length < 9 ? 3 : 4;
  let seen = 0;
  for (const candidate of candidates) {
    if (++seen > MOST_CANDIDATES) break;
    const edits = distance(typed, candidate.toLowerCase());
    if (edits < least && edits < candidate.length) [best, least] = [candidate, edits];
  }
  return best;
}

/** Returns the last sentence of a message about an unknown word, and a quick fix if there is a guess. */
export function suggestion(span: Span, guess: string | undefined, otherwise: string): [string, ...Fix[]] {
  return guess === undefined ? [otherwise] : [`Did you mean ${quote(guess)}?`, replace(span, guess)];
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let done = 0;
  let result = '';
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}
