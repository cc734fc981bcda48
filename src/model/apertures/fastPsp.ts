// The PSPs of one whole-aperture path on a line array, to 0.001 and up to hundreds of times as fast as psp.ts.
import { hasPattern } from '../elements/elements';
import { footprint, unitSource, type Aperture, type Ray } from '../geometry';
import { CELL_BYTES } from '../kernelBytes';
import { clamp, sinc } from '../numerics/numbers';
import { compositeGauss } from '../numerics/quadrature';
import type { ModelName } from './models';
import { linePsps } from './psp';

/** The aperture in wavelengths, the distance in apertures, and the ray's direction. */
type Cell = [cells: number, distance: number, cos: number, sin: number];

/** See kernel/cell.ts. */
interface Kernel {
  readonly prepare: (...parts: [...Cell, widening: number]) => void;
  readonly far: (sincPower: number) => number;
  readonly close: () => number;
  readonly simp: () => number;
  readonly uniform: (...cell: Cell) => number;
  readonly discrete: (...parts: [...Cell, elements: number, spacing: number, falloff: number]) => number;
}

export type FastModel = Exclude<ModelName, 'near'>;

/**
 * On an aperture of fewer wavelengths than this, the band spans too few of the kernel's bins to give the exact power.
 */
const LEAST_CELLS = 0.1;
/** The FFT of `discrete` spans the array, 4 λ and 64 elements at least. Past this many steps or λ, it takes too much memory. */
const LONGEST_FFT = 2 ** 19;
/** Next to end-fire the terms of `uniform` cancel, and single precision costs about 1e-7/√(sin φ) of its PSP. */
const LEAST_UNIFORM_SINE = 1e-7;
/** The power of d/r in an element's amplitude. With no elevation, either pattern adds √(cos θ), which goes with √(d/r). */
const FALLOFFS = { flat: 0, taper: 1, projected: 1.5, polarized: 1.5 };
let loaded: Kernel | undefined;

/**
 * A ray does not tell its elevation, on which an element's pattern depends. So with a pattern, `discrete` is fast only
 * if the caller states an elevation of 0, and its sources are in front of the array.
 */
export function isFast(array: Aperture, model: ModelName, elevation?: number): model is FastModel {
  if (array.z || array.x.aperture < LEAST_CELLS * array.wavelength || model === 'near') return false;
  if (model !== 'discrete') return true;
  const span = Math.max(footprint(array.x), 4 * array.wavelength, 64 * array.x.spacing);
  return span <= LONGEST_FFT * Math.min(array.x.spacing, array.wavelength) && (elevation === 0 || !hasPattern(array));
}

/** Returns ∫ sinc² v dv from 0 to `end`. Far out, the asymptotic series stands in for the quadrature. */
function sincPowerUpTo(end: number): number {
  if (end > 16) return 0.5 - 1 / (2 * Math.PI ** 2 * end) - Math.sin(2 * Math.PI * end) / (4 * Math.PI ** 3 * end ** 2);
  const { nodes, weights } = compositeGauss([{ from: 0, to: end, panels: Math.ceil(end) }], 6);
  return nodes.reduce((total, v, i) => total + weights[i] * sinc(v) ** 2, 0);
}

/** The power of `far` in the visible band, which depends on the direction alone. */
export function sincPower({ x, wavelength }: Aperture, cos: number): number {
  return sincPowerUpTo(((1 - cos) * x.aperture) / wavelength) + sincPowerUpTo(((1 + cos) * x.aperture) / wavelength);
}

function uniformPsp(kernel: Kernel, { x, wavelength }: Aperture, { distance, cos, sin }: Ray): number {
  if (sin >= LEAST_UNIFORM_SINE) return kernel.uniform(x.aperture / wavelength, distance / x.aperture, cos, sin);
  const source = unitSource({ distance, angle: Math.atan2(sin, Math.abs(cos)), elevation: 0 });
  return linePsps({ shape: 'line', wavelength, x }, [source], ['uniform']).uniform ?? NaN;
}

function discretePsp(kernel: Kernel, { x, wavelength, amplitude = 'taper' }: Aperture, ray: Ray): number {
  const { aperture, elements, spacing } = x;
  const [cells, distance] = [aperture / wavelength, ray.distance / aperture];
  return kernel.discrete(cells, distance, ray.cos, ray.sin, elements, spacing / aperture, FALLOFFS[amplitude]);
}

/** Writes the PSP of each model to `out`, `stride` apart, from `offset` on. An undefined PSP is NaN. */
export function fastPsps(
  array: Aperture,
  ray: Ray,
  farPower: number,
  models: readonly (FastModel | undefined)[],
  out: Float64Array,
  offset: number,
  stride: number,
): void {
  const kernel = (loaded ??= new WebAssembly.Instance(new WebAssembly.Module(CELL_BYTES)).exports as unknown as Kernel);
  const { aperture } = array.x;
  // `uniform` and `discrete` prepare a wider window of their own, so no model's digits depend on the others.
  let isPrepared = false;
  for (let layer = 0; layer < models.length; layer++) {
    const model = models[layer];
    if (model === undefined) continue;
    let psp: number;
    // At end-fire the stationary-phase forms have no value, and elements with a pattern take no power.
    const failsAtEndFire = model === 'discrete' ? hasPattern(array) : model !== 'far';
    if (ray.sin === 0 && failsAtEndFire) psp = NaN;
    else if (model === 'uniform' || model === 'discrete') {
      isPrepared = false;
      psp = model === 'uniform' ? uniformPsp(kernel, array, ray) : discretePsp(kernel, array, ray);
    } else {
      if (!isPrepared) kernel.prepare(aperture / array.wavelength, ray.distance / aperture, ray.cos, ray.sin, 1);
      isPrepared = true;
      psp = model === 'far' ? kernel.far(farPower) : model === 'close' ? kernel.close() : kernel.simp();
    }
    out[offset + layer * stride] = clamp(psp, 0, 1);
  }
}
