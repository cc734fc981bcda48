// The first release, built from this repository's history, so that its speed can be measured in the same run.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { run } from '../../scripts/lib/run.mjs';
import { ROOT } from '../support/scenarios';

const COMMIT = '001340b';
const folder = path.join(ROOT, 'out', `release-${COMMIT}`);
const entry = path.join(folder, 'engine.mjs');

/** Its engine, and its reader of scenarios. */
export async function firstRelease() {
  if (!existsSync(entry)) {
    mkdirSync(folder, { recursive: true });
    execFileSync('tar', ['-x', '-C', folder], {
      input: execFileSync('git', ['archive', COMMIT], { cwd: ROOT, maxBuffer: 1e9 }),
    });
    if (!existsSync(path.join(folder, 'node_modules')))
      symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
    run(process.execPath, [path.join(folder, 'scripts', 'build.mjs')]);
    const contents = "export { Engine } from './src/jobs/engine'; export { analyse } from './src/language/analysis';";
    await build({
      stdin: { contents, resolveDir: folder },
      outfile: entry,
      bundle: true,
      platform: 'node',
      format: 'esm',
      packages: 'external',
    });
  }
  const { Engine, analyse } = await import(pathToFileURL(entry).href);
  return { engine: new Engine(path.join(folder, 'dist', 'worker.mjs')), analyse };
}
