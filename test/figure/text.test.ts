import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Lettering } from '../../src/figure/lettering';
import { typeset } from '../../src/figure/mathjax';
import { piecesOf, plainText, type Formula } from '../../src/figure/text';
import svgpath from 'svgpath';

/** Each letter is one unit wide, and so is a font size. */
const lettering = new Lettering({
  fontFamily: 'any',
  fontSize: 1,
  formulaScale: 1,
  widthOfWords: (words) => words.length,
  paintFormula: () => undefined,
  typeset,
});
const formulasIn = (text: string) => piecesOf(text).flatMap(({ tex }) => tex ?? []);

describe('dollar signs', () => {
  test.each([
    ['Range $r$ (m)', ['r']],
    ['$a$ and $b_1$', ['a', 'b_1']],
    ['$ \\theta $ or $ x^2 $', ['\\theta', 'x^2']],
    ['2$\\times$2', ['\\times']],
    ['$\\bm{h}$, $a \\bmod b$', ['\\boldsymbol{h}', 'a \\bmod b']],
    ['$5 or $6', []],
    ['$5-$6', []],
    ['5 $ or 6 $', []],
    ['$5 for a_b and $6', []],
    ['$5 for $x$', ['x']],
    ['\\$x\\$', []],
    ['$$', []],
  ])('%s holds %j', (text, formulas) => expect(formulasIn(text)).toEqual(formulas));

  test('no character is lost', () => {
    const texts = fc.string({ unit: fc.constantFrom(...'$\\ x5_{}') });
    fc.assert(
      fc.property(
        texts,
        (text) =>
          piecesOf(text)
            .map(({ source }) => source)
            .join('') === text,
      ),
      { seed: 18, numRuns: 500 },
    );
  });

  test('a screen reader gets words', () =>
    expect(plainText('Angle $\\varphi = 30^\\circ$, \\$5')).toBe('Angle φ = 30°, $5'));
});

describe('formulas', () => {
  const set = (tex: string) => typeset(tex) as Formula;

  test('a subscript hangs below the line, and a fraction needs a higher one', () => {
    expect(set('k_x').descent).toBeGreaterThan(set('k').descent + 0.1);
    expect(set('k_x').width).toBeLessThan(set('kx').width);
    expect(lettering.heightOf('$\\frac{a^2}{b_2}$')).toBeGreaterThan(1.2 * lettering.heightOf('words'));
  });

  test.each([
    '\\mathbb{C}^{N \\times M}',
    '\\mathcal{CN}',
    '\\overline{abc}\\sqrt{x}',
    '\\|\\boldsymbol{h}\\|_2',
    '\\text{in } φ',
  ])('%s lies within its box', (tex) => {
    const { outlines, width, ascent, descent } = set(tex);
    const ends: number[][] = [];
    for (const outline of outlines) svgpath(outline).iterate((_, i, x, y) => void (i > 0 && ends.push([x, y])));
    expect(ends.length).toBeGreaterThan(2);
    for (const [x, y] of ends) {
      expect(Math.abs(x - width / 2)).toBeLessThan(width / 2 + 0.1);
      expect([y > -ascent - 0.02, y < descent + 0.02]).toEqual([true, true]);
    }
  });

  test.each([
    ['$\\frac{a$', 'Missing close brace'],
    ['$\\input{secret}$', 'Undefined control sequence'],
    ['$\\text{\\input{secret}}$', 'Undefined control sequence'],
    ['$x = 5%$', 'per cent'],
    ['$\\text{墙}$', 'lacks 墙'],
    ['$\\DeclareMathOperator{\\x}{x}$', 'no meaning'],
    ['$\\rule{100em}{1em}$', 'does not fit'],
  ])('%s stays text, with a warning', (formula, cause) => {
    expect(lettering.runsOf(`a ${formula} b`)).toEqual([`a ${formula} b`]);
    expect(lettering.warningsOn([`a ${formula} b`])).toEqual([expect.stringContaining(cause)]);
  });
});

describe('wrapping', () => {
  test('leaves no word on a line of its own', () =>
    expect(lettering.wrap('one two three four five six', 24)).toEqual(['one two three', 'four five six']));

  test('keeps a formula whole, and a unit with its number', () => {
    expect(lettering.wrap('aaaa $x + y + z$ bbb, 10 m', 7)).toEqual(['aaaa', '$x + y + z$', 'bbb,', '10 m']);
  });

  test('every line fits, and every letter is kept', () => {
    const words = fc.array(fc.stringMatching(/^[a-c]{1,14}$/), { minLength: 1, maxLength: 12 });
    fc.assert(
      fc.property(words, fc.integer({ min: 4, max: 30 }), (all, room) => {
        const lines = lettering.wrap(all.join(' '), room);
        return lines.every((line) => line.length <= room) && lines.join('').replaceAll(' ', '') === all.join('');
      }),
      { seed: 18 },
    );
  });
});
