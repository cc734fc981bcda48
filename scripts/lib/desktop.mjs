import { readFileSync, realpathSync, statSync } from 'node:fs';

/** No launcher script is nearly this long, and a program need not be read. */
const LONGEST_SCRIPT = 100_000;

/**
 * Why this `code` cannot open a profile apart from the user's own, if it cannot. VS Code's remote command drops
 * --user-data-dir and --extensions-dir, and would install into the profile that the user works with.
 * @param {string} code
 * @param {string} [platform]
 * @returns {string | undefined}
 */
export function whyNoOwnProfile(code, platform = process.platform) {
  const file = realpathSync(code);
  const stats = statSync(file);
  const script = stats.isFile() && stats.size < LONGEST_SCRIPT ? readFileSync(file, 'latin1') : '';
  // The script of a wrapper names the command that it forwards to.
  const clues = [code, file, script].join('\n');
  if (/remote-cli|server-cli\.js/.test(clues)) return `${code} only talks to the window of a remote session`;
  // Linux's own launcher mentions WSL too, but starts no Windows program.
  if (
    platform === 'linux' &&
    /wslCode\.sh|^\s*ELECTRON=.*\.exe|\/mnt\/[a-z]\/.*\/bin\/code|\/code\.(exe|cmd)\b/im.test(clues)
  )
    return `${code} is the VS Code of Windows, seen from WSL`;
  return undefined;
}
