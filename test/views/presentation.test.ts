// The keys that every view has.
import { describe, expect, test } from 'vitest';
import type { ComplexColumn } from '../../src/dataset';
import { legendOf, type Figure } from '../../src/figure/figure';
import { titleOf } from '../../src/figure/ticks';
import { BLOCKS } from '../../src/language/blocks';
import { FIGURE_KEYS } from '../../src/language/blocks/figureKeys';
import { commandFolder } from '../support/command';
import { datasetOf, errorsOf, figureOf, HEAD, WALL } from '../support/scenarios';

const { write, read, nfchan } = commandFolder();
const TWO = `${WALL}path desk { distance = 2 m; angle = 120 deg; gain = 0.5 }\n`;
const spectrum = (keys: string, options = {}, text = TWO) =>
  figureOf(`${text}spectrum { ${keys} }`, 'spectrum', { options });
const entries = ({ plots }: Figure) => legendOf(plots).map(({ text }) => text);
const peakOf = ({ x, y }: { x: Float64Array; y: Float64Array }) => x[y.indexOf(Math.max(...y))];

test('every view has them', () => {
  for (const { role, keys } of Object.values(BLOCKS)) if (role === 'view') expect(keys).toMatchObject(FIGURE_KEYS);
});

test.each([
  ['plots = 0', 'out-of-range'],
  ['plots = 1.5', 'out-of-range'],
  ['plots = 1, 1', 'duplicate-key'],
  ['plots = 1 .. 3', 'wrong-type'],
  ['columns = 0', 'out-of-range'],
  ['labels = exact, "far"', 'wrong-type'],
  ['size = colum', 'wrong-type'],
  ['size = 5 x 3', 'wrong-type'],
  ['size = 1 mm', 'wrong-type'],
  ['legend = left', 'wrong-type'],
  ['range = -30 .. 30 deg', 'angle-range'],
  ['angles = broadside; range = 60 .. 120 deg', 'angle-range'],
])('%s is refused', (keys, code) =>
  expect(errorsOf(`${WALL}spectrum { ${keys} }`).map((one) => one.code)).toEqual([code]),
);

describe('labels of axes', () => {
  test('stand as they are written, on each plot that had the same title', () => {
    const { plots, warnings } = figureOf(
      `${WALL}response { x_label = "Place"; y_label = "A", "$b$ (deg)" }`,
      'response',
    );
    expect(plots.map(({ x, y }) => [titleOf(x), titleOf(y)])).toEqual([
      ['Place', 'A'],
      ['Place', '$b$ (deg)'],
      ['Place', 'Phase error (°)'],
    ]);
    expect(warnings).toEqual([]);
  });

  test.each([
    ['x_label = "Spacing (GHz)"', ['`x_label` says GHz, but the numbers on that axis are in mm.']],
    ['x_label = "Spacing (mm)"; y_label = "Gain (linear)"', []],
    ['y_label = "Gain (dB)"', ['`y_label` says dB, but the numbers on that axis have no unit.']],
    ['x_label = "Spacing in cm"', [expect.stringContaining('says cm')]],
    ['x_label = "$\\Delta / \\lambda$"', [expect.stringContaining('says λ')]],
    ['color_label = "Gain"', ['This figure has nothing for `color_label` to name.']],
    ['y_label = "a", "b"', [expect.stringContaining('None of them is used')]],
  ])('%s is checked against its axis', (keys, warnings) =>
    expect(
      figureOf(`${WALL}sweep { vary rx.spacing = 1, 2 mm; show psp(wall, far); ${keys} }`, 'sweep').warnings,
    ).toEqual(warnings),
  );

  test('give way when the panel puts another quantity on the axis', () => {
    const { plots, remarks } = spectrum('x_label = "u"; y_label = "Size"', { axis: 'kx' });
    expect([titleOf(plots[0].x), titleOf(plots[0].y)]).toEqual(['Wave number $k_x$ (rad/m)', 'Size']);
    expect(remarks).toEqual([expect.stringContaining('`x_label` is set aside')]);
  });
});

