// The definitions of blocks use these helpers to declare their keys briefly.
import type { NamedKind } from '../scenario';
import type { Bounds, Key, KeyType, NumericType } from './keyTypes';
import { LENGTH, PLAIN, type Dimension } from './units';

export const between = (least: number, most: number): Bounds => ({ kind: 'between', least, most });
export const SIZE = between(1e-12, 1e12);
export const RATE = between(1e-3, 1e20);
export const QUARTER_TURN = between(-Math.PI / 2, Math.PI / 2);
export const FRONT: Bounds = { kind: 'front' };

export const numberType = (dimension: Dimension, bounds?: Bounds): KeyType => ({ form: 'number', dimension, bounds });
export const rangeType = (dimension: Dimension, bounds?: Bounds): KeyType => ({ form: 'range', dimension, bounds });
export const countType = (form: 'number' | 'pair', least: number): NumericType => ({
  form,
  dimension: PLAIN,
  bounds: { kind: 'count', least },
});
export const reference = (target: NamedKind, many = false): KeyType => ({ form: 'reference', target, many });
export const LENGTHS: KeyType = { form: 'pair', dimension: LENGTH, bounds: SIZE };

export function key(type: KeyType, example: string, help: string, fallback?: string, ...mistakenAs: string[]): Key {
  return { type, example, help, default: fallback, mistakenAs };
}

/** The first choice is the default. */
export function choice(help: string, ...choices: string[]): Key {
  return { ...key({ form: 'choice', choices }, choices[1], help, choices[0]), sets: 'option' };
}

export function toggle(help: string, fallback: boolean): Key {
  return { ...key({ form: 'boolean' }, String(!fallback), help, String(fallback)), sets: 'option' };
}

export const axisRange = (type: KeyType, example: string, help: string, fallback: string): Key => ({
  ...key(type, example, help, fallback),
  sets: 'range',
});

export const BAND: NumericType = { form: 'range', dimension: PLAIN, bounds: between(-1, 1) };

export function findKey(definition: { readonly keys: Readonly<Record<string, Key>> }, name: string): Key | undefined {
  return Object.hasOwn(definition.keys, name) ? definition.keys[name] : undefined;
}

export const AROUND: Bounds = { kind: 'front', mayTurn: true };
