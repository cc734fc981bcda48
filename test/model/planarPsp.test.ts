import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isOnArray } from '../../src/model/shapes';
import type { Interval } from '../../src/model/numerics/numbers';
import { kernelPsps } from '../../src/model/apertures/kernelPsps';
import { planarCell, planarPsps, summedPsps } from '../../src/model/apertures/planarPsp';
import type { Psps } from '../../src/model/apertures/psp';
import { pspRowFiller } from '../../src/model/apertures/pspMap';
import { moduleOf } from '../../src/views';
import references from '../fixtures/planar-psps.json';
import { between, lineArray, logBetween, rad, SEED, source } from '../support/physics';
import { valueOf, viewOf } from '../support/scenarios';

const MODELS = ['far', 'close', 'discrete'] as const;
const [PSP_TOLERANCE, CELL_TOLERANCE] = [5e-4, 1e-3];

interface Path {
  distance: number;
  angle: number;
  elevation: number;
  gain?: number;
  phase?: number;
  visible?: number[];
}

function plane(elements: number[], spacing = [0.005, 0.005]) {
  const [x, z] = elements.map((count, axis) => lineArray(count, 0.01, spacing[axis]).x);
  return { shape: 'plane', wavelength: 0.01, x, z };
}

const toSource = ({ distance, angle, elevation, gain = 1, phase = 0, visible }: Path) =>
  source(distance, angle, {
    elevation: rad(elevation),
    gain,
    phase: rad(phase),
    visible: visible as Interval | undefined,
  });

function cellOf(array: ReturnType<typeof plane>, { distance, angle, elevation }: Path): Psps {
  const cell = new Float64Array(MODELS.length);
  pspRowFiller(array, Float64Array.of(rad(angle)), rad(elevation), MODELS)(distance, cell);
  return Object.fromEntries(MODELS.map((model, i) => [model, cell[i]]));
}

/** NaN, which fails every comparison, if a model is missing. */
const worstGap = (actual: Psps, expected: Psps) =>
  Math.max(...MODELS.map((model) => Math.abs(actual[model]! - expected[model]!)));

// The right values are those of oracle.planar_psp.
describe('scenarios that coarser nodes get wrong', () => {
  const head = (elements: string) => `wavelength = 10 mm\narray rx { elements = ${elements} }\n`;

  test.each([
    ['32 x 8', 0.256, 90, 'far', 0.2688],
    ['12 x 12', 1, 12, 'discrete', 0.6395],
  ])('a PSP of %s elements', (elements, distance, angle, model, right) => {
    const text = `${head(elements)}path p { distance = ${distance} m; angle = ${angle} deg }`;
    expect(Math.abs(valueOf(text, `psp(p, ${model})`) - right)).toBeLessThan(PSP_TOLERANCE);
  });

  test.each([
    ['32 x 8', 0.512, 90, 'far', 0.4276],
    ['8 x 8', 1, 16, 'discrete', 0.665],
  ])('a cell of %s elements', (elements, distance, angle, model, right) => {
    const ranges = `distance = ${distance} .. ${distance} m; angle = ${angle} .. ${angle} deg`;
    const view = viewOf(`${head(elements)}heatmap h { ${ranges}; models = ${model} }`, 'h');
    const row = new Float64Array(1);
    moduleOf(view).rowFiller!(view)(0, row);
    expect(Math.abs(row[0] - right)).toBeLessThan(CELL_TOLERANCE);
  });
});

describe('the sums of make_planar_psps.py', () => {
  test.each(references)('PSPs %#, of $elements elements', ({ elements, spacing, paths, psps }) => {
    const actual = planarPsps(plane(elements, spacing), paths.map(toSource), MODELS);
    expect(worstGap(actual, psps)).toBeLessThan(PSP_TOLERANCE);
    expect(worstGap(summedPsps(plane(elements, spacing), paths.map(toSource), MODELS), psps)).toBeLessThan(
      PSP_TOLERANCE,
    );
  });

  test.each(references.filter(({ paths }) => paths.length === 1 && !('visible' in paths[0])))(
    'cell %#, of $elements elements',
    ({ elements, spacing, paths, psps }) =>
      expect(worstGap(cellOf(plane(elements, spacing), paths[0]), psps)).toBeLessThan(CELL_TOLERANCE),
  );
});

test('a PSP does not depend on the models beside it', () => {
  const [array, sources] = [plane([40, 6], [0.008, 0.005]), [toSource({ distance: 0.4, angle: 25, elevation: 10 })]];
  const alone = MODELS.flatMap((model) => Object.entries(planarPsps(array, sources, [model])));
  expect(planarPsps(array, sources, ['near', ...MODELS])).toEqual({ near: 1, ...Object.fromEntries(alone) });
});

