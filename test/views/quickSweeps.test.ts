// The short cuts of large sweeps give what the long way does.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { RealColumn } from '../../src/dataset';
import { directField, directGain, source } from '../support/physics';
import { datasetOf, errorsOf, HEAD, valueOf, WALL } from '../support/scenarios';

const columnsOf = (text: string) => {
  const { axes, columns } = datasetOf(text, 'sweep');
  return [...axes, ...(columns as RealColumn[])].map(({ values }) => values);
};

test('a moved path is where it would be if it were typed in, and has no value where that is an error', () => {
  const places = fc.constantFrom<[string, string, string, (value: number) => string]>(
    ['position = (0.3, 1) m', 'y', 'm', (y) => `position = (0.3, ${y}) m`],
    ['position = (0.3, 0.001, 0.002) m', 'x', 'm', (x) => `position = (${x}, 0.001, 0.002) m`],
    ['distance = 2 m; angle = 90 deg', 'z', 'm', (z) => `position = (0, 2, ${z}) m`],
    ['distance = 2 m; angle = 1 deg', 'distance', 'm', (d) => `distance = ${d} m; angle = 1 deg`],
    [
      'distance = 2 m; angle = distance / 2 m * 1 rad',
      'distance',
      'm',
      (d) => `distance = ${d} m; angle = ${d} / 2 * 1 rad`,
    ],
    [
      'distance = 2 m; angle = 1 deg',
      'broadside_angle',
      'rad',
      (angle) => `distance = 2 m; broadside_angle = ${angle} rad`,
    ],
    ['distance = 2 m; angle = 1 deg', 'angle', 'rad', (angle) => `distance = 2 m; angle = ${angle} rad`],
    ['distance = 2 m; angle = 1 deg', 'azimuth', 'rad', (angle) => `distance = 2 m; azimuth = ${angle} rad`],
    ['position = (0, 2) m', 'zenith', 'rad', (angle) => `distance = 2 m; angle = 90 deg; zenith = ${angle} rad`],
  );
  fc.assert(
    fc.property(places, fc.integer({ min: -40, max: 40 }), ([start, key, unit, typed], tenths) => {
      const text = (place: string) => `${WALL}path probe { ${place} }\n`;
      const SHOWN = 'array_gain(wall, probe)';
      const sweep = `${text(start)}sweep { vary probe.${key} = 1.01, ${tenths / 10} ${unit}; show ${SHOWN} }`;
      fc.pre(errorsOf(sweep).length === 0);
      const whole = text(typed(tenths / 10));
      expect(columnsOf(sweep)[1][1]).toEqual(
        errorsOf(whole).length > 0 ? NaN : expect.closeTo(valueOf(whole, SHOWN), 10),
      );
    }),
    { seed: 20, numRuns: 120 },
  );
});

test.each([499, 501])(
  'a gain at %d m is the direct sum, on either side of where the kernel changes its formula',
  (distance) => {
    const text = `${HEAD}path a { distance = 30 m; angle = 60 deg }\npath b { distance = ${distance} m; angle = 60.1 deg }`;
    const [a, b] = [source(30, 60), source(distance, 60.1)].map((one) =>
      Array.from({ length: 256 }, (_, n) => directField(one, 0.01, (n - 127.5) * 0.005)),
    );
    expect(valueOf(text, 'beam_gain(a, b)')).toBeCloseTo(directGain(a, b), 9);
  },
);

test("a large map of a PSP has a heatmap's accuracy, and an expression of one has that of a number", () => {
  const text = `${HEAD.replace('256', '32')}path p { distance = 1 m; angle = 60 deg }\n`;
  const [distances, angles, far, close, exact] = columnsOf(
    `${text}sweep { vary p.distance = 0.2 .. 5 m; vary p.angle = 0 .. 180 deg; points = 21 x 21; show psp(p, far); show psp(p, close); show 1 * psp(p, far) }`,
  );
  const typed = (cell: number, model: string) =>
    valueOf(
      text.replace('1 m', `${distances[Math.floor(cell / 21)]} m`).replace('60', String(angles[cell % 21])),
      `psp(p, ${model})`,
    );
  for (const cell of [1, 19, 75, 220, 439]) {
    expect(Math.abs(close[cell] - typed(cell, 'close'))).toBeLessThan(0.001);
    expect(exact[cell]).toBeCloseTo(typed(cell, 'far'), 10);
  }
  expect(Math.max(...far.map((psp, cell) => Math.abs(psp - exact[cell])))).toBeLessThan(0.001);
  expect([close[21], close[41]]).toEqual([NaN, NaN]);
});

test('a large map of a PSP heeds where the path is visible', () => {
  const text = `${HEAD.replace('256', '32')}path p { distance = 0.2 m; angle = 60 deg; visible = 0 .. 0.04 m }\n`;
  const [, , far] = columnsOf(
    `${text}sweep { vary p.distance = 0.2 .. 5 m; vary p.angle = 60 .. 120 deg; points = 21 x 21; show psp(p, far) }`,
  );
  expect(Math.abs(far[0] - valueOf(text, 'psp(p, far)'))).toBeLessThan(0.001);
});
