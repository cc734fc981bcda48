// AssemblyScript. Arithmetic on four single-precision lanes, and an FFT of four signals at once.

export function splat(value: f64): v128 {
  return f32x4.splat(<f32>value);
}

/** a·b + c */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

/** a·b − c·d */
export function cross(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.sub(f32x4.mul(a, b), f32x4.mul(c, d));
}

/** a·b + c·d */
export function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), f32x4.mul(c, d));
}

export function laneSum(lanes: v128): f64 {
  return <f64>(
    (f32x4.extract_lane(lanes, 0) +
      f32x4.extract_lane(lanes, 1) +
      f32x4.extract_lane(lanes, 2) +
      f32x4.extract_lane(lanes, 3))
  );
}

/** Stores amplitude·exp(j2π·turns) as two vectors, to 1e-5: the Taylor series of the half angle, squared. */
export function storePolar(address: usize, amplitude: v128, turns: v128): void {
  const half = f32x4.mul(f32x4.sub(turns, f32x4.nearest(turns)), splat(Math.PI));
  const square = f32x4.mul(half, half);
  let sin = mulAdd(square, splat(1.0 / 362880), splat(-1.0 / 5040));
  sin = mulAdd(mulAdd(sin, square, splat(1.0 / 120)), square, splat(-1.0 / 6));
  sin = f32x4.mul(half, mulAdd(sin, square, splat(1)));
  let cos = mulAdd(square, splat(-1.0 / 3628800), splat(1.0 / 40320));
  cos = mulAdd(mulAdd(cos, square, splat(-1.0 / 720)), square, splat(1.0 / 24));
  cos = mulAdd(mulAdd(cos, square, splat(-0.5)), square, splat(1));
  v128.store(address, f32x4.mul(amplitude, cross(cos, cos, sin, sin)));
  v128.store(address, f32x4.mul(f32x4.add(amplitude, amplitude), f32x4.mul(sin, cos)), 16);
}

/** cos(2π·turns) to 2e-4, as the sine of the angle that is left to a quarter turn, by its Taylor series. */
export function cosOfTurns(turns: v128): v128 {
  const left = mulAdd(f32x4.abs(f32x4.sub(turns, f32x4.nearest(turns))), splat(-2 * Math.PI), splat(Math.PI / 2));
  const square = f32x4.mul(left, left);
  const rest = mulAdd(mulAdd(square, splat(-1.0 / 5040), splat(1.0 / 120)), square, splat(-1.0 / 6));
  return mulAdd(f32x4.mul(left, square), rest, left);
}

/** The Gauss–Legendre rule of four nodes on 0..1. */
export function gaussNodes(): v128 {
  return f32x4(0.0694318, 0.3300095, 0.6699905, 0.9305682);
}

export function gaussWeights(): v128 {
  return f32x4(0.1739274, 0.3260726, 0.3260726, 0.1739274);
}

/**
 * Returns the bit reversal of i + 1, given `reversed`, which is that of i. Adding 1 flips i's trailing ones and the bit
 * above them.
 */
export function nextReversed(reversed: i32, i: i32, size: i32): i32 {
  return reversed ^ (size - (size >> (ctz(~i) + 1)));
}

/** The least power of two that is `count` or more. */
export function powerOfTwoFrom(count: i32): i32 {
  return 1 << (32 - clz(count - 1));
}

/** The bytes of one complex point: four real parts, then four imaginary ones. */
export const POINT: usize = 32;

/** Entry h + i is exp(−jπi/h), for each power of two h below `size`, as two floats. */
export function fillTwiddles(twiddles: usize, size: i32): void {
  for (let half = 1; half < size; half <<= 1) {
    for (let i = 0; i < half; i++) {
      const address = twiddles + ((<usize>(half + i)) << 3);
      store<f32>(address, <f32>Math.cos((Math.PI * i) / half));
      store<f32>(address, <f32>-Math.sin((Math.PI * i) / half), 4);
    }
  }
}

function addNeighbours(data: usize, end: usize): void {
  for (let at = data; at < end; at += 2 * POINT) {
    const aRe = v128.load(at);
    const aIm = v128.load(at, 16);
    const bRe = v128.load(at, 32);
    const bIm = v128.load(at, 48);
    v128.store(at, f32x4.add(aRe, bRe));
    v128.store(at, f32x4.add(aIm, bIm), 16);
    v128.store(at, f32x4.sub(aRe, bRe), 32);
    v128.store(at, f32x4.sub(aIm, bIm), 48);
  }
}

/** Computes the FFT in place, from input in bit-reversed order. Each pass does two radix-2 stages. */
export function transform(data: usize, size: i32, twiddles: usize): void {
  const end = data + <usize>size * POINT;
  let half = 1;
  if (ctz(size) & 1) {
    addNeighbours(data, end);
    half = 2;
  }
  for (; half < size; half <<= 2) {
    const stride = <usize>half * POINT;
    for (let block = data; block < end; block += 4 * stride) {
      for (let i = 0; i < half; i++) {
        const inner = twiddles + ((<usize>(half + i)) << 3);
        const outer = twiddles + ((<usize>(2 * half + i)) << 3);
        const a = block + <usize>i * POINT;
        const b = a + stride;
        const c = b + stride;
        const d = c + stride;
        let cos = v128.load32_splat(inner);
        let sin = v128.load32_splat(inner, 4);
        const bRe = cross(v128.load(b), cos, v128.load(b, 16), sin);
        const bIm = dot(v128.load(b), sin, v128.load(b, 16), cos);
        const dRe = cross(v128.load(d), cos, v128.load(d, 16), sin);
        const dIm = dot(v128.load(d), sin, v128.load(d, 16), cos);
        cos = v128.load32_splat(outer);
        sin = v128.load32_splat(outer, 4);
        let re = f32x4.add(v128.load(c), dRe);
        let im = f32x4.add(v128.load(c, 16), dIm);
        const sumRe = cross(re, cos, im, sin);
        const sumIm = dot(re, sin, im, cos);
        re = f32x4.sub(v128.load(c), dRe);
        im = f32x4.sub(v128.load(c, 16), dIm);
        const differenceRe = cross(re, cos, im, sin);
        const differenceIm = dot(re, sin, im, cos);
        const aRe = v128.load(a);
        const aIm = v128.load(a, 16);
        re = f32x4.add(aRe, bRe);
        im = f32x4.add(aIm, bIm);
        v128.store(a, f32x4.add(re, sumRe));
        v128.store(a, f32x4.add(im, sumIm), 16);
        v128.store(c, f32x4.sub(re, sumRe));
        v128.store(c, f32x4.sub(im, sumIm), 16);
        re = f32x4.sub(aRe, bRe);
        im = f32x4.sub(aIm, bIm);
        v128.store(b, f32x4.add(re, differenceIm));
        v128.store(b, f32x4.sub(im, differenceRe), 16);
        v128.store(d, f32x4.sub(re, differenceIm));
        v128.store(d, f32x4.add(im, differenceRe), 16);
      }
    }
  }
}
