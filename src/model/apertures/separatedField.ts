// The field of one source over a plane as a few products a(x)·b(z). Its spectrum is then as many products A(u)·B(v).
import { elementPositions, type Plane, type Side } from '../geometry';
import { compositeGauss } from '../numerics/quadrature';
import { planeKernel, storeRule, type Rule, type StoredRule } from './planeKernel';

export interface Factors {
  readonly rank: number;
  /** The address of the kernel's table of A at the nodes of u, for axis 0, or of B at those of v, for axis 1. */
  readonly along: (axis: number, rule: StoredRule) => number;
}

/** The work at each node grows with the terms. With this bound on them, it grows no faster than the plane's area. */
const MOST_TERMS = 256;
const MOST_TURNS_PER_PANEL = 40;

/**
 * Returns Gauss nodes along a side, in wavelengths, for an integrand that turns at most `turnsPerWavelength` times in
 * one.
 */
export function overAperture(length: number, turnsPerWavelength: number): Rule {
  // The nodes of v reach a little beyond the disc, which adds up to one turn.
  const turns = length * turnsPerWavelength + 1;
  const panels = Math.ceil(turns / MOST_TURNS_PER_PANEL);
  // A Gauss rule needs π/2 nodes for each turn. The rest is the width of a Bessel function's fall to about 1e-5.
  const order = Math.ceil(((Math.PI / 2) * turns) / panels + 2.6 * Math.cbrt(turns / panels) + 2);
  const rule = compositeGauss([{ from: -length / 2, to: length / 2, panels }], order);
  // A PSP does not depend on the scale, and this one keeps every plane within single precision.
  for (let n = 0; n < rule.weights.length; n++) rule.weights[n] /= length;
  return rule;
}

export const overElements = (array: Plane, side: Side): Rule => ({
  nodes: elementPositions({ ...side, spacing: side.spacing / array.wavelength }),
  weights: new Array<number>(side.elements).fill(1 / side.elements),
});

/**
 * Separates the field of the source that was last placed in the kernel, on one rule along x and one along z. Returns
 * undefined if that takes more than `MOST_TERMS` terms.
 */
export function separatedField(rules: readonly Rule[]): Factors | undefined {
  const kernel = planeKernel();
  const stored = rules.map(storeRule);
  const [[xs, , nx], [zs, , nz]] = stored;
  const terms = [nx, nz].map((count) => kernel.reserve(MOST_TERMS * kernel.bytesOf(count)));
  const rank = kernel.separate(xs, nx, zs, nz, terms[0], terms[1], MOST_TERMS);
  if (rank === 0) return undefined;
  return { rank, along: (axis, rule) => kernel.transformTerms(terms[axis], rank, ...stored[axis], ...rule) };
}
