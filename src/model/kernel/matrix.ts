// AssemblyScript. The three products of a complex matrix and a vector that a decomposition is made of.
// An entry is one v128: its real part, then its imaginary part. Places, strides and lengths are in bytes.

const ENTRY: usize = 16;

export function firstFree(): usize {
  return (__heap_base + 63) & ~63;
}

function swapped(entry: v128): v128 {
  return v128.shuffle<f64>(entry, entry, 1, 0);
}

function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** Stores Σ a·conj(b), from the sums of a·b and of a·swapped(b), lane by lane. */
function storeProduct(at: usize, straight: v128, crossed: v128): void {
  store<f64>(at, f64x2.extract_lane(straight, 0) + f64x2.extract_lane(straight, 1));
  store<f64>(at, f64x2.extract_lane(crossed, 1) - f64x2.extract_lane(crossed, 0), 8);
}

/** out[i] = Σ row_i·conj(vector). Four rows go together, so that no addition waits for the one before it. */
export function products(out: usize, rows: usize, count: usize, stride: usize, length: usize, vector: usize): void {
  for (let i: usize = 0; i < count; i += 4) {
    // Past the last row, that row is taken again and its sums are not stored.
    const a = rows + i * stride;
    const b = rows + min(i + 1, count - 1) * stride;
    const c = rows + min(i + 2, count - 1) * stride;
    const d = rows + min(i + 3, count - 1) * stride;
    let straightA = f64x2.splat(0);
    let straightB = straightA;
    let straightC = straightA;
    let straightD = straightA;
    let crossedA = straightA;
    let crossedB = straightA;
    let crossedC = straightA;
    let crossedD = straightA;
    for (let n: usize = 0; n < length; n += ENTRY) {
      const entry = v128.load(vector + n);
      const other = swapped(entry);
      const ofA = v128.load(a + n);
      straightA = plusProduct(straightA, ofA, entry);
      crossedA = plusProduct(crossedA, ofA, other);
      const ofB = v128.load(b + n);
      straightB = plusProduct(straightB, ofB, entry);
      crossedB = plusProduct(crossedB, ofB, other);
      const ofC = v128.load(c + n);
      straightC = plusProduct(straightC, ofC, entry);
      crossedC = plusProduct(crossedC, ofC, other);
      const ofD = v128.load(d + n);
      straightD = plusProduct(straightD, ofD, entry);
      crossedD = plusProduct(crossedD, ofD, other);
    }
    storeProduct(out + i * ENTRY, straightA, crossedA);
    if (i + 1 < count) storeProduct(out + (i + 1) * ENTRY, straightB, crossedB);
    if (i + 2 < count) storeProduct(out + (i + 2) * ENTRY, straightC, crossedC);
    if (i + 3 < count) storeProduct(out + (i + 3) * ENTRY, straightD, crossedD);
  }
}

function realPart(weight: usize, scale: f64): v128 {
  return f64x2.splat(scale * load<f64>(weight));
}

/** With these signs, weight·entry = realPart·entry + swapped(imaginaryPart·entry). */
function imaginaryPart(weight: usize, scale: f64): v128 {
  const part = scale * load<f64>(weight, 8);
  return f64x2(part, -part);
}

/** row_i += scale·weights[i]·vector */
export function addToRows(
  rows: usize,
  count: usize,
  stride: usize,
  length: usize,
  weights: usize,
  vector: usize,
  scale: f64,
): void {
  let i: usize = 0;
  for (; i + 2 <= count; i += 2) {
    const a = rows + i * stride;
    const b = a + stride;
    const realA = realPart(weights + i * ENTRY, scale);
    const realB = realPart(weights + (i + 1) * ENTRY, scale);
    const imaginaryA = imaginaryPart(weights + i * ENTRY, -scale);
    const imaginaryB = imaginaryPart(weights + (i + 1) * ENTRY, -scale);
    for (let n: usize = 0; n < length; n += ENTRY) {
      const entry = v128.load(vector + n);
      const other = swapped(entry);
      const ofA = plusProduct(plusProduct(v128.load(a + n), realA, entry), imaginaryA, other);
      const ofB = plusProduct(plusProduct(v128.load(b + n), realB, entry), imaginaryB, other);
      v128.store(a + n, ofA);
      v128.store(b + n, ofB);
    }
  }
  if (i < count) addRows(rows + i * stride, vector, 1, 0, length, weights + i * ENTRY, scale);
}

/** target += scale·Σ weights[i]·row_i. Four rows go together, so that the target is read and written less often. */
export function addRows(
  target: usize,
  rows: usize,
  count: usize,
  stride: usize,
  length: usize,
  weights: usize,
  scale: f64,
): void {
  let i: usize = 0;
  for (; i + 4 <= count; i += 4) {
    const a = rows + i * stride;
    const b = a + stride;
    const c = b + stride;
    const d = c + stride;
    const weight = weights + i * ENTRY;
    const realA = realPart(weight, scale);
    const realB = realPart(weight + ENTRY, scale);
    const realC = realPart(weight + 2 * ENTRY, scale);
    const realD = realPart(weight + 3 * ENTRY, scale);
    const imaginaryA = imaginaryPart(weight, scale);
    const imaginaryB = imaginaryPart(weight + ENTRY, scale);
    const imaginaryC = imaginaryPart(weight + 2 * ENTRY, scale);
    const imaginaryD = imaginaryPart(weight + 3 * ENTRY, scale);
    for (let n: usize = 0; n < length; n += ENTRY) {
      let entry = v128.load(a + n);
      let straight = plusProduct(v128.load(target + n), realA, entry);
      let crossed = f64x2.mul(imaginaryA, entry);
      entry = v128.load(b + n);
      straight = plusProduct(straight, realB, entry);
      crossed = plusProduct(crossed, imaginaryB, entry);
      entry = v128.load(c + n);
      straight = plusProduct(straight, realC, entry);
      crossed = plusProduct(crossed, imaginaryC, entry);
      entry = v128.load(d + n);
      straight = plusProduct(straight, realD, entry);
      crossed = plusProduct(crossed, imaginaryD, entry);
      v128.store(target + n, f64x2.add(straight, swapped(crossed)));
    }
  }
  for (; i < count; i++) {
    const row = rows + i * stride;
    const real = realPart(weights + i * ENTRY, scale);
    const imaginary = imaginaryPart(weights + i * ENTRY, -scale);
    for (let n: usize = 0; n < length; n += ENTRY) {
      const entry = v128.load(row + n);
      v128.store(target + n, plusProduct(plusProduct(v128.load(target + n), real, entry), imaginary, swapped(entry)));
    }
  }
}
