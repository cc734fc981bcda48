// Go to definition, find references, and rename.
import { analyse, type Analysis } from '../analysis';
import { applyEdits, quote, Reporter, spanning, type Span, type TextEdit } from '../diagnostics';
import { tokenize } from '../syntax/lexer';
import { allOccurrences, occurrenceAt, type Occurrence } from './occurrences';

const spanOf = (span: Span): Span => spanning(span, span);

export function definition(analysis: Analysis, offset: number): Span | undefined {
  const { role, word } = occurrenceAt(analysis, offset) ?? {};
  if (role?.kind === 'declared')
    return spanOf(role.declaration.kind === 'let' ? role.declaration.name : role.declaration.head);
  if (role?.kind === 'key' || role?.kind === 'property')
    return spanOf(role.block.entries.get(word?.text.toLowerCase() ?? '')?.key ?? role.block.head);
  if (role?.kind !== 'constant') return undefined;
  const { entries } = analysis.symbols.settings;
  const setting = /^(lambda|λ|wavelength|carrier)$/.test(role.name)
    ? (entries.get('wavelength') ?? entries.get('carrier'))
    : entries.get(role.name);
  return setting && spanOf(setting.key);
}

function usesAt(analysis: Analysis, offset: number): Occurrence[] {
  const target = occurrenceAt(analysis, offset)?.role;
  if (target?.kind !== 'declared') return [];
  return allOccurrences(analysis).filter(
    ({ role }) => role.kind === 'declared' && role.declaration === target.declaration,
  );
}

export function references(analysis: Analysis, offset: number, withDeclaration: boolean): Span[] {
  return usesAt(analysis, offset).flatMap(({ word, isDeclaration }) =>
    isDeclaration && !withDeclaration ? [] : [spanOf(word)],
  );
}

/** Returns the word that a rename would change, or the reason why nothing here can be renamed. */
export function renameTarget(analysis: Analysis, offset: number): Span | string {
  const word = occurrenceAt(analysis, offset)?.word;
  if (!word || !usesAt(analysis, offset).some((use) => use.isDeclaration))
    return 'Only a name that you have given can be renamed.';
  if (
    analysis.diagnostics.some(({ code }) => code === 'syntax' || code === 'decimal-comma' || code === 'ambiguous-power')
  ) {
    return 'Mend the syntax errors first: a line that cannot be read may use this name.';
  }
  return spanOf(word);
}

/** Lists what each word refers to, by position and not by name. A safe rename leaves this list as it is. */
function bindings(analysis: Analysis): string {
  const { lets, blocks } = analysis.symbols;
  const places = new Map<unknown, number>([...lets, ...blocks].map((declaration, i) => [declaration, i]));
  return allOccurrences(analysis)
    .map(({ role }) => (role.kind === 'declared' ? places.get(role.declaration) : role.kind))
    .join();
}

/** Returns the edits of a rename, or the reason why the new name cannot be used. */
export function rename(analysis: Analysis, offset: number, name: string): TextEdit[] | string {
  const target = renameTarget(analysis, offset);
  if (typeof target === 'string') return target;
  const reporter = new Reporter();
  const [first, second] = tokenize(name, reporter);
  if (first.kind !== 'word' || second.kind !== 'end' || first.text === '°' || reporter.diagnostics.length > 0) {
    return 'A name is one word. It starts with a letter, and may hold digits and `_`.';
  }
  const edits = usesAt(analysis, offset).map(({ word }) => ({ ...spanOf(word), text: name.trim() }));
  const renamed = analyse(applyEdits(analysis.text, edits));
  const clashes = ({ diagnostics }: Analysis): number =>
    diagnostics.filter(({ code }) => code === 'duplicate-name').length;
  if (clashes(renamed) > clashes(analysis)) return `The name ${quote(name)} is taken.`;
  return bindings(renamed) === bindings(analysis)
    ? edits
    : `${quote(name)} already means something where this name is in use, so a value would change.`;
}
