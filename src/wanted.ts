// What a data file must hold, and how it is to be read.
import { elementCount } from './model/shapes';
import type { Measurement, NamedArray } from './scenario';

export const AXIS_ROLES = ['element', 'x', 'z', 'part', 'path', 'frequency', 'other'] as const;
export type AxisRole = (typeof AXIS_ROLES)[number];

/** What the keys of a measurement say about its file. */
export interface DataKeys {
  readonly variable?: string;
  /** The variable with the imaginary parts, if `variable` has only the real ones. */
  readonly imaginary?: string;
  /** Chooses one of several vectors in the file. It is counted from 1. */
  readonly index?: number;
  readonly conjugate?: boolean;
  /** Monostatic data, whose response is g². */
  readonly roundTrip?: boolean;
  /** The data has one role for each of its axes that is longer than 1. */
  readonly axes?: readonly AxisRole[];
  /** This is the name of the variable that holds the frequencies, or the two ends of an even grid in Hz. */
  readonly frequencies?: string | readonly [number, number];
  readonly delays?: string;
}

export interface Wanted extends DataKeys {
  /** The number of values that are wanted: one for each element. */
  readonly length: number;
  /**
   * Any positions in the file must agree with this array. It is missing for a file that holds one element of a scan.
   */
  readonly array?: NamedArray;
  /** In Hz. */
  readonly carrier?: number;
  /** If set, the file holds beam powers, which are real and not negative, in place of a complex channel. */
  readonly isPowers?: boolean;
}

/** Asks for one value for each element of this array. */
export const wantedFor = (array: NamedArray): Wanted => ({
  length: elementCount(array),
  array,
  carrier: array.lightSpeed / array.wavelength,
});

export function wantedBy(measurement: Measurement): Wanted {
  const { array, variable, imaginary, index, conjugate, roundTrip, axes, frequencies, delays } = measurement;
  return { ...wantedFor(array), variable, imaginary, index, conjugate, roundTrip, axes, frequencies, delays };
}
