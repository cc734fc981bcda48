import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { figureOf, problemsOf, ROOT, valueOf } from '../support/scenarios';

const PAGE = readFileSync(path.join(ROOT, 'docs', 'tutorial.md'), 'utf8');
const STEPS = [...PAGE.matchAll(/```nfchan\n([^]*?)```/g)].map(([, scenario]) => scenario);

test('no step of the tutorial has an error or a warning', () => {
  expect(STEPS).toHaveLength(5);
  expect(STEPS.flatMap(problemsOf).filter(({ severity }) => severity !== 'info')).toEqual([]);
});

test('the lengths that it quotes are those of N·λ/2 and 2D²/λ', () => {
  const wavelength = 299792458 / 30e9;
  const [aperture, rayleigh] = [128 * wavelength, 2 * 128 ** 2 * wavelength];
  expect([valueOf(STEPS[0], 'aperture'), valueOf(STEPS[0], 'rayleigh')]).toEqual(
    [aperture, rayleigh].map((length) => expect.closeTo(length, 9)),
  );
  expect(PAGE).toContain(`is ${aperture.toFixed(2)} m long, and its Rayleigh distance is ${Math.round(rayleigh)} m`);
});

// The PSPs are those of test/reference/oracle.py. Each sentence of the tutorial follows from them.
test.each([
  [256, 10, 0.19685, '0.197 or 19.7 %'],
  [256, 140, 0.94783, 'passes 0.95 at about 143 m'],
  [256, 145, 0.95125, 'passes 0.95 at about 143 m'],
  [128, 36, 0.95055, 'a quarter of the distance'],
])('%i elements at %i m have a PSP of %f', (elements, distance, psp, sentence) => {
  const text = STEPS[0].replace('256', `${elements}`).replace('10 m', `${distance} m`);
  expect(Math.abs(valueOf(text, 'psp(user, far)') - psp)).toBeLessThan(2e-4);
  expect(PAGE).toContain(sentence);
});

test('its last figure has three labelled curves, a level line, and no warning', () => {
  const figure = figureOf(STEPS[4], 'validity');
  expect(figure.plots.map(({ curves }) => curves.length)).toEqual([4]);
  expect(JSON.stringify(figure)).toMatch(/\$N = 64\$.*\$N = 128\$.*\$N = 256\$/);
  expect(figure.warnings).toEqual([]);
});
