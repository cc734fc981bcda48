// Whether paths add up to zero. A probe or two mostly settles that, so it is cheap enough to ask at each keystroke.
import { isAperture, toRay, unitSource, waveNumber, type AntennaArray, type Source } from '../geometry';
import { magnitudes } from '../numerics/complex';
import { piecesBetween } from '../numerics/quadrature';
import { amplitudesOf, elementResponse, elementsOf, lagsTo, pickElements, type Elements } from './elements';
import type { LinkPlan } from './link';

/** A term is good to this share of its size for each radian of its phase: some tens of roundings. */
const ROUNDING = 1e-14;
/** Where a stretch is probed, as shares of it. No two gaps are alike, so no standing wave has its nulls on them all. */
const PROBES = [0.5, 0.031, 0.187, 0.293, 0.439, 0.619, 0.773, 0.967];
/** Elements × paths is held to this, which takes about a fifth of a second. */
const MOST_TERMS = 2e6;

function isZeroAt(array: AntennaArray, sources: readonly Source[], points: Elements): boolean {
  const noise = new Float64Array(points.count);
  for (const source of sources) {
    const lags = lagsTo(points, source);
    amplitudesOf(array, source, points).forEach((size, n) => {
      noise[n] +=
        ROUNDING * Math.abs(source.gain) * size * (10 + Math.abs(source.phase) + waveNumber(array) * Math.abs(lags[n]));
    });
  }
  return magnitudes(elementResponse(array, sources, points)).every((size, n) => size <= noise[n]);
}

function spreadOver(points: Elements, most: number): Elements {
  if (points.count <= most) return points;
  return pickElements(
    points,
    Array.from({ length: most }, (_, i) => Math.floor(((i + PROBES[i % PROBES.length]) * points.count) / most)),
  );
}

function cancelAt(array: AntennaArray, sources: readonly Source[], points: Elements): boolean {
  return (
    sources.length > 0 &&
    [2, Math.floor(MOST_TERMS / sources.length)].every((most) => isZeroAt(array, sources, spreadOver(points, most)))
  );
}

export const cancelOnElements = (array: AntennaArray, sources: readonly Source[]): boolean =>
  cancelAt(array, sources, elementsOf(array));

/**
 * Whether the paths cancel on the continuous aperture, or on the elements of an array that has none. Each stretch that
 * one set of paths reaches is probed.
 */
export function cancelOnAperture(array: AntennaArray, sources: readonly Source[]): boolean {
  if (!isAperture(array)) return cancelOnElements(array, sources);
  const ends = sources.map((source) => toRay(array, source)).flatMap(({ from, to }) => [from, to]);
  const x = Float64Array.from(
    piecesBetween(ends, () => 1).flatMap(({ from, to }) => PROBES.map((share) => from + share * (to - from))),
  );
  const z = x.map((_, i) => (PROBES[(3 * i) % PROBES.length] - 0.5) * (array.z?.aperture ?? 0));
  return cancelAt({ ...array, amplitude: 'taper' }, sources, { count: x.length, x, y: new Float64Array(x.length), z });
}

/** Whether the sum over a link's paths is zero. */
export function cancelInLink({ rx, tx, paths, isGeometric }: LinkPlan): boolean {
  const probes = spreadOver(elementsOf(tx), PROBES.length);
  const ofTx = paths.map((path) => elementResponse(tx, [unitSource(path.tx)], probes));
  return Array.from(probes.x).every((_, n) => {
    const seen = paths.map(({ rx: source }, i) => {
      const [re, im] = [ofTx[i].re[n], ofTx[i].im[n]];
      return {
        ...source,
        gain: source.gain * Math.hypot(re, im),
        phase: source.phase + Math.atan2(isGeometric ? im : -im, re),
      };
    });
    return cancelOnElements(rx, seen);
  });
}
