import { readFileSync } from 'node:fs';
import path from 'node:path';
import { root, run } from './run.mjs';

const { name, version } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
export const vsixPath = path.join(root, `${name}-${version}.vsix`);

export function build() {
  run(process.execPath, [path.join(root, 'scripts', 'build.mjs')]);
}

export function buildVsix() {
  build();
  const vsce = path.join(root, 'node_modules', '@vscode', 'vsce', 'vsce');
  // Every library is bundled, and the project has no public address for the README's links to be rewritten to.
  const options = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  run(process.execPath, [vsce, 'package', ...options, '--out', vsixPath], { stdio: ['ignore', 'ignore', 'inherit'] });
}
