// The PSP of `close` for one source. With u = sin θ and v = cos θ·tanh t, its power du·dv/w² is dθ·dt: it is flat.
// The edges of the aperture along z bound t, and those along x bound tan θ·cosh t.
import type { Point } from '../geometry';
import { clamp, type Interval } from '../numerics/numbers';
import { compositeGauss, gaussCrowdedAtCuts, piecesBetween } from '../numerics/quadrature';
import { planeKernel, store, storeRule } from './planeKernel';
import type { Factors } from './separatedField';

interface Support {
  readonly inT: Interval;
  /** The range of tan θ·cosh t. */
  readonly slopes: Interval;
}

/** A support with less area overlaps nothing, and doubles may not place nodes in it. */
const SMALLEST_AREA = 1e-15;
/**
 * These set the panels across a support that is one cell wide. They are tuned against `summedPsps` with many times its
 * nodes.
 */
const PANELS_IN_ANGLE = 6;
const PANELS_IN_T = 3.5;
/** An outline that moves along v changes a column's integral, but more smoothly than the power changes along u. */
const OUTLINE_SHARE = 0.3;

/**
 * As in discRules.ts, a wider support has less power in each cell, and needs fewer nodes. The roots give the power 5/8.
 */
const panelsOver = (cells: number): number => Math.sqrt((0.5 + cells) * Math.sqrt(Math.sqrt(0.5 + cells)));

/**
 * This many samples let a cubic follow the main lobe to 1e-4. On a wide support, the ripples that it misses are weak.
 */
const samplesPerCell = (cells: number): number => 4 + 10 / Math.sqrt(1 + cells);

function areaOf({ inT: [from, to], slopes: [low, high] }: Support): number {
  const { nodes, weights } = compositeGauss([{ from, to, panels: Math.ceil(to - from) }], 5);
  return nodes.reduce((area, t, n) => {
    const cosh = Math.cosh(t);
    return area + weights[n] * Math.atan2((high - low) * cosh, cosh * cosh + high * low);
  }, 0);
}

/** The stretches of t in which the line of this θ crosses the support. */
function stretchesAt({ inT: [first, last], slopes: [low, high] }: Support, tan: number): Interval[] {
  const inner = Math.acosh(Math.max(1, (tan < 0 ? high : low) / tan));
  const outer = Math.acosh(Math.max(1, (tan < 0 ? low : high) / tan));
  if (inner === 0) return [[Math.max(first, -outer), Math.min(last, outer)]];
  return [
    [Math.max(first, -outer), Math.min(last, -inner)],
    [Math.max(first, inner), Math.min(last, outer)],
  ];
}

/** The θ at which the outline has a corner or turns back, and the v that it has there. */
function landmarks({ inT, slopes }: Support): { angles: number[]; vs: number[] } {
  const [angles, vs]: number[][] = [[], []];
  for (const t of [...inT, clamp(0, ...inT)]) {
    for (const slope of [...slopes, clamp(0, ...slopes)]) {
      const angle = Math.atan(slope / Math.cosh(t));
      angles.push(angle);
      vs.push(Math.cos(angle) * Math.tanh(t));
    }
  }
  return { angles, vs };
}

/**
 * The sides and the source are in wavelengths. `nearTotal` is the power of `near` on the disc. If the source is at
 * z = 0, that and the support are both taken over v > 0 only.
 */
export function closePsp(
  [width, height]: readonly number[],
  [x, y, z]: Point,
  near: Factors,
  nearTotal: number,
  fineness: number,
): number {
  const support: Support = {
    inT: [z === 0 ? 0 : Math.asinh((z - height / 2) / y), Math.asinh((z + height / 2) / y)],
    slopes: [(x - width / 2) / y, (x + width / 2) / y],
  };
  const area = areaOf(support);
  if (!(area > SMALLEST_AREA)) return 0;
  const { angles, vs } = landmarks(support);
  const [lowest, highest] = [Math.min(...vs), Math.max(...vs)];
  // A side under two wavelengths has a spectrum that is smoother than the change of variables.
  const [cellsInU, cellsInV] = [Math.max(2, width), Math.max(2, height)];
  const [first, last] = [Math.min(...angles), Math.max(...angles)];
  const cellsCrossed = (Math.sin(last) - Math.sin(first)) * cellsInU + OUTLINE_SHARE * (highest - lowest) * cellsInV;
  const panelsPerAngle = (fineness * PANELS_IN_ANGLE * panelsOver(cellsCrossed)) / (last - first);
  const alongAngle = gaussCrowdedAtCuts(
    piecesBetween(angles, (from, to) => 2 + (to - from) * panelsPerAngle),
    3,
  );

  // `near` is tabulated at even steps of v, with room at both ends for the kernel's cubics.
  const perUnit = cellsInV * samplesPerCell((highest - lowest) * cellsInV);
  const origin = 3 - lowest * perUnit;
  const vNodes: number[] = [];
  for (let place = 0; place < origin + highest * perUnit + 5; place++) vNodes.push((place - origin) / perUnit);

  const [us, uWeights, strips]: number[][] = [[], [], []];
  for (let i = 0; i < alongAngle.nodes.length; i++) {
    const [u, reach] = [Math.sin(alongAngle.nodes[i]), Math.cos(alongAngle.nodes[i])];
    us.push(u);
    // du·dv is cos² θ·sech² t·dθ·dt.
    uWeights.push(alongAngle.weights[i] * reach * reach);
    const level = (alongAngle.weights[i] * nearTotal) / area;
    for (const [from, to] of stretchesAt(support, u / reach)) {
      if (!(from < to)) continue;
      const [low, high] = [Math.tanh(from), Math.tanh(to)];
      // Even steps of t are longest in v where t is nearest 0.
      const steepest = reach * (1 - clamp(0, low, high) ** 2);
      const panels = Math.ceil(fineness * PANELS_IN_T * panelsOver((to - from) * steepest * cellsInV) + to - from);
      const span = reach * perUnit;
      strips.push(i, span, from, to, panels, level, origin + span * low, origin + span * high);
    }
  }
  const inU = near.along(0, storeRule({ nodes: us, weights: uWeights }));
  const inV = near.along(1, storeRule({ nodes: vNodes, weights: vNodes.map(() => 1) }));
  const [stored, count] = [store(strips), strips.length / 8];
  return planeKernel().overlapOnStrips(inU, inV, near.rank, vNodes.length, origin, stored, count) / nearTotal;
}
