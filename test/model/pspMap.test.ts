import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isOnArray } from '../../src/model/shapes';
import { linearGrid } from '../../src/model/numerics/numbers';
import { fastPsps, isFast } from '../../src/model/apertures/fastPsp';
import { AMPLITUDES, toRay } from '../../src/model/geometry';
import { linePsps } from '../../src/model/apertures/psp';
import { pspRowFiller } from '../../src/model/apertures/pspMap';
import values from '../fixtures/values.json';
import { between, lineArray, logBetween, PAPER, rad, SEED, source } from '../support/physics';

const MODELS = ['far', 'close', 'simp', 'uniform', 'discrete'] as const;
type Model = (typeof MODELS)[number];
const CELL_TOLERANCE = 0.001;

function rowOf(array, distance: number, angles: number[], elevation = 0) {
  const out = new Float64Array(MODELS.length * angles.length);
  pspRowFiller(array, Float64Array.from(angles, rad), elevation, MODELS)(distance, out);
  return angles.map((_, column) =>
    Object.fromEntries(MODELS.map((model, layer) => [model, out[layer * angles.length + column]])),
  );
}

function expectPlain(array, distance: number, degrees: number, elevation = 0, models: readonly Model[] = MODELS) {
  const plain = linePsps(array, [source(distance, degrees, { elevation })], models);
  const [fast] = rowOf(array, distance, [degrees], elevation);
  for (const model of models) {
    if (plain[model] === undefined) expect(fast[model], model).toBeNaN();
    else expect(Math.abs(fast[model] - plain[model]), model).toBeLessThan(CELL_TOLERANCE);
  }
}

test.each(values.linear.filter(({ paths }) => paths.length === 1))(
  'a cell is within 0.001 of the oracle: $paths.0.distance_m m, $paths.0.angle_deg°',
  (reference) => {
    const [cell] = rowOf(
      lineArray(reference.elements, reference.wavelength_m, reference.spacing_m),
      reference.paths[0].distance_m,
      [reference.paths[0].angle_deg],
    );
    for (const [model, expected] of Object.entries(reference.psp))
      expect(Math.abs(cell[model] - expected)).toBeLessThan(0.001);
  },
);

test.each([
  ['anywhere', logBetween(0.02, 1e4), between(0, 180)],
  ['next to end-fire', logBetween(0.5, 100), logBetween(1e-4, 10)],
  ['past the end of the aperture', between(0.45, 0.8), logBetween(0.05, 20)],
  ['very far away', logBetween(1e4, 1e11), between(0, 180)],
])('the fast cells agree with the plain PSP %s', (_, apertures, angles) => {
  const property = fc.property(
    logBetween(1, 700),
    between(0.003, 0.012),
    apertures,
    angles,
    fc.constantFrom(0, 0, 0.4),
    (size, spacing, reach, angle, elevation) => {
      const array = lineArray(Math.round(size), 0.01, spacing);
      const one = source(reach * array.x.aperture, angle, { elevation });
      fc.pre(!isOnArray(array, one));
      expectPlain(array, one.distance, angle, elevation);
    },
  );
  fc.assert(property, { seed: SEED, numRuns: 80 });
});

test('a cell whose support spans thousands of resolution cells agrees too', () => {
  expectPlain(lineArray(20_000), 60, 50);
});

test.each(AMPLITUDES)('cells agree at any spacing and stated aperture, with the amplitude %s', (amplitude) => {
  const property = fc.property(
    logBetween(2, 120),
    logBetween(0.001, 0.04),
    fc.oneof(fc.constant(1), logBetween(0.3, 3)),
    logBetween(0.1, 100),
    fc.oneof(between(0.1, 179.9), fc.constantFrom(0, 90, 180)),
    fc.constantFrom(0, 0, 0.7),
    (size, spacing, stretch, reach, angle, elevation) => {
      const elements = Math.round(size);
      const array = {
        ...lineArray(elements),
        amplitude,
        x: { elements, spacing, aperture: stretch * elements * spacing },
      };
      const distance = reach * elements * spacing;
      fc.pre(!isOnArray(array, source(distance, angle, { elevation })));
      expectPlain(array, distance, angle, elevation);
    },
  );
  fc.assert(property, { seed: SEED, numRuns: 50 });
});

