import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { run } from '../../scripts/lib/run.mjs';
import { vsixPath } from '../../scripts/lib/vsix.mjs';
import { commandFolder } from '../support/command';
import { ROOT } from '../support/scenarios';

const { folder } = commandFolder();

test('the .vsix is under 6 MB, and holds what runs and its notices', () => {
  const bytes = readFileSync(vsixPath);
  const files = unzipSync(bytes);
  const names = Object.keys(files).filter((name) => name.startsWith('extension/'));
  expect(bytes.length).toBeLessThan(6e6);
  expect(
    names.filter(
      (name) =>
        !/^extension\/(dist\/|docs\/|media\/|examples\/|package\.json|readme\.md|LICENSE)/i.test(name) ||
        /\.(ts|map|node)$/.test(name),
    ),
  ).toEqual([]);
  expect(Buffer.from(files['extension/dist/THIRD-PARTY-NOTICES.txt']).toString()).toMatch(/chart\.js[^]*DejaVu[^]*HDF/);
});

test('no link or picture in the pages of the .vsix is dead', () => {
  const files = unzipSync(readFileSync(vsixPath));
  const targetsIn = (page: string) =>
    [
      ...Buffer.from(files[page])
        .toString()
        .matchAll(/\]\((?!https:)([^)#]+)/g),
    ].map(([, target]) => path.posix.join(page, '..', target));
  expect(targetsIn('extension/readme.md')).toEqual([]);
  expect(Buffer.from(files['extension/readme.md']).toString()).toContain('nfchan: Open Manual');
  const pages = Object.keys(files).filter((name) => /^extension\/(docs|dist)\/.*\.md$/.test(name));
  expect(targetsIn('extension/dist/manual.md')).toContain('extension/docs/gallery.md');
  expect(pages.flatMap(targetsIn).filter((target) => !(target in files))).toEqual([]);
});

function expectCommandFrom(name: string, source: string) {
  const cwd = path.join(folder, name);
  mkdirSync(cwd);
  const npm = (...words: string[]) => run('npm', words, { cwd, stdio: 'pipe' });
  npm('install', '--prefix', '.', '--no-audit', '--prefer-offline', source);
  npm(
    'exec',
    '--no',
    '--',
    'nfchan',
    'export',
    path.join('node_modules', 'nfchan', 'examples', 'paper.nfchan'),
    '--all',
    '--out',
    'out',
    '--format',
    'pdf,png',
    '--dpi',
    '50',
  );
  expect(readdirSync(path.join(cwd, 'out'))).toEqual([
    'fig2.pdf',
    'fig2.png',
    'fig3.pdf',
    'fig3.png',
    'geometry.pdf',
    'geometry.png',
  ]);
  expect(readdirSync(path.join(cwd, 'node_modules')).filter((entry) => !entry.startsWith('.'))).toEqual(['nfchan']);
}

test('the command runs from an npm pack tarball', () => {
  run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], { stdio: 'pipe' });
  expectCommandFrom(
    'tarball',
    path.join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('.tgz'))!,
    ),
  );
});

test('the command runs from a git URL', () => {
  // A repository of the working tree, so that what is tested is not the last commit.
  const repository = path.join(folder, 'repository');
  const git = (...words: string[]) =>
    execFileSync(
      'git',
      ['--git-dir', repository, '-c', 'user.name=nfchan', '-c', 'user.email=nfchan@localhost', ...words],
      { stdio: 'pipe' },
    );
  git('init', '--bare');
  git('--work-tree', ROOT, 'add', '--all');
  git('--work-tree', ROOT, 'commit', '--no-gpg-sign', '--message', 'The working tree');
  expectCommandFrom('git', `git+${pathToFileURL(repository)}`);
});
