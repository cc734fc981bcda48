// AssemblyScript. The PSPs of one cell of a heatmap, in the units of window.ts. `far`, `close` and `simp` follow `prepare`.
// Inside the window their overlaps are summed bin by bin. In the tails, that of `far` is averaged over the beat.
import { laneSum, mulAdd, splat } from './lanes';
import {
  bottom,
  high,
  integral,
  low,
  nearPower,
  rampSlope,
  simpHigh,
  simpLow,
  start,
  subtended,
  tails,
  top,
  windowHigh,
  windowLow,
} from './near';
import { BINS, powers, scratch } from './window';

export { discrete } from './discrete';
export { prepare } from './near';
export { uniform } from './uniform';

/** sin²(πv)/π² over one cell of bins. */
const SINC_NUMERATORS = memory.data(4 * BINS, 16);
for (let bin = 0; bin < BINS; bin++)
  store<f32>(SINC_NUMERATORS + 4 * <usize>bin, <f32>((Math.sin((Math.PI * (bin + 0.5)) / BINS) / Math.PI) ** 2));

/**
 * The sum is corrected for the kinks of min(near, model) within this many cells of the path's direction. Each kink
 * costs a narrow support up to 5e-4 of its PSP. A wider support has less power in each bin, and the errors of its many
 * kinks cancel. The number is chosen, not derived: more cells take longer, and test/model/pspMap.test.ts holds the
 * result to 0.001.
 */
const KINK_CELLS = 5;
/** `GAPS` holds the model's power minus that of `near`, in those cells and one more on each side. */
const GAP_BYTES: usize = 4 * BINS * 2 * (KINK_CELLS + 1);
const GAPS = memory.data(<i32>GAP_BYTES, 16);

function binOf(v: f64): usize {
  return <usize>(<i32>((v - start) * BINS));
}

/** The byte offset of the first vector of bins that an integral from v reads, and the one past the last up to v. */
function firstVector(v: f64): usize {
  return (4 * (binOf(v) - 1)) & ~15;
}

function endVector(v: f64): usize {
  return 4 * (binOf(v) + 2);
}

/** v at the four bins from a byte offset. */
function binCentres(offset: usize): v128 {
  return f32x4.add(splat(start + <f64>offset / (4 * BINS)), f32x4(0.5 / 16, 1.5 / 16, 2.5 / 16, 3.5 / 16));
}

/** The byte offset of the bins that `GAPS` starts with. If the window starts later, it wraps below zero. */
function firstGap(): usize {
  return <usize>(4 * BINS * (<i32>-start - KINK_CELLS - 1));
}

function storeOverlap(offset: usize, gapsFrom: usize, model: v128): void {
  const near = v128.load(powers + offset);
  v128.store(scratch + offset, f32x4.pmin(near, model));
  if (offset - gapsFrom < GAP_BYTES) v128.store(GAPS + (offset - gapsFrom), f32x4.sub(model, near));
}

/**
 * What the kinks of min(near, model) add to a sum of bins. By Euler–Maclaurin, it is |slope of the gap|·(s² − s + 1/6)/2
 * where the two cross a share s of the way from one bin's centre to the next.
 */
function kinkExcess(from: f64, to: f64): f64 {
  const first = max(from, -KINK_CELLS);
  const last = min(to, KINK_CELLS);
  const lower = splat(first - 0.5 / BINS);
  const upper = splat(last - 0.5 / BINS);
  const gaps = GAPS - firstGap();
  let v = binCentres(firstVector(first));
  let excess = splat(0);
  for (let address = gaps + firstVector(first), end = gaps + 4 * (binOf(last) + 1); address < end; address += 16) {
    const product = f32x4.mul(v128.load(address), v128.load(address, 4));
    const slope = f32x4.abs(f32x4.sub(v128.load(address), v128.load(address, 4)));
    const isKink = v128.and(f32x4.lt(product, splat(0)), v128.and(f32x4.gt(v, lower), f32x4.lt(v, upper)));
    excess = f32x4.add(excess, v128.and(isKink, mulAdd(slope, splat(1.0 / 6), f32x4.div(product, slope))));
    v = f32x4.add(v, splat(4.0 / BINS));
  }
  return laneSum(excess) / (2 * BINS);
}

/** Returns the PSP of `far`. `sincPower` is ∫ sinc² v dv over the visible band. */
export function far(sincPower: f64): f64 {
  const scale = splat(nearPower / sincPower);
  const gapsFrom = firstGap();
  let v = binCentres(firstVector(windowLow));
  for (let offset = firstVector(windowLow), end = endVector(windowHigh); offset < end; offset += 16) {
    const model = f32x4.div(f32x4.mul(scale, v128.load(SINC_NUMERATORS + (offset & 63))), f32x4.mul(v, v));
    inline.always(storeOverlap(offset, gapsFrom, model));
    v = f32x4.add(v, splat(4.0 / BINS));
  }
  // Well past the support, the two spectra cross at gentle slopes.
  const excess = kinkExcess(max(windowLow, low - 1), min(windowHigh, high + 1));
  return (integral(scratch, windowLow, windowHigh) - excess + tails(nearPower / sincPower)) / nearPower;
}

/** The power of `close` goes with 1/√(1 − u²), whose integral is the angle that the aperture subtends. */
export function close(): f64 {
  const scale = splat(nearPower / subtended);
  const upper = splat(top);
  const lower = splat(bottom);
  const gapsFrom = firstGap();
  let v = binCentres(firstVector(low));
  for (let offset = firstVector(low), end = endVector(high); offset < end; offset += 16) {
    const product = f32x4.mul(f32x4.sub(upper, v), f32x4.sub(v, lower));
    const model = f32x4.div(scale, f32x4.sqrt(f32x4.pmax(product, splat(1e-20))));
    inline.always(storeOverlap(offset, gapsFrom, model));
    v = f32x4.add(v, splat(4.0 / BINS));
  }
  return (integral(scratch, low, high) - kinkExcess(low, high)) / nearPower;
}

export function simp(): f64 {
  const first = 1 + rampSlope * simpLow;
  const last = 1 + rampSlope * simpHigh;
  const power = ((simpHigh - simpLow) * (first * first + first * last + last * last)) / 3;
  // So thin a support overlaps nothing, and its power could round to zero.
  if (simpHigh - simpLow < 1e-9) return 0;
  const scale = splat(nearPower / power);
  const slope = splat(rampSlope);
  // The ramp is held past the edges: beside a thin support it could fall to zero within a bin.
  // An integral reads bins whose centres lie up to 1.5 bins past an edge.
  const reach = min(1.5 / BINS, (simpHigh - simpLow) / 8);
  const lower = splat(simpLow - reach);
  const upper = splat(simpHigh + reach);
  const gapsFrom = firstGap();
  let v = binCentres(firstVector(simpLow));
  for (let offset = firstVector(simpLow), end = endVector(simpHigh); offset < end; offset += 16) {
    const ramp = mulAdd(f32x4.pmin(f32x4.pmax(v, lower), upper), slope, splat(1));
    const model = f32x4.mul(scale, f32x4.mul(ramp, ramp));
    inline.always(storeOverlap(offset, gapsFrom, model));
    v = f32x4.add(v, splat(4.0 / BINS));
  }
  return (integral(scratch, simpLow, simpHigh) - kinkExcess(simpLow, simpHigh)) / nearPower;
}
