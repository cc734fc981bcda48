// AssemblyScript. The field of one path at even steps along the array, as the input of an FFT, in the units of window.ts.
import { cross, dot, nextReversed, POINT, splat, storePolar } from './lanes';

/**
 * The field is sampled in runs of this length. The lanes' shifts are rotated step by step and set anew for each run,
 * which limits how far rounding adds up.
 */
const RUN = 64;
/** The field of a run, four samples to a point. */
const FIELD = memory.data(8 * RUN, 16);
const SHIFTS = memory.data(32, 16);

// The path that `setPath` was last called for, with each value in both lanes.
let along: v128 = f64x2(0, 0);
let acrossSquared: v128 = f64x2(0, 0);
let pathDistance: v128 = f64x2(0, 0);
let pathCells: v128 = f64x2(0, 0);
let pathCos: v128 = f64x2(0, 0);

/** `cells` is D/λ, and `distance` is d/D. */
export function setPath(cells: f64, distance: f64, cos: f64, sin: f64): void {
  along = f64x2.splat(distance * cos);
  acrossSquared = f64x2.splat(distance * sin * distance * sin);
  pathDistance = f64x2.splat(distance);
  pathCells = f64x2.splat(cells);
  pathCos = f64x2.splat(cos);
}

function rangesTo(x: v128): v128 {
  const offset = f64x2.sub(x, along);
  return f64x2.sqrt(f64x2.add(f64x2.mul(offset, offset), acrossSquared));
}

/** The phase at x in turns, less the whole ones. That takes doubles, since there can be 1e5 of them. */
function turnsAt(x: v128, ranges: v128, shift: v128): v128 {
  // This is −(r − d)/x, in a form that keeps its digits far away.
  const lead = f64x2.div(f64x2.sub(f64x2.add(along, along), x), f64x2.add(ranges, pathDistance));
  const turns = f64x2.mul(x, f64x2.sub(f64x2.mul(pathCells, f64x2.sub(lead, pathCos)), shift));
  return f64x2.sub(turns, f64x2.nearest(turns));
}

function toSingles(early: v128, late: v128): v128 {
  return v128.shuffle<f64>(f32x4.demote_f64x2_zero(early), f32x4.demote_f64x2_zero(late), 0, 2);
}

function fillRun(count: i32, first: f64, spacing: f64, falloff: f64, shift: f64): void {
  const shifts = f64x2.splat(shift);
  const stride = f64x2.splat(2 * spacing);
  const distance = toSingles(pathDistance, pathDistance);
  let early = f64x2(first, first + spacing);
  for (let point = FIELD, end = FIELD + 8 * <usize>count; point < end; point += POINT) {
    const late = f64x2.add(early, stride);
    const earlyRanges = inline.always(rangesTo(early));
    const lateRanges = inline.always(rangesTo(late));
    const turns = inline.always(toSingles(turnsAt(early, earlyRanges, shifts), turnsAt(late, lateRanges, shifts)));
    let amplitude = falloff == 0 ? splat(1) : f32x4.div(distance, toSingles(earlyRanges, lateRanges));
    if (falloff > 1) amplitude = f32x4.mul(amplitude, f32x4.sqrt(amplitude));
    inline.always(storePolar(point, amplitude, turns));
    early = f64x2.add(late, stride);
  }
}

/**
 * Stores `count` samples from x = `first` on in bit-reversed order, and a sample past `size` after those. The FFT then
 * starts at v = `shift`. Its four lanes are shifted by 0, ¼, ½ and ¾ of its step, so it gives four values to a step.
 * The amplitude is d/r to the power of `falloff`, which is 0, 1 or 1.5.
 */
export function sampleField(
  points: usize,
  size: i32,
  count: i32,
  first: f64,
  spacing: f64,
  falloff: f64,
  shift: f64,
): void {
  const laneTurns = f32x4.div(f32x4(0, -0.25, -0.5, -0.75), splat(size));
  storePolar(SHIFTS, splat(1), laneTurns);
  const stepCos = v128.load(SHIFTS);
  const stepSin = v128.load(SHIFTS, 16);
  let reversed = 0;
  for (let run = 0; run < count; run += RUN) {
    const length = min(RUN, count - run);
    fillRun(length, first + run * spacing, spacing, falloff, shift);
    storePolar(SHIFTS, splat(1), f32x4.mul(laneTurns, splat(run)));
    let cos = v128.load(SHIFTS);
    let sin = v128.load(SHIFTS, 16);
    for (let i = 0; i < length; i++) {
      const sample = FIELD + <usize>(i >> 2) * POINT + 4 * <usize>(i & 3);
      const re = v128.load32_splat(sample);
      const im = v128.load32_splat(sample, 16);
      const point = points + <usize>(run + i < size ? reversed : size) * POINT;
      v128.store(point, cross(re, cos, im, sin));
      v128.store(point, dot(re, sin, im, cos), 16);
      reversed = inline.always(nextReversed(reversed, run + i, size));
      const turnedCos = cross(cos, stepCos, sin, stepSin);
      sin = dot(cos, stepSin, sin, stepCos);
      cos = turnedCos;
    }
  }
}
