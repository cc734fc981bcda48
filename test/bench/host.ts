// Runs inside the extension host.
import { appendFileSync } from 'node:fs';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import { closeAll, command, HEAD, internals, open, wallAt } from '../editor/host/support';
import { line, manyPaths, ms } from './measure';

const HEAVY = [
  ['1000 paths', HEAD + manyPaths(1000), 'spectrum'],
  ['1 MB of `let`s', wallAt(9) + Array.from({ length: 45_000 }, (_, i) => `let a${i} = ${i} / 7\n`).join(''), 'spectrum'],
  ['65 536 elements', wallAt(900).replace('256', '65536'), 'spectrum'],
  ['a map of 2^22 cells', `${wallAt(9)}heatmap { points = 2048 x 2048 }`, 'heatmap'],
  ['1024 × 1024 elements', wallAt(9).replace('256', '1024 x 1024'), 'spectrum'],
];

export async function run() {
  const report = (work: string, time: number) => appendFileSync(process.env.NFCHAN_REPORT!, `${line(work, ms(time), '50 ms')}\n`);
  await pause(5000);
  const start = performance.now();
  await internals();
  report('activation, loading included', performance.now() - start);
  for (const [i, [name, text, kind]] of HEAVY.entries()) {
    // The editor itself takes the host's time to hand it a new document: that is not counted.
    const document = await open(`heavy${i}.nfchan`, text);
    const delay = monitorEventLoopDelay({ resolution: 1 });
    delay.enable();
    await command('nfchan.openView', document.uri, { kind });
    for (let edit = 0; edit < 3; edit++) {
      await vscode.window.activeTextEditor!.edit((builder) => builder.replace(new vscode.Range(0, 14, 0, 15), String(edit + 1)));
      await command('vscode.executeHoverProvider', document.uri, new vscode.Position(2, 6));
      await pause(2000);
    }
    delay.disable();
    report(`the host's thread is held, at worst: ${name}`, delay.max / 1e6);
    await closeAll();
  }
}
