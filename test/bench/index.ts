import { availableParallelism, cpus } from 'node:os';
import path from 'node:path';
import { run } from '../../scripts/lib/run.mjs';
import { Workbench } from '../../scripts/lib/workbench.mjs';
import { LanguageService } from '../../src/language/service';
import { locateFromBeamPowers } from '../../src/fit/beamPowers';
import { locateSources } from '../../src/fit/locate';
import { beamPowersOf, channelOf } from '../support/channels';
import { PAPER, rad, source } from '../support/physics';
import { HEAD, ROOT } from '../support/scenarios';
import { heatmap, memory, spectra } from './engine';
import { manyPaths, median, ms, report, timings } from './measure';
import { gallery, sweeps } from './sweeps';
import { growth, largest } from './growth';
import { maps } from './maps';

async function language() {
  const service = new LanguageService();
  for (const [work, paths, target] of [
    ['a 100-line file', 97, '10 ms'],
    ['a 1000-path file', 1000, '100 ms'],
  ] as const) {
    // Each run has a new text and a path that has moved, as after a keystroke.
    const textOf = (turn: number) =>
      `${HEAD}path moved { distance = ${3 + turn / 999} m; angle = 70 deg }\n${manyPaths(paths - 1)}`;
    const diagnose = await timings(60, (turn) => service.answer({ feature: 'diagnose', text: textOf(turn), args: [] }));
    const hover = await timings(60, (turn) =>
      service.answer({ feature: 'hover', text: textOf(turn + 99), args: [HEAD.length + 6] }),
    );
    report(`${work}: diagnostics; hover with its PSPs`, `${ms(median(diagnose))}; ${ms(median(hover))}`, target);
  }
  const past = [
    manyPaths(9000),
    '#'.repeat(2e6),
    `let a = ${'('.repeat(5e5)}`,
    'array a { elements = 1e9 }',
    'heatmap { points = 1e6 x 1e6 }',
  ];
  const times = await timings(past.length, (turn) =>
    service.answer({ feature: 'diagnose', text: HEAD + (past[turn - 1] ?? ''), args: [] }),
  );
  report('the message past a limit, at worst', ms(Math.max(...times)), '1 s');
}

async function fit() {
  const noisy = (sources, seed: number) => channelOf(PAPER, sources, { snr: 10, seed });
  const paths = Array.from(
    { length: 500 },
    (_, seed) => locateSources(PAPER, noisy([source(10, 60)], seed), 1).paths[0],
  );
  const rms = (error) => Math.sqrt(paths.reduce((total, one) => total + error(one) ** 2, 0) / paths.length);
  const ratios = [
    rms(({ distance }) => distance.value - 10) / 0.0486,
    rms(({ angle }) => angle.value - rad(60)) / rad(0.004),
  ];
  report(
    'fit at 10 dB, 500 trials: RMS error / bound, distance; angle',
    ratios.map((ratio) => ratio.toFixed(2)).join('; '),
    '1.2',
  );
  const three = [source(10, 60), source(9, 62, { gain: 0.7, phase: 0.7 }), source(25, 128, { gain: 0.5 })];
  for (const [sources, target] of [
    [three.slice(0, 1), '100 ms'],
    [three, '1 s'],
  ] as const) {
    const times = await timings(20, (seed) => locateSources(PAPER, noisy(sources, seed), sources.length));
    report(
      `fit of ${sources.length} path(s), 256 elements: median; worst of 20`,
      `${ms(median(times))}; ${ms(Math.max(...times))}`,
      target,
    );
  }
  const powers = beamPowersOf(channelOf(PAPER, three.slice(0, 1)));
  report(
    'fit from beam powers without noise, 256 elements',
    ms(median(await timings(9, () => locateFromBeamPowers(PAPER, powers)))),
    '100 ms',
  );
}

