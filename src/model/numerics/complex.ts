export interface ComplexArray {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export function complexArray(length: number): ComplexArray {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

/** Adds amplitude·exp(j·phase) to one entry. */
export function addPolar(sum: ComplexArray, index: number, amplitude: number, phase: number): void {
  sum.re[index] += amplitude * Math.cos(phase);
  sum.im[index] += amplitude * Math.sin(phase);
}

export function powers({ re, im }: ComplexArray): Float64Array {
  const result = new Float64Array(re.length);
  for (let i = 0; i < re.length; i++) result[i] = re[i] * re[i] + im[i] * im[i];
  return result;
}

export function magnitudes(values: ComplexArray): Float64Array {
  const result = powers(values);
  for (let i = 0; i < result.length; i++) result[i] = Math.sqrt(result[i]);
  return result;
}

/** Returns the phases in −π..π. Zero has no phase, and gives NaN. */
export function phases({ re, im }: ComplexArray): Float64Array {
  return re.map((real, i) => (real === 0 && im[i] === 0 ? NaN : Math.atan2(im[i], real)));
}

/** aᴴ·b */
export function innerProduct(a: ComplexArray, b: ComplexArray): { re: number; im: number } {
  let re = 0;
  let im = 0;
  for (let i = 0; i < a.re.length; i++) {
    re += a.re[i] * b.re[i] + a.im[i] * b.im[i];
    im += a.re[i] * b.im[i] - a.im[i] * b.re[i];
  }
  return { re, im };
}

/** sum += (re + j·im)·term */
export function addMultiple(sum: ComplexArray, term: ComplexArray, re: number, im: number): void {
  for (let i = 0; i < sum.re.length; i++) {
    sum.re[i] += re * term.re[i] - im * term.im[i];
    sum.im[i] += re * term.im[i] + im * term.re[i];
  }
}

/** Returns the entries at the indices in `order`, or the array itself if there is no order. */
export function reordered(values: ComplexArray, order: readonly number[] | undefined): ComplexArray {
  if (!order) return values;
  const [re, im] = [values.re, values.im].map((part) => Float64Array.from(order, (n) => part[n]));
  return { re, im };
}
