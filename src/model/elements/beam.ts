// A beam's weights, and its gain toward any place and at any frequency.
import type { AntennaArray, Place, Target } from '../geometry';
import { dot, sum } from '../numerics/numbers';
import { amplitudesOf, elementsOf, hasPattern, lagsTo, PLANE_WAVE, reachOf, type Elements } from './elements';
import { phasorPower, type Weights } from './phasorSum';

export const WEIGHTS = ['focused', 'steered', 'matched'] as const;

/** How the weights of a beam are set. By default they are focused, with exact phases and no delays. */
export interface BeamPlan {
  readonly target: Target;
  readonly weights?: (typeof WEIGHTS)[number];
  /** This is the number of true time delays. Each serves an equal run of elements, so it must divide their number. */
  readonly delays?: number;
  readonly bits?: number;
}

/**
 * Rounds a phase to `bits` bits. `turns` is minus the weight's phase, and a tie within 1e-9 rounds the weight's phase
 * up.
 */
const quantized = (turns: number, bits: number): number => -Math.floor(-turns * 2 ** bits + 0.5 + 1e-9) / 2 ** bits;

/** Divides in place, since `map` takes ten times as long and a sweep may make a beam at every point. */
function divided(values: Float64Array, divisor: number): Float64Array {
  for (let n = 0; n < values.length; n++) values[n] /= divisor;
  return values;
}

/** Splits the elements into `count` equal runs, and returns the mean position of each. */
function runCentres(elements: Elements, count: number): Elements {
  const length = elements.count / count;
  const [x, y, z] = [elements.x, elements.y, elements.z].map((values) =>
    new Float64Array(count).map((_, run) => sum(values.subarray(run * length, (run + 1) * length)) / length),
  );
  return { count, x, y, z };
}

/** Weights of unit norm, set at the carrier on the elements that the target reaches. */
export class Beam {
  readonly elements: Elements;
  readonly target: Target;
  /** N, by which each gain is divided. It is 0 if there are no weights. */
  readonly activeElements: number;
  /** The conjugates of the weights. */
  private readonly atCarrier: Weights;
  /** The delay of each run, in periods of the carrier. A single delay changes no gain, and is left out. */
  private readonly delays?: Float64Array;
  /** These are the conjugate weights at the frequency that was last asked for. */
  private offCarrier?: Weights & { readonly ratio: number };

  constructor(
    readonly array: AntennaArray,
    { target, weights, delays = 1, bits }: BeamPlan,
  ) {
    this.elements = elementsOf(array);
    this.target = target;
    const reach = reachOf(array, target);
    const sizes = weights === 'matched' ? amplitudesOf(array, target) : reach;
    const norm = Math.sqrt(dot(sizes, sizes));
    this.activeElements = norm > 0 ? sum(reach) : 0;
    const aim = weights === 'steered' ? { ...target, distance: PLANE_WAVE } : target;
    const turnsTo = (places: Elements): Float64Array => divided(lagsTo(places, aim), array.wavelength);
    const exact = turnsTo(this.elements);
    this.atCarrier = {
      turns: bits ? exact.map((turns) => quantized(turns, bits)) : exact,
      sizes: divided(sizes, norm || 1),
    };
    if (delays > 1) this.delays = turnsTo(runCentres(this.elements, delays));
  }

  /** |wᴴa|²/N, at `ratio` times the carrier. */
  gainAt(place: Target, ratio = 1): number {
    return Math.min(1, this.gainWith(undefined, place, ratio));
  }

  /** |wᴴg|²/N */
  arrayGainAt(place: Target, ratio = 1): number {
    return place.isBehind && hasPattern(this.array) ? 0 : this.gainWith(this.array, place, ratio);
  }

  /** The phase of each term of wᴴa in turns, with NaN for an element that is not in use. */
  turnsAt(place: Place, ratio = 1): Float64Array {
    const { turns, sizes } = this.weightsAt(ratio);
    const wavelength = this.array.wavelength / ratio;
    const errors = lagsTo(this.elements, place);
    for (let n = 0; n < errors.length; n++) errors[n] = sizes[n] > 0 ? turns[n] - errors[n] / wavelength : NaN;
    return errors;
  }

  private weightsAt(ratio: number): Weights {
    const { atCarrier, delays } = this;
    if (!delays || ratio === 1) return atCarrier;
    if (this.offCarrier?.ratio === ratio) return this.offCarrier;
    const length = this.elements.count / delays.length;
    const turns = atCarrier.turns.slice();
    for (let n = 0; n < turns.length; n++) turns[n] += (ratio - 1) * delays[Math.floor(n / length)];
    this.offCarrier = { sizes: atCarrier.sizes, turns, ratio };
    return this.offCarrier;
  }

  private gainWith(amplitudesBy: AntennaArray | undefined, place: Target, ratio: number): number {
    const own = this.weightsAt(ratio);
    const weights = place.visible
      ? { turns: own.turns, sizes: reachOf(this.array, place).map((reach, n) => reach * own.sizes[n]) }
      : own;
    return (
      phasorPower(this.elements, weights, place, this.array.wavelength / ratio, amplitudesBy) / this.activeElements
    );
  }
}

const recent = new WeakMap<BeamPlan, Beam>();

/** Reuses the beam of a plan, since a sweep passes the same two objects for as long as the beam does not change. */
export function beamFor(array: AntennaArray, plan: BeamPlan): Beam {
  const known = recent.get(plan);
  if (known?.array === array) return known;
  const beam = new Beam(array, plan);
  recent.set(plan, beam);
  return beam;
}
