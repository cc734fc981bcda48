import type { Watcher } from '../jobs/engine';

/** A file's text must not steer the terminal. */
const printable = (text: string): string => text.replace(/(?!\n)[\p{Cc}\p{Surrogate}]/gu, '\ufffd');

export const print = (text: string): void => void process.stdout.write(`${printable(text)}\n`);
export const printJson = (value: unknown): void => void process.stdout.write(`${JSON.stringify(value)}\n`);
export const tell = (text: string): void => void process.stderr.write(`${printable(text)}\n`);

export function columns(rows: readonly (readonly string[])[], indent = ''): string {
  const width = (column: number): number => Math.max(...rows.map((row) => row.at(column)?.length ?? 0));
  const widths = rows[0]?.map((_, column) => width(column)) ?? [];
  return rows
    .map((row) => (indent + row.map((cell, column) => cell.padEnd(widths[column] + 2)).join('')).trimEnd())
    .join('\n');
}

const QUIET_MS = 400;
const LOG_EVERY_MS = 5000;

/** On a terminal, progress is one line that is wiped at the end. In a log, it is a line every few seconds. */
export async function withProgress<Result>(label: string, run: (watcher: Watcher) => Promise<Result>): Promise<Result> {
  const { isTTY } = process.stderr;
  let share = 0;
  const show = (): void => {
    const line = `${printable(label)}: ${Math.floor(100 * share)} %`;
    process.stderr.write(isTTY ? `\r${line}` : `${line}\n`);
  };
  const timer = setInterval(show, isTTY ? QUIET_MS : LOG_EVERY_MS);
  try {
    return await run({ onProgress: (done) => (share = done) });
  } finally {
    clearInterval(timer);
    if (isTTY) process.stderr.write('\r\x1b[K');
  }
}
