// What the table of keys can say about a key.
import type { NamedKind } from '../scenario';
import type { Dimension } from './units';

/** What a number must satisfy. `count` is a whole number from `least` on. */
export type Bounds =
  | { readonly kind: 'between'; readonly least: number; readonly most: number }
  | { readonly kind: 'count'; readonly least: number }
  /** 0° to 180°. With `mayTurn`, all the way round in a file whose arrays can tell their sides apart. */
  | { readonly kind: 'front'; readonly mayTurn?: true };

export interface NumericType {
  readonly form: 'number' | 'pair' | 'range';
  readonly dimension: Dimension;
  readonly bounds?: Bounds;
  /** In a planar array, one value of a pair serves both axes, unless this is set. */
  readonly isAlongX?: true;
  /** A range of an axis that can show an angle may be written in angles. */
  readonly mayBeAngles?: true;
}

export type KeyType =
  | NumericType
  | { readonly form: 'gain' | 'position' | 'positions' | 'axisRange' | 'counts' | 'pageSize' | 'boolean' }
  | { readonly form: 'text'; readonly many?: true }
  /** Only a sweep has these. Their dimension is that of what it shows. */
  | { readonly form: 'expression' | 'anyRange' | 'anyList' }
  | { readonly form: 'choice'; readonly choices: readonly string[]; readonly many?: true }
  | { readonly form: 'models'; readonly many: boolean }
  | { readonly form: 'reference'; readonly target: NamedKind; readonly many: boolean };

export interface Key {
  readonly type: KeyType;
  readonly example: string;
  readonly help: string;
  readonly default?: string;
  /** What people call it elsewhere. These are errors, with a fix. */
  readonly mistakenAs?: readonly string[];
  /** It sets the look of a plot, as the panel's control of that name does, or the range of an axis. */
  readonly sets?: 'option' | 'range';
}
