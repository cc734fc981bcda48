// The formats and page sizes, with none of the code that writes them.
import { Problem } from '../problem';

export const FORMATS = {
  pdf: { isFigure: true, help: 'Vector figure with embedded fonts' },
  png: { isFigure: true, help: 'Bitmap figure' },
  svg: { isFigure: true, help: 'Vector figure that can be edited' },
  csv: { isFigure: false, help: 'Data as a table' },
  json: { isFigure: false, help: 'Data with the scenario and the conventions' },
  mat: { isFigure: false, help: 'Data for MATLAB and Octave' },
  npz: { isFigure: false, help: 'Data for NumPy' },
} as const;

export type Format = keyof typeof FORMATS;
export const FORMAT_NAMES = Object.keys(FORMATS) as Format[];

export function formatOf(fileName: string): Format | undefined {
  return FORMAT_NAMES.find((format) => fileName.toLowerCase().endsWith(`.${format}`));
}

export interface Page {
  /** In inches. With no height, the figure takes what it needs. */
  readonly width: number;
  readonly height?: number;
  /** In points. */
  readonly fontSize: number;
  readonly dpi: number;
}

export const DEFAULT_DPI = 300;

export const PAGE_PRESETS = {
  column: { width: 3.5, fontSize: 8, help: 'One IEEE column, 3.5 in' },
  double: { width: 7.16, fontSize: 8, help: 'Two IEEE columns, 7.16 in' },
  slide: { width: 40 / 3, height: 7.5, fontSize: 18, help: 'A 16:9 slide, 13.33 × 7.5 in' },
} as const;

const PER_INCH: Readonly<Record<string, number>> = { in: 1, cm: 2.54, mm: 25.4, pt: 72 };
const [LEAST_INCHES, MOST_INCHES] = [1.5, 40];

/** `size` is a preset, a width such as `88mm`, or a width and a height such as `5x3in`. */
export function pageOf(size: string, dpi = DEFAULT_DPI): Page {
  if (!(dpi >= 30 && dpi <= 2400)) throw new Problem('The resolution must be a number from 30 to 2400 dpi.');
  const preset = Object.entries(PAGE_PRESETS).find(([name]) => name === size.trim().toLowerCase())?.[1];
  if (preset)
    return {
      width: preset.width,
      height: 'height' in preset ? preset.height : undefined,
      fontSize: preset.fontSize,
      dpi,
    };
  const match = /^([\d.]+)\s*(in|cm|mm|pt)?(?:\s*[x×]\s*([\d.]+))?\s*(in|cm|mm|pt)?$/.exec(size.trim().toLowerCase());
  const [first, firstUnit, second, lastUnit]: (string | undefined)[] = match?.slice(1) ?? [];
  const unit = second === undefined ? (firstUnit ?? lastUnit) : lastUnit;
  if (!unit)
    throw new Problem(
      `A size is ${Object.keys(PAGE_PRESETS).join(', ')}, or has a unit (in, cm, mm, pt): 88mm, or 5x3in.`,
    );
  const width = Number(first) / PER_INCH[firstUnit ?? unit];
  const height = second === undefined ? undefined : Number(second) / PER_INCH[unit];
  if (![width, height ?? width].every((side) => side >= LEAST_INCHES && side <= MOST_INCHES)) {
    throw new Problem(`Each side of a figure must be from ${LEAST_INCHES} to ${MOST_INCHES} in.`);
  }
  return { width, height, fontSize: Math.max(8, Math.floor(Math.min(1.2 * width, 2.4 * (height ?? width)))), dpi };
}

/** A file name for each view, which differs from the others also where letter case does not count. */
export function fileStems(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let stem = /^(con|prn|aux|nul|com\d|lpt\d)$/i.test(name) ? `${name}-view` : name;
    for (let number = 2; taken.has(stem.toLowerCase()); number++) stem = `${name}-${number}`;
    taken.add(stem.toLowerCase());
    return stem;
  });
}
