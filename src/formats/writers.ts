// Each writer is loaded on first use: the figure libraries are large.
import type { Format } from './catalogue';
import type { Writer } from './writer';

export const WRITERS: Readonly<Record<Format, () => Promise<{ write: Writer }>>> = {
  svg: () => import('./figures/svg'),
  pdf: () => import('./figures/pdf'),
  png: () => import('./figures/png'),
  tex: () => import('./scripts/pgfplots'),
  py: () => import('./scripts/matplotlib'),
  m: () => import('./scripts/matlab'),
  csv: () => import('./data/csv'),
  json: () => import('./data/json'),
  mat: () => import('./data/mat'),
  npz: () => import('./data/npz'),
};
