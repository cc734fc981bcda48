// A few weighted points that stand in for the many elements of an evenly spaced array, along a line of sight.
//
// Singular values depend only on sums over the elements of one wave times the conjugate of another. A phase that all
// waves share drops out of these, and what is left turns slowly along the array. If each wave is then a polynomial of a
// degree under m, Gauss's rule of m points for the elements' places gives the sums exactly.
import {
  elementPositions,
  isAperture,
  waveNumber,
  type AntennaArray,
  type Aperture,
  type Point,
  type Side,
} from '../geometry';
import {
  lengthOf,
  newMatrix,
  newVector,
  partsOf,
  products,
  rowIn,
  withMatrices,
  type Matrix,
} from '../numerics/matrix';
import { linearGrid } from '../numerics/numbers';
import { UNWATCHED, type Progress } from '../numerics/progress';
import type { Quadrature } from '../numerics/quadrature';
import { remembered } from '../numerics/recent';
import { eigenvaluesBeside } from '../numerics/tridiagonal';
import { distanceBetween } from '../pointSets';
import { centreOf } from '../pose';
import { elementCount, outerRadius } from '../shapes';
import { elementsSeenBy, setLineOfSight } from './lineOfSight';

export interface StandIn {
  readonly array: AntennaArray;
  /** The factor of each point's row or column: the root of the number of elements that it stands for. */
  readonly factors: Float64Array;
}

/**
 * The arrays' centres must be this many times the sum of their radii apart, or a few probes do not represent all
 * elements.
 */
const LEAST_SEPARATION = 1.25;
/** With more points than this share of the elements, too little is saved. */
const MOST_SHARE = 0.8;
/** So many of the highest Chebyshev coefficients must be negligible. One alone may be zero by symmetry. */
const CHECKED_TERMS = 4;
/** The wave of an element between two probes may turn a little faster than theirs. */
const SAFETY = 1.05;
/** A count of points that is too low grows by this factor, which trades further tries against spare points. */
const GROWTH = 1.15;

const ONE_ROW: Side = { elements: 1, spacing: 0, aperture: 0 };
const sidesOf = ({ x, z }: Aperture): Side[] => [x, z ?? ONE_ROW];
const halfSpan = ({ elements, spacing }: Side): number => ((elements - 1) * spacing) / 2;

/** Returns a copy of the array whose elements lie on the grid of `xs` and `zs`, with x changing fastest. */
function withGrid({ wavelength, amplitude, pose }: Aperture, xs: Float64Array, zs: Float64Array): AntennaArray {
  const points: Point[] = [];
  for (const z of zs) for (const x of xs) points.push([x, 0, z]);
  return { shape: 'listed', wavelength, amplitude, pose, points };
}

/** Spreads places from end to end of a side. `count` must be odd, so that one place is in the middle. */
const placesAlong = (side: Side, count: number): Float64Array =>
  side.elements > 1 ? linearGrid([-halfSpan(side), halfSpan(side)], count) : Float64Array.of(0);

function probesOf(array: Aperture): AntennaArray {
  const [xs, zs] = sidesOf(array).map((side) => placesAlong(side, side.elements > 64 ? 9 : 5));
  return withGrid(array, xs, zs);
}

/**
 * Gauss's rule for a sum over `elements` places one apart, by Golub and Welsch's method. The recurrence is that of the
 * discrete Chebyshev polynomials.
 */
const sumRule = remembered(([elements, points]: readonly [number, number]): Quadrature => {
  const beside = new Float64Array(points).map((_, i) => {
    const k = i + 1;
    return k < points ? (k / 2) * Math.sqrt((elements ** 2 - k * k) / (4 * k * k - 1)) : 0;
  });
  const firsts = new Float64Array(points).fill(1, 0, 1);
  const nodes = eigenvaluesBeside(beside, UNWATCHED, firsts);
  return { nodes, weights: firsts.map((first) => elements * first * first) };
}, 128);

/**
 * Takes the phases of the middle row off every row. Returns false if an entry is zero, since the edge of a pattern is
 * no polynomial.
 */
function removeSharedPhase(waves: Matrix): boolean {
  const parts = partsOf(waves);
  const middle = partsOf(rowIn(waves, waves.height >> 1)).slice();
  for (let n = 0; n < middle.length; n += 2) {
    const size = Math.sqrt(middle[n] ** 2 + middle[n + 1] ** 2);
    const cos = middle[n] / size;
    const sin = middle[n + 1] / size;
    for (let i = n; i < parts.length; i += middle.length) {
      const re = parts[i];
      if (re === 0 && parts[i + 1] === 0) return false;
      parts[i] = re * cos + parts[i + 1] * sin;
      parts[i + 1] = parts[i + 1] * cos - re * sin;
    }
  }
  return true;
}

