// The field at the elements, beside that of plane waves from the same directions.
import { strongestFirst, waveNumber, type AntennaArray, type Source } from '../geometry';
import { magnitudes, phases, type ComplexArray } from '../numerics/complex';
import { stages, UNWATCHED, type Progress } from '../numerics/progress';
import {
  amplitudesOf,
  elementResponse,
  lagsTo,
  largestPhaseError,
  PLANE_WAVE,
  reachOf,
  type Elements,
} from './elements';

export const wrap = (angle: number): number => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));

export interface FieldProfile {
  readonly magnitude: Float64Array;
  /** The phase is unwrapped, and is NaN where the field is zero. */
  readonly phase: Float64Array;
}

/**
 * Unwraps outward from the centre. The phase may turn more than half a cycle between elements, so only what is left
 * after `guide` is taken off is unwrapped.
 */
export function profileOf(field: ComplexArray, guide: Float64Array = new Float64Array(field.re.length)): FieldProfile {
  const phase = phases(field);
  const middle = phase.length >> 1;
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

function responseProfile(
  array: AntennaArray,
  sources: readonly Source[],
  elements: Elements,
  progress: Progress,
): FieldProfile {
  const [strongest] = sources;
  const guide = lagsTo(elements, strongest).map((lag) => strongest.phase - waveNumber(array) * lag);
  const field = elementResponse(array, sources, elements, progress);
  // In a null of the sum only rounding noise is left, and that has no phase.
  const noise = 1e-12 * Math.abs(strongest.gain);
  magnitudes(field).forEach((size, n) => size < noise && (field.re[n] = field.im[n] = 0));
  return profileOf(field, guide);
}

const asPlaneWave = (source: Source): Source => ({ ...source, distance: PLANE_WAVE });

/** One path's phase less that of its plane wave, at each element that it reaches. */
function ownPhaseError(array: AntennaArray, source: Source, elements: Elements): Float64Array {
  const [flat, reach] = [lagsTo(elements, asPlaneWave(source)), reachOf(array, source, elements)];
  return lagsTo(elements, source).map((lag, n) => (reach[n] > 0 ? waveNumber(array) * (flat[n] - lag) : NaN));
}

/** Whether the first source outweighs all the others at every element, so that the sum follows its phase. */
function isDominant(array: AntennaArray, sources: readonly Source[], elements: Elements, progress: Progress): boolean {
  return [sources, sources.map(asPlaneWave)].every(([first, ...others], pass) => {
    const lead = amplitudesOf(array, first, elements).map((size) => size * Math.abs(first.gain));
    return others.every((other, i) => {
      progress((pass + i / others.length) / 2);
      const sizes = amplitudesOf(array, other, elements);
      for (let n = 0; n < lead.length; n++) if ((lead[n] -= 1.001 * sizes[n] * Math.abs(other.gain)) < 0) return false;
      return true;
    });
  });
}

/** The largest phase error that one of the paths has alone. */
function worstOfAny(array: AntennaArray, sources: readonly Source[], progress: Progress): number {
  const errors = sources.map((source, i) => {
    progress(i / sources.length);
    return source.gain === 0 ? -Infinity : largestPhaseError(array, source);
  });
  return Math.max(...errors);
}

export interface PlaneWaveComparison {
  readonly spherical: FieldProfile;
  readonly plane: FieldProfile;
  /** The phase of the spherical waves' sum less that of the plane waves' sum. */
  readonly error: Float64Array;
  /**
   * This is set only where `error` is known just up to whole turns. It is the largest error that one path has alone.
   */
  readonly worstAlone?: number;
}

/** A sum's phase slips by a turn near each of its nulls, so the two sums are compared element by element. */
export function compareWithPlaneWaves(
  array: AntennaArray,
  unsorted: readonly Source[],
  elements: Elements,
  progress = UNWATCHED,
): PlaneWaveComparison {
  const sources = strongestFirst(unsorted);
  // The last stage has no kernel, and takes about twice as long as a sum.
  const [ofSpherical, ofPlane, ofRest] = stages(progress, [1, 1, 2]);
  const spherical = responseProfile(array, sources, elements, ofSpherical);
  const plane = responseProfile(array, sources.map(asPlaneWave), elements, ofPlane);
  let checked = 0;
  const isLed = isDominant(array, sources, elements, (share) => ofRest((checked = share)));
  const guide = isLed ? ownPhaseError(array, sources[0], elements) : undefined;
  const error = spherical.phase.map((phase, n) => {
    const expected = guide?.[n] ?? 0;
    return expected + wrap(phase - plane.phase[n] - expected);
  });
  const worstAlone = guide ? 0 : worstOfAny(array, sources, (share) => ofRest(checked + (1 - checked) * share));
  if (worstAlone > Math.PI) return { spherical, plane, error, worstAlone };
  // The two curves that are drawn then differ by just the error.
  const phase = plane.phase.map((own, n) => (Number.isNaN(error[n]) ? own : spherical.phase[n] - error[n]));
  return { spherical, plane: { ...plane, phase }, error };
}
