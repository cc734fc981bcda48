// AssemblyScript. The PSPs of one cell of a heatmap, in the units of window.ts.
// Inside the window the overlaps are summed bin by bin. In the tails beyond it, H is the wave from each end of the
// aperture, and the overlap is averaged over their beat in closed form.
import { dot, laneSum, mulAdd, splat } from './lanes';
import { BINS, fillWindow, powers, scratch } from './window';

const GUARD_CELLS = 2;
/** sin²(πv)/π² over one cell of bins. */
const SINC_NUMERATORS = memory.data(4 * BINS, 16);
for (let bin = 0; bin < BINS; bin++)
  store<f32>(SINC_NUMERATORS + 4 * <usize>bin, <f32>((Math.sin((Math.PI * (bin + 0.5)) / BINS) / Math.PI) ** 2));

// The cell that `prepare` was last called for. `bottom` and `top` are the ends of the visible band.
let bottom: f64, top: f64, low: f64, high: f64, simpLow: f64, simpHigh: f64;
let start: f64, nearPower: f64;
let firstAmplitude: f64, lastAmplitude: f64, beatCos: f64, beatSin: f64;
let rampSlope: f64, subtended: f64;
let windowLow: f64, windowHigh: f64;

export function getWindowLow(): f64 {
  return windowLow;
}

export function getWindowHigh(): f64 {
  return windowHigh;
}

function binOf(v: f64): usize {
  return <usize>(<i32>((v - start) * BINS));
}

/** From the start of v's bin to v, with the Euler–Maclaurin term that makes a sum of whole bins exact to 4th order. */
function partOfBin(values: usize, v: f64): f64 {
  const address = values + 4 * binOf(v);
  const share = (v - start) * BINS - <f64>binOf(v);
  const slope = <f64>(load<f32>(address, 4) - load<f32>(address - 4)) / 2;
  return share * load<f32>(address) + slope * ((share * (share - 1)) / 2 + 1.0 / 24);
}

function integral(values: usize, from: f64, to: f64): f64 {
  let total = partOfBin(values, to) - partOfBin(values, from);
  let address = values + 4 * binOf(from);
  const end = values + 4 * binOf(to);
  while (address + 32 <= end) {
    // Single precision adds up a short run only.
    const runEnd = min(end, address + 8192);
    let even = splat(0);
    let odd = splat(0);
    for (; address + 32 <= runEnd; address += 32) {
      even = f32x4.add(even, v128.load(address));
      odd = f32x4.add(odd, v128.load(address, 16));
    }
    total += laneSum(f32x4.add(even, odd));
  }
  for (; address < end; address += 4) total += load<f32>(address);
  return total / BINS;
}

/**
 * ∫ over one tail of the mean of min(near, `farScale`·sinc²), or with no scale, of near alone.
 * The four lanes are Gauss nodes in 1/(v − edge), in which the nearer end's wave is constant.
 */
function tail(from: f64, to: f64, edge: f64, farScale: f64): f64 {
  if (from >= to) return 0;
  const least = 1 / (to - edge);
  const span = 1 / (from - edge) - least;
  const offset = f32x4.div(
    splat(1),
    mulAdd(f32x4(0.0694318, 0.3300095, 0.6699905, 0.9305682), splat(span), splat(least)),
  );
  const weights = f32x4.mul(
    f32x4.mul(f32x4(0.1739274, 0.3260726, 0.3260726, 0.1739274), splat(span)),
    f32x4.mul(offset, offset),
  );
  const first = f32x4.div(splat(firstAmplitude / (2 * Math.PI)), f32x4.add(offset, splat(edge - high)));
  const last = f32x4.div(splat(lastAmplitude / (2 * Math.PI)), f32x4.add(offset, splat(edge - low)));
  const nearMean = dot(first, first, last, last);
  if (farScale == 0) return laneSum(f32x4.mul(weights, nearMean));
  const v = f32x4.add(offset, splat(edge));
  const farMean = f32x4.div(splat(farScale / (2 * Math.PI * Math.PI)), f32x4.mul(v, v));
  // near − far = gap − swing·cos(2πv + constant), and min(a, b) = (a + b − |a − b|)/2.
  const beat = f32x4.mul(f32x4.add(first, first), last);
  const inPhase = f32x4.sub(f32x4.mul(beat, splat(beatCos)), farMean);
  const quadrature = f32x4.mul(beat, splat(beatSin));
  const gap = f32x4.abs(f32x4.sub(nearMean, farMean));
  const reach = f32x4.pmax(f32x4.pmax(gap, f32x4.sqrt(dot(inPhase, inPhase, quadrature, quadrature))), splat(1e-30));
  const ratio = f32x4.div(gap, reach);
  const square = f32x4.mul(ratio, ratio);
  // The mean of |ρ − cos θ| is (2/π)(√(1 − ρ²) + ρ·asin ρ) up to ρ = 1.
  const mean = mulAdd(
    mulAdd(mulAdd(square, splat(0.0186), splat(0.0265)), square, splat(0.3183)),
    square,
    splat(0.6366),
  );
  return laneSum(f32x4.mul(weights, f32x4.sub(f32x4.add(nearMean, farMean), f32x4.mul(reach, mean)))) / 2;
}

