// Spectra of many paths, and the progress of the views that draw them.
import { expect, test } from 'vitest';
import { NO_CHOICES } from '../../src/figure/figure';
import { spectrumBy } from '../../src/model/apertures/models';
import type { Source } from '../../src/model/geometry';
import { moduleOf } from '../../src/views';
import { centred, directSum, lineArray, scatteredSources, simpson, worstGap } from '../support/physics';
import { figureOf, viewOf } from '../support/scenarios';

const [WAVELENGTH, ELEMENTS, HALF] = [0.01, 700, 1.75];
const SOURCES = scatteredSources(40, 1, 100).map((one, i): Source => (i % 5 ? one : { ...one, visible: [-0.5, 1.25] }));
/** More points than one stretch has, and in no order. */
const U = new Float64Array(17_001).map((_, i) => Math.sin(i / 700));
const CHECKED = [0, 511, 512, 1500, 3001, 4000, 9000, 16_383, 16_384, 17_000];

/** Equations (6), (13) and (15) for one path, as a size and a phase. */
function closedForm(model: string, { distance: d, angle, gain, phase, visible }: Source, u: number): number[] {
  const [c, s, q, [from, to]] = [Math.cos(angle), Math.sin(angle), Math.sqrt(1 - u * u), visible ?? [-HALF, HALF]];
  const k = (2 * Math.PI) / WAVELENGTH;
  if (model === 'far')
    return [
      (2 * gain * Math.sin((k * (u - c) * (to - from)) / 2)) / (k * (u - c)),
      phase - (k * (u - c) * (from + to)) / 2,
    ];
  const [x, size] =
    model === 'close'
      ? [d * (c - (u * s) / q), Math.sqrt((WAVELENGTH * d) / (q * s))]
      : [(d * (c - u)) / s ** 2, (Math.sqrt(WAVELENGTH * d) / s) * (1 + (c * (u - c)) / (2 * s * s))];
  return [x >= from && x <= to ? gain * size : 0, phase + k * d * (1 - u * c - q * s) - Math.PI / 4];
}

function expectedAt(model: string, u: number): number[] {
  if (model === 'discrete')
    return directSum(
      SOURCES,
      WAVELENGTH,
      centred(ELEMENTS, 0.005).map((x) => [x, 0, 0.005]),
      u,
    );
  const terms = SOURCES.map((one) => closedForm(model, one, u));
  return [Math.cos, Math.sin].map((part) => terms.reduce((total, [size, phase]) => total + size * part(phase), 0));
}

test.each(['far', 'close', 'simp', 'discrete'] as const)('%s of 40 paths is the sum of their formulas', (model) => {
  const { re, im } = spectrumBy(model, lineArray(ELEMENTS), SOURCES)(U);
  const expected = CHECKED.map((i) => expectedAt(model, U[i]));
  expect(worstGap({ re: CHECKED.map((i) => re[i]), im: CHECKED.map((i) => im[i]) }, expected)).toBeLessThan(1e-10);
});

test('near of many paths is the integral', () => {
  const sources = scatteredSources(12, 1, 100);
  const expected = [-0.4, 0.7].map((u) => directSum(sources, WAVELENGTH, simpson(-0.45, 0.45, 40_000), u));
  expect(worstGap(spectrumBy('near', lineArray(180), sources)(Float64Array.of(-0.4, 0.7)), expected)).toBeLessThan(
    1e-9,
  );
});

const pathsText = (more = '') =>
  scatteredSources(20, 8, 100)
    .map(({ distance, angle }, i) => `path p${i} { distance = ${distance} m; angle = ${angle} rad${more} }`)
    .join('\n');
const ARRAYS = 'wavelength = 10 mm\narray rx { elements = 2600 }\n';
const LINK = 'link v { rx = rx; tx = tx }';

test.each([
  ['a spectrum', `${ARRAYS}${pathsText()}\nspectrum v { points = 40000 }`],
  ['separate spectra', `${ARRAYS}${pathsText()}\nspectrum v { combine = separate; models = far }`],
  ['a response', `wavelength = 10 mm\narray rx { elements = 9000 }\n${pathsText()}\nresponse v { }`],
  ['a link', `${ARRAYS}array tx { elements = 50 }\n${pathsText('; tx_distance = 5 m; tx_angle = 70 deg')}\n${LINK}`],
  ['a line of sight', `${ARRAYS}array tx { elements = 50; position = (1 m, 30 m); rotation = 170 deg }\n${LINK}`],
  [
    'a wide band',
    `wavelength = 10 mm\narray rx { elements = 64 }\npath p { distance = 3 m; angle = 50 deg }\nwideband v { bandwidth = 3 GHz }`,
  ],
])('the progress of %s rises to its end, and leaves out no half', (_, text) => {
  const view = viewOf(text, 'v');
  for (const product of ['dataset', 'figure'] as const) {
    const shares = [0];
    const progress = (share: number) => void shares.push(share);
    moduleOf(view)[product](view, NO_CHOICES, {
      row: () => new Float64Array(),
      purpose: 'screen',
      progress,
      preview: () => undefined,
    });
    const steps = [...shares.slice(1), 1].map((share, i) => share - shares[i]);
    expect(steps.filter((step) => !(step > -1e-12 && step < 0.5))).toEqual([]);
  }
});

test('the joint spectrum of a link is transposed when its ends change places', () => {
  const arrays =
    'wavelength = 10 mm\narray a { elements = 90 }\narray b { elements = 40; position = (0.4 m, 1 m); rotation = 160 deg }\n';
  const [one, other] = ['rx = a; tx = b', 'rx = b; tx = a'].map(
    (ends) => figureOf(`${arrays}link v { ${ends} }`, 'v').plots[0].map!,
  );
  const side = one.x.length;
  const gaps = one.values.map((value, i) => Math.abs(value - other.values[(i % side) * side + Math.floor(i / side)]));
  expect(gaps.reduce((worst, gap) => Math.max(worst, gap))).toBeLessThan(1e-6);
});
