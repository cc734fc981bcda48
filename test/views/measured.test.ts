// Measurements of any array in the views.
import { expect, test } from 'vitest';
import { withSamples } from '../../src/scenario';
import { compute, viewOf } from '../support/scenarios';

const START = 'wavelength = 10 mm\nmeasurement lab { file = "h"';

/** The field of a source at (0.06, 0.08, 0) m, which is 0.1 m away, at these elements. */
const fieldAt = (points: number[][], trips = 1) => {
  const phases = points.map(([x, y, z]) => (-2 * Math.PI * trips * Math.hypot(0.06 - x, 0.08 - y, z)) / 0.01);
  return {
    re: Float64Array.from(phases, (phase) => 3 * Math.cos(phase)),
    im: Float64Array.from(phases, (phase) => 3 * Math.sin(phase)),
  };
};
const computed = async (text: string, samples) =>
  compute(await withSamples(viewOf(text, 'v'), () => Promise.resolve(samples)));
const PLANE = [-0.0025, 0.0025].flatMap((z) => [-0.005, 0, 0.005].map((x) => [x, 0, z]));

test.each([1, 2])('`focus` maps a measurement of %i trips as the direct sum does', async (trips) => {
  const keys = `distance = 0.05 .. 0.1 m; angle = atan(8 / 6) .. 90 deg; points = 2 x 2`;
  const text = `${START}; round_trip = ${trips === 2} }\narray { elements = 3 x 2 }\nfocus v { measurement = lab; ${keys} }`;
  const { dataset, figure } = await computed(text, fieldAt(PLANE, trips));
  const lags = PLANE.map(
    ([x, , z]) => (2 * Math.PI * trips * (Math.hypot(0.06 - x, 0.08, z) - Math.hypot(x, 0.05, z))) / 0.01,
  );
  const [re, im] = [Math.cos, Math.sin].map((part) => lags.reduce((total, lag) => total + part(lag), 0));
  expect([...dataset().columns[0].values.subarray(1, 3)]).toEqual([
    expect.closeTo((re * re + im * im) / 36, 9),
    expect.closeTo(1, 9),
  ]);
  expect(figure().plots[0].caption).toContain('Largest on the grid: 1 at 0.1 m, 53.13°');
});

test('`response` has maps of a measured plane, and draws listed elements at their places', async () => {
  const plane = await computed(`${START} }\narray { elements = 3 x 2 }\nresponse v { }`, fieldAt(PLANE));
  expect(plane.figure().plots.map(({ title, map }) => [title, map!.values.length])).toEqual([
    ['Magnitude of lab', 6],
    ['Phase of lab', 6],
  ]);
  const listed = await computed(`${START} }\narray { positions = 2, 0, 1 cm }\nresponse v { }`, {
    re: Float64Array.of(3, 1, 2),
    im: new Float64Array(3),
  });
  expect([...listed.figure().plots[0].curves[0].y]).toEqual([1, 2, 3]);
});

test('`focus` of a measurement marks the paths at its elevation, within its angles', async () => {
  const paths =
    'path level { distance = 1 m; azimuth = 350 deg }\npath high { distance = 1 m; angle = 9 deg; elevation = 30 deg }';
  const view = 'focus v { measurement = lab; angle = -30 .. 30 deg; points = 2 x 2 }';
  const { figure } = await computed(
    `${START} }\narray { shape = circle; elements = 6 }\n${paths}\n${view}`,
    fieldAt(PLANE),
  );
  expect(figure().plots[0].markers).toMatchObject([{ label: 'level', y: expect.closeTo(-10, 9) }]);
  expect(figure().notes).toContain('Paths at another elevation are not marked.');
});

test.each(['y_m', 'element'])('a measurement named %s leaves the column of that name alone', async (name) => {
  const text = `${START.replace('lab', name)} }\narray { elements = 3 x 2 }\nresponse v { }`;
  const { dataset } = await computed(text, fieldAt(PLANE));
  expect(dataset().columns.map((column) => column.name)).toEqual(['x_m', 'y_m', 'z_m', `${name}_data`]);
});

test('on a line, which has no column of that name, a measurement named element keeps it', async () => {
  const { dataset } = await computed(
    `${START.replace('lab', 'element')} }\narray { elements = 6 }\nresponse v { }`,
    fieldAt(PLANE),
  );
  expect(dataset().columns.map((column) => column.name)).toEqual(['element']);
});
