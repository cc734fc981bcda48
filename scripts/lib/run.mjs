import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const isWindows = process.platform === 'win32';

/** Editors for tests and `npm start` live outside the checkout, so that every clone shares them. */
export const cacheFolder =
  process.env.NFCHAN_CACHE ?? path.join(process.env.XDG_CACHE_HOME ?? path.join(homedir(), '.cache'), 'nfchan');

/**
 * Runs a program to its end, and throws if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(program, args, options = {}) {
  // Windows starts .cmd files, such as npm and code, only through a shell.
  const shell = isWindows && !program.endsWith('.exe');
  const quote = (/** @type {string} */ word) => (shell && /\s/.test(word) ? `"${word}"` : word);
  const result = spawnSync(quote(program), args.map(quote), { cwd: root, stdio: 'inherit', shell, ...options });
  if (result.status !== 0) {
    throw new Error(`${[program, ...args].join(' ')} failed: ${result.error?.message ?? `status ${result.status}`}`);
  }
}

/**
 * @param {string[]} names
 * @returns {string | undefined} the first of these programs that is on PATH
 */
export function findOnPath(...names) {
  const endings = isWindows ? ['.cmd', '.exe'] : [''];
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => path.join(folder, name + ending))))
    .find((file) => existsSync(file));
}

export function installDependencies() {
  if (!existsSync(path.join(root, 'node_modules', '.package-lock.json'))) run('npm', ['ci', '--include=dev']);
}

/**
 * Ends with one line, not a stack trace, if the script fails.
 * @param {() => Promise<void> | void} script
 */
export async function main(script) {
  try {
    await script();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}
