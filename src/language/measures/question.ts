// A measure as plain data, so that the language can ask for one and leave the computing to someone else.
import type { NamedArray } from '../../scenario';

/** What a measure takes besides its own arguments. */
export interface Setting {
  readonly array: NamedArray;
  /** The frequency over the carrier. */
  readonly ratio: number;
  /** Takes the share of a long computation that is done. It is set by whoever computes, and changes no answer. */
  progress?: (share: number) => void;
}

/** It holds all that the answer depends on, so it is the key under which the answer is kept. */
export interface Question extends Setting {
  readonly measure: string;
  readonly args: readonly unknown[];
}

/** A value in m, Hz, rad and dB, or why there is none. */
export type Answer = number | { readonly cause: string };

/** The editor's answers come late, and are undefined until then. A worker's come at once. */
export type Ask = (question: Question) => Answer | undefined;

export const NO_ANSWERS: Ask = () => undefined;
