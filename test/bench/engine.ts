import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { NO_CHOICES } from '../../src/figure/figure';
import { pageOf } from '../../src/formats/catalogue';
import { Engine } from '../../src/jobs/engine';
import { nearSpectrum } from '../../src/model/apertures/exact';
import { linearGrid } from '../../src/model/numerics/numbers';
import { linePsps } from '../../src/model/apertures/psp';
import { pspRowFiller } from '../../src/model/apertures/pspMap';
import values from '../fixtures/values.json';
import { lineArray, rad, source } from '../support/physics';
import { ROOT, viewOf, WALL } from '../support/scenarios';
import { manyPaths, median, ms, report, timings } from './measure';
import { baselineMs } from './numpy';

const MODELS = ['far', 'close', 'simp'] as const;
const WORKER = path.join(ROOT, 'dist', 'worker.mjs');
const inputOf = (text: string, name: string) => ({ view: viewOf(text, name), choices: NO_CHOICES });

/** The baseline's grid. */
const mapOf = (elements: number) =>
  `wavelength = 1 cm\narray { elements = ${elements} }\nheatmap { distance = aperture / 1.28 .. rayleigh; angle = 1 .. 179 deg; points = 200 x 179 }`;

function worstErrors(elements: number) {
  const array = lineArray(elements);
  const cell = (distance: number, angle: number, onArray = array) => {
    const out = new Float64Array(MODELS.length);
    pspRowFiller(onArray, Float64Array.of(rad(angle)), 0, MODELS)(distance, out);
    return out;
  };
  const gap = (out: Float64Array, expected) =>
    Math.max(...MODELS.map((model, i) => Math.abs(out[i] - expected[model])));
  const ofOracle = values.linear
    .filter(({ paths }) => paths.length === 1)
    .map((known) =>
      gap(
        cell(
          known.paths[0].distance_m,
          known.paths[0].angle_deg,
          lineArray(known.elements, known.wavelength_m, known.spacing_m),
        ),
        known.psp,
      ),
    );
  const distances = Array.from(
    { length: 20 },
    (_, i) => (array.x.aperture / 1.28) * (256 * array.x.aperture) ** (i / 19),
  );
  const ofPlain = distances.flatMap((distance) =>
    [1, 2, 3, 5, 8, 13, 21, 34, 47, 60, 75, 90].map((angle) =>
      gap(cell(distance, angle), linePsps(array, [source(distance, angle)], MODELS)),
    ),
  );
  return [ofOracle, ofPlain].map((gaps) => Math.max(...gaps).toFixed(4));
}

export async function heatmap() {
  const engine = new Engine(WORKER);
  const fresh = (input, watcher = {}) => (engine.forgetResults(), engine.run('figure', input, watcher));
  for (const [elements, must] of [
    [256, 10],
    [2560, 10],
  ]) {
    const baseline = baselineMs('baseline.py', String(elements));
    const input = inputOf(mapOf(elements), 'heatmap');
    await timings(5, () => fresh(input));
    const ours = Math.min(...(await timings(3, () => fresh(input))));
    const ratio = baseline ? `${(baseline / ours).toFixed(1)} × (${ms(baseline)})` : 'no Python with SciPy';
    report(`heatmap, ${elements} elements, against NumPy`, `${ms(ours)}, ${ratio}`, `${must} ×, aim 20 ×`);
    const [ofOracle, ofPlain] = worstErrors(elements);
    report('  worst error: reference cells; 240 cells of the map', `${ofOracle}; ${ofPlain}`, '0.001');
    const firsts: number[] = [];
    await timings(9, async () => {
      const start = performance.now();
      let first: number | undefined;
      await fresh(input, { onPreview: () => (first ??= performance.now()) });
      firsts.push((first ?? performance.now()) - start);
    });
    report('  first picture', ms(median(firsts)), '100 ms, aim 30 ms');
  }
  for (const [name, input] of [
    ['heatmap', inputOf(mapOf(65_536), 'heatmap')],
    ['spectrum', inputOf(WALL.replace('256', '65536'), 'spectrum')],
  ] as const) {
    const stops: number[] = [];
    await timings(4, async () => {
      const stop = new AbortController();
      const running = fresh(input, { signal: stop.signal }).catch(() => undefined);
      await pause(300);
      const start = performance.now();
      stop.abort();
      await running;
      stops.push(performance.now() - start);
    });
    report(`a stale ${name} of 65 536 elements stops, at worst`, ms(Math.max(...stops)), '50 ms');
  }
  engine.dispose();
}

