// The gain of phase-only beams: focusing, and squint across a band.
import {
  elementPositions,
  diagonal,
  isOnArray,
  unitVector,
  type AntennaArray,
  type Place,
  type Source,
} from './geometry';
import { bisect, extent } from './numbers';
import { toElementRay } from './response';

const TABLE_SIZE = 512;
const STEP = (2 * Math.PI) / TABLE_SIZE;
let table: Float64Array | undefined;

/** |Σ exp(j2π·(aScale·a − bScale·b))|², where neither is NaN. A table and a short series give each term to 1e-13. */
function sumPower(a: Float64Array, aScale: number, b: Float64Array, bScale: number): number {
  const phasors = (table ??= new Float64Array(2 * TABLE_SIZE).map((_, i) =>
    (i % 2 ? Math.sin : Math.cos)((i >> 1) * STEP),
  ));
  let re = 0;
  let im = 0;
  for (let n = 0; n < a.length; n++) {
    const steps = (aScale * a[n] - bScale * b[n]) * TABLE_SIZE;
    if (Number.isNaN(steps)) continue;
    const whole = Math.floor(steps + 0.5);
    const rest = (steps - whole) * STEP;
    const square = rest * rest;
    const cos = 1 - square * (0.5 - square / 24);
    const sin = rest * (1 - square / 6);
    const slot = 2 * (whole & (TABLE_SIZE - 1));
    re += phasors[slot] * cos - phasors[slot + 1] * sin;
    im += phasors[slot] * sin + phasors[slot + 1] * cos;
  }
  return re * re + im * im;
}

/** Each element's r − d to a place, in metres, with NaN for those that a source does not reach. */
class Ranges {
  private readonly xs: Float64Array;
  private readonly zs: Float64Array;

  constructor(private readonly array: AntennaArray) {
    this.xs = elementPositions(array.x);
    this.zs = array.z ? elementPositions(array.z) : Float64Array.of(0);
  }

  /** An infinite distance gives the plane wave. */
  to(place: Place | Source, out: Float64Array = new Float64Array(this.xs.length * this.zs.length)): Float64Array {
    const { xs, zs } = this;
    const [u, w, v] = unitVector(place);
    const inverse = 1 / place.distance;
    const { from, to } = 'visible' in place ? toElementRay(this.array, place) : { from: -Infinity, to: Infinity };
    for (let row = 0; row < zs.length; row++) {
      const z = zs[row];
      const offAxis = w * w + (v - z * inverse) ** 2;
      const ofZ = z * (z * inverse - 2 * v);
      for (let n = 0; n < xs.length; n++) {
        const x = xs[n];
        const along = u - x * inverse;
        out[row * xs.length + n] =
          x < from || x > to ? NaN : (x * (x * inverse - 2 * u) + ofZ) / (Math.sqrt(along * along + offAxis) + 1);
      }
    }
    return out;
  }
}

/** The first value, stepping from `start` toward `end`, at which `holds` fails. Undefined if it never does. */
function firstFailure(
  holds: (value: number) => boolean,
  start: number,
  end: number,
  firstStep: number,
): number | undefined {
  let step = Math.sign(end - start) * firstStep;
  for (let inside = start; inside !== end; step *= 1.05) {
    const next = Math.abs(end - inside) <= Math.abs(step) ? end : inside + step;
    if (!holds(next)) return bisect(holds, inside, next);
    inside = next;
  }
  return undefined;
}

/** The half-power edges through the focus. One that the beam does not have is undefined. */
export interface Spot {
  readonly nearEdge?: number;
  readonly farEdge?: number;
  readonly lowAngle?: number;
  readonly highAngle?: number;
}

/** Weights matched to a target at the carrier, on the elements that it reaches. Its own gain is 1. */
export class Beam {
  readonly activeElements: number;
  private readonly ranges: Ranges;
  private readonly own: Float64Array;
  private readonly scratch: Float64Array;
  private steered: Float64Array | undefined;

  constructor(
    private readonly array: AntennaArray,
    private readonly target: Source,
  ) {
    this.ranges = new Ranges(array);
    this.own = this.ranges.to(target);
    this.scratch = this.own.slice();
    this.activeElements = this.own.reduce((count, range) => (Number.isNaN(range) ? count : count + 1), 0);
  }

  /** |a(target)ᴴ·a(place)|²/N² */
  gainAt(place: Place | Source): number {
    return this.gain(this.own, this.ranges.to(place, this.scratch), 1);
  }

  /** The gain on the target at `ratio` times the carrier. */
  focusedGain(ratio: number): number {
    return this.gain(this.own, this.own, ratio);
  }

  /** The same with the weights of a plane wave from the target's direction. */
  steeredGain(ratio: number): number {
    return this.gain((this.steered ??= this.ranges.to({ ...this.target, distance: Infinity })), this.own, ratio);
  }

  /** The whole band within which the focused beam keeps half its power, as a share of the carrier. */
  halfPowerBand(): number | undefined {
    const [least, most] = extent(this.own);
    const edge = firstFailure(
      (ratio) => this.focusedGain(ratio) > 0.5,
      1,
      2,
      Math.min(1, this.array.wavelength / (most - least) / 8),
    );
    return edge && 2 * (edge - 1);
  }

  spot(): Spot {
    const {
      array,
      target: { distance, angle, elevation },
    } = this;
    const size = diagonal(array);
    const holdsAt = (place: Place): boolean => !isOnArray(array, place) && this.gainAt(place) > 0.5;
    const edgeOf = (
      placeAt: (value: number) => Place,
      start: number,
      end: number,
      step: number,
    ): number | undefined => {
      const edge = firstFailure((value) => holdsAt(placeAt(value)), start, end, step);
      // The walk may have ended at the array, with the gain still high.
      return edge !== undefined && this.gainAt(placeAt(edge)) < 0.501 ? edge : undefined;
    };
    const atInverse = (inverse: number): Place => ({ distance: Math.min(1e30, 1 / inverse), angle, elevation });
    const [nearEdge, farEdge] = [1 / array.wavelength, 0]
      .map((end) => edgeOf(atInverse, 1 / distance, end, array.wavelength / size ** 2))
      .map((inverse) => inverse && 1 / inverse);
    const [lowAngle, highAngle] = [0, Math.PI].map((end) =>
      edgeOf((turned) => ({ distance, angle: turned, elevation }), angle, end, array.wavelength / size / 8),
    );
    return { nearEdge, farEdge, lowAngle, highAngle };
  }

  private gain(weights: Float64Array, response: Float64Array, ratio: number): number {
    return (
      sumPower(weights, 1 / this.array.wavelength, response, ratio / this.array.wavelength) / this.activeElements ** 2
    );
  }
}
