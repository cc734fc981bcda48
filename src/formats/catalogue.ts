// The formats and page sizes, with none of the code that writes them.
import { readPageSize, type PageSize } from '../pageSize';
import { Problem } from '../problem';

export const FORMATS = {
  pdf: { isFigure: true, help: 'Vector figure with embedded fonts' },
  png: { isFigure: true, help: 'Bitmap figure' },
  svg: { isFigure: true, help: 'Vector figure that can be edited' },
  tex: { isFigure: true, help: 'Figure as PGFPlots code for LaTeX' },
  py: { isFigure: true, help: 'Figure as a Matplotlib script' },
  m: { isFigure: true, help: 'Figure as a MATLAB and Octave script' },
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

export interface Page extends PageSize {
  readonly dpi: number;
}

export const DEFAULT_DPI = 300;

/** `size` is a preset, a width such as `88mm`, or a width and a height such as `5x3in`. */
export function pageOf(size: string, dpi = DEFAULT_DPI): Page {
  if (!(dpi >= 30 && dpi <= 2400)) throw new Problem('The resolution must be a number from 30 to 2400 dpi.');
  const page = readPageSize(size);
  if (typeof page === 'string') throw new Problem(page);
  return { ...page, dpi };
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
