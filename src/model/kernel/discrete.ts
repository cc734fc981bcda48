// AssemblyScript. The PSP of the sum over the elements, in the units of window.ts.
// One FFT gives a whole period of its spectrum, and so every grating lobe. The overlap is summed in that FFT's bins.
import { sumBins, sumWideBins } from './bins';
import { sampleField } from './field';
import { dot, POINT, powerOfTwoFrom, splat, transform } from './lanes';
import { beatAt, bottom, nearInTail, nearInWindow, nearPower, prepare, top, WIDE, windowHigh, windowLow } from './near';
import { interpolate, points, reserve, spare, twiddles } from './window';

/** A short array gets narrower bins at little cost. It needs them, since each kink of the overlap weighs more. */
const LEAST_SIZE = 64;
/** An aperture of fewer wavelengths gets as many bins in the band as one of this many. */
const LEAST_CELLS = 4.0;
/** The samples before the band and after it, which the interpolation and the integrals read. */
const GUARD_SAMPLES = 8;

/**
 * `samples` holds the power of the sum at four places to a step of the FFT. `bins` holds it four times as finely again.
 */
let samples: usize, bins: usize;
/** A place counts samples: sample i reaches from the place i to i + 1, and the place p is at v = origin + p·step. */
let origin: f64, step: f64;

/** Stores the power at `count` points of the FFT, which repeats after `size`. */
function storePowers(count: i32, size: i32): void {
  for (let i = 0; i < count; i++) {
    const point = points + <usize>(i & (size - 1)) * POINT;
    const re = v128.load(point);
    const im = v128.load(point, 16);
    v128.store(samples + 16 * <usize>i, dot(re, re, im, im));
  }
}

function placeOf(v: f64): f64 {
  return (v - origin) / step;
}

/** Bin 4i has the same centre as sample i. */
function binPlace(place: f64): f64 {
  return 4 * place - 1.5;
}

/** Interpolates the bins that an integral between two places reads. */
function fillBins(from: f64, to: f64): void {
  const first = <i32>from - 4;
  interpolate(samples + 4 * <usize>first, <i32>to + 6 - first, bins + 16 * <usize>first);
}

function sumOfBins(from: f64, to: f64): f64 {
  return sumBins(bins, binPlace(from), binPlace(to)) / 4;
}

/**
 * Returns the power in the band, whose ends may cut through a lobe. The bottom lies on the edge of a sample, but the
 * top does not, and needs the finer bins.
 */
function bandPower(bandEnd: f64): f64 {
  fillBins(floor(bandEnd), bandEnd);
  return sumWideBins(samples, GUARD_SAMPLES, <i32>bandEnd) + sumOfBins(floor(bandEnd), bandEnd);
}

function windowOverlap(from: f64, to: f64, scale: v128): f64 {
  fillBins(from, to);
  const offsets = f32x4.mul(f32x4(0, 0.25, 0.5, 0.75), splat(step));
  for (let i = <i32>from - 1, last = <i32>to + 1; i <= last; i++) {
    const address = bins + 16 * <usize>i;
    const near = inline.always(nearInWindow(origin + (i + 0.5) * step, offsets));
    v128.store(address, f32x4.pmin(near, f32x4.mul(scale, v128.load(address))));
  }
  return sumOfBins(from, to);
}

/** A tail holds under 1 % of the exact power, and so of the overlap. For that, the samples themselves are fine enough. */
function tailOverlap(from: f64, to: f64, scale: v128): f64 {
  if (to - from < 1e-6) return 0;
  const offsets = f32x4.mul(f32x4(0, 1, 2, 3), splat(step));
  for (let i = <i32>from - 1, last = <i32>to + 1; i <= last; i += 4) {
    const v = origin + (i + 0.5) * step;
    const address = samples + 4 * <usize>i;
    const near = inline.always(nearInTail(v, offsets, beatAt(v, offsets)));
    v128.store(address, f32x4.pmin(near, f32x4.mul(scale, v128.load(address))));
  }
  return sumBins(samples, from, to);
}

/** `spacing` is in apertures, and `falloff` is 0, 1 or 1.5. This calls `prepare` itself. */
export function discrete(
  cells: f64,
  distance: f64,
  cos: f64,
  sin: f64,
  elements: i32,
  spacing: f64,
  falloff: f64,
): f64 {
  // The bins must resolve the ripple of the elements and that of the aperture, whichever is longer.
  const size = powerOfTwoFrom(max(max(LEAST_SIZE, elements), <i32>nearest(max(1.0, LEAST_CELLS / cells) / spacing)));
  reserve(size);
  prepare(cells, distance, cos, sin, WIDE);
  step = 1 / (4 * spacing * size);
  origin = bottom - GUARD_SAMPLES * step;
  if (elements < size) memory.fill(points, 0, <usize>size * POINT);
  sampleField(points, size, elements, (-spacing * (elements - 1)) / 2, spacing, falloff, origin + step / 2);
  transform(points, size, twiddles);

  const bandEnd = placeOf(top);
  const count = (<i32>bandEnd + GUARD_SAMPLES) / 4 + 1;
  samples = spare(80 * <usize>count);
  bins = samples + 16 * <usize>count;
  storePowers(count, size);
  const scale = splat(nearPower / (step * bandPower(bandEnd)));
  // The window goes first, since the tails overwrite the samples that it reads.
  const from = placeOf(windowLow);
  const to = placeOf(windowHigh);
  const inWindow = windowOverlap(from, to, scale);
  const inTails = tailOverlap(GUARD_SAMPLES, from, scale) + tailOverlap(to, bandEnd, scale);
  return (step * (inWindow + inTails)) / nearPower;
}
