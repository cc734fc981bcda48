// How much of its amplitude a plane-wave beam keeps on a source at a finite distance.
import { unitVector, waveNumber, type Aperture, type Direction } from '../geometry';
import { bisect } from '../numerics/numbers';
import { compositeGauss } from '../numerics/quadrature';
import { diagonal } from '../shapes';

/**
 * This Gauss order is enough while the phase error is a turn or two, as it is until the beam has lost half its power.
 */
const ORDER = 16;
/** A line can afford more panels, which it needs for a source next to its end. */
const LINE_PANELS = 8;
/** The search comes in from afar by this factor a step, until it has a bracket to bisect. */
const INWARD = 0.8;
const POINT = { nodes: [0], weights: [1] };

/** The share of its amplitude that the beam keeps on a source at each distance in this direction. */
export function keptAmplitude(array: Aperture, direction: Direction): (distance: number) => number {
  const alongX = compositeGauss([{ from: -0.5, to: 0.5, panels: array.z ? 1 : LINE_PANELS }], ORDER);
  const alongZ = array.z ? alongX : POINT;
  const [u, , v] = unitVector(direction);
  const k = waveNumber(array);
  return (distance) => {
    let [re, im] = [0, 0];
    for (let i = 0; i < alongX.nodes.length; i++) {
      for (let j = 0; j < alongZ.nodes.length; j++) {
        const x = alongX.nodes[i] * array.x.aperture;
        const z = alongZ.nodes[j] * (array.z?.aperture ?? 0);
        const ahead = distance - x * u - z * v;
        const aside = Math.max(0, x * x + z * z - (x * u + z * v) ** 2);
        const error = k * (Math.sqrt(ahead * ahead + aside) - ahead);
        re += alongX.weights[i] * alongZ.weights[j] * Math.cos(error);
        im += alongX.weights[i] * alongZ.weights[j] * Math.sin(error);
      }
    }
    return Math.hypot(re, im);
  };
}

/** The largest distance at which the beam keeps only this share of its amplitude, or 0 if it always keeps more. */
export function distanceKeeping(share: number, array: Aperture, direction: Direction): number {
  const keptAt = keptAmplitude(array, direction);
  const keepsMore = (distance: number): boolean => keptAt(distance) > share;
  const size = diagonal(array);
  for (let distance = size + size ** 2 / array.wavelength; distance > size / 100; distance *= INWARD) {
    if (!keepsMore(INWARD * distance)) return bisect(keepsMore, distance, INWARD * distance);
  }
  return 0;
}
