import besselj0 from '@stdlib/math-base-special-besselj0';
import fresnel from '@stdlib/math-base-special-fresnel';
import { ANGLE, combine, describeDimension, isPlain, isSame, LEVEL, PLAIN, type Quantity } from '../units';

export interface MathFunction {
  readonly parameters: readonly string[];
  readonly isVariadic?: true;
  readonly takesAngle?: true;
  readonly help: string;
  /** Returns the result, or a text that says which dimensions the function needs. */
  readonly apply: (values: readonly Quantity[]) => Quantity | string;
}

function ofPlain(help: string, operation: (x: number) => number, dimension = PLAIN): MathFunction {
  return {
    parameters: ['x'],
    help,
    apply: ([x]) =>
      isPlain(x) ? { value: operation(x.value), dimension } : `a plain number, not ${describeDimension(x.dimension)}`,
  };
}

function ofAngle(help: string, operation: (x: number) => number): MathFunction {
  return {
    parameters: ['angle'],
    takesAngle: true,
    help,
    apply: ([x]) =>
      isPlain(x) || isSame(x.dimension, ANGLE)
        ? { value: operation(x.value), dimension: PLAIN }
        : `an angle, not ${describeDimension(x.dimension)}`,
  };
}

/**
 * Makes cos(90 deg) exactly 0. Near a zero of the sine or the cosine, the result is off by as much as x is, and 4e-16
 * is about two units in the last place of x.
 */
const exactAtZero =
  (operation: (x: number) => number) =>
  (x: number): number =>
    Math.abs(operation(x)) < 4e-16 * Math.abs(x) ? 0 : operation(x);
const sin = exactAtZero(Math.sin);
const cos = exactAtZero(Math.cos);

/** 0.3 m / 0.1 m is 2.9999999999999996 in floating point, and its floor must still be 3. */
const snappedToWhole = (x: number): number => (Math.abs(x - Math.round(x)) < 1e-14 * Math.abs(x) ? Math.round(x) : x);

function ofAlike(values: readonly Quantity[], result: () => Quantity): Quantity | string {
  const odd = values.find((value) => !isSame(value.dimension, values[0].dimension));
  if (!odd) return result();
  return `values of one dimension, not ${describeDimension(values[0].dimension)} and ${describeDimension(odd.dimension)}`;
}

function extreme(help: string, pick: (a: number, b: number) => number): MathFunction {
  return {
    parameters: ['a', 'b'],
    isVariadic: true,
    help,
    apply: (values) => ofAlike(values, () => values.reduce((a, b) => ({ ...a, value: pick(a.value, b.value) }))),
  };
}

export const MATH_FUNCTIONS: ReadonlyMap<string, MathFunction> = new Map(
  Object.entries<MathFunction>({
    sqrt: {
      parameters: ['x'],
      help: 'The square root.',
      apply: ([x]) => ({ value: Math.sqrt(x.value), dimension: combine(PLAIN, x.dimension, 0.5) }),
    },
    abs: { parameters: ['x'], help: 'The absolute value.', apply: ([x]) => ({ ...x, value: Math.abs(x.value) }) },
    min: extreme('The least of the values.', Math.min),
    max: extreme('The greatest of the values.', Math.max),
    sin: ofAngle('The sine.', sin),
    cos: ofAngle('The cosine.', cos),
    tan: ofAngle('The tangent.', (x) => sin(x) / cos(x)),
    asin: ofPlain('The angle with this sine.', Math.asin, ANGLE),
    acos: ofPlain('The angle with this cosine.', Math.acos, ANGLE),
    atan: ofPlain('The angle with this tangent.', Math.atan, ANGLE),
    atan2: {
      parameters: ['y', 'x'],
      help: 'The angle of the point (x, y) from the +x axis.',
      apply: ([y, x]) => ofAlike([y, x], () => ({ value: Math.atan2(y.value, x.value), dimension: ANGLE })),
    },
    exp: ofPlain('e to this power.', Math.exp),
    log10: ofPlain('The logarithm to the base 10.', Math.log10),
    ln: ofPlain('The natural logarithm.', Math.log),
    log2: ofPlain('The logarithm to the base 2.', Math.log2),
    db: ofPlain(
      '10·log₁₀ of a power ratio, as a level in dB. For an amplitude, square it first.',
      (x) => 10 * Math.log10(x),
      LEVEL,
    ),
    ratio: {
      parameters: ['level'],
      help: 'The power ratio of a level in dB: the inverse of `db`.',
      apply: ([x]) =>
        isSame(x.dimension, LEVEL) || (isPlain(x) && x.value === 0)
          ? { value: 10 ** (x.value / 10), dimension: PLAIN }
          : `a level in \`dB\`, not ${describeDimension(x.dimension)}`,
    },
    sinc: ofPlain('sin(πx)/(πx), as in MATLAB and NumPy.', (x) => (x === 0 ? 1 : sin(Math.PI * x) / (Math.PI * x))),
    fresnel_c: ofPlain('The Fresnel integral of cos(πt²/2) from 0 to x.', (x) => fresnel(x)[1]),
    fresnel_s: ofPlain('The Fresnel integral of sin(πt²/2) from 0 to x.', (x) => fresnel(x)[0]),
    // J₀ is even, and the library takes no negative argument.
    bessel_j0: ofPlain('The Bessel function J₀.', (x) => besselj0(Math.abs(x))),
    floor: ofPlain('The greatest whole number that is not above x.', (x) => Math.floor(snappedToWhole(x))),
    ceil: ofPlain('The least whole number that is not below x.', (x) => Math.ceil(snappedToWhole(x)) + 0),
    round: ofPlain(
      'The nearest whole number; halves go away from zero.',
      (x) => Math.sign(x) * Math.round(Math.abs(x)),
    ),
  }),
);
