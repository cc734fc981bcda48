// AssemblyScript. Integrals over the unit disc, on a grid whose columns all have the same nodes in v.
// A chord is two doubles: where a column enters and leaves the disc, counted in nodes. Node j stands for j ± ½.
import { blocksOf, doubleAt, reserve } from './arena';
import { fillColumn } from './factors';
import { laneSum, splat } from './lanes';

function nodeAt(place: f64): i32 {
  return <i32>(place + 0.5);
}

/**
 * The integral from the start of a node's stretch to `place`, under the parabola through it and its neighbours.
 * It includes the Euler–Maclaurin term of the midpoint sum that ends there.
 */
function partOfNode(column: usize, place: f64): f64 {
  const address = column + 4 * nodeAt(place);
  const t = place - nodeAt(place);
  const before = <f64>load<f32>(address - 4);
  const own = <f64>load<f32>(address);
  const after = <f64>load<f32>(address, 4);
  const ofSlope = ((after - before) / 4) * (t * t - 1.0 / 6);
  return own * (t + 0.5) + ofSlope + ((after - 2 * own + before) / 6) * t * (t * t - 0.25);
}

function overChord(column: usize, from: f64, to: f64): f64 {
  let total = partOfNode(column, to) - partOfNode(column, from);
  let at = column + 4 * nodeAt(from);
  const end = column + 4 * nodeAt(to);
  let lanes = splat(0);
  for (; at + 16 <= end; at += 16) lanes = f32x4.add(lanes, v128.load(at));
  for (; at < end; at += 4) total += load<f32>(at);
  return total + laneSum(lanes);
}

/** The weighted powers of a spectrum, column after column, on each chord and one node beyond. */
export function powersOnDisc(inU: usize, inV: usize, rank: i32, chords: usize, uCount: i32, vCount: i32): usize {
  const bytes = 16 * blocksOf(vCount);
  const powers = reserve(uCount * bytes);
  for (let i = 0; i < uCount; i++) {
    const first = nodeAt(doubleAt(chords, 2 * i)) - 1;
    fillColumn(powers + i * bytes, inU, inV, rank, i, first, nodeAt(doubleAt(chords, 2 * i + 1)) + 1);
  }
  return powers;
}

export function totalOnDisc(powers: usize, chords: usize, uCount: i32, vCount: i32): f64 {
  let total: f64 = 0;
  for (let i = 0; i < uCount; i++)
    total += overChord(powers + i * 16 * blocksOf(vCount), doubleAt(chords, 2 * i), doubleAt(chords, 2 * i + 1));
  return total;
}

/** ∬ min(a, scale·b). The lesser is left in `b`. */
export function overlapOnDisc(a: usize, b: usize, scale: f64, chords: usize, uCount: i32, vCount: i32): f64 {
  const factor = splat(scale);
  for (let i = 0; i < uCount; i++) {
    const start = i * 16 * blocksOf(vCount);
    const last = start + 4 * (nodeAt(doubleAt(chords, 2 * i + 1)) + 1);
    for (let at = start + 16 * ((nodeAt(doubleAt(chords, 2 * i)) - 1) >> 2); at <= last; at += 16)
      v128.store(b + at, f32x4.pmin(v128.load(a + at), f32x4.mul(factor, v128.load(b + at))));
  }
  return totalOnDisc(b, chords, uCount, vCount);
}
