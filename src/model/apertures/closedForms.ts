// The paper's closed forms. Each adds one ray's spectrum to a sum. See pathSums.ts for many rays at once.
import type { Ray } from '../geometry';
import { addPolar, type ComplexArray } from '../numerics/complex';
import { sinc, type Interval } from '../numerics/numbers';
import { rangeTo } from './field';

export type ClosedForm = (sum: ComplexArray, u: Float64Array, ray: Ray, wavelength: number) => void;

/** Equation (6). */
export const addFar: ClosedForm = (sum, u, ray, wavelength) => {
  const length = ray.to - ray.from;
  const phaseSlope = (Math.PI * (ray.from + ray.to)) / wavelength;
  for (let i = 0; i < u.length; i++) {
    const offset = u[i] - ray.cos;
    addPolar(sum, i, ray.gain * length * sinc((length / wavelength) * offset), ray.phase - phaseSlope * offset);
  }
};

/** Equation (12): the directions in which the two ends see the source. */
export function closeSupport(ray: Ray): Interval {
  const cosineFrom = (x: number): number => (ray.distance * ray.cos - x) / rangeTo(ray, x);
  return [cosineFrom(ray.to), cosineFrom(ray.from)];
}

/** Equation (14), within the visible band. */
export function simpSupport(ray: Ray): Interval {
  const edge = (x: number): number => Math.max(-1, Math.min(1, ray.cos - (x * ray.sin ** 2) / ray.distance));
  return [edge(ray.to), edge(ray.from)];
}

/** ψ_s = kd(1 − uc − qs), as half the squared chord between the two directions, which does not cancel. */
function stationaryPhase(ray: Ray, wavelength: number, u: number, q: number): number {
  return ((Math.PI * ray.distance) / wavelength) * ((u - ray.cos) ** 2 + (q - ray.sin) ** 2);
}

export const sineOf = (cosine: number): number => Math.sqrt((1 - cosine) * (1 + cosine));

/** Equation (13). */
export const addClose: ClosedForm = (sum, u, ray, wavelength) => {
  const [low, high] = closeSupport(ray);
  for (let i = 0; i < u.length; i++) {
    // A support never holds ±1, though next to end-fire its edge can round to that.
    if (u[i] < low || u[i] > high || Math.abs(u[i]) === 1) continue;
    const q = sineOf(u[i]);
    const amplitude = ray.gain * Math.sqrt((wavelength * ray.distance) / (q * ray.sin));
    addPolar(sum, i, amplitude, ray.phase + stationaryPhase(ray, wavelength, u[i], q) - Math.PI / 4);
  }
};
