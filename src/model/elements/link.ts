// The channel matrix between two arrays, and its singular values.
import { isPlane, unitSource, waveNumber, type AntennaArray, type Source, type Target } from '../geometry';
import { complexArray, type ComplexArray } from '../numerics/complex';
import {
  addOuterProducts,
  conjugate,
  newMatrix,
  partsOf,
  rowIn,
  setRow,
  withMatrices,
  type Matrix,
} from '../numerics/matrix';
import { lowerTriangle } from '../numerics/mirrors';
import { clamp, extent, sum } from '../numerics/numbers';
import { stages, UNWATCHED, type Progress } from '../numerics/progress';
import { remembered } from '../numerics/recent';
import { singularValues } from '../numerics/singularValues';
import { distanceBetween } from '../pointSets';
import { centreOf } from '../pose';
import { clearanceAt, elementCount, outerRadius } from '../shapes';
import { cancelInLink } from './cancellation';
import { elementResponse } from './elements';
import { elementsSeenBy, setLineOfSight } from './lineOfSight';
import { matrixOfStandIns, standInsFor } from './standIns';

export interface LinkPlan {
  readonly rx: AntennaArray;
  readonly tx: AntennaArray;
  /**
   * Whether the ends have places in the world. If not, the link is equation (1), Σ α·g_rx·g_txᴴ, which has no line of
   * sight.
   */
  readonly isGeometric: boolean;
  /** The gain of the line of sight. */
  readonly los: number;
  /** Each path as each end sees it. */
  readonly paths: readonly { readonly name: string; readonly rx: Source; readonly tx: Target }[];
}

/** Each end has one vector for each path. The receiver's vectors include the paths' gains. */
export interface Factors {
  readonly rx: readonly ComplexArray[];
  readonly tx: readonly ComplexArray[];
}

type End = 'rx' | 'tx';

/** The paths are added to a matrix this many at a time, so that their responses stay in the cache. */
const PATHS_AT_ONCE = 16;
/** A wave at one element takes as long as this many complex multiplications, as measured. */
const PRODUCTS_PER_WAVE = 15;
/** A matrix up to this size is decomposed in about the time that it takes to find stand-ins, as measured. */
const FEW_ENTRIES = 48 * 48;
/** A line of sight has about this many more singular values above rounding than it has strong ones. */
const WEAK_STREAMS = 16;

/** The entries of a matrix row by row, or those of its transpose. */
function entriesOf(matrix: Matrix, isTransposed = false): ComplexArray {
  const { height, width } = matrix;
  const [parts, { re, im }] = [partsOf(matrix), complexArray(height * width)];
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const from = row * width + column;
      const to = isTransposed ? column * height + row : from;
      re[to] = parts[2 * from];
      im[to] = parts[2 * from + 1];
    }
  }
  return { re, im };
}

/** Σ rx·txᴴ, the receiver's index changing slowest. */
export const outerSum = ({ rx, tx }: Factors, progress: Progress): ComplexArray =>
  withMatrices(() => {
    const [left, right] = [rx, tx].map((vectors) => newMatrix(vectors.length, vectors[0].re.length));
    rx.forEach((vector, path) => {
      setRow(left, path, vector);
      setRow(right, path, tx[path]);
      conjugate(rowIn(right, path));
    });
    const matrix = newMatrix(left.width, right.width);
    addOuterProducts(matrix, left, right, progress);
    return entriesOf(matrix);
  });

/**
 * Returns one end's responses with a row for each path, such that the paths' matrix is rxᵀ·tx. A scatterer's wave
 * travels to both ends alike, so only a link that is not geometric has the conjugate of equation (1).
 */
function responsesAt(plan: LinkPlan, end: End, progress: Progress): Matrix {
  const responses = newMatrix(plan.paths.length, elementCount(plan[end]));
  plan.paths.forEach((path, row) => {
    progress(row / plan.paths.length);
    setRow(responses, row, elementResponse(plan[end], [end === 'rx' ? path.rx : unitSource(path.tx)]));
    if (end === 'tx' && !plan.isGeometric) conjugate(rowIn(responses, row));
  });
  return responses;
}

export const centreDistance = ({ rx, tx }: Pick<LinkPlan, 'rx' | 'tx'>): number =>
  distanceBetween(centreOf(rx), centreOf(tx));

/** Whether an element of either end is within a wavelength of the other, or their centres are. */
export function endsTouch(rx: AntennaArray, tx: AntennaArray): boolean {
  const [distance, { wavelength }] = [centreDistance({ rx, tx }), rx];
  if (distance >= outerRadius(rx) + outerRadius(tx) + wavelength) return false;
  const reaches = (seeing: AntennaArray, other: AntennaArray): boolean =>
    elementsSeenBy(seeing, other).some((point) => clearanceAt(seeing, point) < wavelength);
  return distance < wavelength || reaches(rx, tx) || reaches(tx, rx);
}

/** The end with fewer elements comes first. */
const endsBySize = ({ rx, tx }: LinkPlan): [End, End] =>
  elementCount(rx) <= elementCount(tx) ? ['rx', 'tx'] : ['tx', 'rx'];

