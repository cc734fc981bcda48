// How densely one source's grid samples the disc. This is the grading of discRules.ts, which explains it, in a form that
// takes a few nanoseconds a node. The constants are tuned against `summedPsps` with many times its nodes.
import type { Interval } from '../numerics/numbers';
import type { Density } from './discGrid';

/** One axis of the spectrum. */
export interface Beam {
  /** This is the number of resolution cells in a unit of u or v. */
  readonly cells: number;
  /** The direction of the source, where `far` has its peak. */
  readonly centre: number;
  readonly support: Interval;
}

/** A cell that holds all the power gets this many nodes. */
const PEAK_NODES_PER_CELL = 40;
/** A sum over side lobes needs more than one node in each. */
const SIDE_LOBE_NODES_PER_CELL = 1.6;
/** The tails beyond this many lobes hold 0.03 % of the power, and are only sampled. */
const RESOLVED_SIDE_LOBES = 300;

function alongAxis({ cells, centre, support: [low, high] }: Beam, across: Beam, fineness: number): Density {
  // Near end-fire the disc is narrower than the beam and loses much of it, so that the side lobes count for more.
  const shareInside = (at: number): number =>
    Math.min(1, (across.cells * Math.sqrt(Math.max(0, 1 - at * at) + 1 / cells)) / 2);
  const scale = 1 / (2 * shareInside(centre));
  return (at) => {
    const outside = cells * Math.max(0, low - at, at - high);
    const offCentre = cells * (at - centre);
    const ofNear = 1 / (1 + cells * (high - low) + 4 * outside * outside);
    const power = scale * shareInside(at) * (ofNear + 1 / (1 + 4 * offCentre * offCentre));
    // Roots give the power 3/8 much faster than any other near the ideal 2/5.
    const fourthRoot = Math.sqrt(Math.sqrt(power));
    const forSideLobes = SIDE_LOBE_NODES_PER_CELL / (1 + (outside * outside) / RESOLVED_SIDE_LOBES ** 2);
    return fineness * cells * Math.max(PEAK_NODES_PER_CELL * fourthRoot * Math.sqrt(fourthRoot), forSideLobes);
  };
}

/** The rim moves the end of an integral over v, which is smoother than the integrand. */
const RIM_SHARE = 0.3;

/**
 * Returns the densities of nodes in θ, where u = sin θ, and in v. They are high where `near` or `far` has its power.
 */
export function beamDensities([first, second]: readonly Beam[], fineness: number): [inAngle: Density, inV: Density] {
  const [inU, inV] = [alongAxis(first, second, fineness), alongAxis(second, first, fineness)];
  const inAngle = (angle: number): number => {
    const u = Math.sin(angle);
    const reach = Math.sqrt(1 - u * u);
    const ofRim = (RIM_SHARE * u) ** 2 * (inV(reach) ** 2 + inV(-reach) ** 2);
    return Math.sqrt(inU(u) ** 2 * (reach * reach + 1 / first.cells) + ofRim);
  };
  return [inAngle, inV];
}

/** A grating lobe on the rim needs this many for the parabolas of the kernel. With 6, a PSP was up to 5e-4 off. */
const EVEN_NODES_PER_CELL = 12;

/** Returns constant densities, for the total power of a spectrum that may have lobes anywhere. */
export function evenDensities([first, second]: readonly Beam[]): [inAngle: Density, inV: Density] {
  // In θ the integrand has few harmonics beyond 2π times the cells of the diagonal.
  const inAngle = 1.1 * Math.hypot(first.cells, second.cells) + 3;
  return [() => inAngle, () => EVEN_NODES_PER_CELL * (second.cells + 4)];
}
