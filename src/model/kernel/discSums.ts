// AssemblyScript. Integrals over the unit disc, on a grid whose columns all have the same nodes in v.
// A chord is two doubles: where a column enters and leaves the disc, counted in nodes. Node j stands for j ± ½.
import { blocksOf, doubleAt, reserve } from './arena';
import { fillColumn } from './factors';
import { laneSum, splat } from './lanes';

let inU: usize, inV: usize, rank: i32, chords: usize, uCount: i32, vCount: i32;

/** Sets the spectrum that the sums below work on: its two tables of factors, and their grid. */
export function takeSpectrum(ofU: usize, ofV: usize, terms: i32, ends: usize, columns: i32, length: i32): void {
  inU = ofU;
  inV = ofV;
  rank = terms;
  chords = ends;
  uCount = columns;
  vCount = length;
}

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

function overChord(column: usize, i: i32): f64 {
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
function firstNode(i: i32): i32 {
  return nodeAt(doubleAt(chords, 2 * i)) - 1;
}

function lastNode(i: i32): i32 {
  return nodeAt(doubleAt(chords, 2 * i + 1)) + 1;
}

export function reservePowers(columns: i32, length: i32): usize {
  return reserve(columns * 16 * blocksOf(length));
}

/** The power of the spectrum on the disc. Its weighted powers at the nodes are left in `kept`, unless that is 0. */
export function totalOnDisc(kept: usize): f64 {
  const passing = reservePowers(1, vCount);
  let total: f64 = 0;
  for (let i = 0; i < uCount; i++) {
    const column = kept ? kept + i * 16 * blocksOf(vCount) : passing;
    fillColumn(column, inU, inV, rank, i, firstNode(i), lastNode(i));
    total += overChord(column, i);
  }
  return total;
}

/** The integral of the lesser of the powers in `kept` and `scale` times those of the spectrum. */
export function overlapOnDisc(kept: usize, scale: f64): f64 {
  const column = reservePowers(1, vCount);
  const factor = splat(scale);
  let total: f64 = 0;
  for (let i = 0; i < uCount; i++) {
    const other = kept + i * 16 * blocksOf(vCount);
    const last = lastNode(i);
    fillColumn(column, inU, inV, rank, i, firstNode(i), last);
    for (let at = 16 * (firstNode(i) >> 2); at <= 4 * last; at += 16)
      v128.store(column + at, f32x4.pmin(v128.load(other + at), f32x4.mul(factor, v128.load(column + at))));
    total += overChord(column, i);
  }
  return total;
}
