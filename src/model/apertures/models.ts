import { discreteSpectrum } from '../elements/elementSpectrum';
import {
  isAperture,
  toRay,
  unitVector,
  type AntennaArray,
  type Aperture,
  type Direction,
  type Line,
  type Ray,
  type Source,
} from '../geometry';
import type { Interval } from '../numerics/numbers';
import type { WatchedSpectrum } from '../numerics/watchedSpectrum';
import { isAlongX, isFlat } from '../shapes';
import { closeSupport, simpSupport } from './closedForms';
import { nearSpectrum } from './exact';
import { closeSpectrum, farSpectrum, plainSum, simpSpectrum } from './pathSums';
import { addUniform } from './uniform';

export const MODEL_NAMES = ['near', 'far', 'close', 'simp', 'uniform', 'discrete'] as const;
export type ModelName = (typeof MODEL_NAMES)[number];

export interface Model {
  readonly help: string;
  readonly spectrum: (array: Line, sources: readonly Source[]) => WatchedSpectrum;
  /** Outside this stretch of u, the spectrum of a ray is zero. */
  readonly support?: (ray: Ray) => Interval;
  readonly failsAtEndFire?: true;
  readonly isLineOnly?: true;
}

/** `uniform` takes this many nanoseconds for one path at one point, as measured. */
const UNIFORM_COST = 400;

export const MODELS: Readonly<Record<ModelName, Model>> = {
  near: { help: 'The exact integral over the aperture, equation (7).', spectrum: nearSpectrum },
  far: { help: 'The plane wave: a sinc, equation (6).', spectrum: farSpectrum },
  close: {
    help: 'The stationary-phase closed form, equation (13).',
    spectrum: closeSpectrum,
    support: closeSupport,
    failsAtEndFire: true,
  },
  simp: {
    help: 'The simplified closed form, equation (15).',
    spectrum: simpSpectrum,
    support: simpSupport,
    failsAtEndFire: true,
    isLineOnly: true,
  },
  uniform: {
    help: 'Uniform stationary phase: a closed form with Fresnel integrals that holds near and far.',
    spectrum: (array, sources) => plainSum(addUniform, UNIFORM_COST, array, sources),
    failsAtEndFire: true,
    isLineOnly: true,
  },
  discrete: { help: 'The sum over the real elements, grating lobes included.', spectrum: discreteSpectrum },
};

export function hasForm(model: ModelName, array: AntennaArray): boolean {
  if (!isAperture(array)) return model === 'discrete' && isFlat(array);
  return array.shape === 'line' || !MODELS[model].isLineOnly;
}

/** The spectrum of an array along x. The model must have a form for it. */
export const spectrumBy = (model: ModelName, array: AntennaArray, sources: readonly Source[]): WatchedSpectrum =>
  array.shape === 'line' ? MODELS[model].spectrum(array, sources) : discreteSpectrum(array, sources);

/** End-fire is along a line array, or in the plane of a planar one. */
export function isEndFire(array: AntennaArray, source: Direction): boolean {
  const [, y, z] = unitVector(source);
  return y === 0 && (z === 0 || !isAlongX(array));
}

export function isDefined(model: ModelName, array: AntennaArray, sources: readonly Source[]): boolean {
  return hasForm(model, array) && !(MODELS[model].failsAtEndFire && sources.some((source) => isEndFire(array, source)));
}

/** Every place at which a model's spectrum jumps. */
export function supportEdges(array: Aperture, sources: readonly Source[], models: readonly ModelName[]): number[] {
  return models.flatMap((model) => sources.flatMap((source) => MODELS[model].support?.(toRay(array, source)) ?? []));
}
