// AssemblyScript. The PSPs of one cell of a heatmap, in the units of window.ts. `far`, `close` and `simp` follow `prepare`.
// Inside the window their overlaps are summed bin by bin. In the tails, that of `far` is averaged over the beat.
import { mulAdd, splat } from './lanes';
import { bottom, high, integral, low, nearPower, rampSlope, simpHigh, simpLow, start, subtended, tails, top, windowHigh, windowLow } from './near';
import { shortClose, shortFar, shortSimp } from './short';
import { BINS, powers, scratch } from './window';

export { discrete } from './discrete';
export { prepare } from './near';
export { uniform } from './uniform';

/** sin²(πv)/π² over one cell of bins. */
const SINC_NUMERATORS = memory.data(4 * BINS, 16);
for (let bin = 0; bin < BINS; bin++)
  store<f32>(SINC_NUMERATORS + 4 * <usize>bin, <f32>((Math.sin((Math.PI * (bin + 0.5)) / BINS) / Math.PI) ** 2));

/** Under 2 λ of aperture, the bins are too wide for the band. */
function isShort(): bool {
  return top - bottom < 4;
}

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

function storeOverlap(offset: usize, model: v128): void {
  v128.store(scratch + offset, f32x4.pmin(v128.load(powers + offset), model));
}

/** `sincPower` is ∫ sinc² v dv over the visible band. */
export function far(sincPower: f64): f64 {
  if (isShort()) return shortFar(nearPower / sincPower);
  const scale = splat(nearPower / sincPower);
  let v = binCentres(firstVector(windowLow));
  for (let offset = firstVector(windowLow), end = endVector(windowHigh); offset < end; offset += 16) {
    storeOverlap(offset, f32x4.div(f32x4.mul(scale, v128.load(SINC_NUMERATORS + (offset & 63))), f32x4.mul(v, v)));
    v = f32x4.add(v, splat(4.0 / BINS));
  }
  return (integral(scratch, windowLow, windowHigh) + tails(nearPower / sincPower)) / nearPower;
}

/** Its power goes with 1/√(1 − u²), whose integral is the angle that the aperture subtends. */
export function close(): f64 {
  if (isShort()) return shortClose();
  const scale = splat(nearPower / subtended);
  const upper = splat(top);
  const lower = splat(bottom);
  let v = binCentres(firstVector(low));
  for (let offset = firstVector(low), end = endVector(high); offset < end; offset += 16) {
    const product = f32x4.mul(f32x4.sub(upper, v), f32x4.sub(v, lower));
    storeOverlap(offset, f32x4.div(scale, f32x4.sqrt(f32x4.pmax(product, splat(1e-20)))));
    v = f32x4.add(v, splat(4.0 / BINS));
  }
  return integral(scratch, low, high) / nearPower;
}

export function simp(): f64 {
  const first = 1 + rampSlope * simpLow;
  const last = 1 + rampSlope * simpHigh;
  const power = ((simpHigh - simpLow) * (first * first + first * last + last * last)) / 3;
  // So thin a support overlaps nothing, and its power could round to zero.
  if (simpHigh - simpLow < 1e-9) return 0;
  if (isShort()) return shortSimp(nearPower / power);
  const scale = splat(nearPower / power);
  const slope = splat(rampSlope);
  // The ramp is held past the edges: beside a thin support it could fall to zero within a bin.
  // An integral reads bins whose centres lie up to 1.5 bins past an edge.
  const reach = min(1.5 / BINS, (simpHigh - simpLow) / 8);
  const lower = splat(simpLow - reach);
  const upper = splat(simpHigh + reach);
  let v = binCentres(firstVector(simpLow));
  for (let offset = firstVector(simpLow), end = endVector(simpHigh); offset < end; offset += 16) {
    const ramp = mulAdd(f32x4.pmin(f32x4.pmax(v, lower), upper), slope, splat(1));
    storeOverlap(offset, f32x4.mul(scale, f32x4.mul(ramp, ramp)));
    v = f32x4.add(v, splat(4.0 / BINS));
  }
  return integral(scratch, simpLow, simpHigh) / nearPower;
}