test('apertures under 2 λ agree', () => {
  const property = fc.property(between(0.1, 2), logBetween(1.1, 30), between(0, 180), (cells, distance, angle) => {
    const array = lineArray(3, 1, cells / 3);
    fc.pre(!isOnArray(array, source(distance, angle)));
    expectPlain(array, distance, angle);
  });
  fc.assert(property, { seed: SEED, numRuns: 60 });
});

test('at broadside, where the kinks on the two sides err alike, a short array agrees', () => {
  for (const distance of linearGrid([1.001, 1.03], 12)) expectPlain(lineArray(5, 1), distance, 90);
});

test('`uniform` agrees where it fails badly, beside the end of the aperture', () => {
  for (const [reach, angle] of [
    [0.62, 0.075],
    [0.74, 0.5],
    [0.7, 179.77],
  ])
    expectPlain(lineArray(120), reach * 0.6, angle, 0, ['uniform']);
});

test('far out and next to end-fire, where rounding could turn the support over, the limits of a plane wave hold', () => {
  const property = fc.property(logBetween(1e9, 1e11), logBetween(1e-3, 1e-2), (reach, angle) => {
    const array = lineArray(10);
    const [cell] = rowOf(array, reach * array.x.aperture, [angle]);
    expect(cell.close).toBeLessThan(CELL_TOLERANCE);
    expect(Math.min(cell.far, cell.uniform)).toBeGreaterThan(1 - CELL_TOLERANCE);
  });
  fc.assert(property, { seed: SEED, numRuns: 100 });
});

test('the plain `uniform` is a plane wave too where its support has turned over', () => {
  const array = lineArray(10);
  for (const angle of linearGrid([1e-3, 5e-3], 40))
    expect(linePsps(array, [source(1e8, angle)], ['uniform']).uniform).toBeGreaterThan(1 - CELL_TOLERANCE);
});

test('a model has the same digits whichever others share its cell', () => {
  const ray = toRay(PAPER, source(3, 70));
  const together = ['close', 'discrete', 'simp', 'uniform', 'close'] as const;
  const [all, alone] = [0, 1].map(() => new Float64Array(together.length));
  fastPsps(PAPER, ray, NaN, together, all, 0, 1);
  together.forEach((model, i) => fastPsps(PAPER, ray, NaN, [model], alone, i, 1));
  expect(all).toEqual(alone);
});

test('every model of a line is fast, but for `discrete` with a pattern at an elevation that is not known to be 0', () => {
  expect(MODELS.filter((model) => isFast(lineArray(2), model))).toEqual(MODELS);
  const shaped = { ...PAPER, amplitude: 'polarized' } as const;
  expect([0, 0.3, undefined].map((elevation) => isFast(shaped, 'discrete', elevation))).toEqual([true, false, false]);
});

test('a mirrored row holds what its cells give one by one', () => {
  const angles = [...linearGrid([10, 170], 6)];
  rowOf(PAPER, 3, angles).forEach((cell, i) =>
    MODELS.forEach((model) => expect(cell[model]).toBeCloseTo(rowOf(PAPER, 3, [angles[i]])[0][model], 3)),
  );
});

test('cells are empty on the array, and for the stationary-phase forms at end-fire', () => {
  const empty = (distance: number) =>
    rowOf(PAPER, distance, [0, 90, 180]).map((cell) => MODELS.filter((model) => Number.isNaN(cell[model])));
  expect(empty(0.645)).toEqual([MODELS, [], MODELS]);
  expect(empty(2)).toEqual([['close', 'simp', 'uniform'], [], ['close', 'simp', 'uniform']]);
});
