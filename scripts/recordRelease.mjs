// Records what a release's command gives for the scenarios of its fixture folder: the numbers as numbers.json, and the
// names and forms as contract.json. Saved panels cannot be recorded, so write some into that folder's panels.json first:
// they are moved from there into contract.json.
//   node scripts/recordRelease.mjs dist/cli.mjs test/fixtures/release-0.2
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { main, root } from './lib/run.mjs';

/** @typedef {(number | string | null)[]} Values The axis of a sweep over words has strings. */

// The accuracies are those of docs/validation.md. These three are absolute.
const [LINE_PSP, PLANAR_PSP, HEATMAP_CELL] = [2e-4, 5e-4, 0.001];
// These are shares of the largest value. SEARCHED is for a half-power edge, and for the grid that is laid round one.
const [SUMMED, UNIFORM, SEARCHED] = [1e-9, 1e-6, 1e-6];
/** 0.1 % and 0.001°. The gain has that share too, in dB, and the phase that many radians. */
const FIT = { distance: 1e-3, angle_deg: 1e-3, gain_db: 0.009, phase_deg: 0.06, residual: 1e-3 };
const SAMPLES = 8;

const [cli, folder] = process.argv.slice(2).map((name) => path.resolve(name));
const nfchan = (/** @type {string[]} */ ...words) =>
  execFileSync(process.execPath, [cli, ...words], { cwd: folder, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1e9 });
const rounded = (/** @type {number} */ tolerance) => Number(tolerance.toPrecision(2));
const textOf = (/** @type {string} */ file) => readFileSync(path.join(folder, file), 'utf8');

const pspTolerance = (/** @type {string} */ file) => (/elements = \w+ x/.test(textOf(file)) ? PLANAR_PSP : LINE_PSP);

/** @param {string} file */
function evaluated(file) {
  /** @type {{ expression: string, value: number | null }[]} */
  const rows = JSON.parse(nfchan('eval', file, '--json'));
  const numbers = rows.map(({ expression, value }) => {
    const share = /^(gain_boundary|focus_limit)/.test(expression) ? SEARCHED : SUMMED;
    const within = expression.startsWith('psp') ? pspTolerance(file) : rounded(share * Math.abs(value ?? 0));
    return [expression, { value, within }];
  });
  return { file, numbers: Object.fromEntries(numbers) };
}

/**
 * Places that are spread over the whole column, and as many over the part that is not small.
 * @param {string} kind
 * @param {string} name
 * @param {Values} values
 * @param {boolean} isAxis
 */
function sampled(kind, name, values, isAxis) {
  const sizes = values.map((value) => (typeof value === 'number' ? Math.abs(value) : 0));
  const peak = sizes.reduce((most, size) => Math.max(most, size), 0);
  const all = [...values.keys()];
  const places = [all, all.filter((i) => sizes[i] > peak / 10)].flatMap((some) =>
    Array.from({ length: SAMPLES }, (_, i) => some[Math.round((i * (some.length - 1)) / (SAMPLES - 1))] ?? 0),
  );
  // A sweep may show any measure, so it gets the tolerance of the roughest that is no PSP.
  const isSearched = kind === 'focus' || kind === 'sweep' || name === 'bandwidth_3db_hz';
  const share = isSearched ? SEARCHED : name.startsWith('uniform') ? UNIFORM : SUMMED;
  return {
    within: kind === 'heatmap' && !isAxis ? HEATMAP_CELL : rounded(share * peak),
    at: Object.fromEntries(places.map((i) => [i, values[i]])),
  };
}

/**
 * @param {string} file
 * @param {string} scratch
 */
function exported(file, scratch) {
  const blocks = textOf(file).matchAll(/^(?:spectrum|heatmap|geometry|response|link|focus|wideband|sweep) (\w+)/gm);
  return [...blocks].map(([, view]) => {
    nfchan('export', file, '--view', view, '--out', scratch);
    const json = JSON.parse(readFileSync(scratch, 'utf8'));
    const { kind, axes, results, data } = json;
    const numbers = Object.entries({ ...results, ...data }).map(([name, values]) => [
      name,
      sampled(kind, name, [values].flat(3), axes.includes(name)),
    ]);
    const [head, ...rows] = nfchan('export', file, '--view', view, '--out', '-').trimEnd().split('\n');
    return {
      numbers: { file, view, numbers: Object.fromEntries(numbers) },
      form: { file, view, head, rows: rows.length, fields: [json, results, data].flatMap(Object.keys) },
    };
  });
}

/** The ids of commands and settings, and the message codes, which are the last table of the reference page. */
function publicNames() {
  const { commands, configuration } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8')).contributes;
  const codeTable = readFileSync(path.join(root, 'docs', 'reference.md'), 'utf8').split('## Message codes')[1];
  return [
    ...commands.map((/** @type {{ command: string }} */ { command }) => command),
    ...Object.keys(configuration.properties),
    ...[...codeTable.matchAll(/^\| `([\w-]+)`/gm)].map(([, code]) => code),
  ];
}

/**
 * Each innermost object goes on one line.
 * @param {string} name
 * @param {object} record
 */
function save(name, record) {
  const text = JSON.stringify(record, null, 2).replace(/\{[^{}]*\}/g, (object) => object.replace(/\s+/g, ' '));
  writeFileSync(path.join(folder, name), `${text}\n`);
}

/** The uncertainties are left out: they are estimates, with no stated accuracy. */
function fitted(/** @type {string[]} */ ...call) {
  /** @type {{ paths: Record<string, number>[], residual: number }} */
  const { paths, residual } = JSON.parse(nfchan('fit', ...call, '--json'));
  return {
    call,
    residual: { value: residual, within: rounded(FIT.residual * residual) },
    paths: paths.map(({ distance_m, angle_deg, gain_db, phase_deg }) => ({
      distance_m: { value: distance_m, within: rounded(FIT.distance * distance_m) },
      angle_deg: { value: angle_deg, within: FIT.angle_deg },
      gain_db: { value: gain_db, within: FIT.gain_db },
      phase_deg: { value: phase_deg, within: FIT.phase_deg },
    })),
  };
}

await main(() => {
  if (!folder) throw new Error("Name the release's cli.mjs, and then its folder of fixtures.");
  const files = readdirSync(folder).filter((name) => name.endsWith('.nfchan'));
  const scratch = mkdtempSync(path.join(tmpdir(), 'nfchan-'));
  try {
    const exports = files.flatMap((file) => exported(file, path.join(scratch, 'view.json')));
    const fit = ['measured.nfchan', 'measured.csv', '--paths', '2'];
    save('numbers.json', {
      evals: files.map(evaluated),
      exports: exports.map(({ numbers }) => numbers),
      fits: [fitted(...fit)],
    });
    save('contract.json', {
      names: publicNames(),
      panels: JSON.parse(textOf('panels.json')),
      json: [['fit', ...fit]].map((call) => ({ call, status: 0, output: JSON.parse(nfchan(...call, '--json')) })),
      exports: exports.map(({ form }) => form),
    });
    rmSync(path.join(folder, 'panels.json'));
  } finally {
    rmSync(scratch, { recursive: true });
  }
});
