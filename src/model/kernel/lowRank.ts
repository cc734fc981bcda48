// AssemblyScript. Writes the field of a source on a grid of the plane as Σ a(x)·b(z), by adaptive cross approximation:
// each term is a row times a column of what the terms before it left over. Lengths are in wavelengths.
import { blocksOf, doubleAt, laneAt, reserve } from './arena';
import { cross, dot, POINT, storePolar } from './lanes';

/**
 * The separated field may have this relative RMS error. By the Cauchy–Schwarz inequality, a PSP moves by no more than
 * that.
 */
const TOLERANCE = 2e-4;
/** The steps of the R2 sequence, which scatters points evenly over a square: 1/ρ and 1/ρ², where ρ³ = ρ + 1. */
const SCATTER_X = 0.7548776662466927;
const SCATTER_Z = 0.5698402909980532;

let sourceX: f64, sourceY: f64, sourceZ: f64, distance: f64;

export function placeSource(x: f64, y: f64, z: f64): void {
  sourceX = x;
  sourceY = y;
  sourceZ = z;
  distance = Math.sqrt(x * x + y * y + z * z);
}

/** Stores the amplitude and the phase in turns. The phase needs double precision until its whole turns are off. */
function storeWave(lane: usize, x: f64, z: f64): void {
  const range = Math.sqrt((x - sourceX) * (x - sourceX) + sourceY * sourceY + (z - sourceZ) * (z - sourceZ));
  const lead = (x * (2 * sourceX - x) + z * (2 * sourceZ - z)) / (range + distance);
  store<f32>(lane, <f32>(distance / range));
  store<f32>(lane, <f32>(lead - nearest(lead)), 16);
}

/** Turns what `storeWave` stored into complex values, and fills the last vector with zeros. */
function finishWaves(points: usize, count: i32): void {
  for (let i = count; i & 3; i++) {
    store<f32>(laneAt(points, i), 0);
    store<f32>(laneAt(points, i), 0, 16);
  }
  for (let at = points, end = points + bytesOf(count); at < end; at += POINT)
    storePolar(at, v128.load(at), v128.load(at, 16));
}

export function bytesOf(count: i32): i32 {
  return blocksOf(count) * <i32>POINT;
}

function powerAt(lane: usize): f32 {
  return load<f32>(lane) * load<f32>(lane) + load<f32>(lane, 16) * load<f32>(lane, 16);
}

function totalPower(points: usize, count: i32): f64 {
  let total: f64 = 0;
  for (let i = 0; i < count; i++) total += powerAt(laneAt(points, i));
  return total;
}

function strongest(points: usize, count: i32): i32 {
  let best = 0;
  let most: f32 = 0;
  for (let i = 0; i < count; i++) {
    const power = powerAt(laneAt(points, i));
    if (power <= most) continue;
    most = power;
    best = i;
  }
  return best;
}

/**
 * Subtracts the earlier terms from the line that is stored as term number `rank`. Each is weighted by its factor along
 * the other axis, at the node `crossing`.
 */
function subtractTerms(terms: usize, bytes: i32, rank: i32, crossing: usize, partnerBytes: i32): void {
  const line = terms + rank * bytes;
  for (let term = 0; term < rank; term++) {
    const re = v128.load32_splat(crossing + term * partnerBytes);
    const im = v128.load32_splat(crossing + term * partnerBytes, 16);
    for (let at = line, from = terms + term * bytes; at < line + bytes; at += POINT, from += POINT) {
      v128.store(at, f32x4.sub(v128.load(at), cross(v128.load(from), re, v128.load(from, 16), im)));
      v128.store(at, f32x4.sub(v128.load(at, 16), dot(v128.load(from), im, v128.load(from, 16), re)), 16);
    }
  }
}

function divideBy(points: usize, bytes: i32, pivot: usize): void {
  const re = f32x4.splat(load<f32>(pivot) / powerAt(pivot));
  const im = f32x4.splat(-load<f32>(pivot, 16) / powerAt(pivot));
  for (let at = points; at < points + bytes; at += POINT) {
    const oldRe = v128.load(at);
    v128.store(at, cross(oldRe, re, v128.load(at, 16), im));
    v128.store(at, dot(oldRe, im, v128.load(at, 16), re), 16);
  }
}

function subtractProduct(lane: usize, a: usize, b: usize): void {
  store<f32>(lane, load<f32>(lane) - load<f32>(a) * load<f32>(b) + load<f32>(a, 16) * load<f32>(b, 16));
  store<f32>(lane, load<f32>(lane, 16) - load<f32>(a) * load<f32>(b, 16) - load<f32>(a, 16) * load<f32>(b), 16);
}

/** A probe's node along one axis. A small grid is probed whole, so that none of it can be missed. */
function nodeOf(probe: i32, count: i32, stride: i32, scatter: f64, isWhole: bool): i32 {
  return isWhole ? (probe / stride) % count : <i32>((probe * scatter - Math.floor(probe * scatter)) * count);
}

/**
 * Fills `termsX` and `termsZ`, one term after another, and returns their number, or 0 if `mostTerms` are too few.
 * What is left over is watched at scattered probes. They say where the next term is needed, and when to stop.
 */
export function separate(xs: usize, nx: i32, zs: usize, nz: i32, termsX: usize, termsZ: usize, mostTerms: i32): i32 {
  const count = min(nx * nz, 64 + nx + nz);
  const probes = reserve(bytesOf(count));
  const places = reserve(8 * count);
  for (let probe = 0; probe < count; probe++) {
    const i = nodeOf(probe, nx, 1, SCATTER_X, count == nx * nz);
    const j = nodeOf(probe, nz, nx, SCATTER_Z, count == nx * nz);
    store<i32>(places + 8 * probe, i);
    store<i32>(places + 8 * probe, j, 4);
    storeWave(laneAt(probes, probe), doubleAt(xs, i), doubleAt(zs, j));
  }
  finishWaves(probes, count);
  const allowed = TOLERANCE * TOLERANCE * totalPower(probes, count);
  for (let rank = 0; rank < mostTerms; rank++) {
    const column = termsZ + rank * bytesOf(nz);
    const i = load<i32>(places + 8 * strongest(probes, count));
    for (let n = 0; n < nz; n++) storeWave(laneAt(column, n), doubleAt(xs, i), doubleAt(zs, n));
    finishWaves(column, nz);
    subtractTerms(termsZ, bytesOf(nz), rank, laneAt(termsX, i), bytesOf(nx));

    // Dividing by the column's largest value keeps rounding errors from growing.
    const j = strongest(column, nz);
    divideBy(column, bytesOf(nz), laneAt(column, j));
    const row = termsX + rank * bytesOf(nx);
    for (let n = 0; n < nx; n++) storeWave(laneAt(row, n), doubleAt(xs, n), doubleAt(zs, j));
    finishWaves(row, nx);
    subtractTerms(termsX, bytesOf(nx), rank, laneAt(termsZ, j), bytesOf(nz));

    for (let probe = 0; probe < count; probe++) {
      const place = places + 8 * probe;
      subtractProduct(laneAt(probes, probe), laneAt(row, load<i32>(place)), laneAt(column, load<i32>(place, 4)));
    }
    if (totalPower(probes, count) <= allowed) return rank + 1;
  }
  return 0;
}
