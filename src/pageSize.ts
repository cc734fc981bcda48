// The size of an exported figure, as the key `size` and the flag `--size` state it.

export interface PageSize {
  /** In inches. With no height, the figure takes what it needs. */
  readonly width: number;
  readonly height?: number;
  /** In points. */
  readonly fontSize: number;
  /** That of a figure which states none. */
  readonly font: 'serif' | 'sans';
}

export const USUAL_SIZE = 'column';

export const PAGE_PRESETS: Readonly<Record<string, { readonly size: PageSize; readonly help: string }>> = {
  column: { size: { width: 3.5, fontSize: 8, font: 'serif' }, help: 'One IEEE column, 3.5 in' },
  double: { size: { width: 7.16, fontSize: 8, font: 'serif' }, help: 'Two IEEE columns, 7.16 in' },
  slide: { size: { width: 40 / 3, height: 7.5, fontSize: 18, font: 'sans' }, help: 'A 16:9 slide, 13.33 × 7.5 in' },
};

const PER_INCH: Readonly<Record<string, number>> = { in: 1, cm: 2.54, mm: 25.4, pt: 72 };
const [LEAST_INCHES, MOST_INCHES] = [1.5, 40];

/** Gives the size, or why the text is none. */
export function readPageSize(written: string): PageSize | string {
  const text = written.trim().toLowerCase();
  if (Object.hasOwn(PAGE_PRESETS, text)) return PAGE_PRESETS[text].size;
  const match = /^([\d.]+)\s*(in|cm|mm|pt)?(?:\s*[x×]\s*([\d.]+))?\s*(in|cm|mm|pt)?$/.exec(text);
  const [first, firstUnit, second, lastUnit]: (string | undefined)[] = match?.slice(1) ?? [];
  const unit = second === undefined ? (firstUnit ?? lastUnit) : lastUnit;
  if (!unit)
    return `A size is ${Object.keys(PAGE_PRESETS).join(', ')}, or has a unit (in, cm, mm, pt): 88mm, or 5x3in.`;
  const width = Number(first) / PER_INCH[firstUnit ?? unit];
  const height = second === undefined ? undefined : Number(second) / PER_INCH[unit];
  if (![width, height ?? width].every((side) => side >= LEAST_INCHES && side <= MOST_INCHES))
    return `Each side of a figure must be from ${LEAST_INCHES} to ${MOST_INCHES} in.`;
  return {
    width,
    height,
    fontSize: Math.max(8, Math.floor(Math.min(1.2 * width, 2.4 * (height ?? width)))),
    font: 'serif',
  };
}
