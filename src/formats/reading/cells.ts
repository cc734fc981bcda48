// The numbers in the cells of a text table, as programs in many countries write them.

export interface Cell {
  readonly re: number;
  readonly im: number;
  readonly isComplex: boolean;
}

const UNSIGNED = '(?:(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[ed][+-]?\\d+)?|inf(?:inity)?|nan|na)';
const REAL = new RegExp(`^[+-]?${UNSIGNED}$`, 'i');
const COMPLEX = new RegExp(
  `^(?:([+-]?${UNSIGNED})(?=[+-]))?\\+?([+-]?)(?:(${UNSIGNED})?\\*?[ij]|[ij]\\*?(${UNSIGNED}))$`,
  'i',
);

export function parseReal(text: string): number | undefined {
  if (!REAL.test(text)) return undefined;
  return /inf/i.test(text) ? (text.startsWith('-') ? -Infinity : Infinity) : Number(text.replace(/d/i, 'e'));
}

/**
 * Parses `1.5`, `1,5`, `1+2i`, `(1-2j)` or `(1,2)`. The line has been split already, so a comma belongs to the number.
 */
export function parseCell(written: string): Cell | undefined {
  if (written.length > 200) return undefined;
  const tight = written.trim().replace(/\s*([+-])\s*/g, '$1');
  const [re, im] = (/^\(([^,]+),\s*([^,]+)\)$/.exec(tight)?.slice(1) ?? []).map(parseReal);
  if (re !== undefined && im !== undefined) return { re, im, isComplex: true };
  const text = tight.replace(/^\((.*)\)$/, '$1').replaceAll(',', '.');
  const real = parseReal(text);
  // A spreadsheet may mean −60 by (60).
  if (real !== undefined && tight.startsWith('(')) return undefined;
  if (real !== undefined) return { re: real, im: 0, isComplex: false };
  const parts: (string | undefined)[] | null = COMPLEX.exec(text);
  // A bare `i` is the heading of a column.
  if (!parts || !/\d|nan|inf/i.test(text)) return undefined;
  return {
    re: parseReal(parts[1] ?? '0') ?? NaN,
    im: parseReal(`${parts[2]}${parts[3] ?? parts[4] ?? '1'}`) ?? NaN,
    isComplex: true,
  };
}

/** The real and the imaginary part. A magnitude in dB is the level of an amplitude: 20·log₁₀. */
export function partsOfPolar(
  magnitude: number,
  phase: number,
  isDecibels: boolean,
  isDegrees: boolean,
): [number, number] {
  const [size, angle] = [isDecibels ? 10 ** (magnitude / 20) : magnitude, phase * (isDegrees ? Math.PI / 180 : 1)];
  return [size * Math.cos(angle), size * Math.sin(angle)];
}
