import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import { ROOT } from './scenarios';

export const CLI = path.join(ROOT, 'dist', 'cli.mjs');

/** A folder in which the built command runs. It is removed after the file's tests. */
export function commandFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'nfchan-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return {
    folder,
    write: (name: string, content: string | Uint8Array) => (writeFileSync(path.join(folder, name), content), name),
    read: (name: string) => readFileSync(path.join(folder, name)),
    nfchan: (...words: string[]) =>
      spawnSync(process.execPath, [CLI, ...words], { cwd: folder, encoding: 'utf8', maxBuffer: 1e9 }),
  };
}

export function parseCsv(text: string) {
  const [head, ...rows] = text.trimEnd().split('\n');
  const read = (cell: string) => (cell === '' ? null : /^[a-z]+$/.test(cell) ? cell : Number(cell));
  return { head, rows: rows.map((row) => row.split(',').map(read)) };
}
