// The PSP of one path with the accuracy of a heatmap's cell, for a map whose points come one at a time.
import { isPlane, toRay, unitSource, type AntennaArray, type Target } from '../geometry';
import type { Progress } from '../numerics/progress';
import { fastPsps, isFast, sincPower, type FastModel } from './fastPsp';
import { MODEL_NAMES, type ModelName } from './models';
import { planarCell } from './planarPsp';

/** What is known of one direction. It serves its mirror image too, since the array is symmetric about broadside. */
interface Bearing {
  readonly farPower: number;
  /** `psps` holds the results at this distance, for the first `count` models. */
  distance: number;
  count: number;
  readonly psps: Float64Array;
}

/** Directions that agree to one part in this many of a radian share an entry of the cache. */
const KEY_SCALE = 1e12;
const MOST_BEARINGS = 4096;

/** Models share most of their work, so each cell is computed for all that have been asked for. */
let known:
  | {
      readonly array: AntennaArray;
      readonly isLevel: boolean;
      readonly models: FastModel[];
      readonly bearings: Map<number, Bearing>;
    }
  | undefined;

/** Returns the PSP by the kernel, or undefined if the kernel does not cover the case or the PSP has no value. */
export function cellPsp(
  array: AntennaArray,
  target: Target,
  model: ModelName,
  progress?: Progress,
): number | undefined {
  if (target.visible || target.isBehind) return undefined;
  if (isPlane(array)) return planarCell(array, target, [model], progress)[model];
  if (array.shape !== 'line' || !isFast(array, model, target.elevation)) return undefined;
  // Some models are quick only at the elevation 0.
  const isLevel = target.elevation === 0;
  if (known?.array !== array || known.isLevel !== isLevel || known.bearings.size > MOST_BEARINGS)
    known = { array, isLevel, models: [], bearings: new Map() };
  const { models, bearings } = known;
  if (!models.includes(model)) models.push(model);
  const ray = toRay(array, unitSource(target));
  const key = Math.round(KEY_SCALE * Math.atan2(ray.sin, Math.abs(ray.cos)));
  let bearing = bearings.get(key);
  if (!bearing) {
    bearing = {
      farPower: sincPower(array, ray.cos),
      distance: NaN,
      count: 0,
      psps: new Float64Array(MODEL_NAMES.length),
    };
    bearings.set(key, bearing);
  }
  if (bearing.distance !== target.distance || bearing.count < models.length) {
    fastPsps(array, ray, bearing.farPower, models, bearing.psps, 0, 1);
    bearing.distance = target.distance;
    bearing.count = models.length;
  }
  const psp = bearing.psps[models.indexOf(model)];
  return Number.isNaN(psp) ? undefined : psp;
}
