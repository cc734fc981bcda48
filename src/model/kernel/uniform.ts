// AssemblyScript. The PSP of uniform stationary phase, in the units of window.ts. apertures/uniform.ts has the formulas.
// The model is close to the exact spectrum, and both are taken at the same nodes, so a few nodes a cell are enough.
import { cross, dot, gaussNodes, gaussWeights, laneSum, mulAdd, POINT, splat, storePolar } from './lanes';
import { beatAt, bottom, high, low, nearInTail, nearInWindow, prepare, top, WIDE, windowHigh, windowLow } from './near';
import { spare } from './window';

/**
 * The kinks of min(near, model) give the rough rule an error in proportion to 1 − PSP. So a PSP below this is computed
 * again, `REFINEMENT` times as finely.
 */
const SURE_FROM = 0.997;
const REFINEMENT = 6;
/**
 * Panels grow geometrically in a tail and at a pole: each ends 1 + `GROWTH`/`fineness` times as far out as it starts.
 */
const GROWTH = 2.0;

/**
 * W(t) = y·P(y)/Q(y) to 2e-6, where y = 2/(2 + t). A row has the complex coefficients of P and of Q, from y⁴ down. They
 * interpolate W(t) = (√π/2)·exp(−jπ/4)·w(t·exp(3jπ/4)), with Faddeeva's w, at the nine Chebyshev nodes of 0 < y < 1.
 * P(0) is then rounded to its exact value, since next to end-fire it must cancel the bracket.
 */
// prettier-ignore
const FRESNEL_TAIL = memory.data<f32>([
  0.0592574, -0.0078764, -0.4150433, -0.1071804,
  0.1554524, -0.1122894, 1.9467640, -1.5011589,
  0.5493811, 0.4594831, -0.2658128, 4.7309520,
  -0.6646497, 0.3928008, -2.5712398, -2.6585955,
  0.0000000, -0.25, 1.0000000, 0.0000000,
], 16);

// Each of these holds one complex point, since a function cannot return two vectors.
const FIRST_WAVE = memory.data(32, 16);
const LAST_WAVE = memory.data(32, 16);
const TURNED = memory.data(32, 16);

// What an end of the aperture contributes to its wave, as five floats. It sees the source at the angle β.
const FIRST_END = memory.data(32, 16);
const LAST_END = memory.data(32, 16);
const SIN_HALF_BETA = 0;
const COS_HALF_BETA = 4;
const ROOT_SIN_BETA = 8;
const T_SCALE = 12;
const BRACKET_SCALE = 16;

/** The panels in a cell of the window. The other panels shrink with it. */
let fineness: i32;
let bandWidth: f64, gScale: f64, leastPolarStep: f64;
/** For each panel, the weighted powers of `near` and of the model lie between these two addresses. */
let firstPanel: usize, endPanel: usize;

/** Stores the five floats of one end, and returns sin β. */
function describeEnd(end: usize, along: f64, across: f64, cells: f64, distance: f64): f64 {
  const range = Math.sqrt(along * along + across * across);
  // The larger of the half angle's sine and cosine does not cancel, and gives the other.
  const larger = Math.sqrt((1 + abs(along) / range) / 2);
  const smaller = across / (2 * range * larger);
  store<f32>(end, <f32>(along > 0 ? smaller : larger), SIN_HALF_BETA);
  store<f32>(end, <f32>(along > 0 ? larger : smaller), COS_HALF_BETA);
  store<f32>(end, <f32>Math.sqrt(across / range), ROOT_SIN_BETA);
  store<f32>(end, <f32>Math.sqrt(4 * Math.PI * cells * range), T_SCALE);
  store<f32>(end, <f32>(distance / (4 * Math.PI * cells * range)), BRACKET_SCALE);
  return across / range;
}

/** The polynomial in one column of `FRESNEL_TAIL`. */
function quartic(column: usize, y: v128): v128 {
  const leading = mulAdd(
    mulAdd(v128.load32_splat(column), y, v128.load32_splat(column, 16)),
    y,
    v128.load32_splat(column, 32),
  );
  return mulAdd(mulAdd(leading, y, v128.load32_splat(column, 48)), y, v128.load32_splat(column, 64));
}

