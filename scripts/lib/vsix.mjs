import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { extensionPage, manualPage, relink } from './readme.mjs';
import { root, run } from './run.mjs';

const { name, version } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
export const vsixPath = path.join(root, `${name}-${version}.vsix`);

export function build() {
  run(process.execPath, [path.join(root, 'scripts', 'build.mjs')]);
}

/** @param {string} file */
const read = (file) => readFileSync(path.join(root, file), 'utf8');

/** A picture that only the README shows would take up room and never be seen. */
function picturesOfManual() {
  /** @type {string[]} */
  const pictures = [];
  for (const page of readdirSync(path.join(root, 'docs')).filter((file) => file.endsWith('.md')))
    relink(read(`docs/${page}`), (target, isPicture) => {
      if (isPicture) pictures.push(path.posix.join('docs', target));
      return target;
    });
  return pictures;
}

export function buildVsix() {
  build();
  writeFileSync(path.join(root, 'dist', 'page.md'), extensionPage(read('README.md')));
  writeFileSync(path.join(root, 'dist', 'manual.md'), manualPage(read('README.md')));
  const ignoreFile = path.join(root, 'out', 'vscodeignore');
  mkdirSync(path.dirname(ignoreFile), { recursive: true });
  writeFileSync(ignoreFile, [read('.vscodeignore'), ...picturesOfManual().map((file) => `!${file}`)].join('\n'));
  const vsce = path.join(root, 'node_modules', '@vscode', 'vsce', 'vsce');
  // Every library is bundled, and the project has no public address for the README's links to be rewritten to.
  const options = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  options.push('--readme-path', 'dist/page.md', '--ignoreFile', ignoreFile);
  run(process.execPath, [vsce, 'package', ...options, '--out', vsixPath], { stdio: ['ignore', 'ignore', 'inherit'] });
}
