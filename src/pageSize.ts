// The size of an exported figure, as the key `size` and the flag `--size` state it.

export interface PageSize {
  /** The width and the height are in inches. Without a height, the figure is as high as its plots need. */
  readonly width: number;
  readonly height?: number;
  /** In points. */
  readonly fontSize: number;
  /** This font is used unless the figure states its own. */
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

/** Returns the size, or a message that says why the text is not a valid size. */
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
    // Text has the 8 pt of the IEEE presets, and grows on a large page. At 2.4 pt for each inch of height, a page as
    // high as the slide preset can have that preset's 18 pt.
    fontSize: Math.max(8, Math.floor(Math.min(1.2 * width, 2.4 * (height ?? width)))),
    font: 'serif',
  };
}
