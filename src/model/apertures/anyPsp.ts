// The PSP of a line or a plane.
import {
  footprint,
  isAperture,
  isPlane,
  unitSource,
  type AntennaArray,
  type Aperture,
  type Source,
  type Target,
} from '../geometry';
import type { Progress } from '../numerics/progress';
import { envelopeOf } from '../shapes';
import { isDefined, type ModelName } from './models';
import { planarPsps } from './planarPsp';
import { linePsps, type Psps } from './psp';

export function pspsOf(
  array: Aperture,
  source: Source,
  models: readonly ModelName[],
  fineness = 1,
  progress?: Progress,
): Psps {
  return isPlane(array)
    ? planarPsps(array, [source], models, fineness, progress)
    : linePsps(array, [source], models, fineness, progress);
}

/**
 * Returns the PSP of one path, or undefined where the model or the exact spectrum has no value. The gain and the phase
 * of a lone path do not change its PSP.
 */
export function pspOf(array: AntennaArray, target: Target, model: ModelName, progress?: Progress): number | undefined {
  const source = unitSource(target);
  return isAperture(array) && isDefined(model, array, [source])
    ? pspsOf(array, source, [model], 1, progress)[model]
    : undefined;
}

/**
 * Estimates the work of a PSP as the number of resolution cells, with 64 more along each axis for the nodes that every
 * PSP needs.
 */
export function pspCost(array: AntennaArray): number {
  const { x, z } = envelopeOf(array);
  const cells = [x, z].map((side) => (side ? 64 + (2 * footprint(side)) / array.wavelength : 1));
  return cells[0] * cells[1];
}