export async function spectra() {
  for (const [elements, points, runs, target] of [
    [256, 4096, 3000, '5 ms, aim 1 ms'],
    [16_384, 131_073, 5, ''],
    [65_536, 524_289, 5, '2 s, as N log N'],
  ] as const) {
    const u = linearGrid([-1, 1], points);
    report(
      `exact spectrum, ${elements} elements, ${points} points`,
      ms(median(await timings(runs, () => nearSpectrum(lineArray(elements), [source(elements / 25, 60)])(u)))),
      target,
    );
  }
  const engine = new Engine(WORKER);
  const figureMs = async (text: (run: number) => string, name: string) =>
    ms(median(await timings(5, (run) => engine.run('figure', inputOf(text(run), name)))));
  const link = `wavelength = 1 cm\narray rx { elements = 1024 }\narray tx { elements = 1024 }\n${manyPaths(20)}link { }`;
  report('link, 1024 × 1024, 20 paths: figure', await figureMs(() => link, 'link'), '2 s');
  const matrix = { ...inputOf(link, 'link'), format: 'npz', page: pageOf('column'), scenarioText: link } as const;
  report('  its matrix as NPZ', ms(median(await timings(3, () => engine.run('export', matrix)))), '2 s');
  const planar = (run: number) =>
    `wavelength = 1 cm\narray { elements = 128 x 128 }\npath p { distance = ${1 + run / 99} m; angle = 70 deg; elevation = 20 deg }`;
  report('planar spectrum, 128 × 128: figure with PSPs', await figureMs(planar, 'spectrum'), '1 s');
  report(
    'focus map, 200 × 181, 256 elements',
    await figureMs((run) => `${WALL.replace('10 m;', `${10 + run} m;`)}focus { }`, 'focus'),
    '0.3 s',
  );
  engine.dispose();
}

/** The peak resident size of the whole command, Node included. */
export function memory() {
  const folder = mkdtempSync(path.join(tmpdir(), 'nfchan-bench-'));
  // On Linux, maxRSS starts at the size of the process that forked, so the kernel's own mark is read there.
  const peak =
    process.platform === 'linux'
      ? 'parseInt(readFileSync("/proc/self/status","utf8").split("VmHWM:")[1])'
      : 'process.resourceUsage().maxRSS';
  const hook = `data:text/javascript,import{readFileSync}from"node:fs";process.on("exit",()=>console.log(${peak}))`;
  const planar =
    'wavelength = 1 cm\narray { elements = 1024 x 1024 }\npath p { distance = 5 m; angle = 70 deg; elevation = 20 deg }';
  for (const [work, text, view, ending, target] of [
    ["the paper's map, to CSV", WALL, 'heatmap', 'csv', '200 MB'],
    ['a 1000 × 1000 map, to CSV', `${WALL}heatmap { points = 1000 x 1000 }`, 'heatmap', 'csv', '500 MB'],
    ['a 1024 × 1024 array, spectrum figure with PSPs', planar, 'spectrum', 'pdf', '2 GB'],
  ]) {
    writeFileSync(path.join(folder, 'a.nfchan'), text);
    const start = performance.now();
    const { stdout, status } = spawnSync(
      process.execPath,
      [
        '--import',
        hook,
        path.join(ROOT, 'dist', 'cli.mjs'),
        'export',
        'a.nfchan',
        '--view',
        view,
        '--out',
        `a.${ending}`,
      ],
      { cwd: folder, encoding: 'utf8' },
    );
    report(
      `memory: ${work}`,
      status === 0 ? `${Math.round(Number(stdout) * 1.024e-3)} MB, in ${ms(performance.now() - start)}` : 'failed',
      target,
    );
  }
  rmSync(folder, { recursive: true });
}
