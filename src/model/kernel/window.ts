// AssemblyScript. The exact power spectrum of one path, in a window around its support.
// Lengths are in apertures, and v = (u − cos φ)·D/λ counts resolution cells from the path's direction.
import { sampleField } from './field';
import { dot, fillTwiddles, mulAdd, POINT, splat, transform } from './lanes';

/** Bins in a resolution cell. Bin j is centred on v = start + (j + ½)/BINS. */
export const BINS = 16;
const TAPS = 8;
/** By Kaiser's rules, eight taps at four samples a cell hold about 65 dB, for which β = 0.1102·(65 − 8.7). */
const KAISER_BETA = 6.2;
const TAP_TABLE = memory.data(TAPS * 16, 16);

let capacity = 0;
export let twiddles: usize = 0;
export let points: usize = 0;
let coarse: usize = 0;
/** |H|² in each bin, and as much room again for a caller's use. */
export let powers: usize = 0;
export let scratch: usize = 0;

/** Power is band-limited to one cycle a cell, so a Kaiser-windowed sinc gets 16 samples a cell from 4, to 0.1 %. */
function fillTaps(): void {
  for (let lane = 0; lane < 4; lane++) {
    for (let tap = 0; tap < TAPS; tap++) {
      const x = <f64>(tap - 3) - lane / 4.0;
      const weight =
        x == 0
          ? 1
          : (Math.sin(Math.PI * x) / (Math.PI * x)) *
            (bessel(KAISER_BETA * Math.sqrt(1 - (x * x) / 16)) / bessel(KAISER_BETA));
      store<f32>(TAP_TABLE + <usize>(16 * tap + 4 * lane), <f32>weight);
    }
  }
  let total = splat(0);
  for (let tap: usize = 0; tap < <usize>TAPS; tap++) total = f32x4.add(total, v128.load(TAP_TABLE + 16 * tap));
  for (let tap: usize = 0; tap < <usize>TAPS; tap++)
    v128.store(TAP_TABLE + 16 * tap, f32x4.div(v128.load(TAP_TABLE + 16 * tap), total));
}

/** Returns the modified Bessel function I₀, by its power series. */
function bessel(x: f64): f64 {
  let total = 1.0;
  for (let n = 20; n > 0; n--) total = 1 + (total * x * x) / (4.0 * n * n);
  return total;
}

/**
 * Returns the address of `bytes` of memory past the window's own. The caller may use them until `reserve` enlarges the
 * window.
 */
export function spare(bytes: usize): usize {
  const address = scratch + 64 * (<usize>capacity + 2);
  const pages = <i32>((address + bytes) >> 16) + 1 - memory.size();
  if (pages > 0 && memory.grow(pages) < 0) unreachable();
  return address;
}

/** Makes room for an FFT of `size` points. If that takes more than before, `powers` is lost. */
export function reserve(size: i32): void {
  if (size <= capacity) return;
  if (capacity == 0) fillTaps();
  capacity = size;
  const count = <usize>size + 2;
  twiddles = (__heap_base + 63) & ~63;
  points = twiddles + 8 * count;
  coarse = points + POINT * count;
  powers = coarse + 16 * count;
  scratch = powers + 64 * count;
  spare(0);
  fillTwiddles(twiddles, size);
}

/**
 * 1/(πy) − cot(πy), for |y| < 1. It is (2y/π)·(1/(1 − y²) + Σ (ζ(2n + 2) − 1)·y²ⁿ). The third term of that sum is raised
 * from 0.0173 to stand for the later ones too, so that the sum is ¾ at y = 1.
 */
function aliasing(y: v128): v128 {
  const square = f32x4.mul(y, y);
  const rest = mulAdd(mulAdd(square, splat(0.0228), splat(0.0823)), square, splat(0.644934));
  return f32x4.mul(f32x4.mul(y, splat(2 / Math.PI)), f32x4.add(rest, f32x4.div(splat(1), f32x4.sub(splat(1), square))));
}

/** Makes four bins of each of `count` samples, but for the first three and the last four. Bin 4i is sample i. */
export function interpolate(samples: usize, count: i32, bins: usize): void {
  const tap0 = v128.load(TAP_TABLE, 0);
  const tap1 = v128.load(TAP_TABLE, 16);
  const tap2 = v128.load(TAP_TABLE, 32);
  const tap3 = v128.load(TAP_TABLE, 48);
  const tap4 = v128.load(TAP_TABLE, 64);
  const tap5 = v128.load(TAP_TABLE, 80);
  const tap6 = v128.load(TAP_TABLE, 96);
  const tap7 = v128.load(TAP_TABLE, 112);
  let first = samples;
  for (let address = bins + 48, end = bins + 16 * <usize>(count - 4); address < end; address += 16) {
    const a = dot(v128.load32_splat(first, 0), tap0, v128.load32_splat(first, 4), tap1);
    const b = dot(v128.load32_splat(first, 8), tap2, v128.load32_splat(first, 12), tap3);
    const c = dot(v128.load32_splat(first, 16), tap4, v128.load32_splat(first, 20), tap5);
    const d = dot(v128.load32_splat(first, 24), tap6, v128.load32_splat(first, 28), tap7);
    v128.store(address, f32x4.add(f32x4.add(a, b), f32x4.add(c, d)));
    first += 4;
  }
}

/**
 * Fills `powers` for `cellCount` cells from `start`, all but the first and last. `size` samples of the field are
 * enough if the window, moved by `size` cells, lies in the tails: there H is the wave from each end of the aperture,
 * so the aliases of the trapezoid rule have a closed sum, which is taken off. `low`..`high` is the support.
 */
export function fillWindow(size: i32, start: f64, cellCount: i32, low: f64, high: f64): void {
  reserve(size);
  const shift = start + 0.5 / BINS;
  sampleField(points, size, size + 1, -0.5, 1.0 / size, 1, shift);
  const last = points + <usize>size * POINT;
  const firstRe = f32x4.mul(v128.load(points), splat(0.5));
  const firstIm = f32x4.mul(v128.load(points, 16), splat(0.5));
  const lastRe = f32x4.mul(v128.load(last), splat(0.5));
  const lastIm = f32x4.mul(v128.load(last, 16), splat(0.5));
  v128.store(points, f32x4.add(firstRe, lastRe));
  v128.store(points, f32x4.add(firstIm, lastIm), 16);
  transform(points, size, twiddles);
  const step = splat(1.0 / size);
  const fromHigh = f32x4.add(splat(shift - high), f32x4(0, 0.25, 0.5, 0.75));
  const fromLow = f32x4.add(splat(shift - low), f32x4(0, 0.25, 0.5, 0.75));
  let cell = splat(0);
  for (let i: usize = 0; i < <usize>cellCount; i++) {
    const ofFirst = inline.always(aliasing(f32x4.mul(f32x4.add(cell, fromHigh), step)));
    const ofLast = f32x4.neg(inline.always(aliasing(f32x4.mul(f32x4.add(cell, fromLow), step))));
    const re = f32x4.mul(step, f32x4.add(v128.load(points + i * POINT), dot(firstIm, ofFirst, lastIm, ofLast)));
    const im = f32x4.mul(step, f32x4.sub(v128.load(points + i * POINT, 16), dot(firstRe, ofFirst, lastRe, ofLast)));
    v128.store(coarse + 16 * i, dot(re, re, im, im));
    cell = f32x4.add(cell, splat(1));
  }
  interpolate(coarse, 4 * cellCount, powers);
}
