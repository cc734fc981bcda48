import { reportEvery } from '../elements/phasorSum';
import { footprint, toRay, unitSource, type Aperture } from '../geometry';
import type { Progress } from '../numerics/progress';
import { isOnArray } from '../shapes';
import { pspCost, pspsOf } from './anyPsp';
import { fastPsps, isFast, sincPower } from './fastPsp';
import type { ModelName } from './models';
import { planarCell } from './planarPsp';

/** Fills `out` with the PSP at one distance, for each model in turn at every angle. NaN marks an undefined cell. */
export type PspRowFiller = (distance: number, out: Float64Array, progress?: Progress) => void;

/** A cell may be 0.001 off, so it needs fewer nodes than a PSP that is shown as a number. */
const CELL_FINENESS = 0.5;

export function pspRowFiller(
  array: Aperture,
  angles: Float64Array,
  elevation: number,
  models: readonly ModelName[],
): PspRowFiller {
  const count = angles.length;
  // The array is symmetric about broadside.
  const isMirrored = Math.abs(angles[0] + angles[count - 1] - Math.PI) < 1e-12;
  const computed = angles.subarray(0, isMirrored ? Math.ceil(count / 2) : count);
  const rays = Array.from(computed, (angle) => ({ ...toRay(array, unitSource({ distance: 1, angle, elevation })) }));
  const fast = models.map((model) => (isFast(array, model, elevation) ? model : undefined));
  const plain = models.filter((model) => !isFast(array, model, elevation));
  const farPowers = rays.map((ray) => (fast.includes('far') ? sincPower(array, ray.cos) : NaN));
  const reach = Math.hypot(footprint(array.x), array.z ? footprint(array.z) : 0) / 2 + array.wavelength;
  // A cell takes about as long as a sum over ten times as many elements.
  const stride = reportEvery(10 * pspCost(array));
  return (distance, out, progress) => {
    out.fill(NaN);
    for (let column = 0; column < computed.length; column++) {
      if (column % stride === stride - 1) progress?.(column / computed.length);
      const angle = angles[column];
      if (distance < reach && isOnArray(array, { distance, angle, elevation })) continue;
      rays[column].distance = distance;
      if (plain.length < models.length) fastPsps(array, rays[column], farPowers[column], fast, out, column, count);
      if (plain.length === 0) continue;
      const source = unitSource({ distance, angle, elevation });
      const inCell = progress && ((share: number): void => progress((column + share) / computed.length));
      const psps = array.z
        ? planarCell(array, source, plain, inCell)
        : pspsOf(array, source, plain, CELL_FINENESS, inCell);
      for (const model of plain) out[models.indexOf(model) * count + column] = psps[model] ?? NaN;
    }
    for (let start = 0; isMirrored && start < out.length; start += count) {
      for (let column = computed.length; column < count; column++)
        out[start + column] = out[start + count - 1 - column];
    }
  };
}
