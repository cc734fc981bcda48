// AssemblyScript. Adds waves up at a block of points, in double precision and two points at a time.
// A wave is first laid out as a size and a phase at each point, and `addWave` then adds it to the sum.

/** The arrays of this many points take 28 kB together, and so stay in the fastest cache. */
const POINTS = 512;
const ARRAY: usize = 8 * POINTS;
/** x, y, z, the size, the phase, and then the sum, in which real and imaginary parts take turns. */
const X: usize = memory.data(7 * 8 * POINTS, 16);
const Y: usize = X + ARRAY;
const Z: usize = Y + ARRAY;
const SIZE: usize = Z + ARRAY;
const HALF_PHASE: usize = SIZE + ARRAY;
const SUM: usize = HALF_PHASE + ARRAY;

/** Taylor's terms of the cosine and the sine in turn, ±1/n!. The first that is left out is 2e-17 at π/2. */
const TERMS = 22;
const SERIES: usize = memory.data(16 * TERMS, 16);
for (let n = 0, term: f64 = 1; n < TERMS; n++) {
  v128.store(SERIES + 16 * n, f64x2.splat(n & 2 ? -term : term));
  term /= n + 1;
}

export function blockPoints(): i32 {
  return POINTS;
}

export function blockStart(): usize {
  return X;
}

function plusTimes(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** Whole turns are taken off exactly, which leaves half the phase within ±π/2. */
function halfPhaseOf(turns: v128, pi: v128): v128 {
  return f64x2.mul(f64x2.sub(turns, f64x2.nearest(turns)), pi);
}

function onlyBetween(size: v128, x: v128, low: v128, high: v128): v128 {
  return v128.and(size, v128.and(f64x2.ge(x, low), f64x2.le(x, high)));
}

/**
 * Lays out (flat + tapered/r)·exp(j2π(turns − (r − d)/wavelength)) where from ≤ x ≤ to. The source is at (x, y, z), which
 * is d from the origin and r from the point.
 */
export function laySpherical(
  count: usize,
  x: f64,
  y: f64,
  z: f64,
  distance: f64,
  wavelength: f64,
  turns: f64,
  flat: f64,
  tapered: f64,
  from: f64,
  to: f64,
): void {
  const pi = f64x2.splat(Math.PI);
  const inverse = f64x2.splat(1 / wavelength);
  for (let at: usize = 0; at < 8 * count; at += 16) {
    let own = v128.load(at, X);
    let along = f64x2.sub(f64x2.splat(x), own);
    let square = f64x2.mul(along, along);
    // d − r = (d² − r²)/(d + r), which keeps its digits far away.
    let difference = f64x2.mul(own, f64x2.add(f64x2.splat(x), along));
    own = v128.load(at, Y);
    along = f64x2.sub(f64x2.splat(y), own);
    square = plusTimes(square, along, along);
    difference = plusTimes(difference, own, f64x2.add(f64x2.splat(y), along));
    own = v128.load(at, Z);
    along = f64x2.sub(f64x2.splat(z), own);
    difference = plusTimes(difference, own, f64x2.add(f64x2.splat(z), along));
    const range = f64x2.sqrt(plusTimes(square, along, along));
    v128.store(at, range, SIZE);
    v128.store(at, f64x2.div(difference, f64x2.add(range, f64x2.splat(distance))), HALF_PHASE);
  }
  // One loop for both halves would have more values than the processor has registers.
  for (let at: usize = 0; at < 8 * count; at += 16) {
    const size = f64x2.add(f64x2.splat(flat), f64x2.div(f64x2.splat(tapered), v128.load(at, SIZE)));
    v128.store(at, onlyBetween(size, v128.load(at, X), f64x2.splat(from), f64x2.splat(to)), SIZE);
    v128.store(at, halfPhaseOf(plusTimes(f64x2.splat(turns), v128.load(at, HALF_PHASE), inverse), pi), HALF_PHASE);
  }
}

/**
 * Lays out (size + slope·(x − cos))·exp(j2π(turns + bend·chord²)) where low ≤ x ≤ high. The chord leads from the
 * direction (cos, sin) to the direction (x, y).
 */
export function layStationary(
  count: usize,
  cos: f64,
  sin: f64,
  bend: f64,
  turns: f64,
  size: f64,
  slope: f64,
  low: f64,
  high: f64,
): void {
  const pi = f64x2.splat(Math.PI);
  for (let at: usize = 0; at < 8 * count; at += 16) {
    const x = v128.load(at, X);
    const along = f64x2.sub(x, f64x2.splat(cos));
    const across = f64x2.sub(v128.load(at, Y), f64x2.splat(sin));
    const chordSquared = plusTimes(f64x2.mul(along, along), across, across);
    const own = plusTimes(f64x2.splat(size), along, f64x2.splat(slope));
    v128.store(at, onlyBetween(own, x, f64x2.splat(low), f64x2.splat(high)), SIZE);
    v128.store(at, halfPhaseOf(plusTimes(f64x2.splat(turns), chordSquared, f64x2.splat(bend)), pi), HALF_PHASE);
  }
}

/** Every second term from `first` on. They are taken in pairs, so that fewer multiplications wait for one another. */
function series(first: usize, square: v128, fourth: v128): v128 {
  let sum = v128.load(first, 16 * 20);
  sum = plusTimes(plusTimes(v128.load(first, 16 * 16), v128.load(first, 16 * 18), square), sum, fourth);
  sum = plusTimes(plusTimes(v128.load(first, 16 * 12), v128.load(first, 16 * 14), square), sum, fourth);
  sum = plusTimes(plusTimes(v128.load(first, 16 * 8), v128.load(first, 16 * 10), square), sum, fourth);
  sum = plusTimes(plusTimes(v128.load(first, 16 * 4), v128.load(first, 16 * 6), square), sum, fourth);
  return plusTimes(plusTimes(v128.load(first), v128.load(first, 16 * 2), square), sum, fourth);
}

export function addWave(count: usize): void {
  for (let at: usize = 0; at < 8 * count; at += 16) {
    const half = v128.load(at, HALF_PHASE);
    const square = f64x2.mul(half, half);
    const fourth = f64x2.mul(square, square);
    const cos = series(SERIES, square, fourth);
    const sin = f64x2.mul(half, series(SERIES + 16, square, fourth));
    const size = v128.load(at, SIZE);
    const re = f64x2.mul(size, f64x2.mul(f64x2.sub(cos, sin), f64x2.add(cos, sin)));
    const im = f64x2.mul(f64x2.add(size, size), f64x2.mul(sin, cos));
    v128.store(2 * at, f64x2.add(v128.load(2 * at, SUM), v128.shuffle<f64>(re, im, 0, 2)), SUM);
    v128.store(2 * at, f64x2.add(v128.load(2 * at, SUM + 16), v128.shuffle<f64>(re, im, 1, 3)), SUM + 16);
  }
}
