// AssemblyScript. The overlap of `near` with `close`, in the coordinates θ and t of apertures/flatSupport.ts.
import { doubleAt, reserve } from './arena';
import { fillColumn } from './factors';
import { laneSum, mulAdd, splat } from './lanes';

/** The four-point Gauss rule on 0..1 has the nodes ½ ± these. */
const INNER_NODE = 0.1699905217924281;
const OUTER_NODE = 0.4305681557970263;
const INNER_WEIGHT: f32 = 0.3260725774312731;
const OUTER_WEIGHT: f32 = 0.1739274225687269;

/** The cubic through the four values of `column` around each of four places. */
function interpolate(column: usize, places: v128): v128 {
  const whole = f32x4.floor(places);
  const t = f32x4.sub(places, whole);
  const index = i32x4.trunc_sat_f32x4_s(whole);
  const a = v128.load(column + 4 * i32x4.extract_lane(index, 0) - 4);
  const b = v128.load(column + 4 * i32x4.extract_lane(index, 1) - 4);
  const c = v128.load(column + 4 * i32x4.extract_lane(index, 2) - 4);
  const d = v128.load(column + 4 * i32x4.extract_lane(index, 3) - 4);
  const lowAb = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const lowCd = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const highAb = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const highCd = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  const before = v128.shuffle<f32>(lowAb, lowCd, 0, 1, 4, 5);
  const own = v128.shuffle<f32>(lowAb, lowCd, 2, 3, 6, 7);
  const next = v128.shuffle<f32>(highAb, highCd, 0, 1, 4, 5);
  const after = v128.shuffle<f32>(highAb, highCd, 2, 3, 6, 7);
  // This is Newton's form, with the second differences at both ends of the step.
  const rise = f32x4.sub(next, own);
  const bend = f32x4.sub(rise, f32x4.sub(own, before));
  const twist = f32x4.sub(f32x4.sub(f32x4.sub(after, next), rise), bend);
  const curve = mulAdd(f32x4.mul(twist, splat(1.0 / 6)), f32x4.add(t, splat(1)), f32x4.mul(bend, splat(0.5)));
  return mulAdd(mulAdd(curve, f32x4.sub(t, splat(1)), rise), t, own);
}

/** ∫ min(power·sech² t, level) dt, where the power at t is at the place `origin` + `span`·tanh t of the column. */
function overStrip(column: usize, origin: f64, span: f64, from: f64, to: f64, panels: i32, level: f64): f64 {
  const step = (to - from) / panels;
  const inner = Math.exp(2 * step * INNER_NODE);
  const outer = Math.exp(2 * step * OUTER_NODE);
  const offsets = f32x4(<f32>(1 / outer), <f32>(1 / inner), <f32>inner, <f32>outer);
  // With q = 1/(1 + exp 2t), tanh t is 1 − 2q and sech² t is 4q²·exp 2t. So a panel needs no new exponential.
  const growth = Math.exp(2 * step);
  let middle = Math.exp(2 * from + step);
  let total = splat(0);
  for (let panel = 0; panel < panels; panel++, middle *= growth) {
    const exp = f32x4.mul(splat(middle), offsets);
    const twiceQ = f32x4.div(splat(2), f32x4.add(exp, splat(1)));
    const power = interpolate(column, mulAdd(f32x4.sub(splat(1), twiceQ), splat(span), splat(origin)));
    total = f32x4.add(total, f32x4.pmin(f32x4.mul(power, f32x4.mul(f32x4.mul(exp, twiceQ), twiceQ)), splat(level)));
  }
  return step * laneSum(f32x4.mul(total, f32x4(OUTER_WEIGHT, INNER_WEIGHT, INNER_WEIGHT, OUTER_WEIGHT)));
}

/**
 * A strip is eight doubles: the number of its u, `span`, `from`, `to`, `panels` and `level` as in `overStrip`, and the
 * least and the greatest place that it reads. The nodes of v are evenly spaced, with v = 0 at the place `origin`.
 */
export function overlapOnStrips(
  inU: usize,
  inV: usize,
  rank: i32,
  vCount: i32,
  origin: f64,
  strips: usize,
  count: i32,
): f64 {
  const column = reserve(4 * vCount);
  let total: f64 = 0;
  for (let strip = strips; strip < strips + 64 * count; strip += 64) {
    // The cubic reads one node back and two on, and rounding may move a place by one more.
    fillColumn(
      column,
      inU,
      inV,
      rank,
      <i32>doubleAt(strip, 0),
      <i32>doubleAt(strip, 6) - 2,
      <i32>doubleAt(strip, 7) + 3,
    );
    const panels = <i32>doubleAt(strip, 4);
    total += overStrip(
      column,
      origin,
      doubleAt(strip, 1),
      doubleAt(strip, 2),
      doubleAt(strip, 3),
      panels,
      doubleAt(strip, 5),
    );
  }
  return total;
}
