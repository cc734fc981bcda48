// The entry that the editor calls. Results go to a file, since the extension host's console is not ours to read.
import { appendFileSync } from 'node:fs';
import Mocha from 'mocha';
import { editorSuites } from './editor';
import { fileSuites } from './files';
import { panelSuites } from './panels';

export function run(): Promise<void> {
  const report = (line: string) => appendFileSync(process.env.NFCHAN_REPORT!, `${line}\n`);
  const mocha = new Mocha({ timeout: 90_000, reporter: Mocha.reporters.Base, grep: process.env.NFCHAN_TESTS });
  mocha.suite.emit('pre-require', globalThis, '', mocha);
  editorSuites();
  fileSuites();
  panelSuites();
  return new Promise((resolve, reject) => {
    const runner = mocha.run((failures) => {
      report(`${runner.stats!.passes} passed, ${failures} failed`);
      if (failures > 0 || runner.stats!.passes === 0) reject(new Error(`${failures} tests failed.`));
      else resolve();
    });
    runner.on('pass', (test) => report(`  ok    ${test.fullTitle()} (${test.duration} ms)`));
    runner.on('fail', (test, error) => report(`  FAIL  ${test.fullTitle()}\n${error.stack.slice(0, 2000)}`));
  });
}
