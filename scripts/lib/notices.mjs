import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from './run.mjs';

/** @typedef {{ name: string, licence: string, holder: string, texts: string[], note?: string }} Component */

const RULE = '='.repeat(80);

/** @param {string} name */
const readData = (name) => readFileSync(path.join(root, 'scripts', 'notices', name), 'utf8');

/**
 * What is compiled into a package's binary or font, of which the package's own licence says nothing.
 * @param {Set<string>} folders
 */
function componentEntries(folders) {
  /** @type {[string, Component[]][]} */
  const known = Object.entries(JSON.parse(readData('components.json')));
  const shipped = known.filter(([name]) => [...folders].some((folder) => folder.endsWith(`node_modules/${name}`)));
  /** @param {Component} component */
  const describe = ({ name, licence, holder, texts, note }) =>
    `${name}: ${licence}\n  ${holder}\n  Text below: ${texts.join(', ')}.${note ? ` ${note}` : ''}\n`;
  const needed = new Set(shipped.flatMap(([, components]) => components.flatMap(({ texts }) => texts)));
  return [
    ...shipped.map(([name, components]) => `${RULE}\nInside ${name}\n\n${components.map(describe).join('')}`),
    ...[...needed].sort().map((text) => `${RULE}\nText: ${text}\n\n${readData(`${text}.txt`)}`),
  ];
}

/**
 * The licences of the packages that these files belong to. Packages with the same text share one entry.
 * @param {string[]} files relative to the project, with forward slashes
 */
export function noticesFor(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  /** @type {Map<string, string[]>} */
  const byText = new Map();
  for (const folder of [...folders].sort()) {
    const read = (/** @type {string} */ name) => readFileSync(path.join(root, folder, name), 'utf8').trim();
    const { name, version, license, author } = JSON.parse(read('package.json'));
    const texts = readdirSync(path.join(root, folder))
      .filter((entry) => /^(licen[cs]e|notice|copying)/i.test(entry))
      .map(read);
    if (texts.length === 0 && !license) throw new Error(`${name} is bundled, and states no licence.`);
    const text =
      texts.join('\n\n') ||
      `Licensed under ${license}${author ? `, by ${author.name ?? author}` : ''}: https://spdx.org/licenses/${license}.html\nIts source is in the npm package of this name.`;
    byText.set(text, [...(byText.get(text) ?? []), `${name} ${version}`]);
  }
  const entries = [...byText].map(([text, names]) => `${RULE}\n${names.join('\n')}\n\n${text}\n`);
  return ['nfchan includes the following libraries and fonts.\n', ...entries, ...componentEntries(folders)].join('\n');
}
