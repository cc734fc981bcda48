import { chmodSync, linkSync, lstatSync, mkdirSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { isFileOf, writeWhole } from '../../src/jobs/disk';
import { commandFolder } from '../support/command';

const { folder, write, read, nfchan } = commandFolder();
const at = (name: string) => path.join(folder, name);
const NEW = Buffer.from('new');

test('a file keeps its mode, and a read-only one its content', () => {
  chmodSync(at(write('own.csv', 'old')), 0o600);
  writeWhole(at('own.csv'), NEW);
  expect([read('own.csv').toString(), statSync(at('own.csv')).mode & 0o777]).toEqual(['new', 0o600]);
  chmodSync(at(write('fixed.csv', 'old')), 0o444);
  expect(() => writeWhole(at('fixed.csv'), NEW)).toThrow('read-only');
  expect([read('fixed.csv').toString(), readdirSync(folder).filter((name) => name.endsWith('.tmp'))]).toEqual([
    'old',
    [],
  ]);
});

test('a link is followed, also to a file that is not there yet, but not in a circle', () => {
  mkdirSync(at('results'));
  symlinkSync(path.join('results', 'later.csv'), at('link.csv'));
  writeWhole(at('link.csv'), NEW);
  expect([lstatSync(at('link.csv')).isSymbolicLink(), read('results/later.csv').toString()]).toEqual([true, 'new']);
  symlinkSync('loop.csv', at('loop.csv'));
  expect(() => writeWhole(at('loop.csv'), NEW)).toThrow('circle');
});

test("a measurement's file is known by any name, and so is each file of a scan", () => {
  // A hard link stands in for another letter case on Windows and macOS.
  linkSync(at(write('lab.csv', '1+0i\n2+0i\n')), at('Lab.csv'));
  write('point1.csv', '1+0i\n');
  write('other.csv', '1+0i\n2+0i\n');
  const pairs = [
    ['lab.csv', 'Lab.csv'],
    ['point*.csv', 'point1.csv'],
    ['lab.csv', 'other.csv'],
    ['point*.csv', 'lab.csv'],
    ['lab.csv', 'none.csv'],
  ];
  expect(pairs.map(([measured, file]) => isFileOf(at(measured), at(file)))).toEqual([true, true, false, false, false]);
  const file = write(
    'lab.nfchan',
    'wavelength = 1 cm\narray { elements = 2 }\nmeasurement lab { file = "lab.csv" }\nresponse Lab { }',
  );
  expect(nfchan('export', file, '--view', 'Lab', '--out', 'Lab.csv')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('holds the measurement'),
  });
});
