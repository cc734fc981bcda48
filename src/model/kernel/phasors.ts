// AssemblyScript. The sum of one phasor for each element, in double precision and two elements at a time.
// The caller lays five arrays of `length` doubles at `start()`: x, y, z, a phase in turns, and a size.

/**
 * sin πt over t, and cos πt, as polynomials in t² for |t| ≤ 1/2. They are minimax fits, by Lawson's iteration, and are off
 * by 4e-14 and 3e-15 at most.
 */
const SINE: StaticArray<f64> = [
  3.141592653588613, -5.1677127798735025, 2.550164032244977, -0.5992643837257603, 0.08214445997309383,
  -0.007362934497848528, 0.00044617397816182347,
];
const COSINE: StaticArray<f64> = [
  1, -4.934802200543976, 4.05871212634578, -1.335262766419297, 0.2353305906328167, -0.02580654410111549,
  0.0019279023152307673, -0.00010045078602161084,
];

/** Up to so many wavelengths away, the plain difference d − r is good to 1e-11 of a turn. */
const NEAR_WAVELENGTHS: f64 = 5e4;

/** The elements are taken in blocks, whose phases and sizes stay in the fastest cache. */
const BLOCK_BYTES: usize = 4096;
const PHASES: usize = memory.data(4096, 16);
const SIZES: usize = memory.data(4096, 16);
/** The real and the imaginary part of the sum so far, two lanes each. */
const TOTAL: usize = memory.data(32, 16);

/** The values of `amplitude`, as `AMPLITUDE_CODES` in phasorSum.ts has them. */
const FLAT = 0;
const TAPER = 1;
const POLARIZED = 3;

export function start(): usize {
  return (__heap_base + 15) & ~15;
}

function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

function term(series: StaticArray<f64>, index: usize): v128 {
  return v128.load64_splat(changetype<usize>(series) + index * 8);
}

function laneSum(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

function squaredLength(x: v128, y: v128, z: v128): v128 {
  return mulAdd(x, x, mulAdd(y, y, f64x2.mul(z, z)));
}

/** The phase of each term in turns, from −1/2 to 1/2. */
function fillNearPhases(
  from: usize,
  bytes: usize,
  stride: usize,
  x: v128,
  y: v128,
  z: v128,
  distance: v128,
  perLength: v128,
): void {
  const ys = from + stride;
  const zs = ys + stride;
  const turnsAt = zs + stride;
  for (let at: usize = 0; at < bytes; at += 16) {
    const square = squaredLength(
      f64x2.sub(x, v128.load(from + at)),
      f64x2.sub(y, v128.load(ys + at)),
      f64x2.sub(z, v128.load(zs + at)),
    );
    const turns = mulAdd(f64x2.sub(distance, f64x2.sqrt(square)), perLength, v128.load(turnsAt + at));
    v128.store(at, f64x2.sub(turns, f64x2.nearest(turns)), PHASES);
  }
}

/**
 * Stores the same phases as `fillNearPhases`, by d − r = (d² − r²)/(d + r), which keeps its digits far away and costs a
 * division.
 */
function fillFarPhases(
  from: usize,
  bytes: usize,
  stride: usize,
  x: v128,
  y: v128,
  z: v128,
  distance: v128,
  perLength: v128,
): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const ownX = v128.load(from + at);
    const ownY = v128.load(from + at + stride);
    const ownZ = v128.load(from + at + 2 * stride);
    const alongX = f64x2.sub(x, ownX);
    const alongY = f64x2.sub(y, ownY);
    const alongZ = f64x2.sub(z, ownZ);
    const range = f64x2.sqrt(squaredLength(alongX, alongY, alongZ));
    const squares = mulAdd(
      ownZ,
      f64x2.add(z, alongZ),
      mulAdd(ownY, f64x2.add(y, alongY), f64x2.mul(ownX, f64x2.add(x, alongX))),
    );
    const turns = mulAdd(f64x2.div(squares, f64x2.add(range, distance)), perLength, v128.load(from + at + 3 * stride));
    v128.store(at, f64x2.sub(turns, f64x2.nearest(turns)), PHASES);
  }
}

