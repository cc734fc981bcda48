// These types describe a key of a block: the form of its value, its bounds and its help.
import type { NamedKind } from '../scenario';
import type { Dimension } from './units';

/** What a number must satisfy. `count` is a whole number from `least` on. */
export type Bounds =
  | { readonly kind: 'between'; readonly least: number; readonly most: number }
  | { readonly kind: 'count'; readonly least: number }
  /**
   * The angle lies from 0° to 180°. With `mayTurn`, it may go all the way round if `isOpenScene` holds for the file.
   */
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
  /** Only a sweep has keys of these forms. They take their dimension from what the sweep shows. */
  | { readonly form: 'expression' | 'anyRange' | 'anyList' }
  | { readonly form: 'choice'; readonly choices: readonly string[]; readonly many?: true }
  | { readonly form: 'models'; readonly many: boolean }
  | { readonly form: 'reference'; readonly target: NamedKind; readonly many: boolean };

export interface Key {
  readonly type: KeyType;
  readonly example: string;
  readonly help: string;
  readonly default?: string;
  /** Other tools use these names for the key. Writing one is an error, whose quick fix is the right name. */
  readonly mistakenAs?: readonly string[];
  /** An `option` key sets what the panel's control of the same name sets. A `range` key sets the limits of an axis. */
  readonly sets?: 'option' | 'range';
}
