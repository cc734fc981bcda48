// AssemblyScript. A spectrum as Σ A(u)·B(v). A table of factors holds, for each four nodes of u or v, one complex point
// for each term. Every entry is multiplied by the root of its node's weight, so that powers come out weighted.
import { blocksOf, doubleAt, laneAt, reserve } from './arena';
import { cross, dot, mulAdd, POINT, splat, storePolar } from './lanes';
import { bytesOf } from './lowRank';

/** Loads one block of four doubles from a list. Past the end of the list, its last value is repeated. */
function blockOf(list: usize, count: i32, block: i32): v128 {
  const first = 4 * block;
  return f32x4(
    <f32>doubleAt(list, first),
    <f32>doubleAt(list, min(first + 1, count - 1)),
    <f32>doubleAt(list, min(first + 2, count - 1)),
    <f32>doubleAt(list, min(first + 3, count - 1)),
  );
}

/** For each term and each pair of nodes at ±x, the weighted sum and difference of its two values. */
function foldTerms(terms: usize, rank: i32, weights: usize, count: i32): usize {
  const pairs = (count + 1) >> 1;
  const folded = reserve(16 * rank * pairs);
  for (let term = 0, at = folded; term < rank; term++) {
    for (let n = 0; n < pairs; n++, at += 16) {
      const own = laneAt(terms + term * bytesOf(count), n);
      const mirror = laneAt(terms + term * bytesOf(count), count - 1 - n);
      const weight = <f32>(doubleAt(weights, n) * (own == mirror ? 0.5 : 1));
      store<f32>(at, weight * (load<f32>(own) + load<f32>(mirror)));
      store<f32>(at, weight * (load<f32>(own, 16) + load<f32>(mirror, 16)), 4);
      store<f32>(at, weight * (load<f32>(own) - load<f32>(mirror)), 8);
      store<f32>(at, weight * (load<f32>(own, 16) - load<f32>(mirror, 16)), 12);
    }
  }
  return folded;
}

/** The table of Σ weight·term(x)·exp(−j2πux) at each u. The positions x must be symmetric about 0. */
export function transformTerms(
  terms: usize,
  rank: i32,
  positions: usize,
  weights: usize,
  count: i32,
  us: usize,
  uWeights: usize,
  uCount: i32,
): usize {
  const pairs = (count + 1) >> 1;
  const folded = foldTerms(terms, rank, weights, count);
  const phasors = reserve(pairs * <i32>POINT);
  const table = reserve(rank * bytesOf(uCount));
  for (let block = 0, out = table; block < blocksOf(uCount); block++) {
    const u = blockOf(us, uCount, block);
    const size = f32x4.sqrt(blockOf(uWeights, uCount, block));
    for (let n = 0; n < pairs; n++)
      storePolar(phasors + <usize>n * POINT, size, f32x4.mul(u, splat(doubleAt(positions, n))));
    for (let term = 0, pair = folded; term < rank; term++, out += POINT) {
      let re = splat(0);
      let im = splat(0);
      for (let at = phasors, end = phasors + <usize>pairs * POINT; at < end; at += POINT, pair += 16) {
        const cos = v128.load(at);
        const sin = v128.load(at, 16);
        re = f32x4.add(re, dot(v128.load32_splat(pair), cos, v128.load32_splat(pair, 12), sin));
        im = f32x4.add(im, cross(v128.load32_splat(pair, 4), cos, v128.load32_splat(pair, 8), sin));
      }
      v128.store(out, re);
      v128.store(out, im, 16);
    }
  }
  return table;
}

/** The table of the one term of a plane wave from the direction `centre`, on a side of so many wavelengths. */
export function sincFactors(length: f64, centre: f64, us: usize, uWeights: usize, uCount: i32): usize {
  const table = reserve(bytesOf(uCount));
  memory.fill(table, 0, bytesOf(uCount));
  for (let i = 0; i < uCount; i++) {
    const phase = Math.PI * length * (doubleAt(us, i) - centre);
    const sinc = phase == 0 ? 1 : Math.sin(phase) / phase;
    store<f32>(laneAt(table, i), <f32>(sinc * Math.sqrt(doubleAt(uWeights, i))));
  }
  return table;
}

/** Stores |Σ A·B|² at u number `i`, in those vectors of `column` that hold the nodes of v from `first` to `last`. */
export function fillColumn(column: usize, inU: usize, inV: usize, rank: i32, i: i32, first: i32, last: i32): void {
  const bytes = <usize>rank * POINT;
  const ofU = inU + <usize>(i >> 2) * bytes + 4 * (i & 3);
  let b = inV + <usize>(first >> 2) * bytes;
  for (let block = first >> 2; block <= last >> 2; block++) {
    let re = splat(0);
    let im = splat(0);
    for (let a = ofU; a < ofU + bytes; a += POINT, b += POINT) {
      const aRe = v128.load32_splat(a);
      const aIm = v128.load32_splat(a, 16);
      re = f32x4.add(re, cross(aRe, v128.load(b), aIm, v128.load(b, 16)));
      im = f32x4.add(im, dot(aRe, v128.load(b, 16), aIm, v128.load(b)));
    }
    v128.store(column + 16 * block, mulAdd(re, re, f32x4.mul(im, im)));
  }
}