/** Each size times |g|, as `amplitudesOf` in elements.ts has it. The elements face +y, or outward if they are on a circle of `radius`. */
function fillSizes(
  from: usize,
  bytes: usize,
  stride: usize,
  x: v128,
  y: v128,
  z: v128,
  distance: v128,
  amplitude: i32,
  radius: f64,
): void {
  const one = f64x2.splat(1);
  const perRadius = f64x2.splat(1 / radius);
  for (let at: usize = 0; at < bytes; at += 16) {
    const ownX = v128.load(from + at);
    const ownY = v128.load(from + at + stride);
    const alongX = f64x2.sub(x, ownX);
    const alongY = f64x2.sub(y, ownY);
    const alongZ = f64x2.sub(z, v128.load(from + at + 2 * stride));
    const perRange = f64x2.div(one, f64x2.sqrt(squaredLength(alongX, alongY, alongZ)));
    let size = f64x2.mul(f64x2.mul(distance, perRange), v128.load(from + at + 4 * stride));
    if (amplitude !== TAPER) {
      const ahead = radius > 0 ? f64x2.mul(mulAdd(ownX, alongX, f64x2.mul(ownY, alongY)), perRadius) : alongY;
      let share = f64x2.mul(ahead, perRange);
      if (amplitude === POLARIZED) {
        const upward = f64x2.mul(alongZ, perRange);
        share = f64x2.mul(share, f64x2.max(f64x2.splat(0), f64x2.sub(one, f64x2.mul(upward, upward))));
      }
      size = f64x2.mul(size, f64x2.sqrt(f64x2.pmax(f64x2.splat(0), share)));
    }
    v128.store(at, size, SIZES);
  }
}

/** The phasor is the square of that of half the phase. Its imaginary part is kept halved. */
function addPhasors(sizes: usize, bytes: usize): void {
  let re = v128.load(TOTAL);
  let im = v128.load(TOTAL, 16);
  for (let at: usize = 0; at < bytes; at += 16) {
    const turns = v128.load(at, PHASES);
    const square = f64x2.mul(turns, turns);
    const fourth = f64x2.mul(square, square);
    // The terms are taken in pairs, so that fewer multiplications wait for one another.
    let sin = mulAdd(term(SINE, 6), fourth, mulAdd(term(SINE, 5), square, term(SINE, 4)));
    sin = mulAdd(sin, fourth, mulAdd(term(SINE, 3), square, term(SINE, 2)));
    sin = f64x2.mul(turns, mulAdd(sin, fourth, mulAdd(term(SINE, 1), square, term(SINE, 0))));
    let cos = mulAdd(term(COSINE, 7), square, term(COSINE, 6));
    cos = mulAdd(cos, fourth, mulAdd(term(COSINE, 5), square, term(COSINE, 4)));
    cos = mulAdd(cos, fourth, mulAdd(term(COSINE, 3), square, term(COSINE, 2)));
    cos = mulAdd(cos, fourth, mulAdd(term(COSINE, 1), square, term(COSINE, 0)));
    const size = v128.load(sizes + at);
    const sizedCos = f64x2.mul(size, cos);
    // cos 2a = 2cos²a − 1
    re = f64x2.add(re, f64x2.sub(f64x2.mul(f64x2.add(sizedCos, sizedCos), cos), size));
    im = mulAdd(sizedCos, sin, im);
  }
  v128.store(TOTAL, re);
  v128.store(TOTAL, im, 16);
}

/** |Σ size·|g|·exp(j2π(turns − (r − d)/wavelength))|², for a source at (x, y, z) and the distance d. `length` is even. */
export function sumPower(
  length: usize,
  x: f64,
  y: f64,
  z: f64,
  distance: f64,
  wavelength: f64,
  amplitude: i32,
  radius: f64,
): f64 {
  const stride: usize = length * 8;
  const sourceX = f64x2.splat(x);
  const sourceY = f64x2.splat(y);
  const sourceZ = f64x2.splat(z);
  const range = f64x2.splat(distance);
  const perLength = f64x2.splat(1 / wavelength);
  v128.store(TOTAL, f64x2.splat(0));
  v128.store(TOTAL, f64x2.splat(0), 16);
  // Short loops run faster than one long one, whose steps would all wait for the root.
  for (let done: usize = 0; done < stride; done += BLOCK_BYTES) {
    const from = start() + done;
    const bytes = min(BLOCK_BYTES, stride - done);
    if (distance < NEAR_WAVELENGTHS * wavelength)
      fillNearPhases(from, bytes, stride, sourceX, sourceY, sourceZ, range, perLength);
    else fillFarPhases(from, bytes, stride, sourceX, sourceY, sourceZ, range, perLength);
    if (amplitude !== FLAT) fillSizes(from, bytes, stride, sourceX, sourceY, sourceZ, range, amplitude, radius);
    addPhasors(amplitude === FLAT ? from + 4 * stride : SIZES, bytes);
  }
  const re = laneSum(v128.load(TOTAL));
  const im = 2 * laneSum(v128.load(TOTAL, 16));
  return re * re + im * im;
}
