// A link's matrix and singular values, by each of their routes, against plain sums and Jacobi's rotations.
import { expect, test } from 'vitest';
import { linkMatrix, linkSingularValues, type LinkPlan } from '../../src/model/elements/link';
import { standInsFor } from '../../src/model/elements/standIns';
import type { Amplitude, AntennaArray, Point } from '../../src/model/geometry';
import { centred, directField, lineArray, scatteredSources, source, worstGap } from '../support/physics';

type Entry = [re: number, im: number];

const WAVELENGTH = 0.01;
const side = (elements: number) => ({ elements, spacing: 0.005, aperture: elements * 0.005 });
const plane = (x: number, z: number): AntennaArray => ({
  shape: 'plane',
  wavelength: WAVELENGTH,
  x: side(x),
  z: side(z),
});
const placed = (array: AntennaArray, position: Point, rotation: number): AntennaArray => ({
  ...array,
  pose: { position, rotation, tilt: 0 },
});

function ownPlaces(array: AntennaArray): number[][] {
  if (array.shape !== 'line' && array.shape !== 'plane') throw new Error('Only lines and planes are tested here.');
  return centred(array.z?.elements ?? 1, 0.005).flatMap((z) => centred(array.x.elements, 0.005).map((x) => [x, z]));
}

/** The receiver is at the origin, and is not turned. */
function directSight({ rx, tx, los }: LinkPlan, [x, z]: number[], [txX, txZ]: number[]): Entry {
  if (!tx.pose) return [0, 0];
  const { position, rotation } = tx.pose;
  const along = [
    position[0] + txX * Math.cos(rotation) - x,
    position[1] + txX * Math.sin(rotation),
    position[2] + txZ - z,
  ];
  const [r, d] = [Math.hypot(...along), Math.hypot(...position)];
  const facing = [along[1], along[0] * Math.sin(rotation) - along[1] * Math.cos(rotation)].map((ahead) =>
    Math.max(0, ahead / r),
  );
  const projected = (d / r) * Math.sqrt(facing[0] * facing[1]);
  const size = { flat: 1, taper: d / r, projected, polarized: projected * (1 - (along[2] / r) ** 2) }[
    rx.amplitude ?? 'taper'
  ];
  const phase = (-2 * Math.PI * (r - d)) / WAVELENGTH;
  return [los * size * Math.cos(phase), los * size * Math.sin(phase)];
}

function directMatrix(plan: LinkPlan): Entry[][] {
  const [atRx, atTx] = [ownPlaces(plan.rx), ownPlaces(plan.tx)];
  const ofRx = atRx.map(([x, z]) => plan.paths.map(({ rx }) => directField(rx, WAVELENGTH, x, z)));
  const ofTx = atTx.map(([x, z]) =>
    plan.paths.map(({ tx }) => directField({ ...tx, gain: 1, phase: 0 }, WAVELENGTH, x, z)),
  );
  const sign = plan.isGeometric ? 1 : -1;
  return atRx.map((own, m) =>
    atTx.map((far, n) =>
      ofRx[m].reduce<Entry>(
        ([re, im], [a, b], path) => {
          const [c, d] = [ofTx[n][path][0], sign * ofTx[n][path][1]];
          return [re + a * c - b * d, im + a * d + b * c];
        },
        directSight(plan, own, far),
      ),
    ),
  );
}

/** Hestenes' method: pairs of rows are turned until all are at right angles. Their lengths are then the singular values. */
function rotatedValues(matrix: Entry[][]): number[] {
  const wide = matrix.length <= matrix[0].length ? matrix : matrix[0].map((_, n) => matrix.map((row) => row[n]));
  const rows = wide.map((row) => Float64Array.from(row.flat()));
  const turn = (a: Float64Array, b: Float64Array): boolean => {
    let [aa, bb, re, im] = [0, 0, 0, 0];
    for (let i = 0; i < a.length; i += 2) {
      aa += a[i] ** 2 + a[i + 1] ** 2;
      bb += b[i] ** 2 + b[i + 1] ** 2;
      re += a[i] * b[i] + a[i + 1] * b[i + 1];
      im += a[i + 1] * b[i] - a[i] * b[i + 1];
    }
    const size = Math.hypot(re, im);
    if (size <= 1e-13 * Math.sqrt(aa * bb)) return false;
    const angle = Math.atan2(2 * size, aa - bb) / 2;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    for (let i = 0; i < a.length; i += 2) {
      const otherRe = (b[i] * re - b[i + 1] * im) / size;
      const otherIm = (b[i] * im + b[i + 1] * re) / size;
      b[i] = cos * otherRe - sin * a[i];
      b[i + 1] = cos * otherIm - sin * a[i + 1];
      a[i] = cos * a[i] + sin * otherRe;
      a[i + 1] = cos * a[i + 1] + sin * otherIm;
    }
    return true;
  };
  while (rows.flatMap((a, i) => rows.slice(i + 1).map((b) => turn(a, b))).includes(true));
  return rows.map((row) => Math.hypot(...row)).sort((a, b) => b - a);
}

