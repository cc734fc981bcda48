// Writing to a disk without losing anything, for the command and the editor alike.
import { randomBytes } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  existsSync,
  lstatSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import path from 'node:path';
import { fitsPattern, isPattern } from '../filePattern';
import { messageOf, Problem } from '../problem';

const REASONS: Readonly<Partial<Record<string, string>>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'a file is in the way',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ELOOP: 'its links lead in a circle',
  EBUSY: 'another program is using it',
  ENAMETOOLONG: 'the name is too long',
};

export const reasonOf = (error: unknown): string =>
  REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);

export function attempt<Result>(verb: string, file: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw new Problem(`Cannot ${verb} ${file}: ${reasonOf(error)}.`);
  }
}

/** Compares the files and not their names, which may differ by a link, or by letter case on Windows and macOS. */
function isSameFile(a: string, b: string): boolean {
  if (!existsSync(a) || !existsSync(b)) return false;
  const [first, second] = [a, b].map((file) => statSync(file, { bigint: true }));
  // Some network drives give every file the inode number 0, so only the paths can be compared.
  if (first.ino === 0n) return realpathSync.native(a).toLowerCase() === realpathSync.native(b).toLowerCase();
  return first.dev === second.dev && first.ino === second.ino;
}

/** Whether `file` is the one that a measurement names, or one of the files of its scan. */
export function isFileOf(measured: string, file: string): boolean {
  const [folder, name] = [path.dirname(measured), path.basename(measured)];
  if (!isPattern(name) || existsSync(measured) || !existsSync(folder) || !existsSync(file))
    return isSameFile(measured, file);
  const names = attempt('read', folder, () => readdirSync(folder));
  return names.some((one) => fitsPattern(name, one) && isSameFile(path.join(folder, one), file));
}

/** Follows symbolic links to the path that holds the content. The file at that path need not exist yet. */
function behindLinks(file: string): string {
  if (statSync(file, { throwIfNoEntry: false })) return realpathSync(file);
  if (!lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  return behindLinks(path.resolve(realpathSync(path.dirname(file)), readlinkSync(file)));
}

const WRITE_BITS = 0o222;

function copyOwnerAndMode(draft: string, { mode, uid, gid }: Stats): void {
  try {
    chownSync(draft, uid, gid);
  } catch {
    // Only an administrator may give a file away. For anyone else it becomes their own, as with most editors.
  }
  chmodSync(draft, mode);
}

/** The file appears whole or not at all. One that exists keeps its permissions, and a link stays a link. */
export function writeWhole(file: string, bytes: Uint8Array, shownAs = file): void {
  attempt('write', shownAs, () => {
    const existing = statSync(file, { throwIfNoEntry: false });
    // A device or a pipe must be written to, not replaced.
    if (existing && !existing.isFile()) return writeFileSync(file, bytes);
    // The access check lets an administrator write to any file, so the permission bits are checked too.
    if (existing && (existing.mode & WRITE_BITS) === 0) throw new Error('it is read-only');
    if (existing) accessSync(file, constants.W_OK);
    const target = behindLinks(file);
    const draft = path.join(path.dirname(target), `.nfchan-${randomBytes(6).toString('hex')}.tmp`);
    try {
      writeFileSync(draft, bytes, { flush: true });
      if (existing) copyOwnerAndMode(draft, existing);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