/** The clock is the browser's: from the key event in the editor to the end of the redraw in the panel. */
async function panel() {
  const workbench = await Workbench.start();
  const { page } = workbench;
  const watchRedraws = () =>
    workbench.panel.locator('main').evaluate((main) => {
      const times: number[] = (globalThis.redraws = []);
      new MutationObserver(() => times.push(Date.now())).observe(main, { attributeFilter: ['data-redraws'] });
    });
  const redraws = () => workbench.panel.locator('main').evaluate(() => globalThis.redraws.splice(0) as number[]);
  await workbench.command('nfchan: New Scenario');
  await workbench.plots();
  await watchRedraws();
  await page.evaluate(() => addEventListener('keydown', () => (globalThis.pressedAt = Date.now()), true));
  await workbench.retype('distance', '10', '1');
  const timeKeystrokes = async (what: string) => {
    const delays: number[] = [];
    for (let key = 0; key < 30; key++) {
      await page.waitForTimeout(400);
      await redraws();
      await page.keyboard.press(key % 2 ? 'Backspace' : String(1 + (key % 9)));
      await page.waitForTimeout(400);
      delays.push((await redraws()).at(-1)! - (await page.evaluate(() => globalThis.pressedAt)));
    }
    report(
      `keystroke to redrawn ${what}: median; worst of 30`,
      `${ms(median(delays))}; ${ms(Math.max(...delays))}`,
      'aim 60 ms',
    );
  };
  await timeKeystrokes('spectrum');
  await page.keyboard.press('Control+End');
  await page.keyboard.insertText(
    'path probe { distance = 9 m; angle = 60 deg }\nsweep { vary probe.distance = 1 .. 30 m; show beam_gain(wall, probe) }',
  );
  await workbench.select('View', 'sweep');
  await workbench.retype('distance', '1', '2');
  await timeKeystrokes('curve of 201 beam gains');
  await page.keyboard.press('Control+End');
  await page.keyboard.press('Shift+ArrowUp');
  await page.keyboard.press('Shift+Home');
  await page.keyboard.press('Backspace');

  await workbench.select('View', 'geometry');
  const canvas = (await workbench.plots(2)).first();
  await canvas.press('Space');
  const [upright, level] = await Promise.all(
    ['upright', 'level'].map((rule) => workbench.panel.locator(`.rule.${rule}`).first().boundingBox()),
  );
  await page.mouse.move(upright!.x, level!.y);
  await page.mouse.down();
  // The moves are made in the page, at the rate of the screen: driving them from outside takes a core of its own.
  const start = await canvas.evaluate(async (target) => {
    const { left, top, width, height } = target.getBoundingClientRect();
    const begun = Date.now();
    while (Date.now() < begun + 5000) {
      const clientX = left + width * (0.5 + 0.15 * Math.sin((Date.now() - begun) / 300));
      target.dispatchEvent(new PointerEvent('pointermove', { clientX, clientY: top + height / 2 }));
      await new Promise((resolve) => setTimeout(resolve, 16));
    }
    return begun;
  });
  const inLastSeconds = (await redraws()).filter((time) => time > start + 2000 && time <= start + 5000);
  report('redraws a second in a drag', (inLastSeconds.length / 3).toFixed(0), '30');
  await page.mouse.up();

  await workbench.stop();
}

/** Each time in a new window that has come to rest. */
async function activation() {
  const workbench = await Workbench.start();
  const times: number[] = [];
  for (let turn = 0; turn < 5; turn++) {
    await workbench.page.waitForTimeout(8000);
    await workbench.command('nfchan: Open Example');
    await workbench.page.locator('.quick-input-list .monaco-list-row', { hasText: 'closed forms' }).waitFor();
    await workbench.page.keyboard.press('Escape');
    await workbench.command('Developer: Show Running Extensions');
    const time = workbench.page
      .locator('.runtime-extensions-editor .monaco-list-row', { hasText: 'nfchan' })
      .locator('.activation-time');
    times.push(Number(/\d+/.exec(await time.innerText())));
    await workbench.command('View: Close All Editors');
    await workbench.reload();
  }
  report(
    "activation with loading, by the editor's account: median; worst",
    `${ms(median(times))}; ${ms(Math.max(...times))}`,
    '50 ms',
  );
  await workbench.stop();
}

const host = () => run(process.execPath, [path.join(ROOT, 'scripts', 'hostTests.mjs'), 'test/bench/host.ts']);

const PARTS = {
  heatmap,
  maps,
  spectra,
  sweeps,
  growth,
  largest,
  gallery,
  memory,
  language,
  fit,
  host,
  panel,
  activation,
};
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (names.some((name) => !(name in PARTS))) throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}.`);
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}\n`);
report('Work', 'Result', 'Target');
for (const name of names) await PARTS[name]();
