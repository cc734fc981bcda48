import { ANGLE, combine, describeDimension, isPlain, isSame, PLAIN, type Quantity } from '../units';

export interface MathFunction {
  readonly parameters: readonly string[];
  readonly isVariadic?: true;
  readonly takesAngle?: true;
  readonly help: string;
  /** A string says what is wrong with the dimensions. */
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

/** So that cos(90 deg) is 0, and not the rounding error of π. */
const exactAtZero =
  (operation: (x: number) => number) =>
  (x: number): number =>
    Math.abs(operation(x)) < 4e-16 * Math.abs(x) ? 0 : operation(x);
const sin = exactAtZero(Math.sin);
const cos = exactAtZero(Math.cos);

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
    round: ofPlain(
      'The nearest whole number; halves go away from zero.',
      (x) => Math.sign(x) * Math.round(Math.abs(x)),
    ),
  }),
);