function tails(farScale: f64): f64 {
  return tail(bottom, windowLow, low, farScale) + tail(windowHigh, top, high, farScale);
}

/** The cells past an edge of the support from which the end's wave holds: its Fresnel zone, and its taper. */
function margin(cells: f64, across: f64, range: f64, clearance: f64): f64 {
  return 5.5 + 1.3 * Math.sqrt((cells * across * across) / (range * range * range)) + 3 / clearance;
}

/** `cells` is D/λ, and `distance` is d/D. */
export function prepare(cells: f64, distance: f64, cos: f64, sin: f64): void {
  const along = distance * cos;
  const across = distance * sin;
  const firstRange = Math.sqrt((along + 0.5) * (along + 0.5) + across * across);
  const lastRange = Math.sqrt((along - 0.5) * (along - 0.5) + across * across);
  const clearance = abs(along) < 0.5 ? across : min(firstRange, lastRange);
  bottom = -cells * (1 + cos);
  top = cells * (1 - cos);
  low = cells * ((along - 0.5) / lastRange - cos);
  high = cells * ((along + 0.5) / firstRange - cos);
  simpLow = max(bottom, (-cells * sin * sin) / (2 * distance));
  simpHigh = min(top, (cells * sin * sin) / (2 * distance));
  rampSlope = cos / (2 * sin * sin * cells);
  subtended = Math.atan2(across, distance * distance - 0.25);
  firstAmplitude = distance / firstRange;
  lastAmplitude = distance / lastRange;
  const beatTurns = cells * ((2 * along) / (firstRange + lastRange) - cos);
  const beat = <f32>(2 * Math.PI * (beatTurns - nearest(beatTurns)));
  beatCos = Mathf.cos(beat);
  beatSin = Mathf.sin(beat);

  // Whole cells from the sinc's top, at which the beat of a distant source leaves nothing over.
  const tailLow = floor(low - margin(cells, across, lastRange, clearance));
  const tailHigh = ceil(high + margin(cells, across, firstRange, clearance));
  windowLow = max(bottom, min(tailLow, floor(simpLow)));
  windowHigh = min(top, max(tailHigh, ceil(simpHigh)));
  start = floor(windowLow) - GUARD_CELLS;
  const end = ceil(windowHigh) + GUARD_CELLS;
  const needed = <i32>max(end - start, max(end - tailLow, tailHigh - start));
  fillWindow(1 << (32 - clz(needed - 1)), start, <i32>(end - start), low, high, cells, distance, cos, sin);
  nearPower = integral(powers, windowLow, windowHigh) + tails(0);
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
  if (simpHigh - simpLow < 1e-9) return 0;
  const scale = splat(nearPower / power);
  const slope = splat(rampSlope);
  // The ramp is held past the edges: beside a thin support it could fall to zero within a bin.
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

/** |H|² at any v of the band. */
export function nearPowerAt(v: f64): f64 {
  if (v >= windowLow && v <= windowHigh) {
    const address = powers + 4 * binOf(v);
    const t = (v - start) * BINS - <f64>binOf(v) - 0.5;
    const before = <f64>load<f32>(address - 4);
    const here = <f64>load<f32>(address);
    const after = <f64>load<f32>(address, 4);
    return max(0, here + (t * (after - before + t * (after - 2 * here + before))) / 2);
  }
  const first = firstAmplitude / (2 * Math.PI * (v - high));
  const last = lastAmplitude / (2 * Math.PI * (v - low));
  const beat = Math.cos(2 * Math.PI * v) * beatCos + Math.sin(2 * Math.PI * v) * beatSin;
  return first * first + last * last - 2 * first * last * beat;
}
