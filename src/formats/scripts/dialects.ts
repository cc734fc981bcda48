// Translates a user's text for LaTeX, Matplotlib and MATLAB, escaped so that none of it is run as markup or code.
import { COMMAND_OF, readFormula, Untranslatable, type Part } from './formula';
import type { Text } from './plan';

interface Dialect {
  readonly tool: string;
  readonly words: (words: string, warnings: Set<string>) => string;
  readonly formula: (parts: readonly Part[], warnings: Set<string>) => string;
}

const oneLine = (words: string): string => words.replace(/[\p{Cc}\p{Cs}\p{Z}]/gu, ' ').replace(/\p{Cf}/gu, '');

const translatorFor =
  ({ tool, words, formula }: Dialect) =>
  (text: Text, warnings: Set<string>): string => {
    const marked = text.map((run) => {
      if (typeof run === 'string') return words(oneLine(run), warnings);
      try {
        return formula(readFormula(oneLine(run.tex)), warnings);
      } catch (error) {
        if (!(error instanceof Untranslatable)) throw error;
        const source = `$${oneLine(run.tex)}$`;
        warnings.add(`The formula ${source} is written as text: ${error.message} is not translated for ${tool}.`);
        return words(source, warnings);
      }
    });
    return marked.join('');
  };

const RAISED = /[⁰¹²³⁴-⁹⁺⁻]+/g;
const LOWERED = /[₀-₉₊₋]+/g;
const level = (digits: string): string => digits.normalize('NFKD').replaceAll('−', '-');

