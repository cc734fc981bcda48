// The closed forms, added up over any number of paths.
import { PLANE_WAVE } from '../elements/elements';
import { toRay, type Line, type Ray, type Source } from '../geometry';
import { extent, sum, type Interval } from '../numerics/numbers';
import { inStretches, watched, type WatchedSpectrum } from '../numerics/watchedSpectrum';
import { sumOfWaves, WAVE_COST, type Block } from '../numerics/waveBlock';
import { addFar, closeSupport, simpSupport, sineOf, type ClosedForm } from './closedForms';
import { nearSpectrum } from './exact';

/** A sinc takes this many nanoseconds for one path at one point, as measured. */
const SINC_COST = 70;
/** With no more paths than this, `far` keeps the exact nulls and the digits of its formula, at little cost. */
const FEW_PATHS = 8;

/** Adds a closed form path by path. `termCost` is the nanoseconds that one path takes at one point. */
export function plainSum(add: ClosedForm, termCost: number, array: Line, sources: readonly Source[]): WatchedSpectrum {
  const rays = sources.map((source) => toRay(array, source));
  return watched(
    (u, progress) =>
      inStretches(
        u,
        (values, some, ofStretch) =>
          rays.forEach((ray, i) => {
            ofStretch(i / rays.length);
            add(values, some, ray, array.wavelength);
          }),
        progress,
      ),
    (points) => points * rays.length * termCost,
  );
}

/** The sincs of equation (6) are the exact spectrum of plane waves, so many of them are one transform of their sum. */
export function farSpectrum(array: Line, sources: readonly Source[]): WatchedSpectrum {
  const sincs = plainSum(addFar, SINC_COST, array, sources);
  if (sources.length <= FEW_PATHS) return sincs;
  const transform = nearSpectrum(
    array,
    sources.map((source) => ({ ...source, distance: PLANE_WAVE })),
  );
  const quicker = (points: number): WatchedSpectrum =>
    sincs.cost(points) < transform.cost(points) ? sincs : transform;
  return watched(
    (u, progress) => quicker(u.length)(u, progress),
    (points) => quicker(points).cost(points),
  );
}

/** On its support, a wave of stationary phase has the size `size + slope·(u − cos)`. */
interface StationaryWave {
  readonly ray: Ray;
  readonly support: Interval;
  readonly size: number;
  readonly slope: number;
}

/**
 * Adds the waves, and skips each in the blocks of points that its support does not reach. `shared` gives a factor that
 * all waves have in common, as a function of √(1 − u²).
 */
function stationarySum(
  waves: readonly StationaryWave[],
  wavelength: number,
  shared: (sine: number) => number,
): WatchedSpectrum {
  const overlapping = sum(waves.map(({ support }) => (support[1] - support[0]) / 2));
  return watched(
    (u, progress) => {
      const sines = new Float64Array(u.length);
      for (let i = 0; i < u.length; i++) sines[i] = sineOf(u[i]);
      const addWaves = ({ kernel, first, count, sum: values }: Block): void => {
        const [least, most] = extent(u.subarray(first, first + count));
        for (const { ray, support, size, slope } of waves) {
          if (support[0] > most || support[1] < least) continue;
          // This is ψ_s − π/4 as `addClose` has it, in turns.
          const [bend, turns] = [ray.distance / (2 * wavelength), ray.phase / (2 * Math.PI) - 1 / 8];
          kernel.layStationary(count, ray.cos, ray.sin, bend, turns, size, slope, support[0], support[1]);
          kernel.addWave(count);
        }
        for (let n = 0; n < count; n++) {
          const factor = shared(sines[first + n]);
          values[2 * n] *= factor;
          values[2 * n + 1] *= factor;
        }
      };
      return sumOfWaves([u, sines], addWaves, progress);
    },
    // The work on a point itself is that of about four waves.
    (points) => points * (4 + overlapping) * WAVE_COST,
  );
}

/** Equation (13). */
export function closeSpectrum(array: Line, sources: readonly Source[]): WatchedSpectrum {
  const waves = sources
    .map((source) => toRay(array, source))
    .map((ray) => ({
      ray,
      support: closeSupport(ray),
      size: ray.gain * Math.sqrt((array.wavelength * ray.distance) / ray.sin),
      slope: 0,
    }));
  // A support never holds ±1, though next to end-fire its edge can round to that.
  return stationarySum(waves, array.wavelength, (sine) => (sine > 0 ? 1 / Math.sqrt(sine) : 0));
}

/** Equation (15). */
export function simpSpectrum(array: Line, sources: readonly Source[]): WatchedSpectrum {
  const waves = sources
    .map((source) => toRay(array, source))
    .map((ray) => {
      const size = (ray.gain * Math.sqrt(array.wavelength * ray.distance)) / ray.sin;
      return { ray, support: simpSupport(ray), size, slope: (size * ray.cos) / (2 * ray.sin ** 2) };
    });
  return stationarySum(waves, array.wavelength, () => 1);
}
