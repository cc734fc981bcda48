// Windows shells do not expand `*.nfchan`, so the command does it itself, on every platform.
import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';

const hasWildcard = (text: string): boolean => /[*?]/.test(text);

function namesLike(pattern: string, folder: string): string[] {
  const source = pattern.replace(/\*+|[?\\^$.+()[\]{}|]/g, (sign) =>
    sign.startsWith('*') ? '.*' : sign === '?' ? '.' : `\\${sign}`,
  );
  const wanted = new RegExp(`^${source}$`, process.platform === 'win32' ? 'isu' : 'su');
  // As in a shell, a wildcard does not match the dot of a hidden name.
  return readdirSync(folder)
    .filter((name) => wanted.test(name) && (pattern.startsWith('.') || !name.startsWith('.')))
    .sort();
}

function pathsLike(pattern: string): string[] {
  if (!hasWildcard(pattern) || existsSync(pattern)) return [pattern];
  const { dir, base } = path.parse(pattern);
  if (dir === pattern) return [];
  return pathsLike(dir || '.').flatMap((folder) => {
    try {
      return (hasWildcard(base) ? namesLike(base, folder) : [base]).map((name) => path.join(folder, name));
    } catch {
      // A path that is not a folder, or cannot be listed, has no matches.
      return [];
    }
  });
}

/** An operand that names a file, or that matches none, stays as it is. */
export const expandWildcards = (operands: readonly string[]): string[] =>
  operands.flatMap((operand) => {
    const files = pathsLike(operand).filter((file) => existsSync(file) && !statSync(file).isDirectory());
    return files.length > 0 ? files : [operand];
  });