test('a support too small for any node overlaps nothing', () => {
  expect(planarPsps(plane([8, 8]), [source(1e15, 60)], ['far', 'close'])).toEqual({
    far: expect.closeTo(1, 4),
    close: 0,
  });
});

test('paths that cancel have no PSP', () => {
  expect(planarPsps(plane([8, 4]), [source(1, 60), source(1, 60, { phase: Math.PI })], MODELS)).toEqual({});
});

test('a PSP and a cell have converged', () => {
  const pair = <Value>(one: fc.Arbitrary<Value>) => fc.tuple(one, one);
  const path = fc.record({
    distance: logBetween(0.015, 10),
    angle: fc.oneof(between(1, 179), logBetween(0.3, 20), fc.constant(90)),
    elevation: fc.oneof(between(-89, 89), fc.constant(0)),
    phase: between(0, 360),
  });
  const property = fc.property(
    pair(logBetween(1, 48).map(Math.floor)),
    pair(fc.oneof(fc.constant(0.005), logBetween(0.002, 0.015))),
    fc.array(path, { minLength: 1, maxLength: 2 }),
    (elements, spacing, paths) => {
      const [array, sources] = [plane(elements, spacing), paths.map(toSource)];
      fc.pre(!sources.some((one) => isOnArray(array, one)));
      const fine = summedPsps(array, sources, MODELS, 2.5);
      expect(worstGap(planarPsps(array, sources, MODELS), fine)).toBeLessThan(PSP_TOLERANCE);
      if (paths.length === 1) expect(worstGap(cellOf(array, paths[0]), fine)).toBeLessThan(CELL_TOLERANCE);
    },
  );
  fc.assert(property, { seed: SEED, numRuns: 25 });
});

describe('the kernel', () => {
  test.each([
    ['many terms', [48, 40], [0.005, 0.005], 0.04, 60, 30],
    ['half of the disc', [33, 17], [0.005, 0.005], 0.3, 90, 0],
    ['a beam on the rim of the disc', [24, 24], [0.005, 0.005], 3, 40, 88],
    ['a support in two halves', [16, 40], [0.005, 0.005], 0.06, 15, 3],
    ['the fringes of aliases', [4, 57], [0.001471, 0.006932], 0.1119, 47.27, 0],
    ['a lobe of the elements on the rim', [50, 64], [0.004099, 0.002234], 1.807, 179.5, 89.88],
    ['steps of very different lengths', [4096, 2], [0.005, 0.005], 1e4, 60, 10],
  ])('agrees with the plain sums for %s', (_name, elements, spacing, distance, angle, elevation) => {
    const [array, path] = [plane(elements, spacing), toSource({ distance, angle, elevation })];
    const isLong = elements[0] > 1000;
    const models = isLong ? (['far'] as const) : MODELS;
    const [fast, plain] = [kernelPsps(array, path, models, 1), summedPsps(array, [path], models, isLong ? 1 : 2.5)];
    for (const model of models) expect(Math.abs(fast[model]! - plain[model]!)).toBeLessThan(PSP_TOLERANCE);
  });

  const path = toSource({ distance: 0.05, angle: 50, elevation: 20 });
  test.each([
    ['elements with another amplitude', { ...plane([12, 8]), amplitude: 'flat' as const }, path],
    ['a partly visible path', plane([12, 8]), { ...path, visible: [0, 0.02] as Interval }],
  ])('leaves %s to the plain sums', (_name, array, target) =>
    expect(planarCell(array, target, ['discrete'])).toEqual(summedPsps(array, [target], ['discrete'])),
  );

  test('declines a side that is too long for single precision', () =>
    expect(kernelPsps(plane([8192, 1]), path, MODELS, 1)).toEqual({}));

  test('has no `close` at end-fire, and no PSP for a path with no gain', () => {
    expect(Object.keys(planarCell(plane([8, 8]), source(1, 0), ['far', 'close', 'simp']))).toEqual(['far']);
    expect(planarPsps(plane([8, 8]), [source(1, 60, { gain: 0 })], MODELS)).toEqual({});
  });

  test('keeps nothing of the cell before', () => {
    const first = planarCell(plane([7, 5]), path, MODELS);
    planarCell(plane([90, 70]), path, MODELS);
    expect(planarCell(plane([7, 5]), path, MODELS)).toEqual(first);
  });
});