describe('labels of the legend', () => {
  const KEYS = 'models = near, far, close; combine = separate; labels = "Exact", "", "Closed"';

  test('name the entries in order', () => {
    expect(legendOf(spectrum(KEYS).plots).map(({ text, labels }) => [text, labels])).toEqual([
      ['Exact', ['near']],
      ['Closed', ['close']],
    ]);
  });

  test('never slip onto another curve', () => {
    expect(entries(spectrum(KEYS, { 'model:near': false, 'model:simp': true }))).toEqual(['far', 'close', 'simp']);
    const endFire = spectrum(
      'models = near, close, far; labels = "Exact", "Closed", "Far"',
      {},
      `${HEAD}path a { distance = 9 m; angle = 0 deg }\n`,
    );
    expect(entries(endFire)).not.toContain('Closed');
    expect(endFire.warnings).toContainEqual(expect.stringContaining('`labels` has 3 texts'));
  });

  test('give a lone curve an entry', () =>
    expect(
      entries(figureOf(`${WALL}sweep { vary wall.distance = 5, 6 m; show psp(wall, far); labels = "Ours" }`, 'sweep')),
    ).toEqual(['Ours']));
});

test('`plots` chooses and orders, and `headings` shortens', () => {
  const headings = (keys: string) =>
    spectrum(`models = far; combine = separate; ${keys}`).plots.map(({ title, caption }) => [title, caption]);
  expect(headings('plots = 2, 1; headings = short')).toEqual([
    ['desk: 2 m, 120°', undefined],
    ['wall: 10 m, 60°', undefined],
  ]);
  expect(headings('plots = 1; headings = none')).toEqual([[undefined, undefined]]);
  expect(headings('plots = 1')).toEqual([['wall: 10 m, 60°', expect.stringContaining('PSP')]]);
  expect(spectrum('plots = 3')).toMatchObject({
    plots: [],
    warnings: ['`plots` asks for 3, but this view has only one plot.'],
  });
});

