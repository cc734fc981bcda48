// The numbers of a view, as the data formats write them.

export interface RealColumn {
  readonly name: string;
  /** NaN where a value is undefined. */
  readonly values: Float64Array;
}

export interface ComplexColumn {
  readonly name: string;
  readonly re: Float64Array;
  readonly im: Float64Array;
  /** If set, the two parts are written as `re` and `im`, and not as `name_re` and `name_im`. */
  readonly isBare?: boolean;
}

export type Column = RealColumn | ComplexColumn;

export interface AxisColumn extends RealColumn {
  /** If given, these are written in place of the values. */
  readonly words?: readonly string[];
}

export interface Dataset {
  /** A curve has one axis, a map has two, and a sweep has up to three. */
  readonly axes: readonly AxisColumn[];
  /** Each column has a value for each point of the axes' grid. The first axis changes slowest. */
  readonly columns: readonly Column[];
  /** Results that are not on the grid, and so not in a CSV file. */
  readonly results?: Readonly<Record<string, number | Float64Array>>;
  readonly warnings?: readonly string[];
  /** What the reader should know of the numbers, though nothing is wrong. */
  readonly remarks?: readonly string[];
}

/** What a data file says about where its numbers come from. */
export interface Provenance {
  readonly view: string;
  readonly kind: string;
  readonly scenario: string;
  readonly conventions: string;
}

export function realParts(column: Column): RealColumn[] {
  if ('values' in column) return [column];
  const prefix = column.isBare ? '' : `${column.name}_`;
  return [
    { name: `${prefix}re`, values: column.re },
    { name: `${prefix}im`, values: column.im },
  ];
}
