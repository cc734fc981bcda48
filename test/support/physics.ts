// Plain, slow formulas that share no code with the product.
import fc from 'fast-check';
import type { AntennaArray, Source } from '../../src/model/geometry';

export const SEED = 20240617;
export const rad = (degrees: number) => (degrees * Math.PI) / 180;

export function lineArray(elements: number, wavelength = 0.01, spacing = wavelength / 2): AntennaArray {
  return { shape: 'line', wavelength, x: { elements, spacing, aperture: elements * spacing } };
}

export const PAPER = lineArray(256);

export function source(distance: number, degrees: number, rest: Partial<Source> = {}): Source {
  return { distance, angle: rad(degrees), elevation: 0, gain: 1, phase: 0, ...rest };
}

export function positionOf({ distance, angle, elevation }: Pick<Source, 'distance' | 'angle' | 'elevation'>) {
  const flat = distance * Math.cos(elevation);
  return [flat * Math.cos(angle), flat * Math.sin(angle), distance * Math.sin(elevation)];
}

/** α·(d/r)·exp(−jk(r − d)) at the point (x, 0, z). */
export function directField(one: Source, wavelength: number, x: number, z = 0): [number, number] {
  if (one.visible && (x < one.visible[0] || x > one.visible[1])) return [0, 0];
  const [x0, y0, z0] = positionOf(one);
  const r = Math.hypot(x - x0, y0, z - z0);
  const phase = one.phase - ((2 * Math.PI) / wavelength) * (r - one.distance);
  return [((one.gain * one.distance) / r) * Math.cos(phase), ((one.gain * one.distance) / r) * Math.sin(phase)];
}

export const centred = (count: number, step: number) =>
  Array.from({ length: count }, (_, n) => (n - (count - 1) / 2) * step);

/** Σ weight·field·exp(−jk(ux + vz)) over the points (x, z, weight). */
export function directSum(
  sources: readonly Source[],
  wavelength: number,
  points: number[][],
  u: number,
  v = 0,
): [number, number] {
  let [re, im] = [0, 0];
  for (const [x, z, weight] of points) {
    const turn = (-2 * Math.PI * (u * x + v * z)) / wavelength;
    for (const one of sources) {
      const [a, b] = directField(one, wavelength, x, z);
      re += weight * (a * Math.cos(turn) - b * Math.sin(turn));
      im += weight * (a * Math.sin(turn) + b * Math.cos(turn));
    }
  }
  return [re, im];
}

/** Simpson's rule along x, as points for `directSum`. */
export function simpson(from: number, to: number, steps: number) {
  const h = (to - from) / steps;
  return Array.from({ length: steps + 1 }, (_, i) => [
    i === steps ? to : from + i * h,
    0,
    (h / 3) * (i === 0 || i === steps ? 1 : i % 2 ? 4 : 2),
  ]);
}

export function worstGap(
  actual: { re: ArrayLike<number>; im: ArrayLike<number> },
  expected: readonly (readonly number[])[],
) {
  return Math.max(...expected.map(([re, im], i) => Math.hypot(actual.re[i] - re, actual.im[i] - im)));
}

/** Evenly spread, unlike `fc.double`, which dwells on tiny numbers. */
export const between = (least: number, most: number) =>
  fc.noBias(fc.integer({ min: 0, max: 1e9 })).map((step) => least + ((most - least) * step) / 1e9);
export const logBetween = (least: number, most: number) => between(Math.log(least), Math.log(most)).map(Math.exp);

/** |Σ conj(a)·b|²/N², with the phases of the two fields only. */
export function directGain(a: number[][], b: number[][]) {
  const turns = a.map(([re, im], n) => Math.atan2(b[n][1], b[n][0]) - Math.atan2(im, re));
  return (
    (turns.reduce((sum, turn) => sum + Math.cos(turn), 0) ** 2 +
      turns.reduce((sum, turn) => sum + Math.sin(turn), 0) ** 2) /
    a.length ** 2
  );
}

/** The same sources on every run, with all kinds of gains and phases. */
export function scatteredSources(count: number, nearest: number, farthest: number): Source[] {
  const one = fc.tuple(logBetween(nearest, farthest), between(10, 170), between(0.1, 1), between(-3, 3));
  return fc
    .sample(one, { seed: SEED, numRuns: count })
    .map(([distance, angle, gain, phase]) => source(distance, angle, { gain, phase }));
}
