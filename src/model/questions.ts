// A PSP as plain data, so that the language can ask for one and leave the computing to someone else.
import { footprint, type AntennaArray, type Source } from './geometry';
import type { ModelName } from './models';
import { isPlane } from './planar';
import { planarPsps } from './planarPsp';
import { linePsps, type Psps } from './psp';

export interface PspQuestion {
  readonly array: AntennaArray;
  readonly source: Source;
  readonly models: readonly ModelName[];
}

/** The PSP of one source does not depend on its name, gain or phase: leaving them out lets a cache know the question. */
export function pspQuestion(
  { wavelength, x, z }: AntennaArray,
  { distance, angle, elevation, visible }: Source,
  models: readonly ModelName[],
): PspQuestion {
  return { array: { wavelength, x, z }, source: { distance, angle, elevation, gain: 1, phase: 0, visible }, models };
}

export function answerPsps({ array, source, models }: PspQuestion, fineness = 1): Psps {
  return isPlane(array) ? planarPsps(array, [source], models, fineness) : linePsps(array, [source], models, fineness);
}

/** About the number of resolution cells. The paper's array has 256, and takes a millisecond. */
export function costOf({ array }: Pick<PspQuestion, 'array'>): number {
  const cells = [array.x, array.z].map((side) => (side ? 64 + (2 * footprint(side)) / array.wavelength : 1));
  return cells[0] * cells[1];
}
