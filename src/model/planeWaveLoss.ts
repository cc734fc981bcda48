// How much of its amplitude a plane-wave beam keeps on a source at a finite distance.
import { diagonal, unitVector, waveNumber, type Direction } from './geometry';
import { bisect } from './numbers';
import type { Plane } from './planar';
import { compositeGauss } from './quadrature';

/** Enough while the phase error is a turn or two, as it is down to half power. */
const ORDER = 16;

/** The largest distance at which the beam keeps only this share of its amplitude, or 0 if it always keeps more. */
export function distanceKeeping(share: number, array: Plane, direction: Direction): number {
  const { nodes, weights } = compositeGauss([{ from: -0.5, to: 0.5, panels: 1 }], ORDER);
  const [u, , v] = unitVector(direction);
  const k = waveNumber(array);
  const keepsMore = (distance: number): boolean => {
    let [re, im] = [0, 0];
    for (let i = 0; i < ORDER; i++) {
      for (let j = 0; j < ORDER; j++) {
        const x = nodes[i] * array.x.aperture;
        const z = nodes[j] * array.z.aperture;
        const ahead = distance - x * u - z * v;
        const aside = x * x + z * z - (x * u + z * v) ** 2;
        const error = k * (Math.sqrt(ahead * ahead + aside) - ahead);
        re += weights[i] * weights[j] * Math.cos(error);
        im += weights[i] * weights[j] * Math.sin(error);
      }
    }
    return Math.hypot(re, im) > share;
  };
  const size = diagonal(array);
  for (let distance = size + size ** 2 / array.wavelength; distance > size / 100; distance *= 0.8) {
    if (!keepsMore(0.8 * distance)) return bisect(keepsMore, distance, 0.8 * distance);
  }
  return 0;
}
