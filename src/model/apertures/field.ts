// The field of a ray along the axis of a continuous aperture.
import { toRay, type Aperture, type Ray, type Source } from '../geometry';
import type { ComplexArray } from '../numerics/complex';
import type { Progress } from '../numerics/progress';
import { sumOfWaves, type Block } from '../numerics/waveBlock';

/** r(x): from the source to a point of the axis. */
export function rangeTo({ distance, cos, sin }: Ray, x: number): number {
  const along = x - distance * cos;
  const across = distance * sin;
  return Math.sqrt(along * along + across * across);
}

/** r − d, in a form that keeps its digits far away. */
export function excessRange({ distance, cos }: Ray, x: number, range: number): number {
  return (x * (x - 2 * distance * cos)) / (range + distance);
}

/** Σ α·g(x), equation (2). */
export function fieldAt(
  positions: Float64Array,
  rays: readonly Ray[],
  wavelength: number,
  progress: Progress,
): ComplexArray {
  const addWaves = ({ kernel, count }: Block): void => {
    for (const { distance, cos, sin, from, to, gain, phase } of rays) {
      kernel.laySpherical(
        count,
        distance * cos,
        distance * sin,
        0,
        distance,
        wavelength,
        phase / (2 * Math.PI),
        0,
        gain * distance,
        from,
        to,
      );
      kernel.addWave(count);
    }
  };
  return sumOfWaves([positions], addWaves, progress);
}

/** The elements see a source wherever it is visible, also where they reach past a stated aperture. */
export function toElementRay(array: Aperture, source: Source): Ray {
  const [from, to] = source.visible ?? [-Infinity, Infinity];
  // An element exactly on an end is inside, however its position was rounded.
  const slack = 1e-9 * array.x.spacing;
  return { ...toRay(array, source), from: from - slack, to: to + slack };
}
