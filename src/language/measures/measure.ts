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

/** This maps each kind of argument to the type that `compute` receives. */
export interface ArgumentTypes {
  readonly path: Target;
  readonly beam: BeamPlan;
  readonly beamOrCodebook: BeamPlan | NamedCodebook;
  readonly downlink: DownlinkPlan;
  /** A user is given by its index among the users of the downlink. */
  readonly user: number;
  readonly model: ModelName;
  readonly link: LinkPlan;
  /** An index is counted from 1. */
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
  /** An axis that shows the measure has this title. */
  readonly title: string;
  /** The unit of a plain number, for an axis. */
  readonly unit?: string;
  readonly help: string;
  /** A call with one argument fewer uses this row instead. */
  readonly shortForm?: Measure;
  /** Returns the code and the message of an error if the measure has no meaning for this array. */
  refusal?(array: NamedArray): readonly [Code, string] | undefined;
  /** Estimates how many milliseconds `compute` takes. */
  cost(setting: Setting, ...args: ArgumentsFor<Kinds>): number;
  compute(setting: Setting, ...args: ArgumentsFor<Kinds>): Answer;
  /**
   * Computes the measure faster, but only as accurately as a cell of a heatmap. A large map of this measure alone uses
   * it. It returns undefined for arguments that have no faster way.
   */
  computeCell?(setting: Setting, ...args: ArgumentsFor<Kinds>): number | undefined;
}

/** Checks that `compute` takes what `parameters` says. */
export const measure = <const Kinds extends readonly ParameterKind[]>(row: Measure<Kinds>): Measure => row;

/**
 * Makes the `cost` of `count` passes over the elements. A pass over a million elements, with the making of the beam,
 * takes about 50 ms, which is 5e-5 ms for each.
 */
export const passes =
  (count: number) =>
  ({ array }: Setting): number =>
    count * elementCount(array) * 5e-5;

export const UNREACHED = { cause: 'The path reaches no element of the array.' };
