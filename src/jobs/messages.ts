import type { Figure } from '../figure/figure';
import type { Remedy } from '../problem';
import type { SharedGrid } from './sharedGrid';

/** The places in a job's `signals`, which all of its threads share. */
export const IS_CANCELLED = 0;
export const NEXT_ROW = 1;

export interface Order {
  readonly task: string;
  readonly input: unknown;
  readonly signals: Int32Array;
  readonly grid?: SharedGrid;
}

export type Report =
  | { readonly type: 'started' }
  | { readonly type: 'progress'; readonly share: number }
  | { readonly type: 'preview'; readonly figure: Figure }
  | { readonly type: 'done'; readonly output: unknown }
  /** A Problem is reported without `detail`. Any other error has its stack there. */
  | {
      readonly type: 'failed';
      readonly message: string;
      readonly detail?: string;
      readonly remedies?: readonly Remedy[];
    };

export class Cancelled extends Error {
  override readonly name = 'Cancelled';
}

/** A task uses this to reach the job's shared memory, and to report while it runs. */
export interface Job {
  readonly signals: Int32Array;
  readonly grid?: SharedGrid;
  /** Throws if the job has been cancelled. */
  readonly progress: (share?: number) => void;
  readonly preview: (figure: Figure) => void;
}

/**
 * Lists the buffer of a message's `bytes`, so that it is transferred and not copied. A buffer that holds other data too
 * is not listed, since the sender would lose that data.
 */
export function ownBuffers(message: unknown): ArrayBuffer[] {
  const bytes = (message as { bytes?: Uint8Array } | undefined)?.bytes;
  return bytes && bytes.byteLength === bytes.buffer.byteLength ? [bytes.buffer as ArrayBuffer] : [];
}
