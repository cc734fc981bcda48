// Runs inside the extension host.
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import { closeAll, command, HEAD, internals, open, wallAt } from '../editor/host/support';
import { line, manyPaths, ms } from './measure';

const HEAVY = [
  ["the paper's array", wallAt(9), 'heatmap'],
  ['1000 paths', HEAD + manyPaths(1000), 'spectrum'],
  [
    '1 MB of `let`s',
    wallAt(9) + Array.from({ length: 45_000 }, (_, i) => `let a${i} = ${i} / 7\n`).join(''),
    'spectrum',
  ],
  ['65 536 elements', wallAt(900).replace('256', '65536'), 'spectrum'],
  ['a map of 2^22 cells', `${wallAt(9)}heatmap { points = 2048 x 2048 }`, 'heatmap'],
  ['1024 × 1024 elements', wallAt(9).replace('256', '1024 x 1024'), 'spectrum'],
];

const SCHEDULER = '/proc/thread-self/schedstat';

/** The longest turn of the event loop: by this thread's own processor time, which Linux tells, and by the clock. */
function watchTurns() {
  const now = () => [
    existsSync(SCHEDULER) ? parseFloat(readFileSync(SCHEDULER, 'utf8')) / 1e6 : NaN,
    performance.now(),
  ];
  let [last, longest] = [now(), [0, 0]];
  const timer = setInterval(() => {
    const times = now();
    [last, longest] = [times, longest.map((most, i) => Math.max(most, times[i] - last[i]))];
  }, 2);
  return () => (clearInterval(timer), longest);
}

export async function run() {
  const report = (work: string, ...times: number[]) =>
    appendFileSync(process.env.NFCHAN_REPORT!, `${line(work, times.map(ms).join('; '), '50 ms')}\n`);
  await pause(5000);
  await internals();
  for (const [i, [name, text, kind]] of HEAVY.entries()) {
    // The editor itself takes the host's time to hand it a new document: that is not counted.
    const document = await open(`heavy${i}.nfchan`, text);
    const stopWatching = watchTurns();
    await command('nfchan.openView', document.uri, { kind });
    for (let edit = 0; edit < 3; edit++) {
      await vscode.window.activeTextEditor!.edit((builder) =>
        builder.replace(new vscode.Range(0, 14, 0, 15), String(edit + 1)),
      );
      await command('vscode.executeHoverProvider', document.uri, new vscode.Position(2, 6));
      await pause(2000);
    }
    report(`longest turn of the host, processor; clock: ${name}`, ...stopWatching());
    await closeAll();
  }
}
