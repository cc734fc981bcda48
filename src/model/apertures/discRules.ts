// Where a planar PSP samples the unit disc. A cell is λ/D of u or v: the width of a side lobe, and the shortest period
// of any power spectrum. The node counts are tuned against the sums of test/reference/make_planar_psps.py.
import { footprint, positionOf, toRay, unitVector, type Plane, type Source } from '../geometry';
import { clamp, extent, linearGrid, sum, type Interval } from '../numerics/numbers';
import {
  compositeGauss,
  gaussCrowdedAtCuts,
  gradedMidpoint,
  piecesBetween,
  type Piece,
  type Quadrature,
} from '../numerics/quadrature';
import { sineOf } from './closedForms';
import { supportLandmarks } from './planar';

/** Each u has its own nodes in v. A call of `alongV` may overwrite the result of the call before. */
export interface DiscRule {
  readonly alongU: Quadrature;
  readonly alongV: (u: number) => Quadrature;
}

/** A smaller array has a spectrum that is hardly smoother than the rim of the disc. */
const LEAST_CELLS_PER_UNIT = 1.5;
/** A cell that holds all the power gets this many nodes. */
const PEAK_NODES_PER_CELL = 40;
/**
 * The lesser of two spectra has kinks in every cell, each with an error of about power times step². For a given number
 * of nodes, the sum of the squares of those errors is least when the nodes follow this power of the cell's power.
 */
const GRADING = 2 / 5;
/** Paths that interfere make fringes, which add kinks and raise peaks above the envelopes. */
const FOR_SEVERAL_PATHS = 1.3;
/** A sum over side lobes needs more than one node in each. */
const SIDE_LOBE_NODES_PER_CELL = 1.4;
/** The tails beyond so many lobes hold 0.05 % of the power, and are only sampled. */
const RESOLVED_SIDE_LOBES = 200;
/** The rim moves the end of an integral over v, which is smoother than the integrand, and needs fewer nodes. */
const RIM_SHARE = 0.3;
/** A support that is about one cell wide gets about this many panels across it. */
const SUPPORT_PANELS = 5;
const SUPPORT_ORDER = 3;

export const cellsPerUnit = (array: Plane): number[] =>
  [array.x, array.z].map((side) => Math.max(LEAST_CELLS_PER_UNIT, footprint(side) / array.wavelength));

const supportExtent = (array: Plane, source: Source, axis: number): Interval =>
  extent(supportLandmarks(array, source).map((point) => point[axis]));

/** Converts a rule in θ to one in u = sin θ. The chord of the disc is smooth in θ, though not in u. */
function fromAngles({ nodes, weights }: Quadrature): Quadrature {
  return { nodes: nodes.map(Math.sin), weights: weights.map((weight, i) => weight * Math.cos(nodes[i])) };
}

/** Returns the number of nodes per unit of u, for axis 0, or of v, for axis 1. */
function nodeDensity(array: Plane, sources: readonly Source[], axis: number, fineness: number): (at: number) => number {
  const [cells, cellsAcross] = [axis, 1 - axis].map((one) => cellsPerUnit(array)[one]);
  // Near end-fire the disc is narrower than the beam and loses much of it, so that the side lobes count for more.
  const shareInside = (at: number): number => Math.min(1, (cellsAcross * Math.sqrt(1 - at * at + 1 / cells)) / 2);
  const rays = sources.map((source) => toRay(array, source));
  const strengths = rays.map(({ gain, from, to }) => gain ** 2 * (to - from));
  const total = sum(strengths) || 1;
  const atPeak = fineness * PEAK_NODES_PER_CELL * (sources.length > 1 ? FOR_SEVERAL_PATHS : 1);
  const beams = sources.map((source, i) => {
    const length = axis === 0 ? rays[i].to - rays[i].from : array.z.aperture;
    const [low, high] = supportExtent(array, source, axis);
    const lobes = Math.max(LEAST_CELLS_PER_UNIT, length / array.wavelength);
    const centre = unitVector(source)[2 * axis];
    return { low, high, lobes, centre, share: strengths[i] / total / shareInside(centre) };
  });
  return (at) => {
    let power = 0;
    let nearest = Infinity;
    for (const { low, high, lobes, centre, share } of beams) {
      // Rough envelopes of `near`, which is flat over its support, and of `far`. Both fall as distance⁻².
      const outside = lobes * Math.max(0, low - at, at - high);
      const ofNear = 1 / (1 + lobes * (high - low) + 4 * outside ** 2);
      const ofFar = 1 / (1 + 4 * (lobes * (at - centre)) ** 2);
      power += (share * (ofNear + ofFar) * lobes) / (2 * cells);
      nearest = Math.min(nearest, outside);
    }
    power *= shareInside(Math.min(1, at));
    const forSideLobes = SIDE_LOBE_NODES_PER_CELL / (1 + (nearest / (fineness ** 2 * RESOLVED_SIDE_LOBES)) ** 2);
    return cells * Math.max(atPeak * power ** GRADING, forSideLobes);
  };
}

/** Returns a rule over the whole disc that is dense where `near` or `far` has its power. */
export function beamRule(array: Plane, sources: readonly Source[], fineness: number): DiscRule {
  const [inU, inV] = [0, 1].map((axis) => nodeDensity(array, sources, axis, fineness));
  // The last cell before u = ±1 spans about this much of θ.
  const lastCell = 1 / Math.sqrt(cellsPerUnit(array)[0]);
  const inAngle = (angle: number): number => {
    const [u, reach] = [Math.sin(angle), Math.cos(angle)];
    return Math.hypot(inU(u) * Math.hypot(reach, lastCell), RIM_SHARE * u * Math.hypot(inV(reach), inV(-reach)));
  };
  const angles: Interval = [-Math.PI / 2, Math.PI / 2];
  const overChord = gradedMidpoint([-1, 1], inV);
  return {
    alongU: fromAngles(gradedMidpoint(angles, inAngle)(angles)),
    alongV: (u) => overChord([-sineOf(u), sineOf(u)]),
  };
}

