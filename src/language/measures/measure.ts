// The form of a row in the table of measures.
import type { ModelName } from '../../model/apertures/models';
import type { BeamPlan } from '../../model/elements/beam';
import type { DownlinkPlan } from '../../model/elements/downlink';
import type { LinkPlan } from '../../model/elements/link';
import type { Target } from '../../model/geometry';
import { elementCount } from '../../model/shapes';
import type { NamedArray, NamedCodebook } from '../../scenario';
import type { Code } from '../diagnostics';
import type { Dimension } from '../units';
import type { Answer, Setting } from './question';

/** What each kind of argument comes to. */
export interface ArgumentTypes {
  readonly path: Target;
  readonly beam: BeamPlan;
  readonly beamOrCodebook: BeamPlan | NamedCodebook;
  readonly downlink: DownlinkPlan;
  /** Its place among the users of the downlink. */
  readonly user: number;
  readonly model: ModelName;
  readonly link: LinkPlan;
  /** Counted from 1. */
  readonly index: number;
  /** A power ratio, written plain or in dB. */
  readonly snr: number;
  /** A share of the power, written plain or in dB. It may be left out. */
  readonly level: number;
}

export type ParameterKind = keyof ArgumentTypes;

type ArgumentsFor<Kinds extends readonly ParameterKind[]> = { [Place in keyof Kinds]: ArgumentTypes[Kinds[Place]] };

export interface Measure<Kinds extends readonly ParameterKind[] = readonly ParameterKind[]> {
  /** An array may follow these, and with `takesFrequency` a frequency, in either order. */
  readonly parameters: Kinds;
  readonly takesFrequency?: true;
  readonly dimension: Dimension;
  /** What an axis calls it. */
  readonly title: string;
  /** The unit of a plain number, for an axis. */
  readonly unit?: string;
  readonly help: string;
  /** What a call with one argument fewer means. */
  readonly shortForm?: Measure;
  /** Why it cannot be asked of this array. */
  refusal?(array: NamedArray): readonly [Code, string] | undefined;
  /** About the milliseconds that it takes. */
  cost(setting: Setting, ...args: ArgumentsFor<Kinds>): number;
  compute(setting: Setting, ...args: ArgumentsFor<Kinds>): Answer;
  /** A quicker way with the accuracy of a heatmap's cell, for a large map of this measure alone. Undefined if it has none here. */
  computeCell?(setting: Setting, ...args: ArgumentsFor<Kinds>): number | undefined;
}

/** Checks that `compute` takes what `parameters` says. */
export const measure = <const Kinds extends readonly ParameterKind[]>(row: Measure<Kinds>): Measure => row;

/** One pass over a million elements, with the making of the beam, takes about 50 ms. */
export const passes =
  (count: number) =>
  ({ array }: Setting): number =>
    count * elementCount(array) * 5e-5;

export const UNREACHED = { cause: 'The path reaches no element of the array.' };
