// AssemblyScript. The exact power spectrum of one cell of a heatmap over the whole band, in the units of window.ts.
// Inside the window it is known bin by bin. In the tails beyond it, H is the wave from each end of the aperture.
import { sumBins } from './bins';
import { setPath } from './field';
import { cosOfTurns, dot, gaussNodes, gaussWeights, laneSum, mulAdd, powerOfTwoFrom, splat, storePolar } from './lanes';
import { BINS, fillWindow, powers } from './window';

// These three weigh the terms of `margin`, and were found by trial. Larger ones cost time, and smaller ones accuracy
// against apertures/psp.ts, which test/model/pspMap.test.ts checks.
const LEAST_MARGIN = 5.5;
const MARGIN_PER_ZONE = 1.3;
const MARGIN_FOR_CLEARANCE = 3.0;

/** The interpolation leaves out a cell at each end of the bins, and an integral reads a little past its ends. */
const GUARD_CELLS = 2;
/**
 * The margins are widened by this factor for a model that follows the exact spectrum into the tails, since each error
 * there lowers its PSP.
 */
export const WIDE = 2.0;

// All of these describe the cell that `prepare` was last called for.
/** The ends of the visible band. */
export let bottom: f64 = 0;
export let top: f64 = 0;
/** The support of `close`: the directions in which the last and the first end see the source. */
export let low: f64 = 0;
export let high: f64 = 0;
/** The support of `simp`, and the slope of its amplitude. */
export let simpLow: f64 = 0;
export let simpHigh: f64 = 0;
export let rampSlope: f64 = 0;
/** The angle that the aperture subtends at the source. */
export let subtended: f64 = 0;
/** The ends of the window, and the v at which its first bin starts. */
export let windowLow: f64 = 0;
export let windowHigh: f64 = 0;
export let start: f64 = 0;
/** ∫|H|² dv over the band. */
export let nearPower: f64 = 0;
/** The wave from the last end leads that from the first by `beatTurns` − v. */
export let beatTurns: f64 = 0;
let firstAmplitude: f64, lastAmplitude: f64;
/** The cosine and the sine of `beatTurns`, each in all four lanes. */
const BEAT = memory.data(32, 16);

/** ∫ dv of values that lie in the window's bins. */
export function integral(values: usize, from: f64, to: f64): f64 {
  return sumBins(values, (from - start) * BINS, (to - start) * BINS) / BINS;
}

/**
 * ∫ over one tail of the mean of min(near, `farScale`·sinc²), or with no scale, of near alone.
 * The four lanes are Gauss nodes in 1/(v − edge), in which the nearer end's wave is constant.
 */
function tail(from: f64, to: f64, edge: f64, farScale: f64): f64 {
  if (from >= to) return 0;
  const least = 1 / (to - edge);
  const span = 1 / (from - edge) - least;
  const offset = f32x4.div(splat(1), mulAdd(gaussNodes(), splat(span), splat(least)));
  const weights = f32x4.mul(f32x4.mul(gaussWeights(), splat(span)), f32x4.mul(offset, offset));
  const first = f32x4.div(splat(firstAmplitude / (2 * Math.PI)), f32x4.add(offset, splat(edge - high)));
  const last = f32x4.div(splat(lastAmplitude / (2 * Math.PI)), f32x4.add(offset, splat(edge - low)));
  const nearMean = dot(first, first, last, last);
  if (farScale == 0) return laneSum(f32x4.mul(weights, nearMean));
  const v = f32x4.add(offset, splat(edge));
  const farMean = f32x4.div(splat(farScale / (2 * Math.PI * Math.PI)), f32x4.mul(v, v));
  // near − far = gap − swing·cos(2πv + constant), and min(a, b) = (a + b − |a − b|)/2.
  const beat = f32x4.mul(f32x4.add(first, first), last);
  const inPhase = f32x4.sub(f32x4.mul(beat, v128.load(BEAT)), farMean);
  const quadrature = f32x4.mul(beat, v128.load(BEAT, 16));
  const gap = f32x4.abs(f32x4.sub(nearMean, farMean));
  const reach = f32x4.pmax(f32x4.pmax(gap, f32x4.sqrt(dot(inPhase, inPhase, quadrature, quadrature))), splat(1e-30));
  const ratio = f32x4.div(gap, reach);
  const square = f32x4.mul(ratio, ratio);
  // The mean of |ρ − cos θ| is (2/π)(√(1 − ρ²) + ρ·asin ρ) up to ρ = 1. These are three terms of its Taylor series,
  // (2/π)(1 + ρ²/2 + ρ⁴/24), and a fourth that makes it 1 at ρ = 1.
  const mean = mulAdd(
    mulAdd(mulAdd(square, splat(0.0186), splat(0.0265)), square, splat(0.3183)),
    square,
    splat(0.6366),
  );
  return laneSum(f32x4.mul(weights, f32x4.sub(f32x4.add(nearMean, farMean), f32x4.mul(reach, mean)))) / 2;
}

export function tails(farScale: f64): f64 {
  return tail(bottom, windowLow, low, farScale) + tail(windowHigh, top, high, farScale);
}

/**
 * Returns how many cells past an edge of the support the wave from that end becomes a good model of H. That wave is the
 * first term of a series, whose next terms go with (Fresnel zone/offset)² and with 1/(2π·clearance·offset). The root is
 * that zone in cells.
 */
function margin(cells: f64, across: f64, range: f64, clearance: f64, widening: f64): f64 {
  const zone = Math.sqrt((cells * across * across) / (range * range * range));
  return widening * (LEAST_MARGIN + MARGIN_PER_ZONE * zone) + MARGIN_FOR_CLEARANCE / clearance;
}

