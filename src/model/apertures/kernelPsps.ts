// The PSPs of one whole-aperture path on a plane, from its separated field. This is tens of times as fast as the sums
// of planarPsp.ts, and takes over from them wherever it can.
import {
  footprint,
  hasGratingLobes,
  positionOf,
  unitSource,
  unitVector,
  type Place,
  type Plane,
  type Point,
} from '../geometry';
import { clamp, extent } from '../numerics/numbers';
import { clearance } from '../shapes';
import { beamDensities, evenDensities, type Beam } from './beamDensity';
import { discGrid, type DiscGrid } from './discGrid';
import { cellsPerUnit } from './discRules';
import { closePsp } from './flatSupport';
import type { ModelName } from './models';
import { supportLandmarks } from './planar';
import { planeKernel } from './planeKernel';
import type { Psps } from './psp';
import { overAperture, overElements, separatedField, type Factors } from './separatedField';

/**
 * Along a side of more wavelengths than this, single precision loses the phase, and plain sums are slower than an FFT.
 */
const LONGEST_SIDE = 2100;
/** The area is limited to this many λ², since the kernel's memory grows with it and is never given back. */
const LARGEST_AREA = 3e5;
/** The cosine from broadside below which exp 2t of flatSupport.ts could leave single precision. */
const MOST_GRAZING = 1e-12;
/** Aliases interfere with the spectrum of `discrete`. On random planes, their fringes took twice the nodes. */
const FOR_FRINGES = 2;

/** Only `discrete` follows the amplitude of the elements, and the kernel has only the one that falls with the range. */
export const kernelKnows = (model: ModelName, array: Plane): boolean =>
  model !== 'discrete' || (array.amplitude ?? 'taper') === 'taper';

function fitsKernel(array: Plane, place: Place): boolean {
  const [width, height] = [array.x, array.z].map((side) => footprint(side) / array.wavelength);
  const [, ahead] = unitVector(place);
  const isSmall = Math.max(width, height) <= LONGEST_SIDE && width * height <= LARGEST_AREA;
  return isSmall && (ahead === 0 || ahead > MOST_GRAZING) && clearance(array, place) >= array.wavelength;
}

function beamsOf(array: Plane, place: Place): Beam[] {
  const landmarks = supportLandmarks(array, unitSource(place));
  return cellsPerUnit(array).map((cells, axis) => ({
    cells,
    centre: unitVector(place)[2 * axis],
    support: extent(landmarks.map((point) => point[axis])),
  }));
}

/** A spectrum's weighted powers on a grid, by their address in the kernel, and their integral. */
interface Samples {
  readonly grid: DiscGrid;
  readonly powers: number;
  readonly total: number;
}

function takeSpectrum({ rank, along }: Factors, { inU, inV, shape }: DiscGrid): void {
  planeKernel().takeSpectrum(along(0, inU), along(1, inV), rank, ...shape);
}

/** The powers are kept at the address `kept`, if there is one. */
function totalOf(spectrum: Factors, grid: DiscGrid, kept = 0): number {
  takeSpectrum(spectrum, grid);
  return planeKernel().totalOnDisc(kept);
}

/** Only `near` is kept whole, which bounds the memory of the largest planes. */
function sample(near: Factors, grid: DiscGrid): Samples {
  const [, uCount, vCount] = grid.shape;
  const powers = planeKernel().reservePowers(uCount, vCount);
  return { grid, powers, total: totalOf(near, grid, powers) };
}

/** `total` is the model's whole power, where the grid of `exact` does not hold it all. */
function overlapOf(exact: Samples, model: Factors, total?: number): number {
  takeSpectrum(model, exact.grid);
  const scale = exact.total / (total ?? planeKernel().totalOnDisc(0));
  return planeKernel().overlapOnDisc(exact.powers, scale) / exact.total;
}

/** Clears the kernel for a new source, and separates its field over the aperture. Lengths are in wavelengths. */
function nearFactors(
  lengths: readonly number[],
  beams: readonly Beam[],
  source: Point,
  gap: number,
): Factors | undefined {
  planeKernel().clear();
  planeKernel().placeSource(...source);
  // The integrand turns by the difference between u and the direction in which a point sees the source. The peak of
  // the amplitude under a source close by needs as many nodes as one more turn over its gap from the plane.
  return separatedField(
    beams.map(({ support: [low, high] }, axis) => overAperture(lengths[axis], 1 + Math.max(-low, high) + 1 / gap)),
  );
}

/**
 * Returns the PSPs that the kernel can compute here. Other models have no entry. `fineness` scales the nodes of each
 * axis.
 */
export function kernelPsps(array: Plane, place: Place, models: readonly ModelName[], fineness: number): Psps {
  if (!fitsKernel(array, place)) return {};
  const sides = [array.x, array.z];
  const lengths = sides.map((side) => side.aperture / array.wavelength);
  const source = positionOf({ ...place, distance: place.distance / array.wavelength });
  const beams = beamsOf(array, place);
  const near = nearFactors(lengths, beams, source, clearance(array, place) / array.wavelength);
  if (!near) return {};
  const isEvenInV = source[2] === 0;
  const nearAt = (nodes: number): Samples => sample(near, discGrid(...beamDensities(beams, nodes), isEvenInV));
  const exact = nearAt(fineness);

  const farPsp = (): number => {
    const along: Factors['along'] = (axis, rule) =>
      planeKernel().sincFactors(lengths[axis], beams[axis].centre, ...rule);
    return overlapOf(exact, { rank: 1, along });
  };
  const discretePsp = (): number | undefined => {
    const discrete = separatedField(sides.map((side) => overElements(array, side)));
    if (!discrete) return undefined;
    // Grating lobes add to the whole power, but they share next to nothing with `near`.
    const total = totalOf(discrete, discGrid(...evenDensities(beams), isEvenInV));
    const finer = sides.some((side) => hasGratingLobes(array, side)) ? nearAt(FOR_FRINGES * fineness) : exact;
    return overlapOf(finer, discrete, total);
  };
  const pspByModel: Partial<Record<ModelName, () => number | undefined>> = {
    near: () => 1,
    far: farPsp,
    close: () => (source[1] > 0 ? closePsp(lengths, source, near, exact.total, fineness) : undefined),
    discrete: discretePsp,
  };
  const psps: Psps = {};
  for (const model of models) {
    const psp = kernelKnows(model, array) ? pspByModel[model]?.() : undefined;
    // Sizes that overflow single precision are left to the sums in double precision.
    if (psp !== undefined && Number.isFinite(psp)) psps[model] = clamp(psp, 0, 1);
  }
  return psps;
}