/** The link's matrix or its transpose, whichever is not higher than it is wide. */
function wideMatrix(plan: LinkPlan, progress: Progress): Matrix {
  const { los, paths } = plan;
  const [down, across] = endsBySize(plan);
  const matrix = newMatrix(elementCount(plan[down]), elementCount(plan[across]));
  const [ofSight, ofPaths] = stages(progress, [los === 0 ? 0 : PRODUCTS_PER_WAVE, paths.length]);
  if (los !== 0) setLineOfSight(matrix, plan[down], plan[across], los, ofSight);
  for (let first = 0; first < paths.length; first += PATHS_AT_ONCE) {
    const some = { ...plan, paths: paths.slice(first, first + PATHS_AT_ONCE) };
    const [responding, adding] = stages(
      (share) => ofPaths((first + share * some.paths.length) / paths.length),
      [PRODUCTS_PER_WAVE, matrix.height],
    );
    withMatrices(() =>
      addOuterProducts(matrix, responsesAt(some, down, UNWATCHED), responsesAt(some, across, responding), adding),
    );
  }
  return matrix;
}

/** Returns the channel matrix, with the receiver's index changing slowest. */
export const linkMatrix = (plan: LinkPlan, progress: Progress): ComplexArray =>
  withMatrices(() => entriesOf(wideMatrix(plan, progress), endsBySize(plan)[0] === 'tx'));

/** Returns a square matrix with a row for each path, which has the same singular values as the sum of the paths. */
function coreOfPaths(plan: LinkPlan, progress: Progress): Matrix {
  const count = plan.paths.length;
  const [atRx, atTx, joining] = stages(progress, [elementCount(plan.rx), elementCount(plan.tx), count]);
  const [left, right] = (['rx', 'tx'] as const).map((end) => {
    const [responding, reducing] = stages(end === 'rx' ? atRx : atTx, [PRODUCTS_PER_WAVE, count]);
    return lowerTriangle(responsesAt(plan, end, responding), reducing);
  });
  const core = newMatrix(count, count);
  addOuterProducts(core, left, right, joining);
  return core;
}

/**
 * The share of the matrix that is only the rounding of its phases: a few units in the last place of the largest phase.
 * Below 1e-13 the decomposition's own rounding shows, and 1e-11 is a tenth of the error that a singular value may have.
 */
const roundingOf = ({ rx, tx }: LinkPlan): number =>
  clamp(4 * Number.EPSILON * waveNumber(rx) * (outerRadius(rx) + outerRadius(tx)), 1e-13, 1e-11);

/** A way to the singular values: a matrix that has them, and about how many complex multiplications each stage takes. */
interface Route {
  readonly matrixOf: (progress: Progress) => Matrix;
  readonly counts: readonly [making: number, decomposing: number];
  readonly mayHaveLowRank: boolean;
}

function routeFor(plan: LinkPlan): Route {
  const { rx, tx, los } = plan;
  const [height, width, paths] = [elementCount(rx), elementCount(tx), plan.paths.length];
  // With more paths than this, their core takes longer to make than the whole matrix.
  if (los === 0 && paths <= Math.min(height, width) / 2)
    return {
      matrixOf: (progress) => coreOfPaths(plan, progress),
      counts: [paths * (paths + PRODUCTS_PER_WAVE) * (height + width) + paths ** 3, 2 * paths ** 3],
      mayHaveLowRank: true,
    };
  const standIns = paths === 0 && height * width > FEW_ENTRIES ? standInsFor(rx, tx, roundingOf(plan)) : undefined;
  if (standIns) {
    const [fewer, more] = extent(standIns.map(({ factors }) => factors.length));
    return {
      matrixOf: (progress) => matrixOfStandIns(standIns, los, progress),
      counts: [PRODUCTS_PER_WAVE * fewer * more, 2 * fewer * fewer * more],
      // A line has hardly more stand-ins than the rank. A plane has all products of its two axes, and many are negligible.
      mayHaveLowRank: isPlane(rx) && isPlane(tx),
    };
  }
  // Two facing lines have about D·D/(λd) strong streams. This only weighs the stages.
  const streams = los === 0 ? 0 : (4 * outerRadius(rx) * outerRadius(tx)) / (rx.wavelength * centreDistance(plan));
  return {
    matrixOf: (progress) => wideMatrix(plan, progress),
    counts: [linkMatrixCost(plan), 2 * height * width * Math.min(height, width, WEAK_STREAMS + streams + paths)],
    mayHaveLowRank: true,
  };
}

/** Estimates the nanoseconds that `linkMatrix` takes. A complex multiplication takes about one, as measured. */
export function linkMatrixCost({ rx, tx, paths }: LinkPlan): number {
  const [height, width] = [elementCount(rx), elementCount(tx)];
  return height * width * (paths.length + PRODUCTS_PER_WAVE) + PRODUCTS_PER_WAVE * paths.length * (height + width);
}

/** Estimates the nanoseconds that `linkSingularValues` takes. */
export const singularValuesCost = (plan: LinkPlan): number => sum(routeFor(plan).counts);

/**
 * Returns the singular values, the largest first. With no line of sight there is at most one for each path, and all are
 * zero if the paths cancel.
 */
export const linkSingularValues = remembered((plan: LinkPlan, progress: Progress = UNWATCHED): Float64Array => {
  const count = Math.min(plan.los === 0 ? plan.paths.length : Infinity, elementCount(plan.rx), elementCount(plan.tx));
  const values = new Float64Array(count);
  if (plan.los === 0 && (count === 0 || cancelInLink(plan))) return values;
  const { matrixOf, counts, mayHaveLowRank } = routeFor(plan);
  const [making, decomposing] = stages(progress, counts);
  const found = withMatrices(() => singularValues(matrixOf(making), roundingOf(plan), decomposing, mayHaveLowRank));
  values.set(found.subarray(0, count));
  return values;
}, 16);
