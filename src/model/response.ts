import { addPolar, complexArray, magnitudes, phases, type ComplexArray } from './complex';
import {
  elementPositions,
  strongestFirst,
  toRay,
  waveNumber,
  type AntennaArray,
  type Ray,
  type Source,
} from './geometry';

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
export function fieldAt(positions: Float64Array, rays: readonly Ray[], k: number): ComplexArray {
  const field = complexArray(positions.length);
  for (const ray of rays) {
    for (let n = 0; n < positions.length; n++) {
      const x = positions[n];
      if (x < ray.from || x > ray.to) continue;
      const range = rangeTo(ray, x);
      addPolar(field, n, (ray.gain * ray.distance) / range, ray.phase - k * excessRange(ray, x, range));
    }
  }
  return field;
}

/** The elements see a source wherever it is visible, also where they reach past a stated aperture. */
export function toElementRay(array: AntennaArray, source: Source): Ray {
  const [from, to] = source.visible ?? [-Infinity, Infinity];
  // An element exactly on an end is inside, however its position was rounded.
  const slack = 1e-9 * array.x.spacing;
  return { ...toRay(array, source), from: from - slack, to: to + slack };
}

export function elementResponse(array: AntennaArray, sources: readonly Source[]): ComplexArray {
  const rays = sources.map((source) => toElementRay(array, source));
  return fieldAt(elementPositions(array.x), rays, waveNumber(array));
}

export interface FieldProfile {
  readonly magnitude: Float64Array;
  /** Unwrapped, and NaN where the field is zero. */
  readonly phase: Float64Array;
}

/**
 * Unwraps outward from the centre. The phase may turn more than half a cycle between elements, so only what is left
 * after `guide` is taken off is unwrapped.
 */
export function profileOf(field: ComplexArray, guide: Float64Array = new Float64Array(field.re.length)): FieldProfile {
  const phase = phases(field);
  const middle = phase.length >> 1;
  const wrap = (angle: number): number => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
  const walk = (from: number, step: number, start: number): void => {
    for (let n = from, rest = start; n >= 0 && n < phase.length; n += step) {
      if (Number.isNaN(phase[n])) continue;
      rest += wrap(phase[n] - guide[n] - rest);
      phase[n] = guide[n] + rest;
    }
  };
  walk(middle, 1, 0);
  walk(middle - 1, -1, phase[middle] - guide[middle] || 0);
  return { magnitude: magnitudes(field), phase };
}

/** Each source keeps its direction, gain and phase. */
const AS_PLANE_WAVE = { distance: 1e30 };

export function responseProfile(array: AntennaArray, sources: readonly Source[], asPlaneWaves: boolean): FieldProfile {
  const seen = asPlaneWaves ? sources.map((source) => ({ ...source, ...AS_PLANE_WAVE })) : sources;
  const strongest = toRay(array, strongestFirst(seen)[0]);
  const guide = elementPositions(array.x).map(
    (x) => strongest.phase - waveNumber(array) * excessRange(strongest, x, rangeTo(strongest, x)),
  );
  return profileOf(elementResponse(array, seen), guide);
}
