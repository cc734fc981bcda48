// AssemblyScript. Integrals of a function that is known at the centres of even bins. Bin j reaches from j to j + 1.
import { laneSum, splat } from './lanes';

/**
 * Integrates from the start of a place's bin to the place. It includes the Euler–Maclaurin term that makes a sum of
 * whole bins exact to fourth order.
 */
function partOfBin(values: usize, place: f64): f64 {
  const bin = <i32>place;
  const address = values + 4 * <usize>bin;
  const share = place - <f64>bin;
  const slope = <f64>(load<f32>(address, 4) - load<f32>(address - 4)) / 2;
  return share * load<f32>(address) + slope * ((share * (share - 1)) / 2 + 1.0 / 24);
}

/** The plain sum of the bins from `from` up to, but without, `to`. */
function sumWhole(values: usize, from: i32, to: i32): f64 {
  let total = 0.0;
  let address = values + 4 * <usize>from;
  const end = values + 4 * <usize>to;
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
  return total;
}

/** Integrates between two places. It also reads the bin before that of `from`, and the bin after that of `to`. */
export function sumBins(values: usize, from: f64, to: f64): f64 {
  return sumWhole(values, <i32>from, <i32>to) + partOfBin(values, to) - partOfBin(values, from);
}

/** Two Euler–Maclaurin terms at the start of a bin, δ/24 − 17δ³/5760, in central differences. */
function edgeTerms(values: usize, bin: i32): f64 {
  const address = values + 4 * <usize>bin;
  const inner = <f64>(load<f32>(address) - load<f32>(address - 4));
  const outer = <f64>(load<f32>(address, 4) - load<f32>(address - 8));
  return inner / 24 - (17.0 / 5760) * (outer - 3 * inner);
}

/**
 * Integrates over whole bins, and stays accurate with as few as four bins to a period. It reads two bins past each end.
 */
export function sumWideBins(values: usize, from: i32, to: i32): f64 {
  return sumWhole(values, from, to) + edgeTerms(values, to) - edgeTerms(values, from);
}