describe('angles from broadside', () => {
  test('a spectrum peaks at θ = 90° − φ, and its range and heading are in θ', () => {
    const [wall, desk] = spectrum(
      'models = far; combine = separate; axis = angle; angles = broadside; range = -40 .. 50 deg',
    ).plots;
    expect([peakOf(wall.curves[0]), peakOf(desk.curves[0]), ...wall.x.limits]).toEqual(
      [30, -30, -40, 50].map((one) => expect.closeTo(one, 6)),
    );
    expect(desk.title).toBe('desk: 2 m, $\\theta$ = −30°');
    expect(wall.bands![0].limits[0]).toBeLessThan(30);
    expect(wall.bands![0].limits[1]).toBeGreaterThan(30);
  });

  test('a range in degrees is the same stretch of u in the data', () => {
    const { values } = datasetOf(`${WALL}spectrum { range = 60 .. 90 deg; points = 3 }`, 'spectrum').axes[0];
    expect([...values]).toEqual([0, 0.25, 0.5].map((u) => expect.closeTo(u, 12)));
  });

  test("a map's cells and markers turn with its axis, and its data stays in φ", () => {
    const text = `${WALL}focus { distance = 5 .. 20 m; broadside_angle = 29 .. 33 deg; points = 3 x 41 }`;
    const [{ map, markers, y }] = figureOf(text, 'focus').plots;
    const top = map!.values.indexOf(Math.max(...map!.values));
    expect([map!.y[0], map!.y[top % 41], markers![0].y]).toEqual([29, 30, 30].map((one) => expect.closeTo(one, 9)));
    expect(titleOf(y)).toContain('broadside');
    expect(datasetOf(text, 'focus').axes[1].values[0]).toBe(57);
  });

  test('a sweep turns either way, and says if it has nothing to turn', () => {
    const sweep = (vary: string, angles: string) =>
      figureOf(
        `${WALL}path probe { distance = 10 m; angle = 1 deg }\nsweep { vary ${vary}; show beam_gain(wall, probe); angles = ${angles} }`,
        'sweep',
      );
    const turned = [
      sweep('probe.angle = 59 .. 63 deg', 'broadside'),
      sweep('probe.broadside_angle = 29 .. 33 deg', 'axis'),
      sweep('probe.angle = 59 .. 63 deg', 'axis'),
    ];
    expect(turned.map(({ plots: [plot] }) => [plot.x.name, Math.round(peakOf(plot.curves[0]))])).toEqual([
      ['probe.broadside_angle', 30],
      ['probe.angle', 60],
      ['probe.angle', 60],
    ]);
    expect(sweep('probe.distance = 5, 6 m', 'broadside').warnings).toEqual([expect.stringContaining('`angles`')]);
  });

  test("a sweep's family and its stated range are in the same angles as its axes", () => {
    const sweep = (keys: string) =>
      figureOf(`${TWO}sweep { ${keys}; show beam_gain(desk, wall); angles = broadside; points = 3 }`, 'sweep');
    expect(entries(sweep('vary wall.angle = 10 .. 60 deg; vary desk.angle = 20, 50 deg'))).toEqual([
      'desk.broadside_angle = 70°',
      'desk.broadside_angle = 40°',
    ]);
    expect(
      sweep('vary wall.distance = 5 .. 6 m; vary wall.angle = 10 .. 60 deg; y_range = 65 .. 80 deg').plots[0].y.limits,
    ).toEqual([65, 80]);
  });

  test('behind a circle, θ stays within half a turn', () => {
    const text =
      'wavelength = 10 mm\narray rx { shape = circle; elements = 64 }\npath a { distance = 1 m; angle = 300 deg }\nfocus { angles = broadside; points = 3 x 3 }';
    const [{ title, markers }] = figureOf(text, 'focus').plots;
    expect([title, markers![0].y]).toEqual([expect.stringContaining('= 150°'), expect.closeTo(150, 9)]);
  });

  test("a circle's response takes a range of azimuths", () => {
    const text =
      'wavelength = 10 mm\narray rx { shape = circle; elements = 64 }\npath a { distance = 2 m; angle = 0 deg }\nresponse { range = 10 .. 90 deg }';
    expect(figureOf(text, 'response')).toMatchObject({
      warnings: [],
      plots: { 0: { x: { limits: [expect.closeTo(10), 90] } } },
    });
  });
});

describe('an overlay', () => {
  test('has each path in one plot, on one scale', () => {
    const { plots } = spectrum('models = far; combine = overlay; normalize = none');
    // A plane wave's spectrum peaks at its gain times the aperture of 1.28 m.
    expect(
      plots.map(({ curves }) => curves.map((curve) => [curve.label, peakOf(curve), Math.max(...curve.y)])),
    ).toEqual([
      [
        ['wall', expect.closeTo(0.5, 9), expect.closeTo(1.28, 9)],
        ['desk', expect.closeTo(-0.5, 9), expect.closeTo(0.64, 9)],
      ],
    ]);
  });

  test('divides by the highest exact peak, and has an entry for each path and each model', () => {
    const figure = spectrum('models = near, close; combine = overlay');
    const tops = figure.plots[0].curves.map(({ y }) => Math.max(...y));
    expect(entries(figure)).toEqual(['wall', 'desk', 'near', 'close']);
    expect(tops[0]).toBeCloseTo(1, 2);
    expect(tops[2]).toBeLessThan(0.4);
  });

  test.each(['overlay', 'separate'])(
    'the data of %s gains columns for each path, which add up to the sum',
    (combine) => {
      const columns = datasetOf(`${TWO}spectrum { models = near, far; combine = ${combine}; points = 5 }`, 'spectrum')
        .columns as ComplexColumn[];
      expect(columns.map(({ name }) => name)).toEqual([
        'near',
        'far',
        'near_wall',
        'far_wall',
        'near_desk',
        'far_desk',
      ]);
      expect([Math.hypot(columns[3].re[3], columns[3].im[3]), Math.hypot(columns[5].re[1], columns[5].im[1])]).toEqual([
        expect.closeTo(1.28, 9),
        expect.closeTo(0.64, 9),
      ]);
      columns[0].re.forEach((sum, i) => expect(columns[2].re[i] + columns[4].re[i]).toBeCloseTo(sum, 9));
    },
  );
});

