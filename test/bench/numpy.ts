import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { ROOT } from '../support/scenarios';

/** The best time of a NumPy program beside this file, or undefined if Python cannot run it. */
export function baselineMs(script: string, argument: string) {
  for (const python of ['python3', 'python']) {
    const { status, stdout } = spawnSync(python, [path.join(ROOT, 'test', 'bench', script), argument], {
      encoding: 'utf8',
    });
    if (status === 0) return 1000 * JSON.parse(stdout).seconds;
  }
  return undefined;
}
