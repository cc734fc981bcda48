// What was written against a release keeps working. These are its names and forms. numbers.test.ts has its numbers, and
// the forms of its exports.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json';
import { readSavedState } from '../../src/extension/panels/savedState';
import { CODES } from '../../src/language/diagnostics';
import { commandFolder } from '../support/command';
import { errorsOf, fixture } from '../support/scenarios';

const { nfchan } = commandFolder();

/** Every field that was there, with a value of the same type. */
function sameForm(old: unknown): unknown {
  if (typeof old !== 'object' || old === null) return old === null ? null : expect.any(Object(old).constructor);
  if (Array.isArray(old)) return expect.arrayContaining(old.map(sameForm));
  return expect.objectContaining(
    Object.fromEntries(Object.entries(old).map(([name, value]) => [name, sameForm(value)])),
  );
}

describe.each(readdirSync(fixture()).filter((name) => name.startsWith('release-')))('%s', (release) => {
  const kept = JSON.parse(readFileSync(fixture(release, 'contract.json'), 'utf8'));
  const inRelease = (word: string) => (/\.(nfchan|csv)$/.test(word) ? fixture(release, word) : word);

  test.each(readdirSync(fixture(release)).filter((name) => name.endsWith('.nfchan')))('%s opens', (name) => {
    expect(errorsOf(readFileSync(fixture(release, name), 'utf8'))).toEqual([]);
  });

  test('its commands, settings and message codes are there', () => {
    const { commands, configuration } = manifest.contributes;
    expect([
      ...commands.map(({ command }) => command),
      ...Object.keys(configuration.properties),
      ...Object.keys(CODES),
    ]).toEqual(expect.arrayContaining(kept.names));
  });

  test('its saved panels open whole', () => expect(kept.panels.map(readSavedState)).toEqual(kept.panels));

  test.each<{ call: string[]; status: number; output: unknown }>(kept.json)(
    '$call keeps its JSON',
    ({ call, status, output }) => {
      const result = nfchan(...call.map(inRelease), '--json');
      expect([result.status, JSON.parse(result.stdout)]).toEqual([status, sameForm(output)]);
    },
  );
});
