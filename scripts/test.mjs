// Every layer of checks, in turn. None is skipped: one that cannot run fails.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { installDependencies, main, root, run } from './lib/run.mjs';
import { buildVsix } from './lib/vsix.mjs';

const node = (/** @type {string} */ script, /** @type {string[]} */ ...args) =>
  run(process.execPath, [path.join(root, script), ...args]);
const VITEST = 'node_modules/vitest/vitest.mjs';

/** @type {Record<string, () => void>} */
const LAYERS = {
  lint: () => {
    node('node_modules/eslint/bin/eslint.js', '--max-warnings=0', '.');
    node('node_modules/prettier/bin/prettier.cjs', '--check', '--log-level=warn', '.');
  },
  types: () => node('node_modules/typescript/bin/tsc'),
  // By default one core would stay idle, which on two cores doubles the time.
  unit: () => node(VITEST, 'run', '--project=unit', '--maxWorkers=100%'),
  host: () => node('scripts/hostTests.mjs'),
  installed: () => node(VITEST, 'run', '--project=installed', '--no-file-parallelism'),
};

const EDITOR_LAYERS = ['host', 'installed'];

/** On a new machine the editors take minutes to install, so that is done beside the layers that need none. */
function installEditors() {
  const installer = spawn(process.execPath, [path.join(root, 'scripts', 'installEditors.mjs')], { stdio: 'inherit' });
  return once(installer, 'exit');
}

await main(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(LAYERS);
  if (names.some((name) => !(name in LAYERS))) throw new Error(`The layers are ${Object.keys(LAYERS).join(', ')}.`);
  installDependencies();
  buildVsix();
  const editors = names.includes('installed') ? installEditors() : undefined;
  const failed = [];
  for (const name of names) {
    if (EDITOR_LAYERS.includes(name)) await editors;
    console.log(`\n== ${name}`);
    try {
      LAYERS[name]();
    } catch (error) {
      console.error(error instanceof Error ? error.message : error);
      failed.push(name);
    }
  }
  if (failed.length > 0) throw new Error(`\nThese layers failed: ${failed.join(', ')}.`);
  console.log(`\nEvery layer passed: ${names.join(', ')}.`);
});
