import path from 'node:path';
import SUBJECTS from '../../src/extension/examples.json';
import { NO_CHOICES } from '../../src/figure/figure';
import { Engine } from '../../src/jobs/engine';
import { EXAMPLES, HEAD, ROOT, viewOf } from '../support/scenarios';
import { median, ms, report, timings } from './measure';
import { baselineMs } from './numpy';

const PAIR = `${HEAD}path user { position = (2, 8) m }\npath probe { position = (0, 9) m }\n`;

export async function sweeps() {
  const engine = new Engine(path.join(ROOT, 'dist', 'worker.mjs'));
  const timesOf = (runs: number, text: string) => {
    const input = { view: viewOf(text, 'sweep'), choices: NO_CHOICES };
    return timings(runs, () => (engine.forgetResults(), engine.run('figure', input)));
  };
  const againstNumpy = async (work: string, name: string, text: string, target: string) => {
    const [ours, theirs] = [Math.min(...(await timesOf(3, text))), baselineMs('sweep_baseline.py', name)];
    report(work, theirs ? `${ms(ours)}; ${ms(theirs)}; ${(theirs / ours).toFixed(1)} x` : ms(ours), target);
  };
  const gain = 'show beam_gain(user, probe)';
  const map = `${PAIR}sweep { vary probe.x = -10 .. 10 m; vary probe.y = 1 .. 21 m; points = 601; ${gain} }`;
  await againstNumpy('gain map of 601 x 601 points: ours; NumPy; ratio', 'map', map, '3 x, aim 10 x');
  const link = `${HEAD}array tx { elements = 256; position = (0, 9) m }\nlink pair { }\n`;
  const rates = `${link}sweep { vary tx.y = 2 .. 200 m; points = 200; x_scale = log; show capacity(pair, 20 dB) }`;
  await againstNumpy('capacity of 256 x 256 at 200 distances: ours; NumPy; ratio', 'capacity', rates, '2 x, aim 10 x');
  const curve = await timesOf(30, `${PAIR}sweep { vary probe.distance = 2 .. 50 m; ${gain} }`);
  report('curve of 201 beam gains', ms(median(curve)), '10 ms');
  engine.dispose();
}

/** The first drawing of each figure, with workers that have started and have not seen it. */
export async function gallery() {
  const engine = new Engine(path.join(ROOT, 'dist', 'worker.mjs'));
  await engine.run('figure', { view: viewOf(`${PAIR}focus { }`, 'focus'), choices: NO_CHOICES });
  for (const { name, gallery: views = [] } of SUBJECTS.flatMap(({ examples }) => examples)) {
    const { text } = EXAMPLES.find((example) => example.name === `${name}.nfchan`)!;
    for (const view of views) {
      const start = performance.now();
      await engine.run('figure', { view: viewOf(text, view), choices: NO_CHOICES });
      report(`${name}, ${view}`, ms(performance.now() - start), '2 s');
    }
  }
  engine.dispose();
}
