// What a reader sees on the page.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Figure, Plot } from '../../src/figure/figure';
import { minorTickValues, ticksOf } from '../../src/figure/ticks';
import { drawPage } from '../../src/formats/figures/page';
import type { Mark } from '../../src/formats/figures/recorder';
import { prepareSheet } from '../../src/formats/figures/sheet';
import { subjectOf } from '../support/figures';
import { figureOf, HEAD, WALL } from '../support/scenarios';

const marksOf = async (figure: Figure, size?: string) => (await drawPage(subjectOf(figure, size))).marks;
const wordsOf = (marks: readonly Mark[]) => marks.flatMap((mark) => (mark.kind === 'text' ? [mark.text] : []));
const BLUE = '#0072b2';
const blueLines = (marks: readonly Mark[]) =>
  marks.filter((mark) => mark.kind === 'stroke').filter(({ colour }) => colour === BLUE);
const pointsOf = (path: string) =>
  [...path.matchAll(/[ML]([\d.-]+) ([\d.-]+)/g)].map(([, x, y]) => [Number(x), Number(y)]);

function curveFigure(height: (x: number) => number, dash = 0, more: Partial<Figure> = {}): Figure {
  const x = Float64Array.from({ length: 2001 }, (_, i) => i / 2000);
  const plot: Plot = {
    x: { id: 'x', name: 'x', limits: [0, 1] },
    y: { id: 'y', name: 'y', limits: [0, 1] },
    curves: [{ label: 'curve', x, y: x.map(height), stroke: { colour: 1, dash } }],
  };
  return { plots: [plot], controls: [], notes: [], warnings: [], legend: 'none', ...more };
}

describe('curves', () => {
  test('a steep straight flank has no kink', async () => {
    const [{ path }] = blueLines(await marksOf(curveFigure((x) => 50 * (x - 0.5))));
    const points = pointsOf(path);
    const [[x0, y0], [x1, y1]] = [points[0], points.at(-1)!];
    expect(points.length).toBeGreaterThan(30);
    for (const [x, y] of points) expect(Math.abs(x - x0 - ((y - y0) * (x1 - x0)) / (y1 - y0))).toBeLessThan(0.02);
  });

  test('dashes give way to a thin solid line where the ripple is dense, and only there', async () => {
    const lines = blueLines(await marksOf(curveFigure((x) => 0.5 + 0.2 * Math.sin(x < 0.5 ? 10 * x : 400 * x), 2)));
    const [dashed, solid] = lines;
    expect(lines.map(({ dash }) => dash.length)).toEqual([2, 0]);
    expect(solid.width).toBeLessThan(dashed.width);
    expect(Math.min(...pointsOf(solid.path).map(([x]) => x))).toBeGreaterThan(125);
  });

  test('a curve keeps fine dashes in its ripple if they alone tell it from another', async () => {
    const {
      plots: [plot],
      ...figure
    } = curveFigure((x) => 0.5 + 0.2 * Math.sin(400 * x), 2);
    const twin = { ...plot.curves[0], stroke: { colour: 1, dash: 0 } };
    const lines = blueLines(await marksOf({ ...figure, plots: [{ ...plot, curves: [...plot.curves, twin] }] }));
    expect(lines.filter(({ dash }) => dash.length === 0)).toHaveLength(1);
  });

  test('a lone curve is solid', () => {
    const dashes = (models: string) =>
      figureOf(`${WALL}spectrum { models = ${models} }`, 'spectrum').plots[0].curves.map(({ stroke }) => stroke.dash);
    expect([dashes('close'), dashes('near, close')]).toEqual([[0], [0, 2]]);
  });
});

describe('a log axis', () => {
  const labelsOf = async (limits: [number, number], ems = 25) => {
    const { look } = await prepareSheet(subjectOf(curveFigure((x) => x)));
    return ticksOf({ name: '', limits, isLog: true }, ems * look.fontSize, true, look);
  };

  test.each([
    [6.4, 27, 25],
    [2, 900, 12],
    [3, 40, 10],
  ])('from %d to %d has a tick below 10', async (from, to, ems) =>
    expect((await labelsOf([from, to], ems))[0].value).toBeLessThan(10),
  );

  test('has two named ticks or more, all within it', () =>
    fc.assert(
      fc.asyncProperty(
        fc.double({ min: -6, max: 6, noNaN: true }),
        fc.double({ min: 0.05, max: 12, noNaN: true }),
        async (start, decades) => {
          const ticks = await labelsOf([10 ** start, 10 ** (start + decades)]);
          return (
            ticks.length >= 2 &&
            ticks.every(({ value }) => Math.abs(Math.log10(value) - start - decades / 2) <= decades / 2 + 1e-6)
          );
        },
      ),
      { seed: 18, numRuns: 60 },
    ));

  test('has small ticks, and writes all its powers alike', async () => {
    expect(minorTickValues({ name: '', limits: [7, 30], isLog: true }, [7, 30])).toEqual([7, 8, 9, 10, 20, 30]);
    expect((await labelsOf([1e-6, 0.1])).map(({ label }) => label)).toEqual([
      '10⁻⁶',
      '10⁻⁵',
      '10⁻⁴',
      '10⁻³',
      '10⁻²',
      '10⁻¹',
    ]);
  });
});