test('`size` sets the page, unless the command gives one', () => {
  const file = write('size.nfchan', `${WALL}response { size = 5 x 4 in }`);
  const sizeWith = (...flags: string[]) => {
    nfchan('export', file, '--view', 'response', '--out', 'size.svg', ...flags);
    return /width="(.*?)" height="(.*?)"/.exec(read('size.svg').toString())!.slice(1);
  };
  expect([sizeWith(), sizeWith('--size', 'column')[0]]).toEqual([['360pt', '288pt'], '252pt']);
});

test('a list of plots needs no spaces', () => expect(errorsOf(`${WALL}response { plots = 1,3 }`)).toEqual([]));

test("no two entries of a sweep's legend look alike, nor like a curve that has none", () => {
  const { plots } = figureOf(
    `${WALL}sweep { vary wall.distance = 5, 6 m; show phase_error(wall); show psp(wall, far); show psp(wall, close) }`,
    'sweep',
  );
  expect(new Set(plots.flatMap(({ curves }) => curves.map(({ stroke }) => stroke.colour))).size).toBe(3);
});

describe("a sweep's axis takes the unit of its label", () => {
  test.each([
    ['Spacing (mm)', 1e3],
    ['Spacing [$\\mathrm{cm}$]', 1e2],
    ['Spacing (m)', 1],
    ['Spacing', 1],
  ])('%s', (label, perMetre) => {
    const sweep = `sweep { vary rx.spacing = 10 .. 60 mm; points = 2; show 2 * rx.spacing; x_label = "${label}"; y_label = "${label}" }`;
    const { plots, warnings } = figureOf(HEAD + sweep, 'sweep');
    const [{ x, y }] = plots[0].curves;
    expect([...x, ...y]).toEqual([0.01, 0.06, 0.02, 0.12].map((metres) => expect.closeTo(metres * perMetre, 9)));
    expect(warnings.filter((warning) => warning.includes('label'))).toEqual([]);
    expect([...datasetOf(HEAD + sweep, 'sweep').axes[0].values]).toEqual([0.01, 0.06]);
  });

  test('in a map, and in its zoom', () => {
    const labels = 'x_label = "f (MHz)"; y_label = "d (cm)"; color_label = "2d (mm)"';
    const text = `${HEAD}let f = 1 GHz; let d = 1 m\nsweep { vary f = 1 .. 2 GHz; vary d = 1 .. 3 m; points = 2 x 2; show 2 * d * f / f; ${labels} }`;
    const [whole] = figureOf(text, 'sweep').plots;
    expect([whole.x.limits, whole.y.limits, whole.map!.scale.limits]).toEqual([
      [1000, 2000],
      [100, 300],
      [2000, 6000],
    ]);
    const [zoomed] = figureOf(text, 'sweep', { zoom: { [whole.y.id]: [150, 200] } }).plots;
    expect([Math.min(...zoomed.map!.values), Math.max(...zoomed.map!.values)]).toEqual(
      [3000, 4000].map((mm) => expect.closeTo(mm, 3)),
    );
  });
});

test('a map has no line for a level that it does not reach', () => {
  const text = `${HEAD}let a = 1; let b = 1\nsweep { vary a = 1 .. 2; vary b = 1 .. 2; points = 5 x 5; show a + b; contours = 1, 3 }`;
  expect(figureOf(text, 'sweep').plots[0].curves.map(({ label }) => label)).toEqual(['a + b 3']);
  expect(figureOf(text.replace('1, 3', '1, 3; labels = "low"'), 'sweep').plots[0].curves).toHaveLength(2);
});