/** Stores an end's wave without its phase, and returns t. `fromEdge` is u − cos β, and `signedG` is −sign(t)·G. */
function storeEndWave(
  wave: usize,
  end: usize,
  fromEdge: v128,
  sinHalf: v128,
  cosHalf: v128,
  rootQ: v128,
  signedG: v128,
): v128 {
  const sinMu = dot(v128.load32_splat(end, SIN_HALF_BETA), cosHalf, v128.load32_splat(end, COS_HALF_BETA), sinHalf);
  // This form of sin δ keeps its digits next to the edge.
  const sinDelta = f32x4.div(fromEdge, f32x4.add(sinMu, sinMu));
  const root = f32x4.mul(v128.load32_splat(end, ROOT_SIN_BETA), rootQ);
  const bracket = f32x4.div(
    f32x4.mul(v128.load32_splat(end, BRACKET_SCALE), sinDelta),
    f32x4.mul(f32x4.mul(root, sinMu), f32x4.add(sinMu, root)),
  );
  const t = f32x4.mul(v128.load32_splat(end, T_SCALE), f32x4.abs(sinDelta));
  const y = f32x4.div(splat(2), f32x4.add(t, splat(2)));
  const pRe = quartic(FRESNEL_TAIL, y);
  const pIm = quartic(FRESNEL_TAIL + 4, y);
  const qRe = quartic(FRESNEL_TAIL + 8, y);
  const qIm = quartic(FRESNEL_TAIL + 12, y);
  const re = dot(pRe, qRe, pIm, qIm);
  const im = cross(pIm, qRe, pRe, qIm);
  const factor = f32x4.div(f32x4.mul(signedG, y), dot(qRe, qRe, qIm, qIm));
  v128.store(wave, f32x4.mul(factor, re));
  v128.store(wave, f32x4.sub(f32x4.mul(factor, im), bracket), 16);
  return t;
}

/** |last·exp(j2π·beat) − first|² */
function powerOfWaves(beat: v128): v128 {
  storePolar(TURNED, splat(1), beat);
  const cos = v128.load(TURNED);
  const sin = v128.load(TURNED, 16);
  const re = f32x4.sub(cross(v128.load(LAST_WAVE), cos, v128.load(LAST_WAVE, 16), sin), v128.load(FIRST_WAVE));
  const im = f32x4.sub(dot(v128.load(LAST_WAVE), sin, v128.load(LAST_WAVE, 16), cos), v128.load(FIRST_WAVE, 16));
  return dot(re, re, im, im);
}

/**
 * Folds the wave of `close` into the first end's wave. It leads each end's wave by t² − π/4, and the smaller t is used
 * since it keeps more digits.
 */
function addStationaryWave(g: v128, firstT: v128, lastT: v128, beat: v128): void {
  const t = f32x4.pmin(firstT, lastT);
  const lead = mulAdd(f32x4.mul(t, t), splat(0.5 / Math.PI), splat(-1.0 / 8));
  storePolar(TURNED, f32x4.mul(g, splat(Math.sqrt(Math.PI))), f32x4.add(lead, v128.and(beat, f32x4.lt(lastT, firstT))));
  v128.store(FIRST_WAVE, f32x4.sub(v128.load(FIRST_WAVE), v128.load(TURNED)));
  v128.store(FIRST_WAVE, f32x4.sub(v128.load(FIRST_WAVE, 16), v128.load(TURNED, 16)), 16);
}

function keep(weights: v128, near: v128, model: v128): void {
  v128.store(endPanel, f32x4.mul(weights, near));
  v128.store(endPanel, f32x4.mul(weights, model), 16);
  endPanel += POINT;
}

/**
 * Adds the nodes from s to s + `step`, where s² is the distance from the band's top if `pole` is 1, or from its bottom
 * if it is −1. Nodes in s take up the model's 1/√(1 − u²).
 */
