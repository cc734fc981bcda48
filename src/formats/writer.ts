// What every writer takes and gives.
import type { Dataset, Provenance } from '../dataset';
import type { Figure } from '../figure/figure';
import type { Page } from './catalogue';

export interface Written {
  readonly bytes: Uint8Array;
  readonly warnings: readonly string[];
  /** Advice on using the file, which is no sign of a fault. */
  readonly remarks?: readonly string[];
  /** Further files, which belong in the same folder under these names. */
  readonly companions?: readonly { readonly name: string; readonly bytes: Uint8Array }[];
}

export interface Subject {
  readonly figure: () => Figure;
  readonly dataset: () => Dataset;
  readonly page: Page;
  /** The name of the file that is written, with no folder and no ending. */
  readonly stem?: string;
  readonly provenance: Provenance;
  readonly readAsset: (name: string) => Uint8Array;
}

export type Writer = (subject: Subject) => Written | Promise<Written>;
