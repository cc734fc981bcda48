import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import values from '../fixtures/values.json';
import { beamPowersOf, channelOf } from '../support/channels';
import { CLI, commandFolder, parseCsv } from '../support/command';
import { PAPER, source } from '../support/physics';
import { fixture, HEAD, WALL } from '../support/scenarios';

const { folder, write, read, nfchan } = commandFolder();
const wall = write(
  'wall.nfchan',
  `${WALL}path end { distance = 5 m; angle = 0 }\nspectrum one { paths = wall; range = -0.97 .. -0.6; points = 2 }\nheatmap map { distance = 10 .. 1000 m; points = 3 x 7 }`,
);
const bad = write('bad.nfchan', `${HEAD}\r\npath p { distance = 1 m; angle = 60 }`);
const failing = write('failing.nfchan', `${WALL}expect rayleigh < 1 m`);

describe('check', () => {
  test('gives places counted from 1, and goes on past a file that is missing', () => {
    const { status, stdout } = nfchan('check', 'none.nfchan', wall, bad, '--json');
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toEqual([
      {
        file: 'none.nfchan',
        line: 1,
        column: 1,
        severity: 'error',
        code: 'unreadable-file',
        message: expect.stringContaining('no such file'),
      },
      {
        file: bad,
        line: 4,
        column: 34,
        severity: 'error',
        code: 'missing-unit',
        message: expect.stringContaining('deg'),
      },
    ]);
  });

  test('a failed expect fails the check and nothing else', () => {
    expect(nfchan('check', failing)).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('failing.nfchan:4:8: error:'),
    });
    expect(nfchan('eval', failing, '1').status).toBe(0);
    expect(nfchan('export', failing, '--view', 'spectrum', '--out', '-').status).toBe(0);
  });
});

describe('eval', () => {
  test('gives SI numbers, and null where there is none', () => {
    const { stdout } = nfchan(
      'eval',
      wall,
      '-2^2',
      'rayleigh',
      '--json',
      'wall.angle',
      '-3 dB - 3 dB',
      'psp(wall, far)',
      'psp(end, close)',
    );
    expect(JSON.parse(stdout)).toEqual([
      -4,
      expect.closeTo(327.68, 10),
      expect.closeTo(Math.PI / 3, 14),
      -6,
      expect.closeTo(0.24246, 3),
      null,
    ]);
    expect(nfchan('eval', wall, 'rx.spacing', 'wall.angle', 'psp(end, simp)').stdout).toBe('5 mm\n60°\nundefined\n');
  });

  test('with no expression, gives a table', () => {
    expect(nfchan('eval', wall).stdout).toMatch(
      /rx\.rayleigh +327\.68 m[^]*psp\(wall, close\) +83\.9 %[^]*psp\(end, close\) +undefined/,
    );
  });
});

describe('export to CSV', () => {
  test("a spectrum has the oracle's numbers, with all their digits", () => {
    const { head, rows } = parseCsv(nfchan('export', wall, '--view', 'one', '--out', '-').stdout);
    expect(head).toBe('u,near_re,near_im,far_re,far_im,close_re,close_im,simp_re,simp_im');
    const { near, far } = values.linear[2].spectra;
    expect(rows).toEqual(
      [0, 1].map((i) => [values.u[i], ...near[i], ...far[i], 0, 0, 0, 0].map((value) => expect.closeTo(value, 10))),
    );
  });

  test('a map has its first column slowest, both ends, and empty cells where undefined', () => {
    const { head, rows } = parseCsv(nfchan('export', wall, '--view', 'map', '--out', '-').stdout);
    expect(head).toBe('distance_m,angle_deg,far,close,simp');
    expect(rows.map(([, angle]) => angle).slice(0, 8)).toEqual([0, 30, 60, 90, 120, 150, 180, 0]);
    expect([rows[0], rows[2], rows[7][0], rows[20][0]]).toEqual([
      [10, 0, expect.any(Number), null, null],
      [10, 60, ...[0.24246, 0.83857, 0.8364].map((value) => expect.closeTo(value, 2.7))],
      expect.closeTo(100, 10),
      1000,
    ]);
  });
});

describe('with a data file', () => {
  const [array, data] = ['array.nfchan', 'octave-v7.mat'].map((name) => fixture('channels', name));
  const measured = (file: string) =>
    write('measured.nfchan', `carrier = 28 GHz\narray { elements = 128 }\nmeasurement lab { file = "${file}" }`);

  test('fit finds the source', () => {
    const found = {
      distance_m: expect.closeTo(4, 6),
      angle_deg: expect.closeTo(72, 6),
      gain_db: expect.closeTo(20 * Math.log10(2e-5), 6),
      phase_deg: expect.closeTo(40.107, 3),
    };
    expect(JSON.parse(nfchan('fit', array, data, '--json').stdout)).toMatchObject({
      paths: [found],
      residual: expect.closeTo(0, 12),
    });
    expect(nfchan('fit', array, data, '--conjugate')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('conjugate'),
    });
    expect(nfchan('fit', array, data, '--paths', '0').status).toBe(2);
  });

  test('fit takes beam powers', () => {
    const powers = write('powers.txt', beamPowersOf(channelOf(PAPER, [source(7, 110)])).join('\n'));
    expect(JSON.parse(nfchan('fit', wall, powers, '--beam-powers', '--json').stdout).paths).toMatchObject([
      { distance_m: expect.closeTo(7, 3), phase_deg: null },
    ]);
  });

  test('check reports a problem on the line of the file', () => {
    expect(JSON.parse(nfchan('check', measured(write('short.csv', '1+1i\n')), '--json').stdout)).toMatchObject([
      { line: 3, column: 26, code: 'data-file', message: expect.stringContaining('128 elements') },
    ]);
  });

  test('export has its columns, and will not overwrite it', () => {
    const file = measured(write('lab.csv', readFileSync(fixture('channels', 're-im.csv'))));
    expect(parseCsv(nfchan('export', file, '--view', 'spectrum', '--out', '-').stdout).head).toBe('u,lab_re,lab_im');
    expect(nfchan('export', file, '--view', 'spectrum', '--out', 'lab.csv')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('holds the measurement'),
    });
  });
});

