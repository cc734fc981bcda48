import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { crc32 } from '../../src/formats/crc32';
import { CLI, commandFolder } from '../support/command';

const { folder, write, nfchan } = commandFolder();
const SCENARIO = 'carrier = 30 GHz\narray { elements = 8 }\npath wall { distance = 1 m; angle = 60 deg }\n';
const scenario = write('one.nfchan', `${SCENARIO}spectrum s {}\n`);

test.each([
  ['joined', [scenario, '--format', 'csv json']],
  ['apart', [scenario, '--format', 'csv', 'json']],
  ['first', ['--format', 'csv', 'json', scenario]],
  ['alike', ['--format', 'csv,json', write('svg', `${SCENARIO}spectrum s {}\n`)]],
])('a list of formats is taken as PowerShell hands it over: %s', (out, words) => {
  expect(nfchan('export', ...words, '--all', '--out', out).status).toBe(0);
  expect(readdirSync(path.join(folder, out)).filter((name) => name.startsWith('s.'))).toEqual(['s.csv', 's.json']);
});

test('check and format expand wildcards', () => {
  mkdirSync(path.join(folder, 'set (1)'));
  for (const name of ['b', 'a', '.hidden', 'long']) write(`set (1)/${name}.nfchan`, 'carrier=30 GHz\nx=nothing\n');
  const filesIn = (pattern: string) => [
    ...new Set(
      (JSON.parse(nfchan('check', pattern, '--json').stdout) as { file: string }[]).map(
        ({ file }) => path.parse(file).name,
      ),
    ),
  ];
  expect(filesIn('set (1)/*.nfchan')).toEqual(['a', 'b', 'long']);
  expect(filesIn('s* (1)/?.nfchan')).toEqual(['a', 'b']);
  expect(nfchan('format', '--check', 'set (1)/l*').stderr).toContain('long.nfchan is not formatted');
  expect(nfchan('check', 'none*.nfchan')).toMatchObject({ status: 1, stderr: expect.stringContaining('none*.nfchan') });
});

test('figures need no zlib.crc32, which Node 21.0 to 22.1 lack', () => {
  // The check value of CRC-32/ISO-HDLC.
  expect([crc32('123456789'), crc32(Buffer.from('123456789'))]).toEqual([0xcbf43926, 0xcbf43926]);
  const older = write('older.cjs', "delete require('node:zlib').crc32;");
  const words = ['export', scenario, '--all', '--out', 'older', '--format', 'pdf,png,tex', '--dpi', '30'];
  expect(spawnSync(process.execPath, ['-r', `./${older}`, CLI, ...words], { cwd: folder }).status).toBe(0);
});

test('a MAT variable that hides a function gets a note', () => {
  const told = (view: string) => nfchan('export', write('m.nfchan', SCENARIO + view), '--view', 's', '--out', 'm.mat');
  expect(told('spectrum s {}').stderr).toMatch(/note: .*S = load.*function close\./);
  expect(told('spectrum s { models = far }')).toMatchObject({ status: 0, stderr: '' });
});
