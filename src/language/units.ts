import { formatAngle, formatFrequency, formatLength, formatNumber, formatSpeed, withUnit } from '../wording/display';

/** The powers of length, frequency, angle and level. */
export type Dimension = readonly [number, number, number, number];

export interface Quantity {
  /** The value is in m, Hz, rad and dB. It is NaN if and only if `absence` is set. */
  readonly value: number;
  readonly dimension: Dimension;
  readonly absence?: Absence;
}

/** Why a quantity has a dimension and no number: a measure is still being computed, or it is undefined. */
export type Absence = 'pending' | { readonly cause: string };

export const isPending = (quantity: Quantity | undefined): boolean => quantity?.absence === 'pending';

export const causeOf = ({ absence }: Quantity): string | undefined =>
  absence === 'pending' ? undefined : absence?.cause;

export const PLAIN: Dimension = [0, 0, 0, 0];
export const LENGTH: Dimension = [1, 0, 0, 0];
export const AREA: Dimension = [2, 0, 0, 0];
export const FREQUENCY: Dimension = [0, 1, 0, 0];
export const SPEED: Dimension = [1, 1, 0, 0];
export const ANGLE: Dimension = [0, 0, 1, 0];
export const LEVEL: Dimension = [0, 0, 0, 1];

export const isSame = (a: Dimension, b: Dimension): boolean => a.every((power, i) => Math.abs(power - b[i]) < 1e-9);
export const isPlain = (quantity: Quantity): boolean => isSame(quantity.dimension, PLAIN);

/** Returns the dimension of a·bⁿ. */
export function combine(a: Dimension, b: Dimension, n: number): Dimension {
  return [a[0] + n * b[0], a[1] + n * b[1], a[2] + n * b[2], a[3] + n * b[3]];
}

export interface UnitDefinition {
  readonly name: string;
  readonly help: string;
  readonly dimension: Dimension;
  /** One unit is times/over. Dividing by 1000 rounds once, while multiplying by 0.001 rounds twice. */
  readonly times: number | 'wavelength';
  readonly over: number;
  readonly aliases: readonly string[];
}

function unit(
  name: string,
  help: string,
  dimension: Dimension,
  size: [UnitDefinition['times'], number],
  ...aliases: string[]
): UnitDefinition {
  return { name, help, dimension, times: size[0], over: size[1], aliases };
}

const metres = (prefix: string): string[] => ['metre', 'metres', 'meter', 'meters'].map((word) => prefix + word);

/** The most usual unit of each dimension comes first. */
export const UNITS: readonly UnitDefinition[] = [
  unit('m', 'metres', LENGTH, [1, 1], ...metres('')),
  unit('mm', 'millimetres', LENGTH, [1, 1e3], ...metres('milli')),
  unit('lambda', 'wavelengths', LENGTH, ['wavelength', 1], 'λ', 'wavelength', 'wavelengths'),
  unit('cm', 'centimetres', LENGTH, [1, 1e2], ...metres('centi')),
  unit('km', 'kilometres', LENGTH, [1e3, 1], ...metres('kilo')),
  unit('um', 'micrometres', LENGTH, [1, 1e6], 'μm', ...metres('micro')),
  unit('GHz', 'gigahertz', FREQUENCY, [1e9, 1], 'gigahertz'),
  unit('MHz', 'megahertz', FREQUENCY, [1e6, 1], 'megahertz'),
  unit('Hz', 'hertz', FREQUENCY, [1, 1], 'hertz'),
  unit('THz', 'terahertz', FREQUENCY, [1e12, 1], 'terahertz'),
  unit('kHz', 'kilohertz', FREQUENCY, [1e3, 1], 'kilohertz'),
  unit('deg', 'degrees', ANGLE, [Math.PI, 180], '°', 'degree', 'degrees'),
  unit('rad', 'radians', ANGLE, [1, 1], 'radian', 'radians'),
  unit('dB', 'decibels', LEVEL, [1, 1], 'decibel', 'decibels'),
  unit('%', 'per cent', PLAIN, [1, 100], 'percent'),
  unit('m/s', 'metres a second', SPEED, [1, 1]),
];

const UNITS_BY_WORD = new Map(
  UNITS.flatMap((definition) =>
    [definition.name, ...definition.aliases].map((word) => [word.toLowerCase(), definition]),
  ),
);

export const findUnit = (word: string): UnitDefinition | undefined => UNITS_BY_WORD.get(word.toLowerCase());
export const unitsOf = (dimension: Dimension): UnitDefinition[] =>
  UNITS.filter((definition) => isSame(definition.dimension, dimension));

export function unitSize({ times, over }: UnitDefinition, wavelength: number): number {
  return (times === 'wavelength' ? wavelength : times) / over;
}

const NOUNS: readonly [Dimension, string][] = [
  [PLAIN, 'a plain number'],
  [LENGTH, 'a length'],
  [AREA, 'an area'],
  [FREQUENCY, 'a frequency'],
  [SPEED, 'a speed'],
  [ANGLE, 'an angle'],
  [LEVEL, 'a level in dB'],
];

function baseUnits(dimension: Dimension): string {
  const powers = ['m', 'Hz', 'rad', 'dB'].map((name, i) => ({ name, power: dimension[i] }));
  const shown = powers.filter(({ power }) => Math.abs(power) > 1e-9);
  return shown.map(({ name, power }) => (power === 1 ? name : `${name}^${formatNumber(power)}`)).join('·');
}

export function describeDimension(dimension: Dimension): string {
  return NOUNS.find(([known]) => isSame(known, dimension))?.[1] ?? `a value in ${baseUnits(dimension)}`;
}

export function formatQuantity({ value, dimension }: Quantity, digits?: number): string {
  if (isSame(dimension, LENGTH)) return formatLength(value, digits);
  if (isSame(dimension, FREQUENCY)) return formatFrequency(value, digits);
  if (isSame(dimension, ANGLE)) return formatAngle(value, digits);
  if (isSame(dimension, SPEED)) return formatSpeed(value, digits);
  return withUnit(value, baseUnits(dimension), digits);
}

export const isPerCent = ({ text }: { readonly text: string }): boolean => findUnit(text)?.name === '%';
