import type { Reporter, Span } from '../diagnostics';
import type { Ask } from '../measures/question';
import type { Entry, Expression, ExpressionOf } from '../syntax/tree';
import type { Quantity } from '../units';
import type { Block, Symbols } from './block';
import type { Lazy } from './lazy';

export type AxisName = 'x' | 'z';

/** Where an expression stands, which decides what its names mean. */
export interface Site {
  readonly block?: Block;
  readonly entry?: Entry;
  /** In a planar array, `elements` and `spacing` are those of the axis being worked out. */
  readonly axis?: AxisName;
}

/**
 * A context holds one evaluation of a file. Wherever evaluation gives undefined, an error has already been reported.
 */
export interface Context {
  readonly text: string;
  readonly symbols: Symbols;
  readonly reporter: Reporter;
  readonly lazy: Lazy;
  readonly ask: Ask;
  /** At a point of a sweep, this holds the values of the variables. While it is set, 0/0 is a gap and not an error. */
  readonly given?: readonly (Quantity | string)[];
  readonly evaluate: (node: Expression, site: Site) => Quantity | undefined;
}

export const sourceOf = (context: Context, span: Span): string => context.text.slice(span.start, span.end);

export function allDefined<T>(items: readonly (T | undefined)[]): T[] | undefined {
  return items.includes(undefined) ? undefined : (items as T[]);
}

export const table = <T>(rows: Record<string, T>): ReadonlyMap<string, T> => new Map(Object.entries(rows));

export function givenValue({ lazy, given }: Context, { input }: ExpressionOf<'given'>): Quantity | string | undefined {
  lazy.dependOn(1 << input);
  return given?.[input];
}
