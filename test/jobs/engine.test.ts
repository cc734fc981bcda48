import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, expect, test, vi } from 'vitest';
import { NO_CHOICES } from '../../src/figure/figure';
import { pageOf } from '../../src/formats/catalogue';
import { Engine } from '../../src/jobs/engine';
import { Cancelled } from '../../src/jobs/messages';
import { createGrid, rowOrder, rowReader } from '../../src/jobs/sharedGrid';
import { commandFolder } from '../support/command';
import { compute, ROOT, viewOf, WALL } from '../support/scenarios';

const WORKER = path.join(ROOT, 'dist', 'worker.mjs');
const { folder } = commandFolder();
const inputOf = (keys: string, name = 'heatmap') => ({
  view: viewOf(`${WALL}heatmap { ${keys} }`, name),
  choices: NO_CHOICES,
});
const ENDLESS = inputOf('models = discrete; points = 2000 x 2000');
let engine: Engine;
afterEach(() => engine?.dispose());

test('four threads make the map that one does', async () => {
  engine = new Engine(WORKER, 4);
  const input = inputOf('points = 60 x 31');
  expect((await engine.run('figure', input)).plots.map(({ map }) => map)).toEqual(
    compute(input.view)
      .figure()
      .plots.map(({ map }) => map),
  );
});

test.each([
  ['', [80, 73], 24 * 19],
  ['points = 5 x 4', [5, 4], 20],
  ['distance = 2 .. 2 m', [1, 73], 19],
])("a plane's map with `%s` has its grid for figures, and its rows of data", async (keys, points, rows) => {
  engine = new Engine(WORKER, 2);
  const text = `wavelength = 10 mm\narray { elements = 64 x 64 }\nheatmap { models = far; ${keys} }`;
  const view = viewOf(text, 'heatmap');
  expect(view).toMatchObject({ points, grid: { rows: points[0], width: points[1] } });
  const input = { view, choices: NO_CHOICES, format: 'csv', page: pageOf('column'), scenarioText: text } as const;
  const { bytes } = await engine.run('export', input);
  expect(new TextDecoder().decode(bytes).match(/^\d.*,0\.\d+$/gm)).toHaveLength(rows);
});

test('a long map shows a whole coarse picture, lets a spectrum by, and can be cancelled', async () => {
  engine = new Engine(WORKER, 2);
  const stop = new AbortController();
  let running: Promise<unknown> | undefined;
  const preview = await new Promise<{ plots }>(
    (onPreview) => (running = engine.run('figure', ENDLESS, { signal: stop.signal, onPreview })),
  );
  expect(preview.plots[0].map.values.every((value: number) => value > 0)).toBe(true);
  expect((await engine.run('figure', inputOf('', 'spectrum'))).plots[0].curves).toHaveLength(4);
  stop.abort();
  await expect(running).rejects.toBeInstanceOf(Cancelled);
  expect((await engine.run('figure', inputOf('points = 3 x 3'))).plots).toHaveLength(3);
});

/** On a busy machine a worker takes longer to start than the one second that a wait is given by default. */
const UNHURRIED = { interval: 1, timeout: 50_000 };

test('a burst of cancelled jobs leaves few workers, and none at rest', async () => {
  engine = new Engine(WORKER, 2);
  const burst = Array.from({ length: 200 }, (_, i) =>
    engine.run('figure', inputOf(`points = ${100 + i} x 91`), { signal: AbortSignal.timeout(i % 20) }),
  );
  await Promise.allSettled(burst);
  await engine.run('measures', []);
  expect(engine.workerCount).toBeLessThanOrEqual(5);
  await vi.waitUntil(() => (engine.rest(), engine.workerCount === 0), UNHURRIED);
});

test('a worker that is busy when the engine rests ends with its task', async () => {
  engine = new Engine(WORKER, 1);
  const task = engine.run('figure', inputOf('points = 100 x 91'));
  await vi.waitUntil(() => engine.workerCount === 1, UNHURRIED);
  engine.rest();
  await task;
  expect(engine.workerCount).toBe(0);
});

test.each([
  ['dies', 'process.exit(3)', 'figure', /stopped unexpectedly/],
  ['dies while it helps', 'process.exit(3)', 'help', /stopped unexpectedly/],
  [
    'cannot get memory',
    "globalThis.Float64Array = function () { throw new RangeError('Array buffer allocation failed'); }",
    'figure',
    /out of memory/,
  ],
])('a worker that %s gives a message, and the next job works', async (name, fault, task, message) => {
  const script = path.join(folder, `${name}.mjs`);
  const trap = `parentPort.on('message', ({ task, input }) => { if (task === '${task}' && input.view.points[0] === 2000) ${fault}; });`;
  writeFileSync(`${script}.trap.mjs`, `import { parentPort } from 'node:worker_threads';\n${trap}`);
  writeFileSync(script, `import '${pathToFileURL(script)}.trap.mjs';\nimport '${pathToFileURL(WORKER)}';`);
  engine = new Engine(script, 2);
  await expect(engine.run('figure', ENDLESS)).rejects.toThrow(message);
  expect((await engine.run('figure', inputOf('points = 3 x 3'))).plots).toHaveLength(3);
});

test('rows come coarse to fine, and the nearest whole one stands in for a missing one', () => {
  expect([...rowOrder(7)]).toEqual([0, 4, 2, 6, 1, 3, 5]);
  expect([...rowOrder(1)]).toEqual([0]);
  const grid = createGrid({ rows: 8, width: 1, inputs: [] });
  for (const row of [1, 6]) [grid.values[row], grid.isDone[row]] = [row, 1];
  expect(Array.from({ length: 8 }, (_, row) => rowReader(grid)(row)[0])).toEqual([1, 1, 1, 1, 6, 6, 6, 6]);
});