/** Whether the probes' waves along one axis are polynomials of a degree under `points`, at the rim and in the middle. */
function arePolynomials(
  array: Aperture,
  axis: number,
  probes: AntennaArray,
  points: number,
  negligible: number,
): boolean {
  const sides = sidesOf(array);
  const angles = new Float64Array(points).map((_, n) => (Math.PI * (n + 0.5)) / points);
  const along = angles.map((angle) => halfSpan(sides[axis]) * Math.cos(angle));
  return placesAlong(sides[1 - axis], 3).every((offset) =>
    withMatrices(() => {
      const line =
        axis === 0 ? withGrid(array, along, Float64Array.of(offset)) : withGrid(array, Float64Array.of(offset), along);
      const [waves, chebyshev, terms] = [
        newMatrix(elementCount(probes), points),
        newVector(points),
        newVector(elementCount(probes)),
      ];
      setLineOfSight(waves, probes, line, 1, UNWATCHED);
      if (!removeSharedPhase(waves)) return false;
      const size = lengthOf({ ...waves, width: waves.height * points }) / Math.sqrt(points);
      const parts = partsOf(chebyshev);
      for (let degree = points - CHECKED_TERMS; degree < points; degree++) {
        for (let n = 0; n < points; n++) parts[2 * n] = (2 / points) * Math.cos(degree * angles[n]);
        products(terms, waves, chebyshev);
        if (!(lengthOf(terms) <= negligible * size)) return false;
      }
      return true;
    }),
  );
}

/**
 * A wave that turns by ±c along the array has the Chebyshev coefficients Jₙ(c), which are under 1e-13 from about
 * n = c + 9·∛c + 4 on. This is only where the search starts.
 */
function firstGuess(array: Aperture, axis: number, probes: AntennaArray): number {
  const cosines = elementsSeenBy(array, probes).map((point) => point[2 * axis] / Math.hypot(...point));
  const spread = Math.max(...cosines.map((cosine) => Math.abs(cosine - cosines[cosines.length >> 1])));
  const turn = waveNumber(array) * halfSpan(sidesOf(array)[axis]) * spread;
  return Math.ceil(turn + 9 * Math.cbrt(turn) + 4 + CHECKED_TERMS);
}

/** The places along one axis, and how many elements each stands for. They are the elements' own if no fewer will do. */
function ruleAlong(array: Aperture, axis: number, probes: AntennaArray, negligible: number): Quadrature {
  const side = sidesOf(array)[axis];
  const most = MOST_SHARE * side.elements;
  for (
    let points = most > CHECKED_TERMS ? firstGuess(array, axis, probes) : Infinity;
    points < most;
    points = Math.ceil(GROWTH * points)
  ) {
    if (!arePolynomials(array, axis, probes, points, negligible)) continue;
    // With even counts only, the points of a sweep share more of their rules.
    const { nodes, weights } = sumRule([side.elements, Math.min(side.elements, 2 * Math.ceil((SAFETY * points) / 2))]);
    return { nodes: nodes.map((node) => node * side.spacing), weights };
  }
  return { nodes: elementPositions(side), weights: new Float64Array(side.elements).fill(1) };
}

/**
 * Returns stand-ins for both ends, or undefined if they would need as many points as there are elements. Their line of
 * sight has the link's singular values, to within `negligible` times its norm.
 */
export function standInsFor(one: AntennaArray, other: AntennaArray, negligible: number): StandIn[] | undefined {
  if (!isAperture(one) || !isAperture(other)) return undefined;
  if (distanceBetween(centreOf(one), centreOf(other)) < LEAST_SEPARATION * (outerRadius(one) + outerRadius(other)))
    return undefined;
  const rules = [
    [one, other],
    [other, one],
  ].map(([array, far]) => {
    const probes = probesOf(far);
    return [0, 1].map((axis) => ruleAlong(array, axis, probes, negligible));
  });
  const entries = rules.flat().reduce((product, { nodes }) => product * nodes.length, 1);
  if (entries === elementCount(one) * elementCount(other)) return undefined;
  return [one, other].map((array, end) => {
    const [alongX, alongZ] = rules[end];
    const { length } = alongX.nodes;
    return {
      array: withGrid(array, alongX.nodes, alongZ.nodes),
      factors: new Float64Array(length * alongZ.nodes.length).map((_, n) =>
        Math.sqrt(alongX.weights[n % length] * alongZ.weights[Math.floor(n / length)]),
      ),
    };
  });
}

/** Returns the line of sight between two stand-ins, with a row for each point of the smaller one. */
export function matrixOfStandIns(standIns: readonly StandIn[], gain: number, progress: Progress): Matrix {
  const [down, across] = standIns.toSorted((a, b) => a.factors.length - b.factors.length);
  const matrix = newMatrix(down.factors.length, across.factors.length);
  setLineOfSight(matrix, down.array, across.array, gain, progress);
  const parts = partsOf(matrix);
  for (let row = 0, i = 0; row < matrix.height; row++)
    for (let n = 0; n < 2 * matrix.width; n++) parts[i++] *= down.factors[row] * across.factors[n >> 1];
  return matrix;
}
