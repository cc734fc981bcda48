// Cost must grow no faster than the job, and the largest jobs must show that they move, and stop when they are told to.
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { NO_CHOICES } from '../../src/figure/figure';
import { Engine } from '../../src/jobs/engine';
import { ROOT, viewOf } from '../support/scenarios';
import { manyPaths, ms, report, timings } from './measure';

const WORKER = path.join(ROOT, 'dist', 'worker.mjs');

/** `turn` moves a path a little, so that no result is remembered. */
const scene = (elements: number | string, turn = 0) =>
  `wavelength = 1 cm\narray rx { elements = ${elements} }\npath a { distance = rayleigh / ${30 + turn / 99}; angle = 60 deg; tx_distance = 99 m; tx_angle = 80 deg }\npath b { distance = rayleigh / 20; angle = 61 deg; tx_distance = 99 m; tx_angle = 70 deg }\n`;
const FACING = (elements: number | string) =>
  `array tx { elements = ${elements}; position = (0, rx.aperture * 8) }\nlink pair { paths = none }\n`;
const swept = (show: string, points = 'points = 51') =>
  `sweep { vary b.distance = rayleigh / 40 .. rayleigh / ${20}; ${points}; show ${show} }`;

type Job = readonly [work: string, view: string, textOf: (times: number, turn: number) => string];

const byElements = (work: string, view: string, blocks: string): Job => [
  `${work}, 256 elements`,
  view,
  (times, turn) => scene(256 * times, turn) + blocks,
];
const ofPlane = (view: string, blocks = ''): Job => [
  `${view}, 40 x 40 elements`,
  view,
  (times, turn) => scene(times === 1 ? '40 x 40' : '126 x 127', turn) + blocks,
];

const JOBS: Job[] = [
  ...['spectrum', 'heatmap', 'geometry', 'response', 'focus', 'wideband'].map((view) =>
    byElements(view, view, `${view} { }`),
  ),
  ofPlane('spectrum'),
  ofPlane('heatmap', 'heatmap { points = 12 x 11 }'),
  ['spectrum, 256 elements, 40 paths', 'spectrum', (times, turn) => scene(256, turn) + manyPaths(40 * times)],
  [
    'link, 1024 x 1024, 40 paths',
    'link',
    (times, turn) => `${scene(1024, turn)}array tx { elements = 1024 }\n${manyPaths(40 * times)}link { }`,
  ],
  ...[
    'beam_gain(a, b)',
    'array_gain(a, b)',
    'channel_gain(b)',
    'phase_error(b)',
    'crb_distance(b, 0 dB)',
    'beam_depth(b)',
    'beam_width(b)',
    'beam_bandwidth(b)',
    'psp(b, close)',
  ].map((show) => byElements(`51 of ${show}`, 'sweep', swept(show))),
  byElements('51 of beam_gain(codebook, b)', 'sweep', `codebook book { angles = 256 }\n${swept('beam_gain(book, b)')}`),
  byElements('51 of sum_rate', 'sweep', `downlink all { }\n${swept('sum_rate(all, 0 dB)')}`),
  ...['capacity(pair, 20 dB)', 'edof(pair)'].map((show): Job => [
    `11 of ${show}, 256 x 256`,
    'sweep',
    (times, turn) =>
      `${scene(times === 1 ? 256 : 810)}${FACING(times === 1 ? 256 : 810)}sweep { vary tx.y = ${10 + turn} .. 99 m; points = 11; show ${show} }`,
  ]),
];

export async function growth() {
  const engine = new Engine(WORKER);
  for (const [work, view, textOf] of JOBS) {
    const timeAt = async (times: number) => {
      const inputs = [0, 1, 2].map((turn) => ({ view: viewOf(textOf(times, turn), view), choices: NO_CHOICES }));
      return Math.min(...(await timings(2, (turn) => (engine.forgetResults(), engine.run('figure', inputs[turn])))));
    };
    const [usual, tenfold] = [await timeAt(1), await timeAt(10)];
    report(`${work}; ten times that`, `${ms(usual)}; ${ms(tenfold)}; ${(tenfold / usual).toFixed(1)} x`, 'about 10 x');
  }
  engine.dispose();
}

const HUGE = '1024 x 1024';
const farPaths = (count: number) => manyPaths(count).replace(/\{ distance = /g, '{ distance = 400 m + ');
const LARGEST = [
  ['spectrum, 65 536 elements, 1000 paths', 'spectrum', scene(65_536) + farPaths(998)],
  ['response, the same', 'response', `${scene(65_536)}${farPaths(998)}response { }`],
  ['link, 1024 x 1024, 1000 paths', 'link', `${scene(1024)}array tx { elements = 1024 }\n${manyPaths(998)}link { }`],
  ['heatmap of `discrete`, 65 536 elements', 'heatmap', `${scene(65_536)}heatmap { models = discrete }`],
  ...['spectrum', 'heatmap', 'geometry', 'focus', 'wideband'].map((view) => [
    `${view}, ${HUGE} elements`,
    view,
    `${scene(HUGE)}${view} { }`,
  ]),
  ...['psp(b, close)', 'beam_depth(b)'].map((show) => [
    `sweep of ${show}, ${HUGE} elements`,
    'sweep',
    scene(HUGE) + swept(show),
  ]),
  [
    'sweep of a codebook, 65 536 elements',
    'sweep',
    `${scene(65_536)}codebook book { angles = 4096 }\n${swept('beam_gain(book, b)')}`,
  ],
];

/** Each runs for two seconds, on workers that have yet to start. */
export async function largest() {
  for (const [work, view, text] of LARGEST) {
    const [engine, stop, shares] = [new Engine(WORKER), new AbortController(), new Set<number>()];
    const input = { view: viewOf(text, view), choices: NO_CHOICES };
    const before = process.memoryUsage.rss();
    const running = engine.run('figure', input, { signal: stop.signal, onProgress: (share) => shares.add(share) }).then(
      () => 'done',
      () => 'stopped',
    );
    const early = await Promise.race([running, pause(2000)]);
    const [memory, start] = [process.memoryUsage.rss() - before, performance.now()];
    stop.abort();
    await running;
    const result = `${early ?? `${shares.size} steps; ${ms(performance.now() - start)}`}; ${Math.round(memory / 1e6)} MB`;
    report(`${work}: progress; stop; memory`, result, '2 steps; 100 ms; 1 GB');
    engine.dispose();
    await pause(200);
  }
}
