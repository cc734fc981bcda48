// The Cramér–Rao bounds for one snapshot of α·g + noise, with α, the distance and the angle unknown.
import { unitVector, waveNumber, type AntennaArray, type Point, type Target } from '../geometry';
import { addMultiple, complexArray, innerProduct, powers, type ComplexArray } from '../numerics/complex';
import { dot, sum } from '../numerics/numbers';
import { amplitudesOf, bulge, elementsOf, hasPattern } from './elements';

/** If less than this share of the slope of ln g is left once the other unknowns are taken out, it is rounding noise. */
const NOISE = 1e-10;

/** Returns the derivative of ln √pattern as the source moves along a vector, or 0 for an element that faces away. */
function patternSlope({ amplitude }: AntennaArray, normal: readonly number[], [x, y, z]: Point, move: Point): number {
  const [ahead, square] = [x * normal[0] + y * normal[1], x * x + y * y + z * z];
  if (ahead <= 0) return 0;
  const ofRange = (x * move[0] + y * move[1] + z * move[2]) / square;
  const ofFacing = (move[0] * normal[0] + move[1] * normal[1]) / ahead - ofRange;
  // 1 − t² is (x² + y²)/r².
  return ofFacing / 2 + (amplitude === 'polarized' ? (x * move[0] + y * move[1]) / (x * x + y * y) - ofRange : 0);
}

/** The derivatives of ln g at each element, by the distance and by the angle. */
function slopesOf(array: AntennaArray, target: Target): [ComplexArray, ComplexArray] {
  const { count, x, y, z } = elementsOf(array);
  const { distance } = target;
  const [u, w, v] = unitVector(target);
  const k = waveNumber(array);
  const [byDistance, byAngle] = [complexArray(count), complexArray(count)];
  for (let n = 0; n < count; n++) {
    const toward = x[n] * u + y[n] * w + z[n] * v;
    const aside = (x[n] - toward * u) ** 2 + (y[n] - toward * w) ** 2 + (z[n] - toward * v) ** 2;
    const ahead = distance - toward;
    const range = Math.sqrt(ahead * ahead + aside);
    const rangeByAngle = (distance * (x[n] * w - y[n] * u)) / range;
    // The phase is −k(r − d), and ∂r/∂d − 1 = ahead/r − 1.
    byDistance.im[n] = (k * bulge(ahead, aside)) / range;
    byAngle.im[n] = -k * rangeByAngle;
    if (array.amplitude === 'flat') continue;
    // The amplitude is d/r.
    byDistance.re[n] = (aside - ahead * toward) / (distance * range * range);
    byAngle.re[n] = -rangeByAngle / range;
    if (!hasPattern(array)) continue;
    const toSource: Point = [distance * u - x[n], distance * w - y[n], distance * v - z[n]];
    const normal = array.shape === 'circle' ? [x[n], y[n]] : [0, 1];
    byDistance.re[n] += patternSlope(array, normal, toSource, [u, w, v]);
    byAngle.re[n] += patternSlope(array, normal, toSource, [-distance * w, distance * u, 0]);
  }
  return [byDistance, byAngle];
}

/** The derivative of g less its part along g, which the unknown α takes up. Each term is turned by the phase of g. */
function lessGain(slope: ComplexArray, sizes: Float64Array): ComplexArray {
  const shares = sizes.map((size) => size * size);
  const centred = (part: Float64Array): Float64Array => {
    const mean = dot(part, shares) / sum(shares);
    return part.map((value, n) => (value - mean) * sizes[n]);
  };
  return { re: centred(slope.re), im: centred(slope.im) };
}

/**
 * Returns the root of the bound on one parameter at an SNR of 1, or undefined if the elements cannot tell that
 * parameter from the others.
 */
export function cramerRao(array: AntennaArray, target: Target, parameter: 'distance' | 'angle'): number | undefined {
  const sizes = amplitudesOf(array, target);
  const slopes = slopesOf(array, target);
  const [whole, other] = parameter === 'distance' ? slopes : slopes.toReversed();
  const [own, nuisance] = [whole, other].map((slope) => lessGain(slope, sizes));
  const nuisancePower = innerProduct(nuisance, nuisance).re;
  // The angle changes nothing at the zenith, nor for elements on the z axis. At end-fire its slope is zero too, but it
  // still matters at second order.
  const [[u, w], { x, y }] = [unitVector(target), elementsOf(array)];
  const isAngleIdle = (u === 0 && w === 0) || dot(x, x) + dot(y, y) === 0;
  if (nuisancePower > 0) addMultiple(own, nuisance, -innerProduct(nuisance, own).re / nuisancePower, 0);
  else if (!isAngleIdle) return undefined;
  const information = innerProduct(own, own).re;
  const before = sum(powers(whole).map((power, n) => power * sizes[n] ** 2));
  return information > NOISE ** 2 * before ? 1 / Math.sqrt(2 * information) : undefined;
}