function pathsOf(count: number): LinkPlan['paths'] {
  const sources = scatteredSources(2 * count, 2, 30);
  return sources.slice(count).map((rx, i) => ({ name: `p${i}`, rx, tx: sources[i] }));
}

function sight(rx: AntennaArray, tx: AntennaArray, position: Point, rotation: number, amplitude?: Amplitude): LinkPlan {
  return {
    rx: { ...rx, amplitude },
    tx: placed({ ...tx, amplitude }, position, rotation),
    isGeometric: true,
    los: 0.8,
    paths: [],
  };
}

const scattered = (rx: number, tx: number, paths: number): LinkPlan => ({
  rx: lineArray(rx),
  tx: lineArray(tx),
  isGeometric: false,
  los: 0,
  paths: pathsOf(paths),
});

const WITH_STAND_INS: Record<string, LinkPlan> = {
  'facing lines': sight(lineArray(90), lineArray(70), [0, 1.5, 0], Math.PI),
  'turned lines of one amplitude': sight(lineArray(61), lineArray(97), [0.9, 0.7, 0.2], 2.5, 'flat'),
  'a short line close to the end of a long one': sight(lineArray(600), lineArray(9), [1.9, 0.2, 0], 2),
  'polarized planes': sight(plane(30, 2), plane(3, 28), [1, 4, 0.5], 2.9, 'polarized'),
  'a line that is seen at a grazing angle': sight(
    lineArray(120),
    lineArray(40),
    [0, 3, 0],
    Math.PI / 2 + 0.15,
    'projected',
  ),
};
const WITHOUT: Record<string, LinkPlan> = {
  'lines so close that the rank is full': sight(lineArray(48), lineArray(53), [0.01, 0.03, 0], Math.PI),
  'a line that is half behind the other': sight(lineArray(60), lineArray(60), [2, 0.02, 0], Math.PI / 2, 'projected'),
  'one element': sight(lineArray(1), lineArray(3), [0, 1, 0], Math.PI),
  'a line of sight and scatterers': { ...sight(lineArray(83), lineArray(70), [0.5, 4, 0], 3), paths: pathsOf(5) },
  'a few paths': scattered(70, 45, 19),
  'more paths than elements': scattered(41, 30, 75),
  'one path in 33 equal parts': {
    ...scattered(40, 50, 1),
    paths: Array.from({ length: 33 }, () => ({ ...pathsOf(1)[0], rx: source(9, 70, { gain: 1 / 33 }) })),
  },
};

test.each(Object.entries({ ...WITH_STAND_INS, ...WITHOUT }))('the matrix and the singular values of %s', (_, plan) => {
  const matrix = directMatrix(plan);
  const expected = rotatedValues(matrix);
  const shares: number[] = [];
  const values = linkSingularValues(plan, (share) => shares.push(share));
  expect(
    worstGap(
      linkMatrix(plan, () => undefined),
      matrix.flat(),
    ),
  ).toBeLessThan(1e-10);
  expect(values).toHaveLength(Math.min(expected.length, plan.los === 0 ? plan.paths.length : Infinity));
  expect(Math.max(...expected.map((value, i) => Math.abs(value - (values.at(i) ?? 0))))).toBeLessThan(
    1e-11 * expected[0],
  );
  expect(shares.every((share, i) => share >= (shares[i - 1] ?? 0) - 1e-12 && share <= 1 + 1e-12)).toBe(true);
});

test.each(Object.entries(WITH_STAND_INS))('%s has fewer stand-ins than elements', (_, { rx, tx }) => {
  const [one, other] = standInsFor(rx, tx, 1e-12)!;
  expect(one.factors.length * other.factors.length).toBeLessThan(ownPlaces(rx).length * ownPlaces(tx).length);
});

test('a cancelled decomposition leaves nothing behind that changes the next', () => {
  const plan = scattered(24, 20, 30);
  const cancel = (share: number) => {
    if (share > 0.7) throw new Error('cancelled');
  };
  expect(() => linkSingularValues(plan, cancel)).toThrow('cancelled');
  expect(linkSingularValues(plan)[3]).toBeCloseTo(rotatedValues(directMatrix(plan))[3], 9);
});
