// Quadrature over the visible band, −1 ≤ u ≤ 1, for the PSP.
import { footprint, strongestFirst, toRay, type Line, type Ray, type Source } from '../geometry';
import type { Interval } from '../numerics/numbers';
import { compositeGauss, piecesBetween, type Quadrature } from '../numerics/quadrature';
import { supportEdges } from './models';

// The node counts are chosen, not derived. They trade time against the error of a PSP, which `linePsps` states.
const ORDER = 3;
const PANELS_PER_CELL = 4;
/** A short array has few resolution cells, but each kink of min(p, q) still needs short panels. */
const LEAST_CELLS_PER_UNIT = 16;
/** Each piece between two cuts gets this many extra panels, or fewer once the edges have used up the next limit. */
const PANELS_PER_PIECE = 12;
const MOST_EXTRA_PANELS = 1200;
const SINC_ZONE_CELLS = 16;
const SINC_ZONE_FINENESS = 4;
const MOST_PATHS_REFINED = 16;
/**
 * Beyond this |u|, the nodes are evenly spaced in acos u, which cancels the 1/√(1 − u²) of the stationary-phase forms.
 */
const POLAR_CAP = 0.96;

const isPolar = (from: number, to: number): boolean => from >= POLAR_CAP || to <= -POLAR_CAP;

/** Returns a rule over the band whose panels end at every cut, so that an integrand may jump there. */
export function bandQuadrature(cuts: readonly number[], panelsFor: (from: number, to: number) => number): Quadrature {
  const pieces = piecesBetween(
    [-1, -POLAR_CAP, POLAR_CAP, 1, ...cuts],
    (from, to) => panelsFor(from, to) * (isPolar(from, to) ? 2 : 1),
  );
  const inOwnVariable = pieces.map(({ from, to, panels }) =>
    isPolar(from, to) ? { from: Math.acos(to), to: Math.acos(from), panels } : { from, to, panels },
  );
  const { nodes, weights } = compositeGauss(inOwnVariable, ORDER);
  let next = 0;
  for (const { from, to, panels } of pieces) {
    const end = next + ORDER * panels;
    for (let i = next; i < end && isPolar(from, to); i++) {
      weights[i] *= Math.sin(nodes[i]);
      nodes[i] = Math.cos(nodes[i]);
    }
    next = end;
  }
  return { nodes, weights };
}

/**
 * Returns cuts at angles that triple away from the pole. Near end-fire, `uniform` has features there on every scale
 * from the ray's own angle up.
 */
export function polarCuts({ cos, sin }: Ray): number[] {
  const cuts: number[] = [];
  const isNearEndFire = sin > 0 && sin < 0.3;
  for (let angle = Math.max(1e-7, sin / 16); isNearEndFire && angle < 0.2; angle *= 3)
    cuts.push(Math.sign(cos) * Math.cos(angle));
  return cuts;
}

/**
 * Returns the stretch around a ray that needs finer panels: where a sinc towers over `near`, their overlap has a narrow
 * dip at each null.
 */
function sincZone(array: Line, { cos, from, to }: Ray): Interval {
  const reach = (SINC_ZONE_CELLS * array.wavelength) / Math.max(to - from, array.x.aperture / 8);
  return [Math.max(-1, cos - reach), Math.min(1, cos + reach)];
}

/** Returns nodes that resolve the ripple everywhere, in panels that never straddle the edge of a support. */
export function bandNodes(array: Line, sources: readonly Source[], fineness: number): Quadrature {
  const strongest = strongestFirst(sources).slice(0, MOST_PATHS_REFINED);
  const rays = strongest.map((source) => toRay(array, source));
  const zones = rays.map((ray) => sincZone(array, ray));
  const edges = supportEdges(array, sources, ['close', 'simp']);
  const density = PANELS_PER_CELL * Math.max(LEAST_CELLS_PER_UNIT, footprint(array.x) / array.wavelength);
  // With many paths, the edges themselves cut the band finely.
  const extra = Math.min(PANELS_PER_PIECE, MOST_EXTRA_PANELS / edges.length);
  return bandQuadrature([...edges, ...zones.flat(), ...rays.flatMap(polarCuts)], (from, to) => {
    const isInZone = zones.some((zone) => from >= zone[0] && to <= zone[1]);
    return fineness * ((to - from) * density * (isInZone ? SINC_ZONE_FINENESS : 1) + extra);
  });
}
