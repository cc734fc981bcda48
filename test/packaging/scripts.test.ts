import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { whyNoOwnProfile } from '../../scripts/lib/desktop.mjs';
import { noticesFor } from '../../scripts/lib/notices.mjs';
import { extensionPage, manualPage } from '../../scripts/lib/readme.mjs';
import { commandFolder } from '../support/command';
import { ROOT } from '../support/scenarios';

const { folder, write } = commandFolder();

test.skipIf(process.platform === 'win32').each([
  ['windows/bin', 'ELECTRON="$VSCODE_PATH/$NAME.exe"', /WSL/],
  ['wrapper', 'exec "/mnt/c/Program Files/Microsoft VS Code/bin/code" "$@"', /WSL/],
  ['server/bin/remote-cli', '', /remote session/],
  ['linux/bin', 'if grep -qi Microsoft /proc/version; then echo WSL; fi\nELECTRON="$VSCODE_PATH/code"', /^usable$/],
])('npm start tells whether the code of %s takes a profile, also through a link', (place, script, verdict) => {
  mkdirSync(path.join(folder, place), { recursive: true });
  const code = path.join(folder, write(`${place}/code`, `#!/bin/sh\n${script}\n`));
  const link = path.join(folder, `link${script.length}`);
  symlinkSync(code, link);
  for (const file of [code, link]) expect(whyNoOwnProfile(file, 'linux') ?? 'usable').toMatch(verdict);
});

test.each([
  ['[`a`](docs/a.md#b "Title")', '`a`', '[`a`](../docs/a.md#b)'],
  ['[a][b]\n\n[b]: docs/a.md', 'a', '[a](../docs/a.md)'],
  ['[![a](a.png)](LICENSE)b <img src="a.png">', 'b', 'b'],
  ['<a href="docs/a.md">a</a>', 'a', '<a href="../docs/a.md">a</a>'],
  ...['[a](https://example.org)', '`[a](b)` [1]', '```\n[a](b)\n```'].map((kept) => [kept, kept, kept]),
])('the packaged pages keep of %j what works there', (readme, onPage, inManual) => {
  expect(extensionPage(readme).split('Command Palette.\n')[1].trim()).toBe(onPage);
  expect(manualPage(readme).trim()).toBe(inManual);
});

test("the notices hold every crate that resvg's binary names", () => {
  const file = 'node_modules/@resvg/resvg-wasm/index_bg.wasm';
  const binary = readFileSync(path.join(ROOT, file), 'latin1');
  const released = binary.matchAll(/(?:registry\/src\/[^/]+|\/rust\/deps)\/([\w-]+?)-(\d+\.\d+\.\d+)/g);
  const fromGit = binary.matchAll(/git\/checkouts\/([\w-]+?)(?:-rs)?-[\da-f]{16}\/\w+\/(?:crates\/([\w-]+))?/g);
  const crates = new Set([
    ...[...released].map(([, name, version]) => `\n${name} ${version}: `),
    ...[...fromGit].map((match) => `\n${match.at(2) ?? match[1]} `),
  ]);
  const notices = noticesFor([file]);
  expect(crates.size).toBeGreaterThan(40);
  expect([...crates].filter((crate) => !notices.includes(crate))).toEqual([]);
  expect(notices).toContain('Mozilla Public License Version 2.0');
});