describe('a page', () => {
  const maps = (keys = '') => figureOf(`${WALL}heatmap { points = 5 x 5; ${keys} }`, 'heatmap');
  const count = (marks: readonly Mark[], text: string) => wordsOf(marks).filter((word) => word === text).length;

  test.each(['columns = 1', 'columns = 2', 'columns = 3'])('with %s, three maps have one colour bar', async (keys) => {
    const marks = await marksOf(maps(keys), 'double');
    const columns = Number(keys.at(-1));
    expect(count(marks, 'Distance (m)')).toBe(columns);
    // With two columns the last map has no neighbour to share with.
    expect([count(marks, 'PSP (%)'), count(marks, 'Angle')]).toEqual([columns === 2 ? 2 : 1, 1]);
  });

  test('stacked plots with different ranges keep their own ticks', async () => {
    const text = `${WALL}path desk { distance = 2 m; angle = 120 deg }\nspectrum { combine = separate }`;
    const { layout } = await prepareSheet(subjectOf(figureOf(text, 'spectrum')));
    expect(layout.cells.map(({ frame }) => [frame.hasXLabels, frame.hasXTitle])).toEqual([
      [true, false],
      [true, true],
    ]);
  });

  test('seven ranges fit on the page of a journal', async () => {
    const paths = [1, 2, 4, 8, 16, 32, 64].map(
      (metres) => `path p${metres} { distance = ${metres} m; angle = 60 deg }\n`,
    );
    const { height } = await drawPage(
      subjectOf(figureOf(`${HEAD}${paths.join('')}spectrum { combine = separate; models = near, far }`, 'spectrum')),
    );
    expect(height / 72).toBeLessThanOrEqual(8.5);
  });

  test('a label has no box, and is light on a dark map', async () => {
    const marks = await marksOf(maps('models = far; distance = 9 .. 11 m; angle = 50 .. 70 deg'));
    const place = marks.findIndex((mark) => mark.kind === 'text' && mark.text === 'wall');
    expect(marks[place]).toMatchObject({ colour: '#ffffff' });
    expect(marks[place - 1].kind).not.toBe('fill');
  });

  test('u and v have equal scales', async () => {
    const text =
      'wavelength = 10 mm\narray rx { elements = 32 x 16 }\npath a { distance = 1 m; angle = 70 deg }\nspectrum { models = far }';
    const [{ area, plot }] = (await prepareSheet(subjectOf(figureOf(text, 'spectrum')))).layout.cells;
    const span = ([from, to]: readonly number[]) => to - from;
    expect(area.width / span(plot.x.limits) / (area.height / span(plot.y.limits))).toBeCloseTo(1, 9);
  });

  test.each([
    ['column', undefined, 'serif'],
    ['double', undefined, 'serif'],
    ['slide', undefined, 'sans'],
    ['column', 'sans', 'sans'],
    ['slide', 'serif', 'serif'],
  ] as const)('%s with the font %s is set in %s', async (size, font, used) =>
    expect([
      ...(
        await drawPage(
          subjectOf(
            curveFigure((x) => x, 0, { font }),
            size,
          ),
        )
      ).fonts.keys(),
    ]).toEqual([used]),
  );

  test('a character that only the other font has is not lost', async () => {
    const { fonts, warnings } = await drawPage(subjectOf(curveFigure((x) => x, 0, { title: 'x ∈ ℝ' })));
    expect([[...fonts.keys()].sort(), warnings]).toEqual([['sans', 'serif'], []]);
  });

  test('a formula is drawn as outlines, and prices and a broken formula as text', async () => {
    const { marks, warnings } = await drawPage(
      subjectOf(curveFigure((x) => x, 0, { title: '$5 or $6, $k_x$ and $\\oops$' })),
    );
    expect(marks.flatMap((mark) => (mark.kind === 'formula' ? [mark.tex] : []))).toEqual(['k_x']);
    expect(wordsOf(marks)).toEqual(expect.arrayContaining(['$5 or $6,', 'and $\\oops$']));
    expect(warnings).toEqual([expect.stringContaining('$\\oops$ is shown as text')]);
  });
});

describe('a legend inside', () => {
  const cornerOf = async (height: (x: number) => number) => {
    const { layout } = await prepareSheet(subjectOf(curveFigure(height, 0, { legend: 'inside' })));
    const [{ box }, { area }] = [layout.legend!, layout.cells[0]];
    if (box.y < area.y) return layout.warnings;
    return `${box.y < area.y + area.height / 2 ? 'top' : 'bottom'} ${box.x < area.x + area.width / 2 ? 'left' : 'right'}`;
  };

  test('takes a corner that no curve passes through', async () => {
    expect(await cornerOf((x) => 1 - x)).toBe('top right');
    expect(await cornerOf((x) => x)).toBe('top left');
    expect(await cornerOf(() => 0.92)).toBe('bottom right');
  });

  test('goes above, and says so, if there is none', async () =>
    expect(await cornerOf((x) => 0.5 + 0.5 * Math.sin(200 * x))).toEqual([expect.stringContaining('empty corner')]));
});