/** LaTeX and Matplotlib differ only in their words and in the commands that they lack. */
function mathOf(parts: readonly Part[], words: (words: string) => string, renamed: Map<string, string>): string {
  const written = parts.map((part) => {
    if (part.kind === 'space') return '\\,';
    if (part.kind === 'words') return words(part.words);
    if (part.kind === 'function') return `\\${part.name} `;
    if (part.kind === 'symbol') {
      const command = COMMAND_OF.get(part.symbol);
      if (command) return `\\${command} `;
      return /[&$]/.test(part.symbol) ? words(part.symbol) : part.symbol.replace(/[{}%#_]/, '\\$& ');
    }
    const name = renamed.get(part.name) ?? part.name;
    const inner = part.arguments.map((argument) => `{${mathOf(argument, words, renamed)}}`).join('');
    return name.length > 1 ? `{\\${name}${inner}}` : name + inner;
  });
  return written.join('');
}

const LATEX_SIGNS = new Map(
  Object.entries({
    '\\': 'textbackslash',
    '^': 'textasciicircum',
    '~': 'textasciitilde',
    '<': 'textless',
    '>': 'textgreater',
    '|': 'textbar',
    '"': 'textquotedbl',
    '`': 'textasciigrave',
    '–': 'textendash',
    '—': 'textemdash',
    '‘': 'textquoteleft',
    '’': 'textquoteright',
    '“': 'textquotedblleft',
    '”': 'textquotedblright',
    '§': 'S',
    '€': 'texteuro',
    '£': 'pounds',
    '©': 'textcopyright',
    '•': 'textbullet',
    '½': 'textonehalf',
    '¼': 'textonequarter',
    '¾': 'textthreequarters',
    '‰': 'textperthousand',
    '°': 'textdegree',
    ß: 'ss',
    æ: 'ae',
    Æ: 'AE',
    œ: 'oe',
    Œ: 'OE',
    ø: 'o',
    Ø: 'O',
    ł: 'l',
    Ł: 'L',
    ı: 'i',
  }),
);
/** Maps a combining mark to the LaTeX command for that accent. */
const ACCENTS = new Map(
  Array.from('\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328', (mark, i) => [
    mark,
    '`\'^~=u."rHvck'[i],
  ]),
);
/** These Greek letters look like Latin ones, and so have no command. */
const [GREEK_TWINS, LATIN_TWINS] = ['ΑΒΕΖΗΙΚΜΝΟΡΤΧο', 'ABEZHIKMNOPTXo'];

function latexCharacter(character: string, warnings: Set<string>): string {
  const [sign, command] = [LATEX_SIGNS.get(character), COMMAND_OF.get(character)];
  if (sign) return `\\${sign}{}`;
  if (/^[#$%&_{}]$/.test(character)) return `\\${character}`;
  if (/^[ -~]$/.test(character)) return character;
  if (command) return `\\ensuremath{\\${command}}`;
  if (character === '−') return '\\ensuremath{-}';
  if (character === '√') return '\\ensuremath{\\surd}';
  if (GREEK_TWINS.includes(character)) return LATIN_TWINS[GREEK_TWINS.indexOf(character)];
  const [letter, mark, ...more] = character.normalize('NFD');
  if (/[a-z]/i.test(letter) && ACCENTS.has(mark) && more.length === 0) return `\\${ACCENTS.get(mark)}{${letter}}`;
  const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
  warnings.add(`pdflatex cannot show ${character} (U+${code}), so a question mark stands in its place.`);
  return '?';
}

const latexWords = (words: string, warnings: Set<string>): string =>
  words
    .normalize('NFC')
    .replace(new RegExp(`(${RAISED.source})|(${LOWERED.source})|.`, 'gsu'), (found, up?: string, down?: string) => {
      if (up ?? down) return `\\ensuremath{{}${up ? '^' : '_'}{${level(found)}}}`;
      return latexCharacter(found, warnings);
    })
    // TeX would merge two hyphens, commas or apostrophes into a dash or a quotation mark.
    .replace(/([-,'])(?=\1)/g, '$1{}');

/** Without amsmath, only `\mathrm` shrinks in a subscript. */
const latexWordsInMath = (words: string, warnings: Set<string>): string =>
  /^[a-z\d]+$/i.test(words) ? `{\\mathrm{${words}}}` : `{\\textrm{${latexWords(words, warnings)}}}`;

/** `\boldsymbol` and `\mathbb` need packages, so the file defines stand-ins for a paper that lacks them. */
export const forLatex = translatorFor({
  tool: 'LaTeX',
  words: latexWords,
  formula: (parts, warnings) => `$${mathOf(parts, (words) => latexWordsInMath(words, warnings), new Map())}$`,
});

function mathtextWords(words: string): string {
  const odd = /[^\p{L}\d ()+,./:;=%$-]|[^\0-\uffff]/u.exec(words);
  if (odd) throw new Untranslatable(odd[0]);
  return `{\\mathrm{${words.replace(/[ %$]/g, '\\$&').replaceAll('-', '\u2010')}}}`;
}

export const forMatplotlib = translatorFor({
  tool: 'Matplotlib',
  words: (words) =>
    words
      .replaceAll('$', '\\$')
      // A backslash would hide the dollar sign of a formula that follows.
      .replace(new RegExp(`\\\\(?=${RAISED.source}|$)`, 'g'), '\\ ')
      // Superscripts are set as formulas, since Matplotlib's serif font has no raised minus.
      .replace(RAISED, (digits) => `$^{${level(digits).replace('-', '{-}')}}$`),
  formula: (parts) => `$${mathOf(parts, mathtextWords, new Map([['boldsymbol', 'mathbf']]))}$`,
});

/** Octave hands texts to gnuplot, where a backquote runs a command and a quote ends the text. Look-alikes stand in. */
const GNUPLOT_TWINS = new Map(Object.entries({ '`': '‘', '"': '”', '\\': '∖' }));

const matlabWords = (words: string): string =>
  words
    .replace(/[`"\\]/g, (sign) => GNUPLOT_TWINS.get(sign) ?? '')
    .replace(/[{}_^]/g, '\\$&')
    .replace(RAISED, (digits) => `^{${level(digits)}}`)
    .replace(LOWERED, (digits) => `_{${level(digits)}}`)
    .replaceAll('−', '-');

const MATLAB_ACCENTS = new Map(
  Object.entries({ hat: '\u0302', tilde: '\u0303', bar: '\u0304', overline: '\u0304', dot: '\u0307', ddot: '\u0308' }),
);

function matlabMath(parts: readonly Part[], font: string): string {
  const bracketed = (inner: readonly Part[]): string =>
    inner.length > 1 ? `(${matlabMath(inner, font)})` : matlabMath(inner, font);
  const written = parts.map((part) => {
    if (part.kind === 'space') return ' ';
    if (part.kind === 'words') return matlabWords(part.words);
    if (part.kind === 'function') return part.name;
    if (part.kind === 'symbol')
      return font && /[a-z]/i.test(part.symbol) ? `{\\${font}${part.symbol}}` : matlabWords(part.symbol);
    const [{ name }, [first, second]] = [part, part.arguments];
    const inner = matlabMath(first, font);
    const accent = MATLAB_ACCENTS.get(name.replace('wide', ''));
    if (name === '^' && inner === '∘') return '°';
    // Octave loses count of the braces of a font within a script.
    if (name === '^' || name === '_') return `${name}{${matlabMath(first, '')}}`;
    if (name === 'frac')
      return parts.length > 1
        ? `(${bracketed(first)}/${bracketed(second)})`
        : `${bracketed(first)}/${bracketed(second)}`;
    if (name === 'sqrt') return `√${bracketed(first)}`;
    if (name === '') return inner;
    if (name === 'mathbf' || name === 'boldsymbol') return matlabMath(first, 'bf');
    if (/^math(rm|sf|tt|it)$/.test(name)) return matlabMath(first, name === 'mathit' ? 'it' : '');
    if (accent && first.length === 1 && first[0].kind === 'symbol') return inner.replace(/\}?$/, `${accent}$&`);
    throw new Untranslatable(`\\${name}`);
  });
  return written.join('');
}

export const forMatlab = translatorFor({
  tool: 'MATLAB',
  words: matlabWords,
  formula: (parts) => matlabMath(parts, 'it'),
});
