import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Figure } from '../../src/figure/figure';
import { pageOf } from '../../src/formats/catalogue';
import { forLatex, forMatlab, forMatplotlib } from '../../src/formats/scripts/dialects';
import { WRITERS } from '../../src/formats/writers';
import { ROOT } from '../support/scenarios';
import { AWKWARD, axis, CATEGORIES, curve, figureOf, GAPPED, labelled, UNEVEN } from './scriptsFigures';

const SCRIPTS = ['tex', 'py', 'm'] as const;

async function script(format: (typeof SCRIPTS)[number], figure: Figure, stem = 'fig') {
  const readAsset = (name: string) => readFileSync(path.join(ROOT, 'dist', 'assets', name));
  const subject = { figure: () => figure, page: pageOf('column'), stem, readAsset };
  const written = await (await WRITERS[format]()).write(subject as never);
  return { ...written, text: Buffer.from(written.bytes).toString() };
}

function variable(text: string, name: string) {
  const [, body] = new RegExp(`^${name} = (?:numbers\\("""|sscanf\\(\\[|\\[)([^"\\]]*)`, 'm').exec(text)!;
  return body
    .replace(/\.\.\.|'/g, '')
    .trim()
    .split(/\s+/)
    .map(Number);
}

const coordinates = (text: string) =>
  [...text.matchAll(/^\\addplot.*coordinates \{\n([^}]*)/gm)].map(([, body]) =>
    [...body.matchAll(/\((.*?),(.*?)\)/g)].map(([, x, y]) => [Number(x), Number(y)]),
  );

const formula = (tex: string) => [{ tex, outlines: [], width: 1, ascent: 1, descent: 0 }];

describe.each(['py', 'm'] as const)('the data of a .%s file', (format) => {
  test('a curve keeps its order and its gap', async () => {
    const { text } = await script(format, figureOf([GAPPED]));
    expect(variable(text, 'p1_falling_x_x')).toEqual([...GAPPED.curves[0].x]);
    expect(variable(text, 'p1_falling_x_y')).toEqual([...GAPPED.curves[0].y]);
    expect(text).toMatch(/plot\((ax1, )?p1_falling_x_x, p1_falling_x_y, /);
    expect(text).toMatch(/xscale="log", xlim=\[1, 1000\]|'XScale', 'log', 'XLim', \[1 1000\]/);
  });

  test('a narrow axis gets more digits, and curves of one name keep their own data', async () => {
    const x = [28e9 + 1.25, 28e9 + 7.5];
    const curves = [curve('a', x, [1, 2]), curve('A', x, [3, 0])];
    const { text } = await script(format, figureOf([{ ...GAPPED, x: axis('f', [28e9, 28e9 + 10]), curves }]));
    expect(['p1_a_x', 'p1_a_y', 'p1_a_y2'].map((name) => variable(text, name))).toEqual([x, [1, 2], [3, 0]]);
  });

  test('a map has a row for each y, and a log scale of colours', async () => {
    const { text } = await script(format, figureOf([UNEVEN]));
    expect(variable(text, 'p1_map')).toEqual([1, 100, 1000, 10, NaN, 31.62]);
    expect(variable(text, 'p1_map_x')).toEqual([1, 2, 8]);
    expect(text).toMatch(/reshape\(-1, 3\)|\[3 Inf\]\)\.'/);
    expect(text).toMatch(/LogNorm\(1, 1000\)|paint\(log10\(p1_map\(yi, xi\)\), log10\(\[1 1000\]\)/);
  });
});

describe('PGFPlots', () => {
  test('a curve is in the coordinates of its data', async () => {
    const [{ x, y }] = GAPPED.curves;
    const expected = Array.from(x, (value, i) => [Number.isNaN(y[i]) ? NaN : value, y[i]]);
    expect(coordinates((await script('tex', figureOf([GAPPED]))).text)).toEqual([expected]);
  });

  test('a dense curve is thinned, and keeps its peaks', async () => {
    const x = Array.from({ length: 40_001 }, (_, i) => i / 40_000);
    const y = x.map((_, i) => (i === 12_345 ? 3.5 : i === 23_456 ? -0.9 : 1 + Math.sin(i) / 2));
    const { text } = await script('tex', figureOf([{ ...GAPPED, x: axis('x', [0, 1]), curves: [curve('a', x, y)] }]));
    const [points] = coordinates(text);
    expect(points.length).toBeLessThan(6000);
    expect(points).toContainEqual([x[12_345], 3.5]);
    expect(points).toContainEqual([x[23_456], -0.9]);
  });

  test('a point far outside, which would overflow in TeX, is cut off', async () => {
    const { text } = await script('tex', figureOf([{ ...GAPPED, curves: [curve('a', [1, 1000], [0, 1e9])] }]));
    expect(coordinates(text)[0][1][1]).toBeCloseTo(4, 0);
  });

  test('the picture of a map reaches to the edges of its cells, under a safe name of its own', async () => {
    const stems = ['a b%', 'a_b', 'a-b-', 'a#b '];
    const files = await Promise.all(stems.map((stem) => script('tex', figureOf([UNEVEN]), stem)));
    const names = files.map(({ companions }) => companions![0].name);
    expect(new Set(names).size).toBe(stems.length);
    for (const name of names) expect(name).toMatch(/^[\w+-]+\+map1\.png$/);
    expect(files[0].text).toContain(`[xmin=0.5, xmax=10, ymin=0.1, ymax=1000] {\\nfchanFolder ${names[0]}}`);
    // TikZ takes a bare `shade` for an option, which left the bar white.
    expect(files[0].text).toContain('\\fill[color=');
  });
});

describe('texts', () => {
  const PIECES = [
    ...'\\{}$%#&_^~"\'`\n\r\0\u2028\u0085 aé°²墙',
    '\\input',
    '^^5c',
    '\\text',
    '\\frac',
    '\\def',
    '\\alpha',
    '"""',
    '%{',
  ];
  const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => pieces.join(''));
  const runs = fc.oneof(
    texts.map((words) => [words]),
    texts.map(formula),
  );
  const always = (check: (text: Parameters<typeof forLatex>[0]) => void) =>
    fc.assert(fc.property(runs, check), { seed: 1, numRuns: 2000 });

  test('nothing becomes code in LaTeX', () => {
    always((text) => {
      const marked = forLatex(text, new Set());
      expect(marked).toMatch(/^[ -~]*$/);
      let rest = marked.replace(/\\(text[a-z]+|ensuremath|mathrm|alpha|frac|circ|[#$%&_{}',])/g, '.');
      expect(rest).not.toMatch(/[\\%#&~]|\^\^/);
      while (/\{[^{}]*\}/.test(rest)) rest = rest.replace(/\{[^{}]*\}/, '.');
      expect(rest.replace(/^\$[^$]+\$$/, '')).not.toMatch(/[{}$^_]/);
    });
  });

  test('words open no formula in Matplotlib, and nothing reaches the shell of gnuplot', () => {
    always((text) => {
      if (typeof text[0] === 'string')
        expect(forMatplotlib(text, new Set()).replace(/(?<!\\)\$\^\{2+\}\$/g, '')).not.toMatch(/(?<!\\)\$|\\$/);
      expect(forMatlab(text, new Set()).replace(/\\([{}_^]|it)/g, '')).not.toMatch(/[`"\\\p{Cc}\u2028]/u);
    });
  });

  test('a power of ten becomes a formula in Matplotlib, whose serif font has no raised minus', () => {
    expect(forMatplotlib(['10⁻³'], new Set())).toBe('10$^{{-}3}$');
  });

  test('the formulas on which Matplotlib fails are not passed on', () => {
    expect(forMatplotlib(formula('\\#x'), new Set())).toBe('$\\# x$');
    for (const tex of ["\\mathbb{'}", '\\frac{}{2}', 'x^2\\!^3'])
      expect(forMatplotlib(formula(tex), new Set())).toBe(`\\$${tex}\\$`);
  });

  test('a formula is translated', () => {
    const text = formula('\\frac\\lambda2 \\le k_\\text{max}');
    expect([forLatex, forMatplotlib, forMatlab].map((dialect) => dialect(text, new Set()))).toEqual([
      '${\\frac{\\lambda }{2}}\\leq k_{{\\mathrm{max}}}$',
      '${\\frac{\\lambda }{2}}\\leq k_{{\\mathrm{max}}}$',
      '(λ/2)≤{\\itk}_{max}',
    ]);
  });

  test.each(SCRIPTS)('awkward labels add no line to a .%s file, and what is lost is reported', async (format) => {
    const { text, warnings } = await script(format, labelled(AWKWARD));
    const tame = await script(format, labelled(AWKWARD.map((_, i) => `curve ${i}`)));
    expect(text.split(/[\n\r\0\u2028\u0085]/).length).toBe(tame.text.split('\n').length);
    expect(warnings.join()).toContain('\\begin is not translated');
    expect(warnings.join().includes('U+5899')).toBe(format === 'tex');
    if (format === 'm') expect(text).toContain("it''s");
    if (format === 'py') expect(text).toContain('\\"q\\" \\"\\"\\"');
  });
});

test('a name that MATLAB cannot run is reported', async () => {
  const stems = ['fig2', '2fig', 'my-fig', 'plot'];
  const files = await Promise.all(stems.map((stem) => script('m', figureOf([GAPPED]), stem)));
  expect(files.map(({ warnings }) => warnings.length)).toEqual([0, 1, 1, 1]);
});

test.each(SCRIPTS)('the same figure gives the same .%s file, with the names of its categories', async (format) => {
  const [first, second] = [await script(format, figureOf([CATEGORIES])), await script(format, figureOf([CATEGORIES]))];
  expect(second).toEqual(first);
  expect(first.text).toMatch(format === 'py' ? /"far", "close_up", "near"/ : /far.{3,4}close\\_up.{3,4}near/);
});
