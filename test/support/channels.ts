import type { AntennaArray, Source } from '../../src/model/geometry';
import { centred, directField, SEED } from './physics';

/** Seeded Gaussian numbers, by Box and Muller from a 32-bit mixer. */
function gaussians(seed: number) {
  let state = SEED + 0x1234567 * seed;
  const even = () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return (((mixed ^ (mixed >>> 16)) >>> 0) + 0.5) / 2 ** 32;
  };
  return () => Math.sqrt(-2 * Math.log(even())) * Math.cos(2 * Math.PI * even());
}

/** `snr` is in dB an element, for a source of gain 1. A source at an infinite distance is a plane wave. */
export function channelOf(
  { x, wavelength }: AntennaArray,
  sources: readonly Source[],
  { hasTaper = true, snr = Infinity, seed = 0 } = {},
) {
  const [noise, size] = [gaussians(seed), Math.sqrt(10 ** (-snr / 10) / 2)];
  const fieldOf = (one: Source, at: number) => {
    const phase = one.phase + (2 * Math.PI * at * Math.cos(one.angle)) / wavelength;
    const [re, im] =
      one.distance === Infinity
        ? [one.gain * Math.cos(phase), one.gain * Math.sin(phase)]
        : directField(one, wavelength, at);
    const scale = hasTaper ? 1 : one.gain / Math.hypot(re, im);
    return [re * scale, im * scale];
  };
  const [re, im] = [0, 1].map((part) =>
    Float64Array.from(centred(x.elements, x.spacing), (at) =>
      sources.reduce((total, one) => total + fieldOf(one, at)[part], size * noise()),
    ),
  );
  return { re, im };
}

/** For beams of unit norm, at the spacing λ/2. */
export function beamPowersOf({ re, im }: { re: Float64Array; im: Float64Array }) {
  const count = re.length;
  return re.map((_, beam) => {
    const turn = (n: number) => (-Math.PI * (2 * beam - count + 1) * n) / count;
    const real = re.reduce((total, value, n) => total + value * Math.cos(turn(n)) - im[n] * Math.sin(turn(n)), 0);
    const imaginary = re.reduce((total, value, n) => total + value * Math.sin(turn(n)) + im[n] * Math.cos(turn(n)), 0);
    return (real ** 2 + imaginary ** 2) / count;
  });
}
