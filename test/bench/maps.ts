// The maps that were slow in the first release, against that release.
import path from 'node:path';
import { NO_CHOICES } from '../../src/figure/figure';
import { Engine } from '../../src/jobs/engine';
import { HEAD, ROOT, viewOf } from '../support/scenarios';
import { ms, report, timings } from './measure';
import { firstRelease } from './release';

const MAPS = [
  ['heatmap of `discrete`, 256 elements', `${HEAD}heatmap { models = discrete }`, '30 x, aim 100 x'],
  ['heatmap of `uniform`, 256 elements', `${HEAD}heatmap { models = uniform }`, '5 x, aim 15 x'],
  [
    'heatmap of a 64 x 64 plane, 24 x 19 cells',
    `${HEAD.replace('256', '64 x 64')}heatmap { points = 24 x 19 }`,
    '10 x, aim 30 x',
  ],
];

export async function maps() {
  const [engine, old] = [new Engine(path.join(ROOT, 'dist', 'worker.mjs')), await firstRelease()];
  const bestOf = async (runs: number, text: string, name: string) => {
    const input = { view: viewOf(text, name), choices: NO_CHOICES };
    return Math.min(...(await timings(runs, () => (engine.forgetResults(), engine.run('figure', input)))));
  };
  const drawOld = (text: string) =>
    old.engine.run('figure', {
      view: old.analyse(text).scenario.views.find(({ kind }) => kind === 'heatmap'),
      choices: NO_CHOICES,
    });
  for (const [work, text, target] of MAPS) {
    // The release takes many seconds, so it is warmed up on a few cells and then timed once.
    await drawOld(text.replace(/(; )?(points = .*)? \}$/, '\npoints = 4 x 5 }'));
    const start = performance.now();
    await drawOld(text);
    const [theirs, ours] = [performance.now() - start, await bestOf(3, text, 'heatmap')];
    report(`${work}: ours; release; ratio`, `${ms(ours)}; ${ms(theirs)}; ${(theirs / ours).toFixed(1)} x`, target);
  }
  report(
    '  the same plane on the grid of a panel',
    ms(await bestOf(1, `${HEAD.replace('256', '64 x 64')}heatmap { }`, 'heatmap')),
  );
  const cells = 'vary p.distance = 1 m .. rayleigh; vary p.angle = 0 .. 180 deg; x_scale = log; points = 200 x 181';
  const [swept, mapped] = [
    await bestOf(5, `${HEAD}path p { distance = 1 m; angle = 9 deg }\nsweep { ${cells}; show psp(p, close) }`, 'sweep'),
    await bestOf(5, `${HEAD}heatmap { models = close }`, 'heatmap'),
  ];
  report('sweep of `psp` over distance and angle; the same heatmap', `${ms(swept)}; ${ms(mapped)}`, 'about the same');
  engine.dispose();
  old.engine.dispose();
}
