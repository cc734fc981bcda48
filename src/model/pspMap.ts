import { isOnArray, unitSource, type AntennaArray } from './geometry';
import type { ModelName } from './models';
import { answerPsps } from './questions';

/** Fills `out` with the PSP at one distance, for each model in turn at every angle. NaN marks an undefined cell. */
export type PspRowFiller = (distance: number, out: Float64Array) => void;

export function pspRowFiller(array: AntennaArray, angles: Float64Array, elevation: number, models: readonly ModelName[]): PspRowFiller {
  const count = angles.length;
  // The array is symmetric about broadside.
  const isMirrored = Math.abs(angles[0] + angles[count - 1] - Math.PI) < 1e-12;
  const computed = isMirrored ? Math.ceil(count / 2) : count;
  return (distance, out) => {
    for (let column = 0; column < computed; column++) {
      const source = unitSource({ distance, angle: angles[column], elevation });
      const psps = isOnArray(array, source) ? {} : answerPsps({ array, source, models });
      models.forEach((model, layer) => {
        out[layer * count + column] = psps[model] ?? NaN;
        if (isMirrored) out[(layer + 1) * count - 1 - column] = psps[model] ?? NaN;
      });
    }
  };
}
