// Each writer is loaded on first use: the figure libraries are large.
import type { Dataset, Provenance } from '../dataset';
import type { Figure } from '../figure/figure';
import type { Format, Page } from './catalogue';

export interface Written {
  readonly bytes: Uint8Array;
  readonly warnings: readonly string[];
}

export interface Subject {
  readonly figure: () => Figure;
  readonly dataset: () => Dataset;
  readonly page: Page;
  readonly provenance: Provenance;
  readonly readAsset: (name: string) => Uint8Array;
}

export type Writer = (subject: Subject) => Written | Promise<Written>;

export const WRITERS: Readonly<Record<Format, () => Promise<{ write: Writer }>>> = {
  svg: () => import('./figures/svg'),
  pdf: () => import('./figures/pdf'),
  png: () => import('./figures/png'),
  csv: () => import('./data/csv'),
  json: () => import('./data/json'),
  mat: () => import('./data/mat'),
  npz: () => import('./data/npz'),
};