/**
 * cos β − cos φ, where the end at x sees the source at the angle β. Far away or next to end-fire, the plain difference
 * would be all rounding, and could put the edges of the support in the wrong order.
 */
function edgeOffset(x: f64, range: f64, distance: f64, cos: f64, sin: f64): f64 {
  const cosBeta = (distance * cos - x) / range;
  const squaresApart = x * (x - 2 * distance * cos);
  if (cosBeta * cos > 0.5) return (sin * sin * squaresApart) / (range * range * (cosBeta + cos));
  return -(x + (cos * squaresApart) / (range + distance)) / range;
}

/** `cells` is D/λ, and `distance` is d/D. `widening` scales the margins of the window. */
export function prepare(cells: f64, distance: f64, cos: f64, sin: f64, widening: f64): void {
  const along = distance * cos;
  const across = distance * sin;
  const firstRange = Math.sqrt((along + 0.5) * (along + 0.5) + across * across);
  const lastRange = Math.sqrt((along - 0.5) * (along - 0.5) + across * across);
  const clearance = abs(along) < 0.5 ? across : min(firstRange, lastRange);
  // These are 1 + cos φ and 1 − cos φ, in forms that keep their digits next to end-fire.
  bottom = -cells * (cos < 0 ? (sin * sin) / (1 - cos) : 1 + cos);
  top = cells * (cos > 0 ? (sin * sin) / (1 + cos) : 1 - cos);
  low = max(bottom, cells * edgeOffset(0.5, lastRange, distance, cos, sin));
  high = min(top, cells * edgeOffset(-0.5, firstRange, distance, cos, sin));
  simpLow = max(bottom, (-cells * sin * sin) / (2 * distance));
  simpHigh = min(top, (cells * sin * sin) / (2 * distance));
  rampSlope = cos / (2 * sin * sin * cells);
  subtended = Math.atan2(across, distance * distance - 0.25);
  firstAmplitude = distance / firstRange;
  lastAmplitude = distance / lastRange;
  beatTurns = cells * ((2 * along) / (firstRange + lastRange) - cos);
  storePolar(BEAT, splat(1), splat(beatTurns - nearest(beatTurns)));

  // The tails start a whole number of cells from the sinc's peak, where the beat of a distant source leaves nothing
  // over.
  const tailLow = floor(low - margin(cells, across, lastRange, clearance, widening));
  const tailHigh = ceil(high + margin(cells, across, firstRange, clearance, widening));
  windowLow = max(bottom, min(tailLow, floor(simpLow)));
  windowHigh = min(top, max(tailHigh, ceil(simpHigh)));
  start = floor(windowLow) - GUARD_CELLS;
  const end = ceil(windowHigh) + GUARD_CELLS;
  const needed = <i32>max(end - start, max(end - tailLow, tailHigh - start));
  setPath(cells, distance, cos, sin);
  fillWindow(powerOfTwoFrom(needed), start, <i32>(end - start), low, high);
  nearPower = integral(powers, windowLow, windowHigh) + tails(0);
}

/** |H|² at v + `offsets`, by a cubic through four bins. They may be ¾ of a cell outside the window. */
export function nearInWindow(v: f64, offsets: v128): v128 {
  const place = (v - start) * BINS - 0.5;
  const places = mulAdd(offsets, splat(BINS), splat(place - floor(place)));
  const whole = f32x4.floor(places);
  const t = f32x4.sub(places, whole);
  const bins = i32x4.add(i32x4.trunc_sat_f32x4_s(whole), i32x4.splat(<i32>place - 1));
  const addresses = i32x4.add(i32x4.shl(bins, 2), i32x4.splat(<i32>powers));
  // Each lane loads its own four bins, and the shuffles transpose them.
  const a = v128.load(<usize>i32x4.extract_lane(addresses, 0));
  const b = v128.load(<usize>i32x4.extract_lane(addresses, 1));
  const c = v128.load(<usize>i32x4.extract_lane(addresses, 2));
  const d = v128.load(<usize>i32x4.extract_lane(addresses, 3));
  const earlyAB = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const earlyCD = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const lateAB = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const lateCD = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  const before = v128.shuffle<f64>(earlyAB, earlyCD, 0, 2);
  const here = v128.shuffle<f64>(earlyAB, earlyCD, 1, 3);
  const next = v128.shuffle<f64>(lateAB, lateCD, 0, 2);
  const after = v128.shuffle<f64>(lateAB, lateCD, 1, 3);
  // This is Newton's form, in the differences of the four.
  const rise = f32x4.sub(next, here);
  const bend = f32x4.sub(rise, f32x4.sub(here, before));
  const twist = f32x4.sub(f32x4.sub(f32x4.sub(after, next), rise), bend);
  const curve = mulAdd(mulAdd(t, twist, twist), splat(1.0 / 6), f32x4.mul(bend, splat(0.5)));
  return mulAdd(mulAdd(f32x4.sub(t, splat(1)), curve, rise), t, here);
}

/** The turns by which the wave from the last end leads that from the first, at v + `offsets`. */
export function beatAt(v: f64, offsets: v128): v128 {
  return f32x4.sub(splat(beatTurns - v - nearest(beatTurns - v)), offsets);
}

/** |H|² at v + `offsets` in a tail, where the two waves are `beat` turns apart. */
export function nearInTail(v: f64, offsets: v128, beat: v128): v128 {
  const first = f32x4.div(splat(firstAmplitude * (0.5 / Math.PI)), f32x4.add(offsets, splat(v - high)));
  const last = f32x4.div(splat(lastAmplitude * (0.5 / Math.PI)), f32x4.add(offsets, splat(v - low)));
  return f32x4.sub(
    dot(first, first, last, last),
    f32x4.mul(f32x4.mul(f32x4.add(first, first), last), inline.always(cosOfTurns(beat))),
  );
}
