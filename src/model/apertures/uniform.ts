// Uniform stationary phase, rearranged so that nothing cancels: H is `close` on the support, plus a wave from each end.
import fresnel from '@stdlib/math-base-special-fresnel';
import type { Ray } from '../geometry';
import type { ComplexArray } from '../numerics/complex';
import { addClose, closeSupport, sineOf, type ClosedForm } from './closedForms';
import { excessRange, rangeTo } from './field';

const BAND_EDGE = 1 - 1e-6;
/** From this t on, W is summed by its asymptotic series, whose smallest term is about exp(−t²) = 2e-16 of the first. */
const ASYMPTOTIC_FROM = 6;
const ROOT_HALF_PI = Math.sqrt(Math.PI / 2);
const tail = new Float64Array(2);

/** W(t) = exp(jt²)·∫ exp(−jτ²) dτ from t ≥ 0 to ∞, as [re, im] in a buffer that the next call overwrites. */
function fresnelTail(t: number): Float64Array {
  if (t < ASYMPTOTIC_FROM) {
    fresnel.assign(t / ROOT_HALF_PI, tail, 1, 0);
    const re = ROOT_HALF_PI * (0.5 - tail[1]);
    const im = ROOT_HALF_PI * (tail[0] - 0.5);
    const cos = Math.cos(t * t);
    const sin = Math.sin(t * t);
    tail[0] = re * cos - im * sin;
    tail[1] = re * sin + im * cos;
    return tail;
  }
  // W ~ Σ (2n − 1)!!·(j/(2t²))ⁿ/(2jt), whose terms shrink until n = t².
  let re = 0;
  let im = -0.5 / t;
  tail[0] = re;
  tail[1] = im;
  for (let n = 1; n < ASYMPTOTIC_FROM ** 2 && (Math.abs(re) + Math.abs(im)) * t > 1e-16; n++) {
    const ratio = (n - 0.5) / (t * t);
    const turned = -im * ratio;
    im = re * ratio;
    re = turned;
    tail[0] += re;
    tail[1] += im;
  }
  return tail;
}

/** Adds ±E(x), less the part that `close` holds. `side` is 1 at the upper end of the aperture and −1 at the lower. */
function addEndWave(sum: ComplexArray, u: Float64Array, ray: Ray, wavelength: number, side: 1 | -1): void {
  const k = (2 * Math.PI) / wavelength;
  const x = side > 0 ? ray.to : ray.from;
  const [low, high] = closeSupport(ray);
  const range = rangeTo(ray, x);
  const sinBeta = (ray.distance * ray.sin) / range;
  const beta = Math.atan2(ray.distance * ray.sin, ray.distance * ray.cos - x);
  const sinHalfBeta = Math.sin(beta / 2);
  const cosHalfBeta = Math.cos(beta / 2);
  const endPhase = ray.phase - k * excessRange(ray, x, range);
  const tScale = Math.sqrt(2 * k * range);
  for (let i = 0; i < u.length; i++) {
    // With θ = acos u: δ = (β − θ)/2 and μ = (β + θ)/2.
    const q = sineOf(u[i]);
    const sinHalfTheta = Math.sqrt((1 - u[i]) / 2);
    const cosHalfTheta = Math.sqrt((1 + u[i]) / 2);
    const sinDelta = sinHalfBeta * cosHalfTheta - cosHalfBeta * sinHalfTheta;
    const sinMu = sinHalfBeta * cosHalfTheta + cosHalfBeta * sinHalfTheta;
    const root = Math.sqrt(sinBeta * q);
    // d/(rk(cos β − u)) + G/(2t), with its removable pole at t = 0 divided out.
    const bracket = ((ray.distance / range) * sinDelta) / (2 * k * root * sinMu * (sinMu + root));
    const g = Math.sqrt((wavelength * ray.distance) / (Math.PI * q * ray.sin));
    // These comparisons are those of `close`, so that its step and this one meet at one sample. That holds also for a
    // support so thin that rounding has put `low` above `high`.
    const signOfT = u[i] >= low && (side > 0 || u[i] > high) ? 1 : -1;
    const w = fresnelTail(tScale * Math.abs(sinDelta));
    const re = -signOfT * g * w[0];
    const im = -signOfT * g * w[1] - bracket;
    const phase = endPhase - k * u[i] * x;
    const cos = side * ray.gain * Math.cos(phase);
    const sin = side * ray.gain * Math.sin(phase);
    sum.re[i] += re * cos - im * sin;
    sum.im[i] += re * sin + im * cos;
  }
}

export const addUniform: ClosedForm = (sum, u, ray, wavelength) => {
  // G has no bound at u = ±1.
  const inside = u.map((value) => (Math.abs(value) === 1 ? value * BAND_EDGE : value));
  addClose(sum, inside, ray, wavelength);
  addEndWave(sum, inside, ray, wavelength, 1);
  addEndWave(sum, inside, ray, wavelength, -1);
};
