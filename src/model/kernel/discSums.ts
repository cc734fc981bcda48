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

function overChord(column: usize, chords: usize, i: i32): f64 {
  const from = doubleAt(chords, 2 * i);
  const to = doubleAt(chords, 2 * i + 1);
  let total = partOfNode(column, to) - partOfNode(column, from);
  let at = column + 4 * nodeAt(from);
  const end = column + 4 * nodeAt(to);
  let lanes = splat(0);
  for (; at + 16 <= end; at += 16) lanes = f32x4.add(lanes, v128.load(at));
  for (; at < end; at += 4) total += load<f32>(at);
  return total + laneSum(lanes);
}

/** A column is needed on its chord, and for the parabolas at one node beyond each end. */
function firstNode(chords: usize, i: i32): i32 {
  return nodeAt(doubleAt(chords, 2 * i)) - 1;
}

function lastNode(chords: usize, i: i32): i32 {
  return nodeAt(doubleAt(chords, 2 * i + 1)) + 1;
}

export function reservePowers(uCount: i32, vCount: i32): usize {
  return reserve(uCount * 16 * blocksOf(vCount));
}

/** The power of a spectrum on the disc. Its weighted powers at the nodes are left in `kept`, unless that is 0. */
export function totalOnDisc(
  kept: usize,
  inU: usize,
  inV: usize,
  rank: i32,
  chords: usize,
  uCount: i32,
  vCount: i32,
): f64 {
  const passing = reservePowers(1, vCount);
  let total: f64 = 0;
  for (let i = 0; i < uCount; i++) {
    const column = kept ? kept + i * 16 * blocksOf(vCount) : passing;
    fillColumn(column, inU, inV, rank, i, firstNode(chords, i), lastNode(chords, i));
    total += overChord(column, chords, i);
  }
  return total;
}

/** The integral of the lesser of the powers in `kept` and `scale` times those of a spectrum. */
export function overlapOnDisc(
  kept: usize,
  scale: f64,
  inU: usize,
  inV: usize,
  rank: i32,
  chords: usize,
  uCount: i32,
  vCount: i32,
): f64 {
  const column = reservePowers(1, vCount);
  const factor = splat(scale);
  let total: f64 = 0;
  for (let i = 0; i < uCount; i++) {
    const other = kept + i * 16 * blocksOf(vCount);
    const last = lastNode(chords, i);
    fillColumn(column, inU, inV, rank, i, firstNode(chords, i), last);
    for (let at = 16 * (firstNode(chords, i) >> 2); at <= 4 * last; at += 16)
      v128.store(column + at, f32x4.pmin(v128.load(other + at), f32x4.mul(factor, v128.load(column + at))));
    total += overChord(column, chords, i);
  }
  return total;
}
