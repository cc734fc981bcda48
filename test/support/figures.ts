import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Figure } from '../../src/figure/figure';
import { pageOf } from '../../src/formats/catalogue';
import type { Subject } from '../../src/formats/writer';
import { ROOT } from './scenarios';

export const readAsset = (name: string) => readFileSync(path.join(ROOT, 'dist', 'assets', name));

/** What a writer of figures takes. */
export const subjectOf = (figure: Figure, size = 'column') =>
  ({ figure: () => figure, page: pageOf(size), readAsset }) as unknown as Subject;