function addPanel(pole: f64, s: f64, step: f64): void {
  const steps = f32x4.mul(gaussNodes(), splat(step));
  const nodes = f32x4.add(steps, splat(s));
  const weights = f32x4.mul(f32x4.mul(gaussWeights(), splat(step)), nodes);
  // Singles hold only the offsets from v, since the band can be 1e5 cells wide.
  const v = (pole > 0 ? top : bottom) - pole * s * s;
  const offsets = f32x4.mul(f32x4.mul(steps, splat(-pole)), f32x4.add(nodes, splat(s)));
  const middle = v - pole * step * (s + step / 2);

  // With u = cos θ, the distances from the top and the bottom go with sin²(θ/2) and cos²(θ/2).
  const perCell = splat(1 / bandWidth);
  const toNearPole = f32x4.mul(nodes, f32x4.sqrt(perCell));
  const toFarPole = f32x4.sqrt(f32x4.sub(splat(1), f32x4.mul(toNearPole, toNearPole)));
  const sinHalf = pole > 0 ? toNearPole : toFarPole;
  const cosHalf = pole > 0 ? toFarPole : toNearPole;
  const rootQ = f32x4.sqrt(f32x4.mul(f32x4.add(sinHalf, sinHalf), cosHalf));
  const g = f32x4.div(splat(gScale), rootQ);
  const perUnit = f32x4.add(perCell, perCell);
  const fromHigh = f32x4.mul(f32x4.add(offsets, splat(v - high)), perUnit);
  const fromLow = f32x4.mul(f32x4.add(offsets, splat(v - low)), perUnit);
  const firstT = inline.always(
    storeEndWave(FIRST_WAVE, FIRST_END, fromHigh, sinHalf, cosHalf, rootQ, middle > high ? f32x4.neg(g) : g),
  );
  const lastT = inline.always(
    storeEndWave(LAST_WAVE, LAST_END, fromLow, sinHalf, cosHalf, rootQ, middle > low ? f32x4.neg(g) : g),
  );

  if (middle < windowLow || middle > windowHigh) {
    // A panel of a tail spans many beats, so each node stands for the mean over the beat's phases.
    const phases = 2 * fineness + 1;
    for (let phase = 0; phase < phases; phase++) {
      const beat = splat(<f64>phase / phases);
      keep(f32x4.div(weights, splat(phases)), nearInTail(v, offsets, beat), powerOfWaves(beat));
    }
    return;
  }
  const beat = beatAt(v, offsets);
  if (middle > low && middle <= high) addStationaryWave(g, firstT, lastT, beat);
  inline.always(keep(weights, nearInWindow(v, offsets), powerOfWaves(beat)));
}

/** Adds panels over the part of `from`..`to` that lies in the half of the band next to one pole. */
function addHalfOfPiece(pole: f64, from: f64, to: f64, isTail: bool): void {
  let depth = pole > 0 ? top - to : from - bottom;
  const end = min(bandWidth / 2, pole > 0 ? top - from : to - bottom);
  let s = Math.sqrt(max(0, depth));
  const growth = 1 + GROWTH / fineness;
  while (depth < end) {
    let step = 1.0 / fineness;
    if (isTail) {
      const v = (pole > 0 ? top : bottom) - pole * depth;
      const isInward = v > high == pole > 0;
      step = max(v - high, low - v) * (isInward ? 1 - 1 / growth : growth - 1);
    }
    // Near end-fire the model has features at the pole on every scale from the ray's own angle up.
    const graded = max(leastPolarStep / fineness, growth * s);
    depth = min(end, min(depth + step, graded * graded));
    const next = Math.sqrt(depth);
    addPanel(pole, s, next - s);
    s = next;
  }
}

function addPiece(from: f64, to: f64, isTail: bool): void {
  addHalfOfPiece(1, from, to, isTail);
  addHalfOfPiece(-1, from, to, isTail);
}

function overlapWith(panelsPerCell: i32): f64 {
  fineness = panelsPerCell;
  // The tails, the cuts and the grading at the poles take fewer than 4096 entries.
  firstPanel = endPanel = spare(POINT * (<usize>((windowHigh - windowLow) * fineness) + 4096));
  addPiece(bottom, windowLow, true);
  addPiece(windowLow, low, false);
  addPiece(low, high, false);
  addPiece(high, windowHigh, false);
  addPiece(windowHigh, top, true);
  let nearTotal = 0.0;
  let modelTotal = 0.0;
  for (let panel = firstPanel; panel < endPanel; panel += POINT) {
    nearTotal += laneSum(v128.load(panel));
    modelTotal += laneSum(v128.load(panel, 16));
  }
  const scale = splat(nearTotal / modelTotal);
  let shared = 0.0;
  for (let panel = firstPanel; panel < endPanel; panel += POINT)
    shared += laneSum(f32x4.min(v128.load(panel), f32x4.mul(scale, v128.load(panel, 16))));
  return shared / nearTotal;
}

/** Returns the PSP of `uniform`, for a source off the array's axis. This calls `prepare` itself. */
export function uniform(cells: f64, distance: f64, cos: f64, sin: f64): f64 {
  prepare(cells, distance, cos, sin, WIDE);
  bandWidth = 2 * cells;
  gScale = Math.sqrt(distance / (Math.PI * cells * sin));
  const firstSin = describeEnd(FIRST_END, distance * cos + 0.5, distance * sin, cells, distance);
  const lastSin = describeEnd(LAST_END, distance * cos - 0.5, distance * sin, cells, distance);
  leastPolarStep = (Math.sqrt(bandWidth) * min(firstSin, lastSin)) / 8;
  const rough = overlapWith(1);
  return rough >= SURE_FROM ? rough : overlapWith(REFINEMENT);
}
