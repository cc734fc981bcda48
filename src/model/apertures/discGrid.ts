// Grids over the unit disc whose columns share their nodes in v, as a spectrum Σ A(u)·B(v) needs.
// Each axis is the midpoint rule in a variable that counts its nodes. Those of v go on past the rim, and the kernel
// ends each column's integral between two of them.
import { bisectRight } from 'd3-array';
import { clamp } from '../numerics/numbers';
import { store, storeRule, type Rule, type StoredRule } from './planeKernel';

/** A density gives the number of nodes per unit length at a place. */
export type Density = (at: number) => number;

export interface DiscGrid {
  readonly inU: StoredRule;
  readonly inV: StoredRule;
  /** The address of the chords, and the numbers of nodes in u and v, as kernel/discSums.ts takes them. */
  readonly shape: readonly [chords: number, uCount: number, vCount: number];
}

/** The slope of a smooth sequence at each of its points but the two at either end, to fourth order. */
function withSlopes(points: readonly number[]): { nodes: number[]; weights: number[] } {
  const nodes = points.slice(2, -2);
  return {
    nodes,
    weights: nodes.map((_, n) => (8 * (points[n + 3] - points[n + 1]) - points[n + 4] + points[n]) / 12),
  };
}

/**
 * Steps from `start` to the first point beyond `end`. Each step takes the density at its middle, which is estimated
 * from the step before.
 */
function march(start: number, end: number, density: Density): number[] {
  const points = [start];
  for (let at = start, step = 1 / density(start); at < end;) {
    step = 1 / density(at + step / 2);
    points.push((at += step));
  }
  return points;
}

/** Adds four points at either end: two for the kernel's parabolas, and two for their slopes. */
function extended(points: readonly number[]): number[] {
  const last = points.length - 1;
  const before = [4, 3, 2, 1].map((n) => points[0] - n * (points[1] - points[0]));
  const after = [1, 2, 3, 4].map((n) => points[last] + n * (points[last] - points[last - 1]));
  return before.concat(points, after);
}

/** Resamples a smooth sequence at slightly shorter steps, so that its last point is `end` and does not overshoot it. */
function endingAt(end: number, points: readonly number[]): number[] {
  const last = points.length - 1;
  const stride = (last - (points[last] - end) / (points[last] - points[last - 1])) / last;
  return points.map((_, n) => {
    if (n === last) return end;
    // This is the parabola through the three nearest points.
    const middle = clamp(Math.round(n * stride), 1, last - 1);
    const t = n * stride - middle;
    const bend = points[middle + 1] - 2 * points[middle] + points[middle - 1];
    return points[middle] + (t * (points[middle + 1] - points[middle - 1] + t * bend)) / 2;
  });
}

/** Nodes of u = sin θ, with their density given in θ. The integrand is even about θ = ±π/2, so no end needs care. */
function acrossDisc(inAngle: Density): Rule {
  const angles = endingAt(Math.PI / 2, march(-Math.PI / 2, Math.PI / 2, inAngle));
  const mirrored = [-Math.PI - angles[1]].concat(angles, Math.PI - angles[angles.length - 2]);
  const { nodes, weights } = withSlopes(mirrored);
  return { nodes: nodes.map(Math.sin), weights: weights.map((weight, n) => weight * Math.cos(nodes[n])) };
}

/** Where v lies among the nodes, counted in nodes, by the parabola that has their slopes. */
function placeAmong({ nodes, weights }: Rule, v: number): number {
  const n = bisectRight(nodes, v) - 1;
  const step = nodes[n + 1] - nodes[n];
  const share = (v - nodes[n]) / step;
  return n + share + (share * (1 - share) * (weights[n + 1] - weights[n])) / (2 * step);
}

/** Returns a grid over the whole disc or, with `isHalf`, only over v > 0 for a spectrum that is even in v. */
export function discGrid(inAngle: Density, inV: Density, isHalf: boolean): DiscGrid {
  const alongU = acrossDisc(inAngle);
  const alongV = withSlopes(extended(march(isHalf ? 0 : -1, 1, inV)));
  const middle = placeAmong(alongV, 0);
  const chords: number[] = [];
  for (let i = 0; i < alongU.nodes.length; i++) {
    const reach = Math.sqrt(1 - alongU.nodes[i] ** 2);
    chords.push(isHalf ? middle : placeAmong(alongV, -reach), placeAmong(alongV, reach));
  }
  const shape = [store(chords), alongU.nodes.length, alongV.nodes.length] as const;
  return { inU: storeRule(alongU), inV: storeRule(alongV), shape };
}