/** Returns a rule for the total of a power spectrum that may have lobes anywhere on the disc. It is good to 1e-5. */
export function evenRule(array: Plane): DiscRule {
  const [inU, inV] = cellsPerUnit(array);
  // In θ the integrand is periodic, and has few harmonics beyond 2π times the cells of the diagonal.
  const count = Math.ceil(1.1 * Math.PI * Math.hypot(inU, inV)) + 8;
  const last = (Math.PI / 2) * (1 - 1 / count);
  const weights = new Float64Array(count).fill(Math.PI / count);
  return {
    alongU: fromAngles({ nodes: linearGrid([-last, last], count), weights }),
    // 16 Gauss nodes follow six periods.
    alongV: (u) =>
      compositeGauss(
        piecesBetween([-sineOf(u), sineOf(u)], (from, to) => ((to - from) * inV) / 6),
        16,
      ),
  };
}

/** A stretch of u or v in which one source's `close` is not zero. */
interface Cover {
  readonly range: Interval;
  readonly panelsPerUnit: number;
}

/** The stretches of v in which the line of this u crosses the support of a source. */
function supportChords(array: Plane, source: Source): (u: number) => Interval[] {
  const { from, to } = toRay(array, source);
  const [x0, y0, z0] = positionOf(source);
  // Along an edge of constant z, v/w is constant. Along one of constant x, u/w is.
  const [lowest, highest] = [0.5, -0.5]
    .map((end) => z0 - end * array.z.aperture)
    .map((offset) => offset / Math.hypot(offset, y0));
  return (u) => {
    const [nearEdge, farEdge] = u < 0 ? [from - x0, to - x0] : [x0 - to, x0 - from];
    if (farEdge <= 0) return [];
    const reach = sineOf(u);
    const [inner, outer] = [nearEdge, farEdge].map((offset) =>
      offset > 0 ? Math.sqrt(Math.max(0, reach ** 2 - ((u * y0) / offset) ** 2)) : 0,
    );
    // Where the outline does not cross v = 0, the two halves are one stretch.
    const halves =
      inner > 0
        ? [
            [-outer, -inner],
            [inner, outer],
          ]
        : [[-outer, outer]];
    return halves
      .map(([low, high]): Interval => [Math.max(low, reach * lowest), Math.min(high, reach * highest)])
      .filter(([low, high]) => low < high);
  };
}

/** The power of `close` grows as 1/w² towards the rim at ±reach. Each of these cuts halves the way there. */
function cutsTowardsRim(covers: readonly Cover[], reach: number): number[] {
  const [low, high] = extent(covers.flatMap(({ range }) => range));
  const cuts = [];
  for (let gap = reach / 2; gap > Math.max(Number.EPSILON, reach - Math.max(-low, high)); gap /= 2)
    cuts.push(gap - reach, reach - gap);
  return cuts.map((cut) => clamp(cut, low, high));
}

/** A piece that nothing covers has no panels. */
function coveredPieces(covers: readonly Cover[], cuts: readonly number[], reach: number, spare: number): Piece[] {
  const ends = covers.flatMap(({ range }) => range);
  return piecesBetween([...ends, ...cuts, ...cutsTowardsRim(covers, reach)], (from, to) => {
    const over = covers.filter(({ range }) => from >= range[0] && to <= range[1]);
    return over.length && spare + (to - from) * extent(over.map((cover) => cover.panelsPerUnit))[1];
  });
}

/** Returns a rule that covers only the supports of `close`, and is cut at the outline of each. */
export function supportRule(array: Plane, sources: readonly Source[], fineness: number): DiscRule {
  const cells = cellsPerUnit(array);
  // Each cell holds about 1/cellCount of the power, and its nodes follow that share to the power `GRADING`.
  const panelsOver = (cellCount: number): number => fineness * SUPPORT_PANELS * (0.5 + cellCount) ** (1 - GRADING);
  const supports = sources.map((source) => {
    const ranges = [0, 1].map((axis) => supportExtent(array, source, axis));
    const [width, height] = ranges.map(([low, high]) => high - low);
    const cellsInU = width * cells[0] + RIM_SHARE * height * cells[1];
    return {
      inU: { range: ranges[0], panelsPerUnit: ((Math.PI / 2) * panelsOver(cellsInU)) / width },
      panelsPerV: panelsOver(height * cells[1]) / height,
      chordsAt: supportChords(array, source),
    };
  });
  const corners = sources.flatMap((source) => supportLandmarks(array, source).map(([u]) => u));
  const inU = supports.map((support) => support.inU);
  return {
    alongU: gaussCrowdedAtCuts(coveredPieces(inU, corners, 1, 1 + fineness), SUPPORT_ORDER),
    alongV: (u) => {
      const inV = supports.flatMap(({ chordsAt, panelsPerV }) =>
        chordsAt(u).map((range) => ({ range, panelsPerUnit: panelsPerV })),
      );
      return compositeGauss(coveredPieces(inV, [], sineOf(u), 0), SUPPORT_ORDER);
    },
  };
}
