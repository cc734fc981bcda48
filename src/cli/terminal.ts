import type { Watcher } from '../jobs/engine';
import { describeProgress, Pace } from '../jobs/pace';

/** Replaces control characters, so that text from a file cannot send escape sequences to the terminal. */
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

/** These times are chosen so that a long job is seen to move, and a short one writes nothing. */
const TICK_MS = 400;
const [FIRST_LOG_MS, LOG_EVERY_MS] = [1500, 5000];
/** A job with fewer seconds left than this writes no progress line to a log. */
const LEAST_SECONDS_LOGGED = 4;

/** On a terminal, progress is one line that is wiped at the end. In a log, it is a line every few seconds. */
export async function withProgress<Result>(label: string, run: (watcher: Watcher) => Promise<Result>): Promise<Result> {
  const { isTTY } = process.stderr;
  const pace = new Pace();
  let [share, secondsLeft]: [number, number | undefined] = [0, undefined];
  let logAt = performance.now() + FIRST_LOG_MS;
  const show = (): void => {
    const line = `${printable(label)}: ${describeProgress(share, secondsLeft)}`;
    const isDue = performance.now() >= logAt && (secondsLeft ?? 0) >= LEAST_SECONDS_LOGGED;
    if (isTTY) process.stderr.write(`\r${line}\x1b[K`);
    else if (isDue) process.stderr.write(`${line}\n`);
    if (isDue) logAt = performance.now() + LOG_EVERY_MS;
  };
  const timer = setInterval(show, TICK_MS);
  try {
    return await run({ onProgress: (done) => void ([share, secondsLeft] = [done, pace.secondsLeft(done)]) });
  } finally {
    clearInterval(timer);
    if (isTTY) process.stderr.write('\r\x1b[K');
  }
}
