// The language never computes a measure. It describes one as plain data, a Question, and its caller gives the Answer.
import type { NamedArray } from '../../scenario';

/** What a measure takes besides its own arguments. */
export interface Setting {
  readonly array: NamedArray;
  /** The frequency over the carrier. */
  readonly ratio: number;
  /** Takes the share of a long computation that is done. It is set by whoever computes, and changes no answer. */
  progress?: (share: number) => void;
}

/** A question holds all that its answer depends on, so it also serves as the key under which the answer is cached. */
export interface Question extends Setting {
  readonly measure: string;
  readonly args: readonly unknown[];
}

/** An answer is a value in m, Hz, rad and dB, or the reason why there is none. */
export type Answer = number | { readonly cause: string };

/**
 * In the editor, this gives undefined until a costly answer has been computed. In a worker, it always answers at once.
 */
export type Ask = (question: Question) => Answer | undefined;

export const NO_ANSWERS: Ask = () => undefined;