test('format rewrites a file in its own encoding, and --check only tells', () => {
  const file = write('untidy.nfchan', Buffer.from('\ufeffcarrier=3GHz # µ\r\n', 'utf16le'));
  expect(nfchan('format', file, '--check').status).toBe(1);
  expect(nfchan('format', file).status).toBe(0);
  expect(read(file).toString('utf16le')).toBe('\ufeffcarrier = 3 GHz # µ\r\n');
  expect(nfchan('format', '--check', file).status).toBe(0);
  expect(nfchan('format', write('broken.nfchan', 'let a=(1')).status).toBe(1);
  expect(read('broken.nfchan').toString()).toBe('let a=(1');
});

test.each([
  [2, [], 'Usage'],
  [2, ['chek'], 'Did you mean check?'],
  [2, ['check'], 'Name a scenario'],
  [2, ['check', wall, '--jsno'], 'Did you mean --json?'],
  [2, ['eval', wall, '1 +'], 'Expected a value'],
  [2, ['export', wall, '--view', 'one'], '--out'],
  [2, ['export', wall, '--view', '--out', 'a.csv'], 'needs a value'],
  [2, ['export', wall, '--view', 'mop', '--out', 'a.csv'], 'Did you mean map?'],
  [2, ['export', wall, '--view', 'one', '--out', 'a.xls'], 'known format'],
  [2, ['export', wall, '--view', 'one', '--out', 'a.png', '--size', '5x3'], 'has a unit'],
  [2, ['export', wall, '--view', 'one', '--out', 'a.png', '--dpi', 'many'], 'dpi'],
  [1, ['eval', bad, '1'], 'bad.nfchan:4:34'],
  [1, ['eval', '.', '1'], 'is a folder'],
  [1, ['export', wall, '--view', 'one', '--out', 'nowhere/a.csv'], 'no such file or folder'],
  [1, ['export', wall, '--view', 'map', '--out', 'a.pdf', '--size', '3x1.5in'], 'do not fit'],
])('status %i for %j', (status, words, message) => {
  const result = nfchan(...words);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/\n\s+at /);
});

test.each([[], ['check'], ['eval'], ['export'], ['format'], ['fit']])('%j has help', (...words) => {
  expect(nfchan(...words, '--help')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Usage: nfchan[^]*Exit status/),
  });
});

test('an export with nothing to write, or with a folder in its way, changes nothing', () => {
  write('kept.csv', 'old');
  expect(nfchan('export', write('empty.nfchan', HEAD), '--view', 'spectrum', '--out', 'kept.csv').status).toBe(1);
  expect(read('kept.csv').toString()).toBe('old');
  mkdirSync(path.join(folder, 'taken.csv'));
  expect(nfchan('export', wall, '--view', 'one', '--out', 'taken.csv').stderr).toContain('is a folder');
  expect(readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

test('--all writes every view that has something to show', () => {
  const file = write('all.nfchan', `${HEAD}heatmap a { points = 2 x 2 }\nheatmap A { points = 3 x 3 }`);
  expect(nfchan('export', file, '--all', '--out', 'out/all', '--format', 'csv,json')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('spectrum has no path'),
  });
  expect(readdirSync(path.join(folder, 'out', 'all')).sort()).toEqual([
    'A-2.csv',
    'A-2.json',
    'a.csv',
    'a.json',
    'geometry.csv',
    'geometry.json',
  ]);
});

describe('an early end is a clean one', () => {
  const start = (keys: string, out: string) => {
    const child = spawn(
      process.execPath,
      [CLI, 'export', write('long.nfchan', `${WALL}heatmap { ${keys} }`), '--view', 'heatmap', '--out', out],
      { cwd: folder },
    );
    const errors: string[] = [];
    child.stderr.on('data', (chunk) => errors.push(String(chunk)));
    return { child, errors };
  };

  test('a closed pipe', async () => {
    const { child, errors } = start('', '-');
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect([await once(child, 'close'), errors]).toEqual([[0, null], []]);
  });

  test('Ctrl+C, once progress shows', async () => {
    const { child, errors } = start('models = discrete; points = 2000 x 2000', 'long.csv');
    await once(child.stderr, 'data');
    child.kill('SIGINT');
    // Windows has no signals, and ends the process at once.
    expect(await once(child, 'close')).toEqual(process.platform === 'win32' ? [null, 'SIGINT'] : [130, null]);
    expect(errors.join('')).toMatch(/^(heatmap: [\d.]+ %(, about \d+ \w+ left)?\n)+$/);
    expect(existsSync(path.join(folder, 'long.csv'))).toBe(false);
  });
});
